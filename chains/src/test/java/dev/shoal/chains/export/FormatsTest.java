package dev.shoal.chains.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.shoal.chains.Draws;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
    static Stream<String> files() {
        return Samples.files().keySet().stream();
    }

    /** reference/exports/check.R reads these very files with rstan, coda, posterior, jsonlite and readBin. */
    @ParameterizedTest
    @MethodSource("files")
    void writesWhatTheReadersInRWereShownToRead(String name) throws IOException {
        assertThat(Path.of("../reference/exports", name))
                .hasBinaryContent(Samples.bytes(Samples.files().get(name)));
    }

    @Test
    void jsonHasNullForWhatIsNotFinite() throws IOException {
        Draws draws = Draws.of(List.of("x"), new double[][][] {{{Double.NaN, Double.NEGATIVE_INFINITY, 1e-5}}});
        assertThat(Samples.text(JsonExport.of(Samples.all(draws, 1), Samples.NUTS)))
                .endsWith("\"draws\":[[\n[null],\n[null],\n[1.0E-5]]]}\n");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 12, 1000})
    void codaIsTheSameHoweverFewValuesItMayHold(int held) throws IOException {
        Selection selection = Samples.all(new Samples.Made(List.of("a", "b", "c", "d"), 2, 10), 2);
        List<String> expected = new ArrayList<>();
        for (int variable = 1; variable <= 4; variable++) {
            for (int draw = 1; draw <= 10; draw += 2) {
                expected.add((400 + 3 * draw) + " " + CsvExport.number(Samples.value(variable, 2, draw)));
            }
        }
        Map<String, Content> files = new CodaExport(selection, Samples.NUTS, held).files();
        assertThat(Samples.text(files.get("CODAchain2.txt")).lines()).containsExactlyElementsOf(expected);
    }

    @Test
    void codaNamesCannotBeFormulasAndKeepNegativeIndices() throws IOException {
        List<String> names = List.of("-a", "@a", "v__a", "q[a,-b]", "q[a;=b]", "n[1,-2]");
        Map<String, Content> files = CodaExport.of(Samples.all(new Samples.Made(names, 1, 1), 1), Samples.NUTS);
        assertThat(Samples.text(files.get("CODAindex.txt")).lines().map(line -> line.split(" ")[0]))
                .containsExactly("v_-a", "v__a_2", "v__a", "q[a,_b]", "q[a__b]", "n[1,-2]");
    }

    /** coda would call it FALSE. */
    @Test
    void codaRenamesALoneF() throws IOException {
        Map<String, Content> files = CodaExport.of(Samples.all(new Samples.Made(List.of("F"), 1, 2), 1), Samples.NUTS);
        assertThat(Samples.text(files.get("CODAindex.txt"))).isEqualTo("v_F 1 2\n");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 5, 10, 11, Integer.MAX_VALUE})
    void stanCountsGiveTheRowsOfTheFile(int thin) throws IOException {
        Selection first = new Selection(new Samples.Made(List.of("a", "b", "lp__"), 1, 10), new int[] {0}, thin);
        List<String> lines = Samples.text(StanCsvExport.of(first, Samples.NUTS).get("sample_1.csv"))
                .lines()
                .toList();
        List<String> table =
                lines.stream().filter(line -> !line.startsWith("#")).toList();
        assertThat(table.get(0)).isEqualTo("lp__,a");
        assertThat(table.size() - 1)
                .isEqualTo((int) Math.ceil(10.0 / thin))
                .isEqualTo(1 + (setting(lines, "num_samples") - 1) / setting(lines, "thin"));
    }

    private static int setting(List<String> lines, String name) {
        String start = "# " + name + " = ";
        return lines.stream()
                .filter(line -> line.startsWith(start))
                .mapToInt(line -> Integer.parseInt(line.substring(start.length())))
                .findFirst()
                .orElseThrow();
    }

    static Stream<Content> contents() {
        Selection selection = Samples.all(new Samples.Made(List.of("a", "lp__"), 1, 500_000), 1);
        return Stream.of(
                CsvExport.of(selection),
                JsonExport.of(selection, Samples.NUTS),
                StanCsvExport.of(selection, Samples.NUTS).get("sample_1.csv"),
                CodaExport.of(selection, Samples.NUTS).get("CODAchain1.txt"),
                PsvExport.of(selection),
                ParquetExport.of(selection));
    }

    @ParameterizedTest
    @MethodSource("contents")
    void passesOnAFailureToWrite(Content content) throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        assertThatIOException().isThrownBy(() -> content.writeTo(closed));
    }

    @Test
    void streamsMoreThanTheHeapHolds() throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx24m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        FormatsTest.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes());
        assertThat(process.waitFor()).as(output).isZero();
    }

    /** Writes 32 MB of doubles, all of one chain, in each format. */
    public static void main(String[] args) throws IOException {
        List<String> names =
                IntStream.rangeClosed(1, 20).mapToObj(i -> "x[" + i + "]").toList();
        Selection selection = Samples.all(new Samples.Made(names, 1, 200_000), 1);
        List<Content> files = new ArrayList<>(List.of(
                CsvExport.of(selection),
                JsonExport.of(selection, Samples.NUTS),
                PsvExport.of(selection),
                ParquetExport.of(selection)));
        files.addAll(StanCsvExport.of(selection, Samples.NUTS).values());
        files.addAll(CodaExport.of(selection, Samples.NUTS).values());
        for (Content file : files) {
            file.writeTo(OutputStream.nullOutputStream());
        }
    }
}
