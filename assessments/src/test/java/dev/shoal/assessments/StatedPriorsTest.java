package dev.shoal.assessments;

import static dev.shoal.assessments.Problems.options;
import static dev.shoal.assessments.Problems.priors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.assessments.anchovy.Anchovy;
import dev.shoal.assessments.surveycalibration.SurveyCalibration;
import dev.shoal.data.InputException;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Model;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import dev.shoal.model.Unknown;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatedPriorsTest {
    private static final Model MODEL = new SurveyCalibration();

    private static Problem problem(Settings inherited, Settings given) {
        return Problems.of(MODEL, new BundledStock(MODEL).sources(), inherited, given);
    }

    private static Map<String, String> resolved(Settings inherited, Settings given) {
        return problem(inherited, given).settings().priors();
    }

    private static Unknown unknown(Problem problem, String name) {
        return problem.parameters().stream()
                .filter(unknown -> unknown.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void anElementWinsOverItsVectorInEitherOrder() {
        for (Settings given : new Settings[] {
            priors("beta", "flat", "beta[ 7 ]", "fixed(1)"), priors("beta[7]", "fixed(1)", "beta", "flat")
        }) {
            assertThat(resolved(Settings.NONE, given))
                    .containsEntry("beta[7]", "fixed(1)")
                    .containsEntry("beta[6]", "flat")
                    .containsEntry("alpha[7]", "normal(0,10)");
        }
    }

    @Test
    void theUsersVectorReplacesAScenariosElementsButNotTheOtherWayRound() {
        Settings element = priors("beta[7]", "fixed(1)");
        Settings vector = priors("beta", "flat");
        assertThat(resolved(element, vector)).containsEntry("beta[7]", "flat");
        assertThat(resolved(vector, element))
                .containsEntry("beta[7]", "fixed(1)")
                .containsEntry("beta[6]", "flat");
    }

    @Test
    void aFixedParameterIsReportedButNeitherEstimatedNorCountedInThePrior() {
        Problem fixed = problem(Settings.NONE, priors("beta", "fixed(1)"));
        Problem constantQ = problem(Settings.NONE, options("relation", "constant_q"));
        assertThat(fixed.parameters()).hasSize(18);
        assertThat(fixed.estimated()).hasSize(12);
        assertThat(fixed.posterior().coordinates()).hasSize(12);
        double[] point = Problems.start(constantQ);
        Map<String, Double> values = Problems.values(fixed, point);
        assertThat(values).containsEntry("beta[5]", 1.0);
        for (String name : new String[] {"nll", "log_prior"}) {
            assertThat(values.get(name))
                    .isCloseTo(Problems.values(constantQ, point).get(name), within(1e-10));
        }
    }

    @Test
    void aDensityIsCutOffAtTheDomainAndScaledToWhatIsLeft() {
        Problem problem = problem(
                Settings.NONE, priors("alpha", "flat", "beta", "flat", "sigma", "flat", "sigma[5]", "normal(0.3,0.4)"));
        assertThat(problem.settings().priors()).containsEntry("sigma[5]", "normal(0.3,0.4)[0,]");
        Map<String, Double> values = Problems.values(problem, Problems.start(problem));
        NormalDistribution normal = new NormalDistribution(0.3, 0.4);
        double expected = normal.density(values.get("sigma[5]")) / (1 - normal.cumulativeProbability(0));
        assertThat(values.get("log_prior")).isCloseTo(Math.log(expected), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "uniform(5,6)",
                "normal(50,0.1)",
                "flat[7,]",
                "log_flat[,0.01]",
                "gamma(0.001,0.001)",
                "inverse_gamma(0.001,0.001)",
                "gamma(0.001,0.001)[,0.01]",
                "inverse_gamma(0.001,0.001)[5,]",
                "flat_normal(9,0.5)",
                "lognormal(-9,0.01)"
            })
    void theStartMovesToWhereThePriorAllowsIt(String prior) {
        Problem problem = problem(Settings.NONE, priors("sigma[5]", prior));
        Unknown sigma = unknown(problem, "sigma[5]");
        assertThat(sigma.start())
                .isStrictlyBetween(sigma.bounds().lower(), sigma.bounds().upper());
        assertThat(sigma.spread()).isPositive();
        assertThat(problem.termsNotFinite(Problems.start(problem))).isEmpty();
    }

    @Test
    void aStatedPriorReplacesAHierarchicalOneForItsElementAlone() {
        Problem problem = Problems.bundled(new Anchovy(), "free_residuals", priors("eps[1990]", "normal(0,2)"));
        assertThat(unknown(problem, "eps[1990]").describePrior()).isEqualTo("normal(0,2)");
        assertThat(unknown(problem, "eps[1991]").describePrior()).isEqualTo("normal(0,sigma_r)");
        assertThat(problem.settings().priors()).containsKey("eps[1990]").doesNotContainKey("eps[1991]");
    }

    @Test
    void theResolvedSettingsGiveTheSameProblemAgain() {
        Problem first = problem(options("last_year", "1994"), priors("sigma", "normal(0,2)", "beta[6]", "fixed(0.5)"));
        Problem again = problem(first.settings(), Settings.NONE);
        assertThat(again.settings()).isEqualTo(first.settings());
        assertThat(Problems.values(again, Problems.start(again)))
                .isEqualTo(Problems.values(first, Problems.start(first)));
    }

    @Test
    void aScenariosPriorThatDoesNotApplyIsPassedOver() {
        assertThat(resolved(priors("beta", "flat", "sigma[99]", "fixed(1)"), options("relation", "constant_q")))
                .hasSize(12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sigmaa    | fixed(1)            | has no parameter of that name. Did you mean 'sigma'?
            last_year | fixed(1)            | It is an option
            beta_sd   | fixed(1)            | beta=normal(1,1)
            beta[11]  | fixed(1)            | there is no such element, only beta[5] to beta[10]
            sigma     | fixed(0)            | Prior sigma=fixed(0): The parameter must be above 0.
            sigma[5]  | uniform(-1,1)       | Prior sigma[5]=uniform(-1,1): The parameter must be above 0.
            sigma     | normal(0,1)[-1,]    | must be above 0
            sigma     | normal(0,1)[,0]     | no weight to the possible values
            sigma     | normal(-50,0.1)     | next to no weight
            beta      | normal(0,1)[50,]    | next to no weight
            sigma     | lognormal(200000,1) | is a log, so this prior's median is e to the power of 200000
            sigma     | lognormal(2000,0.5) | For a median of 2000, write lognormal(7.601,0.5).
            beta      | 0.5                 | Prior beta=0.5: Write a prior as
            """)
    void refusesWhatCannotHold(String name, String prior, String message) {
        assertThatThrownBy(() -> problem(Settings.NONE, priors(name, prior)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void badPriorsAndOptionsAreReportedTogether() {
        Settings given = priors("sigma", "fixed(-1)", "gamma", "flat").over(options("relation", "cubic"));
        assertThatThrownBy(() -> problem(Settings.NONE, given))
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.faults()).hasSize(3));
    }
}
