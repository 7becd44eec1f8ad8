package dev.shoal.chains.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.shoal.chains.Draws;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CsvExportTest {
    @Test
    void writesTheChosenVariablesChainAfterChain() throws IOException {
        double inf = Double.POSITIVE_INFINITY;
        Draws draws = Draws.of(List.of("k", "unused", "n[1,2]"), new double[][][] {
            {{0.1, -0.0}, {0, 0}, {1e-5, 3}}, {{Double.NaN, inf}, {0, 0}, {-inf, 1e7}}
        });
        assertThat(csv(draws, 1, 2, 0)).isEqualTo("""
                        .chain,.iteration,.draw,"n[1,2]",k
                        1,1,1,1.0E-5,0.1
                        1,2,2,3.0,-0.0
                        2,1,3,-Infinity,NaN
                        2,2,4,1.0E7,Infinity
                        """);
    }

    @Test
    void thinsAcrossBlocksAndStartsAfreshInEachChain() throws IOException {
        double[] ramp = IntStream.range(0, 2101).asDoubleStream().toArray();
        assertThat(csv(chains(ramp, ramp), 1000, 0).lines().skip(1))
                .containsExactly(
                        "1,1,1,0.0", "1,2,2,1000.0", "1,3,3,2000.0", "2,1,4,0.0", "2,2,5,1000.0", "2,3,6,2000.0");
    }

    @Test
    void keepsEveryBit() throws IOException {
        double[] values = new Random(1)
                .longs(20_000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .toArray();
        double[] read = csv(chains(values), 1, 0)
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
        assertThat(read).isEqualTo(values);
    }

    /** JDK 17 prints these as 1.9999999999999998E23 and 2.82879384806159008E17. */
    @Test
    void writesTheShortestDigitsOnEveryJdk() throws IOException {
        assertThat(csv(chains(new double[] {2e23, 2.82879384806159e17}), 1, 0))
                .endsWith("1,1,1,2.0E23\n1,2,2,2.82879384806159E17\n");
    }

    @Test
    void namesStayText() throws IOException {
        List<String> names = List.of("=1+1", "-x", " @a", "+b", "a;=2", "say \"σ\"", "two\nlines", "x[-1]");
        Draws draws = Draws.of(names, new double[1][names.size()][0]);
        assertThat(csv(draws, 1, IntStream.range(0, names.size()).toArray()))
                .isEqualTo(".chain,.iteration,.draw,\"'=1+1\",\"'-x\",\"' @a\",\"'+b\",\"a;'=2\","
                        + "\"say \"\"σ\"\"\",\"two\nlines\",x[-1]\n");
    }

    @Test
    void theGuardAgainstFormulasMakesNoTwoNamesAlike() {
        assertThat(Stream.of("=a", "'=a", "''=a", "q[a;-b]", "q[a;'-b]").map(CsvExport::cell))
                .containsExactly("\"'=a\"", "\"''=a\"", "\"'''=a\"", "\"q[a;'-b]\"", "\"q[a;''-b]\"");
    }

    @Test
    void refusesAThinningUnderOneAndAnEmptySelection() {
        Draws draws = chains(new double[4]);
        assertThatIllegalArgumentException().isThrownBy(() -> csv(draws, 0, 0)).withMessageContaining("thin");
        assertThatIllegalArgumentException().isThrownBy(() -> csv(draws, 1)).withMessageContaining("no variables");
    }

    private static Draws chains(double[]... chains) {
        return Draws.of(
                List.of("x"),
                Stream.of(chains).map(chain -> new double[][] {chain}).toArray(double[][][]::new));
    }

    private static String csv(Draws draws, int thin, int... variables) throws IOException {
        return Samples.text(CsvExport.of(new Selection(draws, variables, thin)));
    }
}
