package dev.shoal.assessments.aspm;

import static dev.shoal.assessments.Stepper.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.assessments.Fitted;
import dev.shoal.assessments.Stepper;
import dev.shoal.model.operating.HistoricalData;
import dev.shoal.model.operating.Projector;
import dev.shoal.omp.Performance;
import dev.shoal.omp.Trajectories;
import dev.shoal.omp.Trial;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AspmOperatingModelTest {
    private static final int LAST = 2010;

    private static Fitted fit(String equation) {
        return Fitted.of(
                "aspm", "",
                "catch_equation", equation,
                "rec_first_year", "1990",
                "rec_last_year", "2008",
                "rho", "0.6",
                "projection_catch_t", "150");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pope", "baranov"})
    void withoutNoiseItIsTheFitsOwnProjection(String equation) {
        Fitted fit = fit(equation);
        Map<String, Double> draw = fit.values();
        Trial trial = fit.trial(1);
        Performance performance = Fitted.experiment(trial, 3, 1, "stochastic", "false")
                .run(fit.candidate("constant-catch", "catch", "150"));
        Trajectories.Fan biomass = performance.trajectories().series().get("biomass");
        int green = 0;
        for (int i = 0; i < 20; i++) {
            int year = biomass.year().get(i);
            assertClose("ssb of " + year, biomass.q50().get(i), draw.get("ssb[" + year + "]"));
            green += draw.get("ssb[" + year + "]") >= draw.get("ssb_msy")
                            && draw.get("f[" + year + "]") <= draw.get("f_msy")
                    ? 1
                    : 0;
        }
        assertClose("depletion", performance.statistics().get("final_depletion"), draw.get("depletion_final"));
        assertClose("catch", performance.statistics().get("mean_catch"), 150);
        assertClose("green", performance.statistics().get("kobe_green"), green / 20.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pope", "baranov"})
    void replayingTheHistoryGivesBackTheBiomass(String equation) {
        Fitted fit = fit(equation);
        Map<String, Double> draw = fit.values();
        HistoricalData historical = fit.projector().historical();
        int first = historical.catches().firstKey();
        int[] ages = IntStream.range(0, 100)
                .filter(age -> draw.containsKey("selectivity[" + age + "]"))
                .toArray();
        Stepper stock = new Stepper(fit);
        Arrays.fill(stock.state, draw.get("r_sp") * draw.get("k_sp"));
        for (int a = 0; a < ages.length; a++) {
            stock.state[a] = draw.get("n[" + first + "," + ages[a] + "]");
        }
        double last = 0;
        stock.state[stock.state.length - 1] = last;
        for (int year = first; year <= LAST; year++) {
            double residual = draw.getOrDefault("rec_dev[" + year + "]", 0.6 * last);
            double[] out = stock.step(historical.catches().get(year), Stepper.variate(last, residual, 0.6) / 0.5);
            assertClose("ssb of " + year, out[Projector.BIOMASS], draw.get("ssb[" + year + "]"));
            String series = historical.surveys().get(0).name();
            assertClose(
                    "index of " + year,
                    out[Projector.FIRST_OBSERVATION],
                    draw.get("q[" + series + "]") * draw.get("exploitable_biomass[" + year + "]"));
            last = residual;
        }
        assertThat(LAST - first).isGreaterThan(20);
    }

    @Test
    void theIndexHasItsCvAndTheDrawsAddedVariance() {
        Fitted fit = fit("pope");
        String series = fit.projector().historical().surveys().get(0).name();
        double plain = new Stepper(fit).step(100)[Projector.FIRST_OBSERVATION];
        double noisy = new Stepper(fit, "index_cv", "0.3").step(100, 0, 1)[Projector.FIRST_OBSERVATION];
        assertClose("sd", Math.log(noisy / plain), Math.hypot(0.3, fit.values().get("sigma_add[" + series + "]")));
    }
}
