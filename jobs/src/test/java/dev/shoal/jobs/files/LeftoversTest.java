package dev.shoal.jobs.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.chains.export.Content;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.export.ExportFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test lays out the files that a kill would leave. */
class LeftoversTest {
    private static final String DRAFT = ".shoal-0b1f6c52-7a43-4c0e-9d55-3f2a8e61c7d4";
    private static final Map<String, Content> FILES = Map.of("a", out -> out.write(1));

    @TempDir
    Path dir;

    private void leave(String names) throws IOException {
        for (String name : names.split(" ")) {
            Files.createDirectories(dir.resolve(name).getParent());
            Files.writeString(dir.resolve(name), "x");
        }
    }

    private void beginRun() throws IOException {
        Pipeline.prepare(Jobs.check(Jobs.of("{'kind': 'survey-bias'}")), dir, false);
    }

    @Test
    void anExportClearsTheDraftsOfOneThatWasKilled() throws IOException {
        leave(DRAFT);
        ExportFiles.fill(dir, FILES);
        assertThat(dir.toFile().list()).containsExactly("a");
        leave(DRAFT + " .shoal-notes");
        ExportFiles.replace(dir.resolve("a"), out -> out.write(2));
        assertThat(dir.toFile().list()).containsExactlyInAnyOrder("a", ".shoal-notes");
    }

    @Test
    void butNotThoseOfOneThatIsUnderWay() throws IOException {
        ExportFiles.fill(dir, Map.of("first", out -> {
            assertThatThrownBy(() -> ExportFiles.fill(dir, FILES)).hasMessageContaining("is not empty");
            ExportFiles.replace(dir.resolve("second"), other -> other.write(2));
        }));
        assertThat(dir.toFile().list()).containsExactlyInAnyOrder("first", "second");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                DRAFT,
                ".writer.gate .writer.lock .checkpoint.5f0c2a91d7b3e846.tmp",
                ".shoal-new-run tables/stale.csv model.bug .run.json.5f0c2a91d7b3e846.tmp"
            })
    void aRunBeginsWhereAKillLeftItsFiles(String names) throws IOException {
        leave(names);
        beginRun();
        assertThat(dir.toFile().list()).containsExactlyInAnyOrder("run.json", "tables");
        assertThat(dir.resolve("tables/stale.csv")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"tables/catch.csv", DRAFT + " model.bug", ".shoal-new-run tables/catch.csv notes.txt", ".hidden"
            })
    void theUsersFilesStay(String names) throws IOException {
        leave(names);
        String refusal = names.equals(".hidden") ? "is not empty: it has the hidden .hidden." : "is not empty.";
        assertThatThrownBy(this::beginRun).hasMessageContaining(refusal);
        assertThatThrownBy(() -> ExportFiles.fill(dir, FILES)).hasMessageContaining(refusal);
        assertThat(names.split(" ")).allMatch(name -> Files.exists(dir.resolve(name)));
    }
}
