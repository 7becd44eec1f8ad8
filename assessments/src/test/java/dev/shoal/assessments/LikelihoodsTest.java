package dev.shoal.assessments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Tape;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Model;
import dev.shoal.model.Problem;
import dev.shoal.model.Scenario;
import dev.shoal.model.Settings;
import dev.shoal.model.Unknown;
import dev.shoal.model.display.Observation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the checks take for the likelihood is what the objective holds, in every model and scenario. */
class LikelihoodsTest {
    /** The components of each model's objective that hold data. A new model must be added. */
    private static final Map<String, String> DATA_TERMS = Map.of(
            "anchovy", "nll_(november|egg|recruit|proportion)",
            "aspm", "nll_(index|length)",
            "surplus-production", "nll_index",
            "round-herring", "nll_(nov|may|com_.*)",
            "round-herring-subcohort", "nll_(nov|may|com).*",
            "survey-calibration", "nll");

    /** These need tables that their papers do not print. */
    private static final String WITHOUT_DATA = "cutoff_.*|effort|port_alfred|survey_lengths";

    private static final Path SYNTHETIC = Path.of("../reference/round-herring-subcohort/SYNTHETIC");

    static Stream<String> scenarios() {
        return Models.all().stream()
                .filter(Model.class::isInstance)
                .flatMap(model -> new BundledStock(model)
                        .scenarios().stream()
                                .map(Scenario::name)
                                .filter(name -> !name.matches(WITHOUT_DATA))
                                .map(name -> model.declaration().id() + " " + name));
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void pointwiseLogLikelihoodsAddUpToTheDataTermsButForAConstant(String scenario) throws IOException {
        String[] names = scenario.split(" ", 2);
        Problem problem = problem((Model) Models.named(names[0]), names[1]);
        String dataTerms = Objects.requireNonNull(DATA_TERMS.get(names[0]), names[0]);
        List<Expr> components = problem.components().stream()
                .filter(name -> name.matches(dataTerms))
                .map(problem::expression)
                .toList();
        Tape nll = problem.tapeOf(components);
        Tape pointwise = problem.tapeOf(problem.display().dataSets().stream()
                .flatMap(set -> set.observations().stream())
                .map(Observation::logLikelihood)
                .toList());

        SplittableRandom random = new SplittableRandom(1);
        double[] first = somewhere(problem, random);
        for (int i = 0; i < 3; i++) {
            double[] other = somewhere(problem, random);
            double change = sum(nll, other) - sum(nll, first);
            assertThat(Math.abs(change)).as("the change between two points").isGreaterThan(1e-6);
            assertThat(sum(pointwise, first) - sum(pointwise, other))
                    .isCloseTo(change, within(1e-10 * (1 + Math.abs(sum(nll, first)) + Math.abs(change))));
        }
    }

    private static Problem problem(Model model, String scenario) throws IOException {
        Inputs inputs = new Inputs(model);
        if (scenario.equals("synthetic_lengths")) {
            for (String table : List.of("nov_survey_at_length", "may_survey_at_length")) {
                inputs.with(table, Files.readString(SYNTHETIC.resolve(table + ".csv")));
            }
        }
        Settings settings = new BundledStock(model).scenario(scenario).settings();
        return Problem.of(model, inputs.tables(), settings, Settings.NONE, notice -> {});
    }

    /** A point near the start, followed by no noise. */
    private static double[] somewhere(Problem problem, SplittableRandom random) {
        List<Unknown> unknowns = problem.estimated();
        double[] point = new double[unknowns.size() + problem.noise()];
        for (int i = 0; i < unknowns.size(); i++) {
            Unknown each = unknowns.get(i);
            double moved = each.bounds().unconstrain(each.start()) + each.spread() * random.nextDouble(-0.5, 0.5);
            point[i] = each.bounds().constrain(moved);
        }
        return point;
    }

    private static double sum(Tape terms, double[] point) {
        return Arrays.stream(terms.evaluate(point)).sum();
    }
}
