package dev.shoal.assessments.surveyindex;

import static dev.shoal.assessments.Problems.options;
import static dev.shoal.assessments.ReferenceTable.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.assessments.Inputs;
import dev.shoal.assessments.ReferenceTable;
import dev.shoal.assessments.References;
import dev.shoal.data.Faults;
import dev.shoal.model.CalculationResult;
import dev.shoal.model.CalculationResult.Bootstrap;
import dev.shoal.model.CalculationResult.Warning;
import dev.shoal.model.Options;
import dev.shoal.model.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BootstrapTest {
    private static final JsonNode REFERENCE = References.read("survey-index", "synthetic-estimate.json");
    private static final int REPLICATES = 4000;
    /** The density of a standard normal at its 5% quantile, and at its median. */
    private static final double TAIL_DENSITY = 0.1031;

    private static final double PEAK_DENSITY = 0.3989;

    private final Inputs inputs = new Inputs(new SurveyIndex());

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void matchesReplicatesWithGivenCounts(int which) {
        JsonNode reference = REFERENCE.get("fixed_replicates").get(which);
        Options options = new Options(
                new SurveyIndex().declaration(),
                Map.of("bootstrap_levels", reference.get("bootstrap_levels").toString()));
        Survey survey = new SurveyTables(inputs.tables()).survey();
        AgeKey key = new AgeKey(survey, options, new Faults());
        Estimator estimator = new Estimator(survey, key, options);
        double[] values = estimator.estimate(new Resampling(survey, key)
                .replicate(options.get(SurveyIndex.BOOTSTRAP_LEVELS), (level, units, draws) -> {
                    int[] times = units.stream()
                            .mapToInt(unit ->
                                    count(reference, survey, level, unit).asInt())
                            .toArray();
                    assertThat(Arrays.stream(times).sum()).isEqualTo(draws);
                    return times;
                }));
        Map<String, Double> named = new HashMap<>();
        for (String name : estimator.names()) {
            named.put(name, values[named.size()]);
        }
        References.assertValues(named, reference.get("derived"), 1e-11);
        assertThat(named.get("mean_length[coastal,11]")).isNaN();
    }

    private static JsonNode count(JsonNode reference, Survey survey, Level level, int unit) {
        return switch (level) {
            case TRANSECT ->
                reference
                        .get("transect_counts")
                        .get(survey.transects().get(unit).name());
            case STATION ->
                reference.get("station_counts").get(survey.stations().get(unit).name());
            case AGE ->
                reference
                        .get("fish_counts_in_file_order")
                        .get(survey.fish().get(unit).row().line() - 2);
        };
    }

    /** Within 4 combined MCSEs. Those of the quantiles are a normal curve's, which holds for the total alone. */
    @ParameterizedTest
    @ValueSource(strings = {"transect+station", "transect+station+age", "transect", "station", "age"})
    void matchesTheReferenceBootstrap(String levels) {
        CalculationResult result = inputs.calculate(
                options("bootstrap_levels", levels.replace('+', ','), "bootstrap_replicates", "" + REPLICATES), 1);
        List<CSVRecord> expected = ReferenceTable.read("survey-index", "synthetic-bootstrap.csv").stream()
                .filter(row -> row.get("bootstrap_levels").equals(levels))
                .toList();
        assertThat(expected).hasSize(10);
        for (CSVRecord reference : expected) {
            Bootstrap row = row(result, reference.get("variable"));
            double reach = 4 * Math.sqrt(1 + number(reference, "replicates") / REPLICATES);
            double mcse = number(reference, "mcse_mean");
            assertNear(row.mean(), reference, "mean", reach * mcse);
            assertNear(row.sd(), reference, "sd", reach * number(reference, "mcse_sd"));
            assertThat(row.cv()).isEqualTo(row.sd() / result.estimates().get(row.variable()));
            if (row.variable().equals("n_total") && levels.contains("transect")) {
                assertNear(row.q5(), reference, "q5", reach * mcse * Math.sqrt(0.05 * 0.95) / TAIL_DENSITY);
                assertNear(row.q50(), reference, "q50", reach * mcse * 0.5 / PEAK_DENSITY);
                assertNear(row.q95(), reference, "q95", reach * mcse * Math.sqrt(0.05 * 0.95) / TAIL_DENSITY);
            }
        }
        double exact = REFERENCE.get("exact_transect_sd_of_n_total").asDouble();
        assertThat(row(result, "n_total").sdByLevel().get("transect"))
                .isCloseTo(exact, within(4 * exact / Math.sqrt(2 * REPLICATES)));
    }

    /** The reference has six digits. */
    private static void assertNear(double actual, CSVRecord reference, String column, double tolerance) {
        assertThat(actual)
                .as("%s of %s", column, reference.get("variable"))
                .isCloseTo(number(reference, column), within(tolerance + 5e-6));
    }

    private static Bootstrap row(CalculationResult result, String variable) {
        return result.bootstrap().stream()
                .filter(row -> row.variable().equals(variable))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theBreakdownIsWhatEachLevelGivesAlone() {
        Settings few = options("bootstrap_replicates", "50");
        Map<String, Double> breakdown =
                row(inputs.calculate(few, 5), "n[nea,7]").sdByLevel();
        assertThat(breakdown).containsOnlyKeys("transect", "station", "age");
        breakdown.forEach((level, sd) -> assertThat(row(
                                inputs.calculate(
                                        options("bootstrap_levels", level).over(few), 5),
                                "n[nea,7]")
                        .sd())
                .isEqualTo(sd));
    }

    @Test
    void aLevelThatCannotBeResampledIsLeftOutOfTheBreakdown() {
        CalculationResult result = inputs.edit("stations", "^S0([2-5]),north", "S0$1,south")
                .calculate(options("bootstrap_levels", "transect", "bootstrap_replicates", "20"), 1);
        assertThat(row(result, "n_total").sdByLevel()).containsOnlyKeys("transect", "age");
    }

    @Test
    void theSeedAloneDecidesTheResultAndProgressRisesToOne() {
        Settings few = options("bootstrap_replicates", "30", "bootstrap_levels", "age,station,transect");
        List<Double> shares = new ArrayList<>();
        CalculationResult first = inputs.prepare(few).work().run(7, shares::add);
        assertThat(shares).isSorted().startsWith(0.0).endsWith(1.0);
        assertThat(first.warnings()).extracting(Warning::code).containsExactly("age_counted_twice", "few_replicates");
        for (String table : List.of("stations", "lengths", "fish")) {
            inputs.edit(table, "\\A(.*\n)(.*\n)((?s).*)", "$1$3$2");
        }
        assertThat(inputs.calculate(few, 7)).isEqualTo(first);
        assertThat(inputs.calculate(few, 8).bootstrap()).isNotEqualTo(first.bootstrap());
    }

    @Test
    void replicatesWithNoAgedFishAreLeftOutRatherThanCountedAsNoFish() {
        CalculationResult result = inputs.edit("fish", "^S(?!01).*\n", "")
                .calculate(options("bootstrap_levels", "station", "bootstrap_replicates", "200"), 1);
        assertThat(result.warnings()).extracting(Warning::code).contains("replicates_without_ages");
        assertThat(row(result, "n_stock[nea]").q5()).isPositive();
    }
}
