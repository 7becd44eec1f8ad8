package dev.shoal.bugs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.autodiff.Tape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Functions, operators and indices, against the values that JAGS gives to the same text. */
class ExpressionsTest {
    private static final Path FOLDER = Path.of("../reference/bugs/language");

    private static String read(String file) throws IOException {
        return Files.readString(FOLDER.resolve(file));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyNodeHasTheValueThatJagsGivesIt(boolean unknown) throws IOException {
        String data = unknown ? read("data.R").replace("x <- 0.4", "") : read("data.R");
        Built built = Built.of(Built.input(read("model.bug"), data, ""), "x");
        assertThat(built.parameters()).hasSize(unknown ? 1 : 0);
        List<String[]> rows =
                read("jags.txt").lines().map(line -> line.split(" ")).toList();
        List<String> names = rows.stream().map(row -> row[0]).toList();
        assertThat(built.problem().outputs())
                .filteredOn(name -> !name.equals("deviance"))
                .hasSameElementsAs(names);
        double[] values = built.problem().tape(names).evaluate(unknown ? new double[] {0.4} : new double[0]);
        for (int i = 0; i < values.length; i++) {
            double expected = Double.parseDouble(rows.get(i)[1]);
            assertThat(values[i]).as(names.get(i)).isCloseTo(expected, within(1e-11 * Math.abs(expected)));
        }
    }

    @Test
    void thatTextCallsEveryFunction() throws IOException {
        String source = read("model.bug");
        assertThat(Functions.names()).allSatisfy(name -> assertThat(source).containsPattern("\\b" + name + "\\("));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(smooth)",
                "inprod(special, 1:9)",
                "sum(angles, tails, extremes, sums, lines, chosen, linked, precedence)",
                "sum(inverted) + determinant + sum(matrix.product)",
                "inprod(densities, 1:16)"
            })
    void gradientsAgreeWithDifferences(String total) throws IOException {
        String source = read("model.bug").replace("  order.free", "seen ~ dnorm((" + total + ") / 100, 1) order.free");
        Built built = Built.of(Built.input(source, read("data.R").replace("x <- 0.4", "seen <- 3"), ""));
        Tape tape = Tape.withGradient(built.problem().inputs(), built.problem().objective());
        double slope = (tape.evaluate(0.45 + 1e-6)[0] - tape.evaluate(0.45 - 1e-6)[0]) / 2e-6;
        assertThat(tape.evaluate(0.45)[1]).isCloseTo(slope, within(1e-6 * Math.abs(slope)));
    }

    /** At x = -2, each is x, and the part that is not chosen has no value or no slope. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ifelse(x > 0, log(x), x)",
                "ifelse(x > 0, sqrt(x), x)",
                "ifelse(x < 0, x, pow(x, 0.5) * x)",
                "ifelse(x < 0, x, 1 / (x + 2))",
                "x + sqrt(max(x, 0))",
                "x + pow(max(x, 0), 0.5)",
                "x + exp(log(max(x, 0)))",
                "x + pow(zero, -x)",
                "x + sqrt(zero * x)"
            })
    void aBranchThatIsNotTakenSpoilsNoGradient(String mean) {
        Built built = Built.of("x ~ dunif(-5, 5) y ~ dnorm(" + mean + ", 1)", "y <- 1; zero <- 0");
        double[] at = Tape.withGradient(
                        built.problem().inputs(), built.problem().objective())
                .evaluate(-2);
        assertThat(at[1]).isCloseTo(-3, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"round(0.1 + 37.3 * x)", "trunc(exp(x) * 7.7 + x / 3) - 2", "2 * round(x * x + 0.3 * x) + round(x)"})
    void aRoundedUnknownIsExactlyWhole(String size) {
        Built built = Built.of("x ~ dunif(1, 5) N <- " + size + " y ~ dbin(0.1, N)", "y <- 1");
        Tape count = built.problem().tape(List.of("N"));
        Tape sampled = Tape.compile(
                built.problem().posterior().coordinates(),
                List.of(built.problem().posterior().logDensity()));
        new Random(1).doubles(500, 1, 5).forEach(x -> {
            assertThat(count.evaluate(x)[0] % 1).isZero();
            assertThat(sampled.evaluate(x - 3)[0]).isFinite();
        });
    }
}
