package dev.shoal.assessments.surveybias;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shoal.assessments.Inputs;
import dev.shoal.assessments.Models;
import dev.shoal.assessments.Problems;
import dev.shoal.model.BundledStock;
import dev.shoal.model.CalculationResult;
import dev.shoal.model.CalculationResult.Transfer;
import dev.shoal.model.Model;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import dev.shoal.model.prior.Family;
import dev.shoal.model.prior.Prior;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HerringSettingsTest {
    private static final CalculationResult RESULT = new Inputs(new SurveyBias()).calculate(Settings.NONE, 1);

    /** The model's settings after the transfer has been given to it as a user would. */
    private static Settings accepted(Transfer transfer) {
        Model model = (Model) Models.named(transfer.model());
        Settings main = new BundledStock(model).mainScenario().settings();
        List<String> notices = new ArrayList<>();
        Problem problem = Problem.of(model, new Inputs(model).tables(), main, transfer.settings(), notices::add);
        assertThat(notices).noneMatch(notice -> notice.contains("no effect"));
        assertThat(problem.termsNotFinite(Problems.start(problem))).isEmpty();
        for (String survey : List.of("nov", "may")) {
            assertCarried(
                    Double.parseDouble(problem.settings().options().get("add_var_" + survey)),
                    "add_var[" + survey + "]");
        }
        return problem.settings();
    }

    private static void assertCarried(double value, String estimate) {
        assertThat(value).isCloseTo(RESULT.estimates().get(estimate), withinPercentage(0.05));
    }

    @Test
    void theSubcohortModelTakesFixedOrNormalBiases() {
        Settings fixed = accepted(RESULT.transfers().get(0));
        Settings normal = accepted(RESULT.transfers().get(1));
        for (String survey : List.of("nov", "may")) {
            Prior held = Prior.parse(fixed.priors().get("k_" + survey));
            assertThat(held.isFixed()).isTrue();
            assertCarried(held.a(), "k_fit_mean[" + survey + "]");
            Prior free = Prior.parse(normal.priors().get("k_" + survey));
            assertThat(free.family()).isEqualTo(Family.NORMAL);
            assertCarried(free.a(), "k_fit_mean[" + survey + "]");
            assertCarried(free.b(), "k_fit_sd[" + survey + "]");
        }
    }

    @Test
    void theAgeModelTakesAPriorOnTheLogOfTheNovemberBiasAndLeavesMaysFree() {
        Settings settings = accepted(RESULT.transfers().get(2));
        assertThat(Prior.parse(settings.priors().get("log_k_may")).support().lower())
                .isLessThan(Math.log(0.001));
        Prior prior = Prior.parse(settings.priors().get("log_k_nov"));
        assertCarried(prior.a(), "k_log_mean[nov]");
        assertCarried(prior.b(), "k_log_sd[nov]");
    }
}
