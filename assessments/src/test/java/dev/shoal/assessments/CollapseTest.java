package dev.shoal.assessments;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.omp.Candidate;
import dev.shoal.omp.Design;
import dev.shoal.omp.Experiment;
import dev.shoal.omp.Trial;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CollapseTest {
    @ParameterizedTest
    @CsvSource({
        "anchovy,,",
        "aspm,catch_equation,pope",
        "aspm,catch_equation,baranov",
        "surplus-production,,",
        "surplus-production,b_msy_over_k,0.3",
        "round-herring,,",
        "round-herring-subcohort,,"
    })
    void aCollapseGivesAShortfall(String model, String option, String value) {
        Fitted fit = option == null ? Fitted.of(model, "") : Fitted.of(model, "", option, value);
        Trial trial = fit.trial(2);
        Experiment experiment =
                new Experiment(List.of(trial), List.of(1.0), Design.of(200, 4, 1, Map.of()), Fitted.machine());
        for (Candidate rule :
                List.of(fit.candidate("constant-catch", "catch", "1e12"), fit.candidate("islope", "floor", "1e12"))) {
            Map<String, Double> statistics = experiment.run(rule).statistics();
            assertThat(statistics.values()).allMatch(number -> Double.isFinite(number) && number >= 0);
            assertThat(statistics.get("shortfall_years")).isEqualTo(1);
        }
        assertThat(experiment.noCatch().statistics())
                .containsEntry("mean_catch", 0.0)
                .containsEntry("closure", 1.0);
    }
}
