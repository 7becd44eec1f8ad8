package dev.shoal.assessments.surveyindex;

import static dev.shoal.assessments.Problems.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.assessments.Inputs;
import dev.shoal.assessments.References;
import dev.shoal.data.InputException;
import dev.shoal.model.CalculationResult;
import dev.shoal.model.CalculationResult.Warning;
import dev.shoal.model.Settings;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SurveyIndexTest {
    private static final Settings NO_BOOTSTRAP = options("bootstrap_levels", "none");

    private final Inputs inputs = new Inputs(new SurveyIndex());

    @ParameterizedTest
    @ValueSource(strings = {"default", "pre_1990_ts", "other_options"})
    void matchesTheReferenceEstimates(String name) {
        JsonNode reference = References.read("survey-index", "synthetic-estimate.json")
                .get("estimates")
                .get(name);
        Map<String, String> options = new LinkedHashMap<>();
        reference.get("options").forEachEntry((key, value) -> options.put(key, value.asText()));
        CalculationResult result = inputs.calculate(new Settings(options, Map.of()).over(NO_BOOTSTRAP), 1);
        References.assertValues(result.estimates(), reference.get("derived"), 1e-11);
        assertThat(result.estimates().keySet())
                .allMatch(variable ->
                        new SurveyIndex().declaration().output(variable).isPresent())
                .filteredOn(variable -> !reference.get("derived").has(variable))
                .containsExactly("conversion_constant");
        assertThat(result.bootstrap()).isEmpty();
        assertThat(result.warnings()).isEmpty();
    }

    /** Fish of 40, 50, 60 and 80 cm in equal numbers, of which only those of 40 and 60 cm were aged. */
    @Test
    void aTinySurveyMatchesEquationSixByHandAndBorrowsFromTheNearestGroup() {
        CalculationResult result = inputs.with(
                        "acoustic", "stratum,transect,spacing_nm,interval,distance_nm,sa\nbay,1,5,1,2,100\n")
                .with("stations", "station,stratum,towed_distance_nm,catch_kg,length_sample_kg\n1,bay,2,90,30\n")
                .with("lengths", "station,40,50,60,70,80\n1,3,3,3,0,3\n")
                .with("fish", """
                        station,length_cm,stock,age,maturity,sex,weight_kg
                        1,40,cod,2,immature,male,0.5
                        1,60,cod,15,repeat,female,2
                        """)
                .calculate(NO_BOOTSTRAP, 1);
        double perLength = 1e-6 * 1000 * 5.021e5 / (40 * 40 + 50 * 50 + 60 * 60 + 80 * 80);
        Map<String, Double> estimates = result.estimates();
        assertThat(estimates.get("conversion_constant")).isCloseTo(5.021e5, within(1.0));
        assertThat(estimates.get("n_total")).isCloseTo(4 * perLength, within(1e-7));
        assertThat(estimates.get("n_borrowed_key")).isCloseTo(2 * perLength, within(1e-7));
        assertThat(estimates.get("n[cod,2]")).isCloseTo(2 * perLength, within(1e-7));
        assertThat(estimates.get("biomass[cod,12]")).isCloseTo(4 * perLength, within(1e-7));
        assertThat(estimates)
                .containsEntry("n_spawners[cod,2]", 0.0)
                .doesNotContainKeys("proportion_repeat[cod,2]", "n_length[70]");
        assertThat(result.warnings()).extracting(Warning::code).containsExactly("borrowed_key");
    }

    @Test
    void aSurveyWithNoEchoHasNoFishAndNoMeans() {
        CalculationResult result =
                inputs.edit("acoustic", "[0-9.]+$", "0").calculate(options("bootstrap_replicates", "5"), 1);
        assertThat(result.estimates()).containsEntry("n[nea,7]", 0.0).doesNotContainKey("mean_length[nea,7]");
        assertThat(result.bootstrap()).isNotEmpty().allMatch(row -> row.sd() == 0 && Double.isNaN(row.cv()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            acoustic | ^north,T01,4.0,2,      | south,T01,4.0,2,    | Transect T01 has north in row 2 and south here
            acoustic | ^north,T01,4.0,2,      | north,T01,5,2,      | row 3, column 'spacing_nm'
            acoustic | ^north,T01,4.0,2,      | north,T01,4.0,1,    | already has transect T01, interval 1
            acoustic | ,31.0$                 | ,-31                | row 2, column 'sa'
            acoustic | ,31.0$                 | ,                   | row 2, column 'sa'
            acoustic | ,31.0$                 | ,1.7e308            | too large
            acoustic | ^north,T01             | east,T01            | 'east' has no trawl station
            acoustic | ^north                 | North               | It is spelt 'north' there
            stations | ^S01,north             | S01,east            | 'east' has no transect
            stations | 909.8,459.8            | 400,459.8           | more than the catch of 400 kg
            stations | ^S0([2-5]),north       | S0$1,south          | Stratum north has one station
            lengths  | ^S02                   | S99                 | 'S02' has no measured fish
            lengths  | ^S01,55,1              | S99,55,1            | 'S99' is not in the table stations
            lengths  | ^S01,55,1              | S01,55.5,1          | row 2, column 'length_cm'
            fish     | ^S01,57                | S99,57              | 'S99' is not in the table stations
            fish     | ^S01,57                | S01,22              | no measured fish from 20 to 24 cm
            fish     | recruit,female,1.62    | spent,female,1.62   | immature, recruit, repeat
            """)
    void refusesBadTablesBeforeAnyWork(String table, String pattern, String replacement, String message) {
        inputs.edit(table, pattern, replacement);
        assertThatThrownBy(() -> inputs.prepare(Settings.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "ts_intercept,68,below 0",
        "length_group_cm,2.5,whole number",
        "bootstrap_levels,'transect,haul',no such choice",
        "bootstrap_replicates,1,at least 2",
        "bootstrap_replicates,1000000,the limit is 105820"
    })
    void refusesBadOptions(String name, String value, String message) {
        assertThatThrownBy(() -> inputs.prepare(options(name, value)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, message);
    }

    @Test
    void replicatesHaveNoEffectWithoutLevels() {
        Settings resolved = inputs.prepare(options("bootstrap_replicates", "50").over(NO_BOOTSTRAP))
                .settings();
        assertThat(inputs.notices()).singleElement().asString().contains("bootstrap_replicates has no effect");
        assertThat(resolved.options()).containsEntry("plus_age", "12");
        assertThat(inputs.prepare(resolved).settings()).isEqualTo(resolved);
    }
}
