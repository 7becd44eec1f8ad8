package dev.shoal.omp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.model.operating.HistoricalData;
import dev.shoal.model.operating.HistoricalData.Kind;
import dev.shoal.model.operating.HistoricalData.Survey;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each expected limit is worked out by hand from the rule's formula. */
class RulesTest {
    /** The last five catches average 200, and the recruit survey 50. */
    private static HistoricalData record(Double... survey) {
        return new HistoricalData(
                "kt",
                HistoricalData.yearly(1995, List.of(999.0, 100.0, 150.0, 200.0, 150.0, 400.0)),
                List.of(
                        Survey.of(
                                "november",
                                Kind.BIOMASS,
                                0,
                                HistoricalData.yearly(2001 - survey.length, List.of(survey))),
                        Survey.of(
                                "may", Kind.RECRUITS_IN_SEASON, 0, HistoricalData.yearly(1999, List.of(40.0, 60.0)))));
    }

    private static MonitoringData seen(Double... survey) {
        return new MonitoringData(record(survey), 0, 20);
    }

    private static Candidate rule(String name, String... values) {
        return new Candidate(Rules.named(name), Trials.map(values), Rule.Sizes.of(record(1000.0), 0));
    }

    private static void assertLimit(Candidate candidate, MonitoringData seen, double expected) {
        assertThat(candidate.bounds.apply(candidate.procedure.limit(seen), seen.lastLimit()))
                .isCloseTo(expected, within(1e-9));
    }

    @Test
    void constantRules() {
        assertLimit(rule("constant-catch", "catch", "123"), seen(1.0), 123);
        assertLimit(rule("constant-fraction", "fraction", "0.2"), seen(5000.0, 800.0), 160);
    }

    @ParameterizedTest
    @CsvSource({"100,2", "200,4", "600,66", "1000,200", "3000,600"})
    void hockeyStick(double survey, double limit) {
        Candidate rule = rule("hockey-stick", "fraction", "0.2", "b_lim", "200", "min_fraction", "0.02");
        assertLimit(rule, seen(survey), limit);
    }

    @Test
    void islopeStartsFromTheCutCatchAndThenFromItsOwnLimit() {
        MonitoringData seen = seen(9.0, 1.0, Math.exp(0.1), Math.exp(0.2), Math.exp(0.3), Math.exp(0.4));
        assertLimit(rule("islope"), seen, 0.8 * 200 * 1.04);
        seen.observe(0, 1);
        seen.endYear(100, 7);
        // The logs are 0.1, 0.2, 0.3, 0.4, 0: a slope of 0. Over the last two it is -0.4.
        assertLimit(rule("islope"), seen, 100);
        assertLimit(rule("islope", "window", "2", "lambda", "1"), seen, 60);
        assertLimit(rule("islope", "window", "2", "lambda", "5"), seen, 0);
    }

    @Test
    void islopeCountsTheYearsBetweenSurveys() {
        Survey gappy = Survey.of("cpue", Kind.RELATIVE, 0, new TreeMap<>(Map.of(1990, 1.0, 2000, Math.E)));
        MonitoringData seen =
                new MonitoringData(new HistoricalData("t", record(1.0).catches(), List.of(gappy)), 0, 1);
        assertLimit(rule("islope", "x", "0", "lambda", "1"), seen, 220);
    }

    @ParameterizedTest
    @CsvSource({"40,22.5", "80,90", "115,135", "150,180", "220,270"})
    void itarget(double recent, double limit) {
        MonitoringData seen = seen(9999.0, 50.0, 150.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0);
        for (int year = 0; year < 5; year++) {
            seen.observe(0, recent + 10 * (year - 2));
            seen.endYear(1, 1);
        }
        assertLimit(rule("itarget", "x", "0.1"), seen, limit);
    }

    /** Here alpha q = 300, the means are 1000 and 50, and the other constants have their defaults. */
    @ParameterizedTest
    @CsvSource({
        // survey, last limit, recruits, initial, revised
        "1000, 100, 50, 255, 300", // 0.85 x 300; then 300
        "2000, 100, 100, 331.5, 531.5", // 0.85 x 300 x 1.3; 600 is held to a rise of 200
        "1000, 100, 5, 255, 255", // never revised downwards
        "500, 900, 5, 247.5, 247.5", // 0.75 x 330 is above 216.75
        "9000, 100, 500, 600, 600", // c_max
        "200, 900, 100, 48.45, 109.5" // 193.8 and 438, times (200 / 400)^2, with no floor
    })
    void twoStage(double survey, double last, double recruits, double initial, double revised) {
        Candidate rule = rule("two-stage", "alpha", "1", "max_rise", "200");
        MonitoringData seen = seen(survey);
        seen.endYear(last, last);
        assertLimit(rule, seen, initial);
        seen.observe(1, recruits);
        assertThat(((Procedure.Revising) rule.procedure).revised(seen, initial)).isCloseTo(revised, within(1e-9));
    }

    @Test
    void twoStageKeepsItsLeastLimit() {
        MonitoringData seen = seen(1000.0);
        seen.endYear(10, 10);
        assertLimit(rule("two-stage", "alpha", "0.1"), seen, 120);
    }

    @Test
    void boundsHoldAnyRule() {
        MonitoringData seen = seen(1.0);
        assertLimit(rule("constant-catch", "catch", "100", "max_change", "0.25"), seen, 300);
        assertLimit(rule("constant-catch", "catch", "900", "max_change", "0.25"), seen, 500);
        assertLimit(rule("constant-catch", "catch", "100", "max_change", "0.25", "ceiling", "250"), seen, 250);
        assertLimit(rule("constant-catch", "catch", "100", "floor", "130"), seen, 130);
        seen.endYear(0, 0);
        assertLimit(rule("constant-catch", "catch", "100", "max_change", "0.25"), seen, 100);
    }

    @Test
    void listsAndRangesMakeEveryCombination() {
        List<Candidate> all = new Candidates(List.of("constant-fraction", "islope"))
                .of(
                        Trials.map("fraction", "0:0.3:0.1", "ceiling", "[300,400]", "islope.ceiling", "50"),
                        Rule.Sizes.of(record(1.0), 0));
        assertThat(all).hasSize(9);
        assertThat(all.get(7).parameters()).isEqualTo(Map.of("fraction", 0.3, "ceiling", 400.0));
        assertThat(all.get(8).parameters()).containsEntry("ceiling", 50.0);
    }

    @Test
    void refusesWhatMakesNoRule() {
        assertThatThrownBy(() -> rule("constant-catch")).hasMessageContaining("needs the parameter catch");
        assertThatThrownBy(() -> rule("constant-catch", "catch", "-1")).hasMessageContaining("at least 0");
        assertThatThrownBy(() -> rule("islope", "floor", "2", "ceiling", "1"))
                .hasMessageContaining("above the ceiling");
        assertThatThrownBy(() -> rule("hockey-stick", "fraction", "1", "b_lim", "2000"))
                .hasMessageContaining("b_trigger");
        assertThatThrownBy(() -> Candidates.values("catch", "1,000")).hasMessageContaining("thousands");
        assertThatThrownBy(() -> Candidates.values("catch", "0:1e9:1")).hasMessageContaining("more than 200");
        assertThatThrownBy(() -> Candidates.values("catch", "0:400")).hasMessageContaining("lowest:highest:step");
    }
}
