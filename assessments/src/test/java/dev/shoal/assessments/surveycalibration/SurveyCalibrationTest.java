package dev.shoal.assessments.surveycalibration;

import static dev.shoal.assessments.Problems.options;
import static dev.shoal.assessments.Problems.priors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.assessments.Inputs;
import dev.shoal.assessments.Problems;
import dev.shoal.assessments.References;
import dev.shoal.assessments.SamplingDensity;
import dev.shoal.autodiff.Tape;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SurveyCalibrationTest {
    private static final SurveyCalibration MODEL = new SurveyCalibration();
    private static final JsonNode POINTS = References.read("survey-calibration", "points.json");
    private static final JsonNode MODES = References.read("survey-calibration", "modes.json");
    private static final double TOLERANCE = 1e-8;

    static Stream<String> scenarios() {
        return MODES.properties().stream().map(Map.Entry::getKey);
    }

    private static Map<String, Double> atStart(Problem problem) {
        return Problems.values(problem, Problems.start(problem));
    }

    @ParameterizedTest
    @ValueSource(strings = {"power", "constant_q", "power_reference", "uncorrected"})
    void matchesTheReferencePoints(String scenario) {
        assertThat(POINTS.get(scenario).get("points")).isNotEmpty();
        POINTS.get(scenario).get("points").forEach(reference -> assertMatches(scenario, reference));
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void matchesTheLeastSquaresAndIsLevelAtTheReferenceMode(String scenario) {
        JsonNode mode = MODES.get(scenario);
        Problem problem = assertMatches(scenario, mode);
        References.assertValues(atStart(problem), mode.get("least_squares"), TOLERANCE);
        double[] slopes = Tape.withGradient(problem.inputs(), problem.objective())
                .evaluate(References.point(problem, mode.get("parameters")));
        assertThat(Arrays.stream(slopes).skip(1)).allMatch(slope -> Math.abs(slope) < 1e-3);
    }

    private static Problem assertMatches(String scenario, JsonNode reference) {
        Problem problem = Problems.bundled(MODEL, scenario, Settings.NONE);
        assertThat(problem.estimated()).hasSize(reference.get("parameters").size());
        double[] point = References.point(problem, reference.get("parameters"));
        Map<String, Double> values = Problems.values(problem, point);
        References.assertValues(values, reference.get("components"), TOLERANCE);
        References.assertValues(values, reference.get("derived"), TOLERANCE);
        References.assertClose("nll", values.get("nll"), reference.get("nll"), TOLERANCE);
        References.assertClose("log_prior", values.get("log_prior"), reference.get("log_prior"), TOLERANCE);
        double objective =
                Tape.compile(problem.inputs(), List.of(problem.objective())).evaluate(point)[0];
        References.assertClose("objective", objective, reference.get("objective"), TOLERANCE);
        return problem;
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void centredCoordinatesKeepThePosterior(String scenario) {
        SamplingDensity.assertIsThePosterior(Problems.bundled(MODEL, scenario, Settings.NONE));
    }

    @Test
    void soTheyDoUnderTheUsersPriors() {
        Stream.of(
                        priors("alpha", "uniform(0,6)", "beta[8]", "fixed(1)"),
                        priors("alpha[5]", "fixed(4)", "alpha[6]", "normal(3,0.01)", "sigma", "fixed(0.4)"),
                        priors("beta", "beta(2,2)", "sigma", "inverse_gamma(3,1)"))
                .forEach(given -> SamplingDensity.assertIsThePosterior(Problems.bundled(MODEL, "power", given)));
    }

    @Test
    void eachPredictionHasItsOwnNoiseAndTheTotalAddsTheAges() {
        Problem problem = Problems.bundled(MODEL, "power", Settings.NONE);
        assertThat(problem.noise()).isEqualTo(18);
        double[] start = Problems.start(problem);
        double[] inputs = Arrays.copyOf(start, start.length + 18);
        IntStream.range(0, 18).forEach(i -> inputs[start.length + i] = i / 10.0);
        List<String> names = problem.variables();
        double[] values = problem.tape(names).evaluate(inputs);
        double total = 0;
        for (int age = 5; age <= 10; age++) {
            double fit = values[names.indexOf("log_stock_fit[1997," + age + "]")];
            double sigma = values[names.indexOf("sigma[" + age + "]")];
            double expected = fit + sigma * (3 * (age - 5) + 2) / 10;
            assertThat(values[names.indexOf("log_stock_pred[1997," + age + "]")])
                    .isCloseTo(expected, within(1e-12));
            assertThat(values[names.indexOf("stock_pred[1997," + age + "]")])
                    .isCloseTo(Math.exp(expected), within(1e-9));
            total += Math.exp(expected);
        }
        assertThat(values[names.indexOf("stock_pred_total[1997]")]).isCloseTo(total, within(1e-9));
        assertThat(values[names.indexOf("log_stock_pred_total[1997]")]).isCloseTo(Math.log(total), within(1e-12));
    }

    @Test
    void aNewSurveyIsPredictedAndHasATotalOnlyWhenItHasEveryAge() {
        Problem problem = new Inputs(MODEL)
                .edit("survey_index", "\\z", "1998,7,12\n")
                .edit("maturity", "\\z", "1998,7,0.5\n")
                .problem(Settings.NONE);
        Map<String, Double> values = atStart(problem);
        assertThat(problem.outputs()).filteredOn(name -> name.contains("_pred")).hasSize(2);
        assertThat(values.get("log_stock_fit[1998,7]"))
                .isCloseTo(values.get("ls_alpha[7]") + values.get("ls_beta[7]") * Math.log(24), within(1e-12));
    }

    @Test
    void anotherUnitOfTheIndexMovesOnlyTheIntercept() {
        Settings given = options("last_year", "1994");
        Map<String, Double> millions = atStart(new Inputs(MODEL).problem(given));
        Map<String, Double> thousands =
                atStart(new Inputs(MODEL).edit("survey_index", "(\\d)$", "$1e3").problem(given));
        millions.forEach((name, value) -> {
            if (name.matches("(ls_beta|ls_rss|nll|stock_pred).*")) {
                assertThat(thousands.get(name)).as(name).isCloseTo(value, within(1e-9));
            }
        });
        assertThat(thousands.get("ls_alpha[5]"))
                .isCloseTo(millions.get("ls_alpha[5]") - millions.get("ls_beta[5]") * Math.log(1000), within(1e-9));
    }

    @Test
    void recoversASimulatedStockWithOtherYearsAndAgesFromWideTables() {
        Random random = new Random(3);
        StringBuilder index = new StringBuilder("year,0,1\n");
        StringBuilder stock = new StringBuilder("year,0,1\n");
        SimpleRegression regression = new SimpleRegression();
        for (int year = 1901; year <= 2020; year++) {
            double x = 3 + random.nextGaussian();
            double y = 2 + 0.7 * x + 0.3 * random.nextGaussian();
            regression.addData(x, y);
            index.append(year + "," + Math.exp(x) + "," + Math.exp(x / 2) + "\n");
            stock.append(year + "," + Math.exp(y) + "," + Math.exp(y) + "\n");
        }
        Map<String, Double> values = atStart(new Inputs(MODEL)
                .with("survey_index", index.toString())
                .with("stock_numbers", stock.toString())
                .without("maturity")
                .problem(options("maturity_correction", "false")));
        assertThat(values.get("ls_beta[0]"))
                .isCloseTo(regression.getSlope(), within(1e-10))
                .isCloseTo(0.7, within(4 * regression.getSlopeStdErr()));
        assertThat(values.get("ls_alpha_se[0]")).isCloseTo(regression.getInterceptStdErr(), within(1e-10));
        assertThat(values.get("ls_r_squared[0]")).isCloseTo(regression.getRSquare(), within(1e-10));
        assertThat(values.get("ls_beta[1]")).isCloseTo(2 * regression.getSlope(), within(1e-10));
    }

    @Test
    void bearsOutWhatThePaperSaysOfItsFigures() {
        Map<String, Double> values = atStart(Problems.bundled(MODEL, "power", Settings.NONE));
        assertThat(Stream.of(10, 9, 7, 6, 5).map(age -> values.get("ls_alpha[" + age + "]")))
                .isSorted();
        assertThat(Stream.of(5, 7, 9, 10, 8).map(age -> values.get("ls_beta[" + age + "]")))
                .isSorted()
                .allMatch(slope -> slope < 1);
        assertThat(IntStream.rangeClosed(5, 10).filter(age -> values.get("ls_p_slope_is_1[" + age + "]") > 0.05))
                .containsExactly(8);
    }
}
