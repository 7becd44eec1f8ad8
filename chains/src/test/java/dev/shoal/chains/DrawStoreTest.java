package dev.shoal.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DrawStoreTest {
    @TempDir
    Path dir;

    @Test
    void readsBackAnySelectionInBoundedBlocks() throws IOException {
        double[][][] values = Rounds.round(2500, 1);
        values[1][2][2400] = Double.NaN;
        Path run = dir.resolve("new/run");
        try (DrawStore store = DrawStore.create(run, List.of("σ", "n[1,2]", "lp__"), 2)) {
            store.append(values, new byte[0]);
        }
        try (DrawStore store = DrawStore.openToRead(run)) {
            Draws draws = store.draws();
            assertThat(draws.variables()).containsExactly("σ", "n[1,2]", "lp__");
            assertThat(store.samplerState()).hasValue(new byte[0]);
            assertThat(Rounds.column(draws, 1, 2)).isEqualTo(values[1][2]);
            List<Integer> lengths = new ArrayList<>();
            draws.read(0, new int[] {1}, block -> lengths.add(block[0].length));
            assertThat(lengths).containsExactly(1024, 1024, 452);
            int[] wanted = {2, 0, 1, 1, 2};
            ForkJoinPool pool = ForkJoinPool.commonPool();
            assertThat(Summaries.of(draws, wanted, pool))
                    .isEqualTo(Summaries.of(Draws.of(draws.variables(), values), wanted, pool));
        }
    }

    @Test
    void aSegmentHasTheDocumentedBytes() throws IOException {
        try (DrawStore store = DrawStore.create(dir, List.of("x"), 1)) {
            store.append(new double[][][] {{{1.5, -2}}}, Rounds.state(0));
        }
        ByteBuffer expected = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
        expected.put("SHOALSEG".getBytes(StandardCharsets.US_ASCII)).putInt(1);
        expected.putInt(1).putInt(1).putInt(2).putInt(1024).putDouble(1.5).putDouble(-2);
        CRC32C crc = new CRC32C();
        crc.update(expected.array(), 28, 16);
        expected.putInt((int) crc.getValue());
        assertThat(dir.resolve("segments/000001.seg")).hasBinaryContent(expected.array());
    }

    @Test
    void aRoundWithoutDrawsKeepsOnlyTheState() throws IOException {
        try (DrawStore store = Rounds.create(dir)) {
            assertThat(DrawStore.openToRead(dir).samplerState()).isEmpty();
            store.append(Rounds.round(0, 1), Rounds.state(9));
        }
        assertThat(dir.resolve("segments")).isEmptyDirectory();
        // Archives often drop an empty folder.
        Files.delete(dir.resolve("segments"));
        try (DrawStore store = DrawStore.openToAppend(dir)) {
            assertThat(store.samplerState()).hasValue(Rounds.state(9));
            assertThat(store.draws().drawsPerChain()).isZero();
            store.append(Rounds.round(Rounds.DRAWS, 1), Rounds.state(1));
            assertThat(Rounds.column(store.draws(), 0, 0)).isEqualTo(Rounds.expected(0, 0, 1));
        }
    }

    @Test
    void snapshotsAndReadersAreUntouchedByLaterRounds() throws IOException {
        try (DrawStore writer = DrawStore.openToAppend(Rounds.write(dir, 1));
                DrawStore reader = DrawStore.openToRead(dir)) {
            Draws before = writer.draws();
            writer.append(Rounds.round(Rounds.DRAWS, 2), Rounds.state(2));
            assertThat(Rounds.column(before, 1, 1)).isEqualTo(Rounds.expected(1, 1, 1));
            assertThat(Rounds.column(reader.draws(), 1, 1)).isEqualTo(Rounds.expected(1, 1, 1));
            assertThat(Rounds.column(writer.draws(), 1, 1)).isEqualTo(Rounds.expected(1, 1, 1, 2));
        }
    }

    @Test
    void readingWritesNothing() throws IOException {
        Files.delete(Rounds.write(dir, 1).resolve(".writer.lock"));
        Files.delete(dir.resolve(".writer.gate"));
        try (DrawStore reader = DrawStore.openToRead(dir)) {
            reader.verify();
            assertThatIllegalStateException().isThrownBy(() -> reader.append(Rounds.round(1, 1), new byte[0]));
        }
        assertThat(dir.toFile().list()).containsOnly("checkpoint", "segments");
    }

    @Test
    void aCrashBeforeTheCheckpointLeavesNoTraceAfterResuming() throws IOException {
        Path whole = Rounds.write(dir.resolve("whole"), 1, 2);
        Path crashed = Rounds.write(dir.resolve("crashed"), 1);
        Files.writeString(crashed.resolve("segments/000002.seg"), "never committed");
        Files.writeString(crashed.resolve("segments/.000002.seg.1f.tmp"), "half");
        Path halfCheckpoint = Files.writeString(crashed.resolve(".checkpoint.2e.tmp"), "half");
        try (DrawStore store = DrawStore.openToAppend(crashed)) {
            assertThat(store.samplerState()).hasValue(Rounds.state(1));
            store.append(Rounds.round(Rounds.DRAWS, 2), Rounds.state(2));
        }
        assertThat(halfCheckpoint).doesNotExist();
        assertThat(crashed.resolve("segments").toFile().list()).containsOnly("000001.seg", "000002.seg");
        for (String file : List.of("checkpoint", "segments/000002.seg")) {
            assertThat(crashed.resolve(file)).hasSameBinaryContentAs(whole.resolve(file));
        }
    }

    @Test
    void aFailedAppendLosesNothingAndCanBeRepeated() throws IOException {
        try (DrawStore store = DrawStore.openToAppend(Rounds.write(dir, 1))) {
            Path obstacle = Files.createDirectory(dir.resolve("segments/000002.seg"));
            assertThatIOException().isThrownBy(() -> store.append(Rounds.round(Rounds.DRAWS, 2), Rounds.state(2)));
            assertThat(store.samplerState()).hasValue(Rounds.state(1));
            Files.delete(obstacle);
            assertThat(dir.resolve("segments").toFile().list()).containsOnly("000001.seg");
            store.append(Rounds.round(Rounds.DRAWS, 2), Rounds.state(2));
        }
        assertThat(Rounds.column(DrawStore.openToRead(dir).draws(), 0, 2)).isEqualTo(Rounds.expected(0, 2, 1, 2));
    }

    @Test
    void aKilledWriterLeavesWholeRoundsAndFreesTheLock() throws IOException, InterruptedException {
        Process writer = Rounds.start(Rounds.write(dir), 5000);
        try (BufferedReader lines = writer.inputReader()) {
            for (int round = 0; round < 10; round++) {
                assertThat(lines.readLine()).isEqualTo("" + round);
                DrawStore.openToRead(dir).verify();
            }
        } finally {
            writer.destroyForcibly().waitFor();
        }
        try (DrawStore store = DrawStore.openToAppend(dir)) {
            int rounds = store.draws().drawsPerChain() / Rounds.DRAWS;
            assertThat(rounds).isGreaterThanOrEqualTo(10);
            assertThat(store.samplerState()).hasValue(Rounds.state(rounds - 1));
            assertThat(Rounds.column(store.draws(), 1, 0))
                    .isEqualTo(Rounds.expected(1, 0, IntStream.range(0, rounds).toArray()));
        }
    }

    @Test
    void aSecondWriterIsRefusedHereAndThenStillInAnotherProcess() throws IOException, InterruptedException {
        DrawStore first = Rounds.create(dir);
        try (first) {
            assertThatExceptionOfType(RunInUseException.class)
                    .isThrownBy(() -> DrawStore.openToAppend(dir))
                    .withMessageContaining(dir.toString());
            assertThatExceptionOfType(RunInUseException.class).isThrownBy(() -> Rounds.create(dir));
            assertThat(Rounds.start(dir, 1).waitFor()).isEqualTo(Rounds.IN_USE);
        }
        assertThatIllegalStateException().isThrownBy(() -> first.append(Rounds.round(1, 1), new byte[0]));
        assertThat(Rounds.start(dir, 1).waitFor()).isZero();
    }

    @Test
    void neverReplacesARun() throws IOException {
        Rounds.write(dir, 1);
        assertThatExceptionOfType(RunFolderException.class)
                .isThrownBy(() -> Rounds.create(dir))
                .withMessageContaining("already holds a run");
        try (DrawStore store = DrawStore.openToAppend(dir)) {
            assertThat(Rounds.column(store.draws(), 0, 0)).isEqualTo(Rounds.expected(0, 0, 1));
        }
    }

    @Test
    void saysWhenThereIsNoRun() throws IOException {
        assertThatExceptionOfType(RunFolderException.class)
                .isThrownBy(() -> DrawStore.openToAppend(dir))
                .withMessageContaining("holds no run");
        assertThat(dir).isEmptyDirectory();
        assertThatExceptionOfType(RunFolderException.class)
                .isThrownBy(() -> DrawStore.openToRead(dir.resolve("typo")))
                .withMessageContaining("no folder");
        Path file = Files.createFile(dir.resolve("file"));
        assertThatExceptionOfType(RunFolderException.class)
                .isThrownBy(() -> Rounds.create(file))
                .withMessageContaining("is a file");
    }

    @Test
    void refusesDrawsOfTheWrongShape() throws IOException {
        assertThatIllegalArgumentException().isThrownBy(() -> DrawStore.create(dir, List.of("a", "a"), 1));
        try (DrawStore store = Rounds.create(dir)) {
            double[][][] ragged = Rounds.round(4, 1);
            ragged[1][2] = new double[3];
            for (double[][][] bad : List.of(ragged, new double[1][3][4], new double[2][2][4])) {
                assertThatIllegalArgumentException().isThrownBy(() -> store.append(bad, new byte[0]));
            }
            assertThat(store.samplerState()).isEmpty();
        }
    }

    @Test
    void anAtomicWriteReplacesTheFileAndLeavesNothingElse() throws IOException {
        Path file = Files.writeString(dir.resolve("summary.json"), "a longer text");
        AtomicFiles.write(file, new byte[] {'{', '}'});
        assertThat(file).hasContent("{}");
        assertThat(dir.toFile().list()).containsOnly("summary.json");
    }
}
