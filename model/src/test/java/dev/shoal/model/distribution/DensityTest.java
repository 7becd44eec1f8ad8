package dev.shoal.model.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Tape;
import dev.shoal.data.InputException;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;

class DensityTest {
    private static final double NONE = Double.NaN;

    @Test
    void agreesWithRAndJagsOnConstantsAndOnUnknowns() {
        List<CSVRecord> rows = Example.reference();
        assertThat(rows.stream().map(row -> row.get("name")).distinct()).hasSize(NamedDistribution.values().length);
        for (CSVRecord row : rows) {
            for (boolean varying : List.of(false, true)) {
                Example example = Example.of(row, varying);
                Expr density = example.distribution.logDensity(example.value(row.get("x")));
                assertThat(density.isConstant()).isNotEqualTo(varying);
                double actual = Tape.compile(example.inputs, List.of(density)).evaluate(example.point())[0];
                for (String peer : row.get("jags").equals("NA") ? List.of("r") : List.of("r", "jags")) {
                    double expected = Example.number(row.get(peer));
                    // With a million trials, the log density is a difference of terms near 1e7.
                    double tolerance = row.get("arguments").contains("000000") ? 5e-9 : 1e-11;
                    assertThat(actual)
                            .as("%s against %s", row.toList(), peer)
                            .isCloseTo(expected, within(tolerance * Math.max(1, Math.min(1e4, Math.abs(expected)))));
                }
            }
        }
    }

    @Test
    void gradientsInParametersBoundsAndValuesMatchDifferences() {
        int compared = 0;
        for (CSVRecord row : Example.reference()) {
            Example example = Example.of(row, true);
            Expr density = example.distribution.logDensity(example.value(row.get("x")));
            Tape tape = Tape.withGradient(example.inputs, density);
            double[] point = example.point();
            double[] at = tape.evaluate(point);
            for (int i : example.smooth) {
                double scale = point[i] == 0 ? 1 : Math.abs(point[i]);
                double step = 1e-6 * scale;
                // Richardson's extrapolation of central differences.
                double slope = (4 * difference(tape, point, i, step) - difference(tape, point, i, 2 * step)) / 3;
                if (Double.isFinite(slope + at[0])) {
                    double rounding = row.get("arguments").contains("000000") ? 1e-2 : 3e-6;
                    assertThat(at[1 + i] * scale)
                            .as("input %d of %s", i, row.toList())
                            .isCloseTo(slope * scale, within(rounding + 1e-6 * Math.abs(slope * scale)));
                    compared++;
                }
            }
        }
        assertThat(compared).isGreaterThan(550);
    }

    private static double difference(Tape tape, double[] point, int input, double step) {
        double[] up = point.clone();
        double[] down = point.clone();
        up[input] += step;
        down[input] -= step;
        return (tape.evaluate(up)[0] - tape.evaluate(down)[0]) / (up[input] - down[input]);
    }

    @Test
    void invalidUnknownsGiveMinusInfinityAndNoDraw() {
        String cases = """
                dnorm|0;-1|1
                dnorm|0;0|1
                dlnorm|0;-1|1
                dt|0;-1;-3|1
                dunif|2;1|1.5
                dunif|1;1|1
                dgamma|-1.5;1|1
                dgamma|1;0|1
                dexp|-1|1
                dweib|-1;-1|1
                dbeta|0;1|0.5
                dbern|1.2|1
                dbin|-0.1;3|0
                dbin|0.5;2.5|1
                dpois|-1|0
                dnegbin|0;1|0
                dnegbin|1.5;1|0
                dcat|2 -1|1
                dmulti|2 -1;1|1 0
                ddirch|2 -0.5|0.5 0.5
                dmnorm|0 0;1 2 2 1|0 0
                dmnorm|0 0;1 0.2 0.3 1|0 0
                dwish|1 0 0 1;0.5|1 0 0 1
                """;
        for (String line : cases.lines().toList()) {
            String[] parts = line.split("\\|", -1);
            Example example = new Example(parts[0], parts[1], NONE, NONE, true);
            Expr density = example.distribution.logDensity(example.value(parts[2]));
            Expr draw =
                    example.distribution.draw(() -> example.graph.constant(0.3)).get(0);
            assertThat(Tape.compile(example.inputs, List.of(density, draw)).evaluate(example.point()))
                    .as(line)
                    .containsExactly(Double.NEGATIVE_INFINITY, Double.NaN);
            assertThatThrownBy(() -> Example.constant(parts[0], parts[1]))
                    .as(line)
                    .isInstanceOf(InputException.class);
        }
    }

