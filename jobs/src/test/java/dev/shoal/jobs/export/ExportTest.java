package dev.shoal.jobs.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.chains.export.Content;
import dev.shoal.data.InputException;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.export.Export.Format;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.run.RunFolder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One chain of a real fit, on its way out. The layouts themselves are tested where they are written. */
class ExportTest {
    @TempDir
    static Path run;

    private static FitSummary summary;

    @TempDir
    Path dir;

    @BeforeAll
    static void fit() throws IOException {
        String sampler = "{'seed': 7, 'chains': 1, 'warmup': 30, 'draws': 10, 'thin': 2}";
        summary = Jobs.fit(Jobs.of("{'model': 'anchovy', 'sampler': %s}", sampler), run);
    }

    private static Export export(Format format, String... variables) throws IOException {
        return Export.of(
                RunFolder.open(run), "run", format, new Export.Choice(List.of(variables), 4, null, false, Map.of()));
    }

    private static byte[] streamed(Format format, String... variables) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        export(format, variables).writeTo(out);
        return out.toByteArray();
    }

    private static Map<String, String> unzipped(byte[] archive) throws IOException {
        Map<String, String> files = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), new String(zip.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        return files;
    }

    @Test
    void everyFormatHasTheSameDrawOfADerivedVariable() throws IOException {
        String variable = "ssb[1990]";
        // The ninth draw, which is the third that is kept.
        String digits = Jobs.csv(run, variable).lines().toList().get(9).substring("1,9,9,".length());
        double value = Double.parseDouble(digits);
        JsonNode json = Json.parse("The export", streamed(Format.JSON, variable));
        assertThat(json.at("/draws/0/2/0").doubleValue()).isEqualTo(value);
        assertThat(json.get("thin").intValue()).isEqualTo(8);
        ByteBuffer psv = ByteBuffer.wrap(streamed(Format.PSV, variable)).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(psv.getDouble(4 + 2 * 8)).isEqualTo(value);
        assertThat(unzipped(streamed(Format.CODA, variable)).get("CODAchain1.txt"))
                .endsWith("\n48 " + digits + "\n");
        assertThat(unzipped(streamed(Format.STAN_CSV, variable)).get("anchovy_1.csv"))
                .contains("# num_samples = 20\n# num_warmup = 30\n", "# thin = 8\n", "# seed = 7\n")
                .contains("lp__,accept_stat__,stepsize__,treedepth__,n_leapfrog__,divergent__,energy__,ssb_1990\n")
                .contains("," + digits + "\n# Elapsed");
    }

    @ParameterizedTest
    @EnumSource(names = {"STAN_CSV", "CODA"})
    void aFolderHasTheFilesOfTheArchive(Format format) throws IOException {
        Map<String, String> files = unzipped(streamed(format));
        export(format).writeTo(dir.resolve("folder"));
        assertThat(dir.resolve("folder").toFile().list()).containsExactlyInAnyOrderElementsOf(files.keySet());
        files.forEach(
                (name, text) -> assertThat(dir.resolve("folder").resolve(name)).hasContent(text));
        export(format).writeTo(dir.resolve("all.ZIP"));
        assertThat(dir.resolve("all.ZIP")).hasBinaryContent(streamed(format));
        assertThatThrownBy(() -> export(format).writeTo(dir.resolve("all.tar.gz")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(".zip");
    }

    @ParameterizedTest
    @EnumSource(names = {"CSV", "JSON", "PSV", "PARQUET"})
    void aFileIsCompressedAsItsNameSays(Format format) throws IOException {
        export(format).writeTo(dir.resolve("draws.gz"));
        try (InputStream in = new GZIPInputStream(Files.newInputStream(dir.resolve("draws.gz")))) {
            assertThat(in.readAllBytes()).isEqualTo(streamed(format));
        }
        export(format).writeTo(dir.resolve("draws.zip"));
        assertThat(unzipped(Files.readAllBytes(dir.resolve("draws.zip")))).containsKey(format.fileName());
    }

    @Test
    void psvHasTheParametersWithTheirNamesBesideIt() throws IOException {
        List<String> parameters = summary.variables().stream()
                .filter(row -> row.kind().equals("parameter"))
                .map(FitSummary.Variable::variable)
                .toList();
        Path names = dir.resolve("a.psv.variables.txt");
        assertThat(export(Format.PSV).writeTo(dir.resolve("a.psv"))).containsExactly(dir.resolve("a.psv"), names);
        assertThat(dir.resolve("a.psv")).hasSize(4 + 8L * parameters.size() * 3);
        assertThat(Files.readAllLines(names).stream().skip(1).map(line -> line.split(",", 2)[1]))
                .containsExactlyElementsOf(parameters);
    }

    @Test
    void theNodesOfABugsModelGetNamesThatStanReads() throws IOException {
        String source = "model { log.alpha ~ dnorm(0, 1)  R[9] ~ dnorm(0, 1)  N[2,3] ~ dnorm(0, 1)"
                + "  N[1,1] ~ dnorm(0, 1)  y ~ dnorm(log.alpha + R[9] + N[2,3] + N[1,1], 1) }";
        Jobs.fit(Jobs.of("{'model': 'bugs', 'source': '%s', 'data': {'y': 1}, %s}", source, Jobs.BRIEF), dir);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Export.Choice all = new Export.Choice(List.of(), 1, null, false, Map.of());
        Export.of(RunFolder.open(dir), "run", Format.STAN_CSV, all).writeTo(out);
        assertThat(unzipped(out.toByteArray()).get("variables.txt").lines())
                .contains("log_alpha,log.alpha", "R_9,R[9]", "N_1_1,\"N[1,1]\"", "N_2_3,\"N[2,3]\"");
    }

    @Test
    void aFailureLeavesNothingThatLooksWhole() throws IOException {
        Map<String, Content> files = new TreeMap<>(Map.of("a", out -> out.write(1), "b", out -> {
            throw new IOException("full");
        }));
        assertThatIOException().isThrownBy(() -> ExportFiles.fill(dir, files));
        assertThat(dir).isEmptyDirectory();
        Path old = Files.writeString(dir.resolve("old"), "kept");
        assertThatIOException().isThrownBy(() -> ExportFiles.replace(old, ExportFiles.zip(files)));
        assertThat(dir.toFile().list()).containsExactly("old");
        assertThat(old).hasContent("kept");
    }
}
