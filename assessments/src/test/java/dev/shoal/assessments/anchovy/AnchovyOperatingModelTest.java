package dev.shoal.assessments.anchovy;

import static dev.shoal.assessments.Stepper.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.assessments.Fitted;
import dev.shoal.assessments.References;
import dev.shoal.assessments.Stepper;
import dev.shoal.data.Row;
import dev.shoal.model.operating.Projector;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnchovyOperatingModelTest {
    private static final int NOVEMBER = Projector.FIRST_OBSERVATION;
    private static final int MAY = NOVEMBER + 1;

    @ParameterizedTest
    @ValueSource(strings = {"base", "beverton_holt", "ricker"})
    void followsTheReferenceTrajectories(String scenario) {
        JsonNode entry = References.read("anchovy", "projection.json").required(scenario);
        Fitted fit = Fitted.anchovy(scenario);
        Map<String, Double> draw = fit.values();
        Map<String, String> assumed = fit.projector().assumed();
        entry.required("settings")
                .forEachEntry(
                        (name, value) -> assertClose(name, Double.parseDouble(assumed.get(name)), value.asDouble()));

        assertThat(entry.required("runs")).hasSize(3);
        for (JsonNode run : entry.required("runs")) {
            Stepper stock = new Stepper(fit);
            double threshold = stock.start[Projector.THRESHOLD];
            assertClose("threshold", threshold, run.required("risk_threshold").asDouble());
            boolean breached = false;
            for (int i = 0; i < 20; i++) {
                JsonNode year = run.required("years").required(i);
                double[] out = stock.step(
                        run.required("constant_catch_kt").asDouble(),
                        entry.at("/z/" + i).asDouble());
                assertClose(
                        "ssb " + year,
                        out[Projector.BIOMASS],
                        year.required("ssb").asDouble());
                assertClose(
                        "catch " + year,
                        out[Projector.CATCH],
                        year.required("catch_taken_kt").asDouble());
                assertClose(
                        "May " + year,
                        out[MAY] / draw.get("k_rec"),
                        year.required("recruits_at_survey").asDouble());
                assertClose(
                        "November " + year,
                        out[NOVEMBER] / draw.get("k_nov"),
                        year.required("ssb").asDouble());
                breached |= out[Projector.BIOMASS] < threshold;
            }
            assertThat(breached).isEqualTo(run.required("breached").asBoolean());
        }
    }

    @Test
    void surveyErrorsHaveTheDrawsOwnVariance() {
        Fitted fit = Fitted.anchovy("base");
        double[] plain = new Stepper(fit).step(100);
        double[] noisy = new Stepper(fit, "acoustic_cv", "0.25", "recruits_cv", "0.3").step(100, 0, 2, -1);
        assertClose("November", Math.log(noisy[NOVEMBER] / plain[NOVEMBER]), 0.5);
        assertClose(
                "May",
                Math.log(noisy[MAY] / plain[MAY]),
                -Math.sqrt(0.09 + fit.values().get("lambda_rec_sq")));
    }

    @Test
    void replayingTheHistoryGivesBackTheBiomass() {
        Fitted fit = Fitted.anchovy("base");
        Map<String, Double> draw = fit.values();
        assertThat(draw.get("max_harvest_fraction")).isLessThan(0.9);
        int ages = 4;
        // An empty sea; until the first weights, recruitment is that of a large stock.
        double[] state = new double[ages + 2];
        state[ages] = 1e12;
        int checked = 0;
        for (Row row : fit.tables().get("catch").rows()) {
            int year = row.integer("year");
            double age0 = row.number("catch_age0_billions");
            double all = age0 + row.number("catch_age1_billions");
            Stepper stock = new Stepper(
                    fit,
                    "catch_weight_age0_g",
                    "1",
                    "catch_weight_age1_g",
                    "1",
                    "age0_catch_share",
                    String.valueOf(age0 / all),
                    "age0_pulse_month",
                    row.text("age0_pulse_month"));
            stock.state = state;
            double eta = draw.get("eps[" + (year - 1) + "]") / draw.get("sigma_r");
            stock.step(all, Stepper.variate(state[ages + 1], eta, draw.get("s_cor")));
            state = stock.state;
            // The past has its own weights each year, where the future has their means.
            double[] numbers = state;
            double ssb = fit.tables().get("weights").rows().stream()
                    .filter(weight -> weight.integer("year") == year)
                    .mapToDouble(weight -> weight.number("weight_g") * numbers[weight.integer("age") - 1])
                    .sum();
            state[ages] = ssb > 0 ? ssb : 1e12;
            if (draw.containsKey("ssb[" + year + "]")) {
                assertClose("ssb of " + year, ssb, draw.get("ssb[" + year + "]"));
                checked++;
            }
        }
        assertThat(checked).isEqualTo(23);
    }

    @Test
    void theThresholdCanBeSet() {
        Fitted fit = Fitted.anchovy("base");
        assertThat(new Stepper(fit, "risk_threshold", "250").start[Projector.THRESHOLD])
                .isEqualTo(250);
        assertClose(
                "a fifth of K",
                new Stepper(fit, "risk_reference", "unfished", "risk_fraction", "0.2").start[Projector.THRESHOLD],
                0.2 * fit.values().get("carrying_capacity"));
        assertThatThrownBy(() -> fit.projector("risk_threshold", "250", "risk_fraction", "0.2"))
                .hasMessageContaining("takes the place of");
    }
}
