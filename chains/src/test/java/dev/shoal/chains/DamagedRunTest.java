package dev.shoal.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedRunTest {
    private static final String SEGMENT = "segments/000002.seg";

    @TempDir
    Path dir;

    @BeforeEach
    void writeRun() throws IOException {
        Rounds.write(dir, 1, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"checkpoint", SEGMENT})
    void aFlippedBitInAnyByteIsFound(String name) throws IOException {
        Path file = dir.resolve(name);
        byte[] whole = Files.readAllBytes(file);
        for (int i = 0; i < whole.length; i++) {
            byte[] flipped = whole.clone();
            flipped[i] ^= (byte) (1 << i % 8);
            Files.write(file, flipped);
            assertThatExceptionOfType(RunFolderException.class)
                    .as("byte %d", i)
                    .isThrownBy(this::summarise)
                    .withMessageContaining(file.toString());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"checkpoint", SEGMENT})
    void anyOtherLengthIsFoundOnOpening(String name) throws IOException {
        Path file = dir.resolve(name);
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length < whole.length + 9; length++) {
            if (length != whole.length) {
                Files.write(file, Arrays.copyOf(whole, length));
                assertDamaged(file);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"checkpoint", SEGMENT})
    void aMissingFileIsNamedAndTheRestIsNotOverwritten(String name) throws IOException {
        Files.delete(dir.resolve(name));
        assertDamaged(dir.resolve(name));
        assertThatExceptionOfType(RunFolderException.class).isThrownBy(() -> Rounds.create(dir));
    }

    @Test
    void aSoundSegmentOfAnotherRoundOrRunIsFound(@TempDir Path other) throws IOException {
        Files.copy(dir.resolve("segments/000001.seg"), dir.resolve(SEGMENT), StandardCopyOption.REPLACE_EXISTING);
        assertDamaged(dir.resolve(SEGMENT));
        Files.copy(
                Rounds.write(other, 1, 3).resolve(SEGMENT), dir.resolve(SEGMENT), StandardCopyOption.REPLACE_EXISTING);
        assertDamaged(dir.resolve(SEGMENT));
    }

    @Test
    void aCorruptedDrawSparesOtherVariablesButStopsAResume() throws IOException {
        byte[] whole = Files.readAllBytes(dir.resolve(SEGMENT));
        byte[] corrupted = whole.clone();
        corrupted[30] ^= 1;
        Files.write(dir.resolve(SEGMENT), corrupted);
        Draws draws = DrawStore.openToRead(dir).draws();
        assertThat(Rounds.column(draws, 0, 1)).isEqualTo(Rounds.expected(0, 1, 1, 2));
        assertThatExceptionOfType(DamagedRunException.class).isThrownBy(this::summarise);
        assertThatExceptionOfType(DamagedRunException.class).isThrownBy(() -> DrawStore.openToAppend(dir));

        // The refusal must have freed the lock.
        Files.write(dir.resolve(SEGMENT), whole);
        DrawStore.openToAppend(dir).close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"checkpoint", SEGMENT})
    void aNewerVersionIsRefusedAsSuch(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(dir.resolve(name));
        bytes[8] = 3;
        Files.write(dir.resolve(name), bytes);
        assertThatExceptionOfType(RunFolderException.class)
                .isThrownBy(() -> DrawStore.openToRead(dir))
                .isNotInstanceOf(DamagedRunException.class)
                .withMessageContainingAll("format version 3", "newer Shoal");
    }

    private void assertDamaged(Path file) {
        assertThatExceptionOfType(DamagedRunException.class)
                .isThrownBy(() -> DrawStore.openToRead(dir))
                .withMessageContaining(file.toString());
    }

    private void summarise() throws IOException {
        try (DrawStore store = DrawStore.openToRead(dir)) {
            Summaries.of(store.draws(), Series.all(store.draws()), ForkJoinPool.commonPool());
        }
    }
}
