package dev.shoal.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SpecialTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** A row of the reference file, as a graph. */
    private record Row(String text, List<Expr> inputs, Expr function, double[] at, double expected) {}

    private static List<Row> reference() throws IOException {
        return Files.readAllLines(Path.of("..", "reference", "distributions", "special.csv")).stream()
                .skip(1)
                .map(line -> {
                    String[] fields = line.split(",", -1);
                    double[] at = Stream.of(fields[1].split(" ", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray();
                    List<Expr> x =
                            Stream.generate(new Graph()::input).limit(at.length).toList();
                    return new Row(line, x, function(fields[0], x), at, Double.parseDouble(fields[2]));
                })
                .toList();
    }

    private static Expr function(String name, List<Expr> x) {
        return switch (name) {
            case "logGamma" -> x.get(0).logGamma();
            case "digamma" -> Calculus.gradient(function("logGamma", x), x).get(0);
            case "trigamma" -> Calculus.gradient(function("digamma", x), x).get(0);
            case "logBeta" -> Special.logBeta(x.get(0), x.get(1));
            case "normalLogOdds" -> Special.normalLogOdds(x.get(0));
            case "gammaLogOdds" -> Special.gammaLogOdds(x.get(0), x.get(1));
            case "betaLogOdds" -> Special.betaLogOdds(x.get(0), x.get(1), x.get(2));
            default -> throw new IllegalArgumentException(name);
        };
    }

    @Test
    void valuesAgreeWithR() throws IOException {
        for (Row row : reference()) {
            // Rounding ln x moves the odds of a large shape by its square root times 4e-15.
            double digits = !row.text.contains("Odds") ? 2e-14 : row.at[0] > 1e7 ? 3e-10 : 2e-11;
            assertThat(Tape.compile(row.inputs, List.of(row.function)).evaluate(row.at)[0])
                    .as(row.text)
                    .isCloseTo(row.expected, within(digits * Math.max(1, Math.abs(row.expected))));
        }
    }

    @Test
    void derivativesOfTheIncompleteFunctionsMatchDifferences() throws IOException {
        for (Row row : reference()) {
            if (row.text.matches("(\\w+Odds|logBeta),.*") && row.at[0] < 1e4) {
                Tape tape = Tape.withGradient(row.inputs, row.function);
                double[] exact = tape.evaluate(row.at);
                for (int i = 0; i < row.at.length; i++) {
                    boolean shape = i < row.at.length - 1 || row.text.startsWith("logBeta");
                    double scale = shape ? row.at[i] : 1;
                    double[] moved = row.at.clone();
                    moved[i] = row.at[i] + 1e-5 * scale;
                    double up = tape.evaluate(moved)[0];
                    moved[i] = row.at[i] - 1e-5 * scale;
                    double slope = (up - tape.evaluate(moved)[0]) / 2e-5;
                    assertThat(exact[1 + i] * scale)
                            .as("argument %d of %s", i, row.text)
                            .isCloseTo(slope, within(1e-5 * (1 + Math.abs(slope))));
                }
            }
        }
    }

    @Test
    void quantilesInvertTheOdds() {
        Graph graph = new Graph();
        double[] shapes = {1e-3, 0.02, 0.5, 1, 3, 40, 1e4, 1e7};
        for (double odds : new double[] {-1e5, -700, -30, -2, -1e-7, 0, 1e-3, 0.5, 6, 45, 3000}) {
            Expr t = graph.constant(odds);
            List<Expr> back = new ArrayList<>(List.of(Special.normalLogOdds(Special.normalQuantile(t))));
            for (double first : shapes) {
                Expr a = graph.constant(first);
                back.add(Special.gammaLogOdds(a, Special.logGammaQuantile(a, t)));
                for (double second : shapes) {
                    Expr b = graph.constant(second);
                    back.add(Special.betaLogOdds(a, b, Special.logitBetaQuantile(a, b, t)));
                }
            }
            for (int i = 0; i < back.size(); i++) {
                assertThat(back.get(i).constantValue())
                        .as("case %d", i)
                        .isCloseTo(odds, within(1e-6 * Math.max(1, Math.abs(odds))));
            }
        }
        assertThat(Tapes.valueAndSlope(Special::probit, 0.975))
                .containsExactly(new double[] {1.959963984540054, 1 / 0.0584450698050354}, within(1e-11));
        assertThat(Tapes.valueAndSlope(Special::logNormalCdf, -40)[0]).isCloseTo(-804.6084420137538, within(1e-11));
    }

    @Test
    void everyFunctionEndsAndGivesTheSameBitsInEveryLane() {
        double[] values = {-INF, -1e300, -2.5, 0, 1e-300, 0.4, 1, 7, 1e3, 1e300, INF, Double.NaN};
        Random random = new Random(1);
        for (Primitive function : Primitive.values()) {
            Graph graph = new Graph();
            List<Expr> x = Stream.generate(graph::input).limit(3).toList();
            Expr call = graph.expr(graph.table.call(function, x.get(0).id, x.get(1).id, x.get(2).id));
            Tape tape = Tape.compile(x, List.of(call, Special.normalLogOdds(x.get(0))));
            Evaluator wide = Tapes.widest(tape);
            for (int pass = 0; pass < 6; pass++) {
                double[][] points = new double[wide.lanes()][];
                for (int lane = 0; lane < points.length; lane++) {
                    points[lane] = random.ints(3, 0, values.length)
                            .mapToDouble(i -> values[i])
                            .toArray();
                    wide.setInputs(lane, points[lane]);
                }
                wide.run();
                for (int lane = 0; lane < points.length; lane++) {
                    double[] inLane = new double[2];
                    wide.getOutputs(lane, 0, inLane);
                    assertThat(Arrays.toString(inLane))
                            .as(function.name())
                            .isEqualTo(Arrays.toString(tape.evaluate(points[lane])));
                }
            }
        }
    }

    @Test
    void stepsAreFlat() {
        assertThat(Tapes.valueAndSlope(Expr::round, 2.5)).containsExactly(3, 0);
        assertThat(Tapes.valueAndSlope(Expr::round, -2.5)).containsExactly(-2, 0);
        assertThat(Tapes.valueAndSlope(Expr::round, 0.49999999999999994)).containsExactly(0, 0);
        assertThat(Tapes.valueAndSlope(Expr::trunc, -2.7)).containsExactly(-2, 0);
        assertThat(Tapes.valueAndSlope(x -> x.floor().times(x), -2.2)[1]).isEqualTo(-3);
        assertThat(Tapes.valueAndSlope(x -> x.equalTo(x.square()), 1)).containsExactly(1, 0);
        assertThat(Tapes.valueAndSlope(x -> x.square().atMost(x), 2)).containsExactly(0, 0);
    }

    @Test
    void smoothFunctionsHaveTheirSlopes() {
        assertThat(Tapes.valueAndSlope(Expr::log1p, 1e-20)).containsExactly(1e-20, 1);
        assertThat(Tapes.valueAndSlope(Expr::expm1, 1e-9)[0]).isCloseTo(Math.expm1(1e-9), within(1e-24));
        assertThat(Tapes.upToCurvature(Expr::sin, 2))
                .containsExactly(new double[] {Math.sin(2), Math.cos(2), -Math.sin(2)}, within(1e-15));
        assertThat(Tapes.valueAndSlope(x -> x.logistic().logComplement(), 800)).containsExactly(-800, -1);
        assertThat(Tapes.valueAndSlope(x -> x.above(0).guard(x.square()), -3)[0])
                .isEqualTo(-INF);
        assertThat(Tapes.valueAndSlope(x -> x.above(0).guard(x.square()), 3)).containsExactly(9, 6);
    }

    @Test
    void powersOfAnyBaseAreThoseOfTheLibrary() {
        for (double base : new double[] {-2, -0.5, 0, 0.3, 3}) {
            for (double power : new double[] {-3, -0.5, 0, 0.5, 1, 2, 2.5, 17, 20}) {
                Graph graph = new Graph();
                List<Expr> x = List.of(graph.input(), graph.input());
                List<Expr> forms = List.of(
                        x.get(0).power(x.get(1)),
                        x.get(0).power(graph.constant(power)),
                        graph.constant(base).power(x.get(1)));
                double expected = Math.pow(base, power);
                for (int form = 0; form < forms.size(); form++) {
                    double[] actual = Tape.withGradient(x, forms.get(form)).evaluate(base, power);
                    assertClose(actual[0], expected);
                    if (form < 2 && Double.isFinite(expected) && (base != 0 || power == Math.rint(power))) {
                        assertClose(actual[1], power == 0 ? 0 : power * Math.pow(base, power - 1));
                    }
                    if (form != 1 && base >= 0 && power > 0) {
                        assertClose(actual[2], base == 0 ? 0 : expected * Math.log(base));
                    }
                }
            }
        }
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(Double.isFinite(expected) ? 1e-14 * Math.abs(expected) : 0));
    }

    @Test
    void aChainOfAHundredThousandStepsCompilesAndDifferentiates() {
        Graph graph = new Graph();
        Expr start = graph.input();
        Expr state = start;
        Expr total = start;
        double x = 0.5;
        double slope = 1;
        double totalSlope = 1;
        for (int i = 0; i < 100_000; i++) {
            state = state.log1p().max(1e-9);
            total = total.plus(state);
            slope /= 1 + x;
            x = Math.log1p(x);
            totalSlope += slope;
        }
        assertThat(graph.operands()).isGreaterThan(graph.size()).isLessThan(3L * graph.size());
        assertThat(Tape.withGradient(List.of(start), total).evaluate(0.5)[1]).isCloseTo(totalSlope, within(1e-9));
    }
}
