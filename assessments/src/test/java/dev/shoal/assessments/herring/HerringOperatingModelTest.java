package dev.shoal.assessments.herring;

import static dev.shoal.assessments.Stepper.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.assessments.Fitted;
import dev.shoal.assessments.Stepper;
import dev.shoal.data.Row;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.model.operating.Projector;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HerringOperatingModelTest {
    private static final String INDEPENDENT = "recruitment_correlation";

    /** The variate that picks a year's recruitment, when there is no serial correlation. */
    private static double picking(Map<String, Double> draw, int year) {
        double[] all = recruitments(draw);
        double own = draw.get("recruitment[" + year + "]");
        return Gaussian.standardQuantile(
                (Arrays.stream(all).filter(each -> each < own).count() + 0.5) / all.length);
    }

    private static double[] recruitments(Map<String, Double> draw) {
        return IntStream.range(1900, 2100)
                .mapToObj(year -> draw.get("recruitment[" + year + "]"))
                .filter(Objects::nonNull)
                .mapToDouble(value -> value)
                .toArray();
    }

    /** The state, with the numbers of the first year. */
    private static double[] firstState(Fitted fit, Map<String, Double> draw) {
        double[] state = new Stepper(fit, INDEPENDENT, "0").state;
        for (int age = 1; draw.containsKey("n_init[" + age + "]"); age++) {
            state[age - 1] = draw.get("n_init[" + age + "]");
        }
        return state;
    }

    @Test
    void replayingTheHistoryGivesBackTheBiomassOfOneCohortAYear() {
        Fitted fit = Fitted.of("round-herring", "");
        Map<String, Double> draw = fit.values();
        Stepper stock = new Stepper(fit, INDEPENDENT, "0");
        stock.state = firstState(fit, draw);
        NavigableMap<Integer, Double> catches = fit.projector().historical().catches();
        assertThat(catches).hasSizeGreaterThan(20);
        catches.forEach((year, caught) -> {
            double[] out = stock.step(caught, picking(draw, year - 1));
            assertClose("ssb of " + year, out[Projector.BIOMASS], draw.get("ssb[" + year + "]"));
            assertClose(
                    "November before " + year,
                    out[Projector.FIRST_OBSERVATION],
                    draw.get("k_nov") * draw.get("nov_biomass[" + (year - 1) + "]"));
            assertClose(
                    "May " + year,
                    out[Projector.FIRST_OBSERVATION + 1],
                    draw.get("k_may") * draw.get("n[" + year + ",1]"));
        });
        assertEndsWhereTheFutureStarts(fit, stock.state, draw);
    }

    @Test
    void replayingTheHistoryGivesBackTheBiomassOfSubcohorts() {
        Fitted fit = Fitted.of("round-herring-subcohort", "");
        Map<String, Double> draw = fit.values();
        double[] state = firstState(fit, draw);
        NavigableMap<Integer, Double> catches = fit.projector().historical().catches();
        assertThat(catches).hasSizeGreaterThan(20);
        for (Row row : fit.tables().get("catch").rows()) {
            int year = row.integer("year");
            if (catches.containsKey(year)) {
                double share = row.number("catch_to_mid_nov_t") / row.number("catch_t");
                Stepper stock = new Stepper(fit, "early_catch_share", String.valueOf(share));
                stock.state = state;
                double[] out = stock.step(catches.get(year), picking(draw, year - 1));
                assertClose("November", out[Projector.BIOMASS], draw.get("nov_biomass_total[" + (year - 1) + "]"));
                assertClose(
                        "May " + year,
                        out[Projector.FIRST_OBSERVATION + 1],
                        draw.get("k_may") * draw.get("k_coverage") * draw.get("may_biomass[" + year + "]"));
                state = stock.state;
            }
        }
        assertEndsWhereTheFutureStarts(fit, state, draw);
    }

    private static void assertEndsWhereTheFutureStarts(Fitted fit, double[] replayed, Map<String, Double> draw) {
        double[] start = new Stepper(fit).state;
        for (int age = 1; draw.containsKey("n_init[" + age + "]"); age++) {
            assertClose("age " + age, start[age - 1], replayed[age - 1]);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"round-herring", "round-herring-subcohort"})
    void anUnfishedStockAveragesTheUnfishedBiomass(String model) {
        Stepper stock = new Stepper(Fitted.of(model, ""));
        double[] first = stock.state;
        Random random = new Random(3);
        double[] depletions = new double[1000];
        for (int i = 0; i < depletions.length; i++) {
            stock.state = first;
            for (int year = 0; year < 60; year++) {
                depletions[i] =
                        stock.step(0, random.nextGaussian())[Projector.BIOMASS] / stock.start[Projector.UNFISHED];
            }
        }
        // The synthetic recruitments have a CV of about 0.05, so 0.008 is over four standard errors.
        assertThat(Arrays.stream(depletions).average().orElseThrow()).isCloseTo(1, within(0.008));
    }

    @Test
    void recruitmentIsAsCorrelatedAsTheDrawsOwn() {
        Fitted fit = Fitted.of("round-herring", "");
        Map<String, Double> draw = fit.values();
        int first = fit.projector().historical().catches().firstKey() - 1;
        double[] scores = IntStream.range(0, recruitments(draw).length)
                .mapToDouble(i -> picking(draw, first + i))
                .toArray();
        double lagged = IntStream.range(1, scores.length)
                .mapToDouble(i -> scores[i] * scores[i - 1])
                .sum();
        double correlation =
                lagged / Arrays.stream(scores).map(score -> score * score).sum();

        Stepper stock = new Stepper(fit);
        int eta = stock.state.length - scores.length - 2;
        stock.step(0, 1);
        assertClose(
                "the next term",
                stock.state[eta],
                correlation * scores[scores.length - 1] + Math.sqrt(1 - correlation * correlation));
    }
}
