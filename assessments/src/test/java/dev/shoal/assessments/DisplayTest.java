package dev.shoal.assessments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Model;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import dev.shoal.model.Unknown;
import dev.shoal.model.display.Observation;
import dev.shoal.model.display.Relation;
import dev.shoal.model.display.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisplayTest {
    /** The last column is true where a paper leaves the constant in 2 pi out of its component. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        anchovy                 | lambda_nov_sq=0.05       | november         | nll_november                 | false
        anchovy                 | k_egg=0.8                | egg              | nll_egg                      | false
        anchovy                 | recruit_timing=true      | recruit          | nll_recruit                  | false
        anchovy                 | sigma_p_floor=0.3        | proportion       | nll_proportion               | false
        aspm                    | index_variance=additional | index           | nll_index                    | true
        aspm                    | index_variance=estimated | index            | nll_index                    | true
        aspm                    | length_likelihood=weighted | length_frequency | nll_length                 | true
        aspm                    | length_likelihood=lognormal | length_frequency | nll_length                | true
        round-herring           | early_survey_weight=0.4  | nov              | nll_nov                      | false
        round-herring           | early_survey_weight=0.4  | may              | nll_may                      | false
        round-herring           | w_com_minus=0.7          | com_length       | nll_com_minus nll_com_length | true
        round-herring-subcohort | add_var_nov=0.1          | nov              | nll_nov                      | false
        round-herring-subcohort | add_var_may=0.1          | may              | nll_may                      | false
        round-herring-subcohort | sigma_minus_floor=0.2    | com_length       | nll_com_minus nll_com_length | true
        survey-calibration      | relation=power           | stock            | nll                          | false
        survey-calibration      | relation=constant_q      | stock            | nll                          | false
        """)
    void pointwiseTermsAddUpToTheComponents(String model, String option, String sets, String components, boolean noPi) {
        Problem problem = problem(model, Problems.options(option.split("=", 2)));
        double[] point = somewhere(problem);
        List<Observation> observations = problem.display().dataSets().stream()
                .filter(set -> set.name().equals(sets) || set.name().startsWith(sets + "["))
                .flatMap(set -> set.observations().stream())
                .toList();
        double[] terms = at(
                problem,
                point,
                observations.stream().map(Observation::logLikelihood).toList());
        double constant = 0;
        if (noPi) {
            for (Observation each : observations) {
                constant += weight(model, sets, each) * Math.log(2 * Math.PI) / 2;
            }
        }
        Map<String, Double> values = Problems.values(problem, point);
        double expected =
                Arrays.stream(components.split(" ")).mapToDouble(values::get).sum();
        assertThat(terms).hasSizeGreaterThan(5);
        assertThat(-Arrays.stream(terms).sum() - constant).isCloseTo(expected, within(1e-9 * Math.abs(expected)));
    }

    private static double weight(String model, String set, Observation observation) {
        if (model.equals("aspm")) {
            return set.equals("index") ? 1 : 0.1;
        }
        return observation.x() > 13 ? 0.33 : model.equals("round-herring") ? 0.7 : 1;
    }

    @ParameterizedTest
    @CsvSource({"aspm,6", "anchovy,3", "round-herring,3", "round-herring-subcohort,3"})
    void aSeriesThatIsNamedAsAnOutputHasItsValues(String model, int atLeast) {
        Problem problem = problem(model, Settings.NONE);
        double[] point = somewhere(problem);
        Map<String, Double> outputs = Problems.values(problem, point);
        int matched = 0;
        for (Series series : problem.display().series()) {
            double[] values = at(
                    problem,
                    point,
                    series.points().stream().map(Series.Point::value).toList());
            assertThat(Arrays.stream(values).allMatch(Double::isFinite))
                    .as(series.name())
                    .isTrue();
            if (outputs.containsKey(series.name() + "[" + series.points().get(0).x() + "]")) {
                matched++;
                for (int i = 0; i < values.length; i++) {
                    String name = series.name() + "[" + series.points().get(i).x() + "]";
                    assertThat(values[i]).as(name).isEqualTo(outputs.get(name), within(1e-12 * Math.abs(values[i])));
                }
            }
        }
        assertThat(matched).isGreaterThanOrEqualTo(atLeast);
    }

    @ParameterizedTest
    @CsvSource({"aspm,rec_dev", "anchovy,eps"})
    void recruitsLieOffTheCurveByTheirResiduals(String model, String residual) {
        Problem problem = problem(
                model,
                model.equals("aspm")
                        ? Problems.options("rec_first_year", "1985", "rec_last_year", "2005")
                        : Settings.NONE);
        double[] point = somewhere(problem);
        Relation relation = problem.display().relations().get(0);
        Relation.Point pair = relation.points().stream()
                .filter(each -> each.label().equals("1995"))
                .findFirst()
                .orElseThrow();
        double[] xy = at(problem, point, List.of(pair.x(), pair.y()));
        double median = at(
                problem, point, List.of(Objects.requireNonNull(relation.curve()).apply(xy[0])))[0];
        assertThat(Math.log(xy[1] / median))
                .isCloseTo(Problems.values(problem, point).get(residual + "[1995]"), within(1e-10));
    }

    @Test
    void askingWhatThereIsToShowChangesNoOutput() {
        Problem problem = problem("aspm", Settings.NONE);
        double[] point = somewhere(problem);
        Map<String, Double> before = Problems.values(problem, point);
        assertThat(problem.display().indicators()).isNotEmpty();
        assertThat(Problems.values(problem, point)).isEqualTo(before);
    }

    private static Problem problem(String id, Settings given) {
        Model model = (Model) Models.named(id);
        return Problems.bundled(model, new BundledStock(model).mainScenario().name(), given);
    }

    private static double[] somewhere(Problem problem) {
        SplittableRandom random = new SplittableRandom(1);
        double[] point = new double[problem.estimated().size()];
        Arrays.setAll(point, i -> {
            Unknown unknown = problem.estimated().get(i);
            double moved =
                    unknown.bounds().unconstrain(unknown.start()) + unknown.spread() * random.nextDouble(-0.5, 0.5);
            return unknown.bounds().constrain(moved);
        });
        return point;
    }

    private static double[] at(Problem problem, double[] point, List<Expr> expressions) {
        return problem.tapeOf(expressions).evaluate(Arrays.copyOf(point, point.length + problem.noise()));
    }
}
