package dev.shoal.assessments.anchovy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.assessments.Fitted;
import dev.shoal.omp.Candidate;
import dev.shoal.omp.Candidates;
import dev.shoal.omp.Experiment;
import dev.shoal.omp.Rule;
import dev.shoal.omp.Tuner;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AnchovyTuningTest {
    @Test
    void staysWithinWhatTheOtherParametersAllow() {
        Fitted fit = Fitted.anchovy("base");
        Experiment experiment = Fitted.experiment(fit.trial(50), 1500, 1);
        // The last rung below b_trigger is 345, so only the edge of the range brackets this risk.
        Candidate known = fit.candidate("hockey-stick", "fraction", "1", "b_trigger", "600", "b_lim", "550");
        double risk = experiment.run(known).risk("risk").value();
        Candidate base = new Candidates(List.of("hockey-stick"))
                .toTune(
                        "b_lim",
                        Map.of("fraction", "1", "b_trigger", "600"),
                        Rule.Sizes.of(fit.projector().historical(), 0));
        Tuner.Tuned tuned = new Tuner(base, "b_lim", "risk", risk).tune(experiment);
        assertThat(tuned.ending()).isEqualTo(Tuner.Ending.MET);
        assertThat(tuned.value()).isCloseTo(550, within(25.0));
    }
}
