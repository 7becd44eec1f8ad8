package dev.shoal.assessments.surplus;

import static dev.shoal.assessments.Stepper.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.assessments.Fitted;
import dev.shoal.assessments.Stepper;
import dev.shoal.model.operating.Projector;
import dev.shoal.omp.Trajectories;
import dev.shoal.omp.Trial;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurplusOperatingModelTest {
    private static final String MODEL = "surplus-production";

    @ParameterizedTest
    @ValueSource(strings = {"schaefer", "fox", "estimated_shape"})
    void replayingTheHistoryGivesBackTheFit(String scenario) {
        Fitted fit = Fitted.of(MODEL, scenario);
        Map<String, Double> draw = fit.values();
        Stepper stock = new Stepper(fit);
        assertClose("the start", stock.state[0], draw.get("log_depletion[2011]"));
        stock.state[0] = draw.get("log_depletion[1985]");
        Map<Integer, Double> catches = fit.projector().historical().catches();
        assertThat(catches).hasSize(26);
        catches.forEach((year, caught) -> {
            double error = draw.get("process_error[" + (year + 1) + "]");
            double[] out = stock.step(caught, error / draw.get("sigma_process"));
            assertClose("catch", out[Projector.CATCH], caught);
            assertClose("biomass", out[Projector.BIOMASS], draw.get("biomass[" + year + "]"));
            assertClose("index", out[Projector.FIRST_OBSERVATION], draw.get("index_fitted[cpue," + year + "]"));
            assertClose("B / BMSY", out[Projector.OVER_MSY_BIOMASS], draw.get("b_over_b_msy[" + year + "]"));
            assertClose("F / FMSY", out[Projector.OVER_MSY_FISHING], draw.get("f_over_f_msy[" + year + "]"));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"schaefer", "fox", "pella_tomlinson"})
    void fishingAtFmsyEndsAtBmsyAndYieldsMsy(String scenario) {
        Fitted fit = Fitted.of(MODEL, scenario);
        Map<String, Double> draw = fit.values();
        Stepper stock = new Stepper(fit);
        double[] out = {};
        for (int year = 0; year < 1000; year++) {
            out = stock.step(draw.get("f_msy") * draw.get("k") * Math.exp(stock.state[0]));
        }
        assertClose("biomass", out[Projector.BIOMASS], draw.get("b_msy"));
        assertClose("catch", out[Projector.CATCH], draw.get("msy"));
    }

    @Test
    void withoutNoiseItIsTheLogisticCurve() {
        Fitted fit = Fitted.of(MODEL, "schaefer");
        Map<String, Double> draw = fit.values();
        Trial trial = fit.trial(1);
        Trajectories.Fan fan = Fitted.experiment(trial, 3, 1, "stochastic", "false")
                .run(fit.candidate("constant-catch", "catch", "150"))
                .trajectories()
                .series()
                .get("biomass");
        double biomass = draw.get("biomass[2011]");
        for (int i = 0; i < 20; i++) {
            assertThat(fan.year().get(i)).isEqualTo(2011 + i);
            assertClose("biomass", fan.q50().get(i), biomass);
            biomass += draw.get("r") * biomass * (1 - biomass / draw.get("k")) - 150;
        }
    }

    @Test
    void theErrorsHaveTheSizesThatAreAssumed() {
        Fitted fit = Fitted.of(MODEL, "");
        Stepper plain = new Stepper(fit);
        Stepper noisy = new Stepper(fit, "index_cv", "0.3", "sigma_process", "0.2");
        double ratio =
                noisy.step(100, 1, 1)[Projector.FIRST_OBSERVATION] / plain.step(100)[Projector.FIRST_OBSERVATION];
        assertClose("index", Math.log(ratio), Math.hypot(0.3, fit.values().get("sigma_obs[cpue]")));
        assertClose("process", noisy.state[0] - plain.state[0], 0.2);
    }
}
