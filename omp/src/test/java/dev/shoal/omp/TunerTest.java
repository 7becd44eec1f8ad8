package dev.shoal.omp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TunerTest {
    private static final Trial STOCK = Trials.of(50, 100);
    private static final int REPLICATES = 1500;

    private static Tuner.Tuned tune(String rule, String parameter, double risk, String... values) {
        Candidate base = new Candidates(List.of(rule))
                .toTune(parameter, Trials.map(values), Rule.Sizes.of(STOCK.model.historical(), 0));
        return new Tuner(base, parameter, "risk", risk).tune(Trials.experiment(STOCK, REPLICATES, 1));
    }

    /** The risk rises with the first two parameters, and falls with the third. */
    @ParameterizedTest
    @CsvSource({"constant-catch,catch", "two-stage,alpha", "itarget,x"})
    void aTunedRuleMeetsItsRiskUnderAFreshSeed(String rule, String parameter) {
        Tuner.Tuned tuned = tune(rule, parameter, 0.2);
        assertThat(tuned.ending()).isEqualTo(Tuner.Ending.MET);
        assertThat(Trials.experiment(STOCK, REPLICATES, 1)
                        .run(tuned.candidate())
                        .risk("risk")
                        .value())
                .isBetween(0.195, 0.2);
        // Four standard errors of the difference between the two samples.
        double tolerance = 4 * Math.sqrt(0.2 * 0.8 * (1.0 / REPLICATES + 1.0 / 10_000));
        assertThat(Trials.experiment(STOCK, 10_000, 99)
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
}