    @Test
    void boundsThatCrossOrExcludeTheValueGiveMinusInfinity() {
        for (double[] bounds : new double[][] {{3, 1}, {2, 2}, {2.5, 4}, {-2, -1}}) {
            Example example = new Example("dgamma", "2;1", bounds[0], bounds[1], true);
            Expr density = example.distribution.logDensity(example.value("2"));
            assertThat(Tape.compile(example.inputs, List.of(density)).evaluate(example.point()))
                    .containsExactly(Double.NEGATIVE_INFINITY);
        }
    }

    @Test
    void vaguePriorsKeepTheirTailsWhereTheValueRoundsToAnEdge() {
        for (double at : new double[] {-900, 900}) {
            // In its coordinate a beta's density is p^a (1 - p)^b, and a gamma's is x^a exp(-b x).
            assertThat(slopeInCoordinate("dbeta", "0.01;0.02", at)).isCloseTo(at < 0 ? 0.01 : -0.02, within(1e-12));
        }
        assertThat(slopeInCoordinate("dgamma", "0.001;0.001", -900)).isCloseTo(0.001, within(1e-12));
        assertThat(slopeInCoordinate("ddirch", "0.01 0.02", 900)).isCloseTo(-0.02, within(1e-12));
    }

    private static double slopeInCoordinate(String name, String arguments, double at) {
        Example example = Example.constant(name, arguments);
        List<Expr> u = List.of(example.graph.input());
        Constrained x = example.distribution.constrain(u);
        double[] result = Tape.withGradient(
                        u, example.distribution.logDensity(x.values()).plus(x.logJacobian()))
                .evaluate(at);
        assertThat(result[0]).isFinite();
        return result[1];
    }

    @Test
    void refusalsGiveTheValueAndACure() {
        String cases = """
                dnorm|0;-4|0|precision (1 / variance) is -4, but must be above 0
                dnorm|0|0|dnorm takes 2 arguments, not 1. Write dnorm(mu, tau)
                dnorm|0 1;1|0|Argument 1 of dnorm(mu, tau) must be a single number, but has 2 values
                dbin|20;0.3|1|probability is 20, but must be from 0 to 1
                dbin|0.3;20|21|21 is above the most that the distribution allows, 20
                dbin|0;20|1|1 is impossible
                dpois|2|1.5|value is 1.5, but must be a whole number
                dlnorm|0;1|0|0, which has no log
                dlnorm|0;1|-999|-999 is below the least that the distribution allows, 0
                dbeta|2;0.5|1|exactly 1
                dcat|1 2|3|3 is above the most
                dmulti|1 2;5|1 3|add up to 4, but the number of trials is 5
                dmulti|1 0;5|2 3|Element 2 of the counts is 3, but its probability is 0
                ddirch|2 2|40 60|add up to 100, not 1
                ddirch|2 2|0 1|Element 1 of the proportions is 0
                dmnorm|0 0 0;1 0 0 1|0 0 0|mean has 3 values, but the precision matrix has 2 rows
                dwish|1 0 0 1;2|1 3 3 1|not positive definite, from row 2
                """;
        for (String line : cases.lines().toList()) {
            String[] parts = line.split("\\|", -1);
            assertThatThrownBy(() -> {
                        Example example = Example.constant(parts[0], parts[1]);
                        example.distribution.checkObserved(example.value(parts[2]));
                    })
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(parts[3]);
        }
        assertThatThrownBy(() -> new Example("dbeta", "2;2", 1, 3, false)).hasMessageContaining("bounds 1 and 3");
        assertThatThrownBy(() -> new Example("ddirch", "2 2", 0, 1, false)).hasMessageContaining("cannot be truncated");
    }

    @Test
    void everyPossibleReferenceValueMayBeObserved() {
        for (CSVRecord row : Example.reference()) {
            Example example = Example.of(row, false);
            List<Expr> x = example.value(row.get("x"));
            if (Double.isFinite(Example.number(row.get("r")))) {
                example.distribution.checkObserved(x);
            } else {
                assertThatThrownBy(() -> example.distribution.checkObserved(x)).isInstanceOf(InputException.class);
            }
        }
    }
}
