package dev.shoal.omp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TunerTest {
    private static final Trial ANCHOVY = Fitted.anchovy("base").trial(50);
    private static final int REPLICATES = 1500;

    private static Tuner.Tuned tune(String rule, String parameter, double risk, String... values) {
        Candidate base = new Candidates(List.of(rule))
                .toTune(parameter, Fitted.map(values), Rule.Sizes.of(ANCHOVY.model.background(), 0));
        return new Tuner(base, parameter, "risk", risk).tune(Fitted.experiment(ANCHOVY, REPLICATES, 1));
    }

    /** The risk rises with the first two parameters, and falls with the third. */
    @ParameterizedTest
    @CsvSource({"constant-catch,catch", "two-stage,alpha", "itarget,x"})
    void aTunedRuleMeetsItsRiskUnderAFreshSeed(String rule, String parameter) {
        Tuner.Tuned tuned = tune(rule, parameter, 0.2);
        assertThat(tuned.ending()).isEqualTo(Tuner.Ending.MET);
        assertThat(Fitted.experiment(ANCHOVY, REPLICATES, 1)
                        .run(tuned.candidate())
                        .risk("risk")
                        .value())
                .isBetween(0.195, 0.2);
        // Four standard errors of the difference between the two samples.
        double tolerance = 4 * Math.sqrt(0.2 * 0.8 * (1.0 / REPLICATES + 1.0 / 10_000));
        assertThat(Fitted.experiment(ANCHOVY, 10_000, 99)
                        .run(tuned.candidate())
                        .risk("risk")
                        .value())
                .isCloseTo(0.2, within(tolerance));
    }

    @Test
    void saysSoWhenNoValueDecidesIt() {
        assertThat(tune("constant-catch", "catch", 0.05, "floor", "400").ending())
                .isEqualTo(Tuner.Ending.TOO_RISKY);
        assertThat(tune("constant-catch", "catch", 0.5, "ceiling", "20").ending())
                .isEqualTo(Tuner.Ending.NOT_BINDING);
    }

    @Test
    void staysWithinWhatTheOtherParametersAllow() {
        // The last rung below b_trigger is 345, so only the edge of the range brackets this risk.
        Candidate known =
                Fitted.candidate(ANCHOVY, "hockey-stick", "fraction", "1", "b_trigger", "600", "b_lim", "550");
        double risk = Fitted.experiment(ANCHOVY, REPLICATES, 1)
                .run(known)
                .risk("risk")
                .value();
        Tuner.Tuned tuned = tune("hockey-stick", "b_lim", risk, "fraction", "1", "b_trigger", "600");
        assertThat(tuned.ending()).isEqualTo(Tuner.Ending.MET);
        assertThat(tuned.value()).isCloseTo(550, within(25.0));
    }
}
