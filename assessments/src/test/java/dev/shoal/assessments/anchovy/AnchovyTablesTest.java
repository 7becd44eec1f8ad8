package dev.shoal.assessments.anchovy;

import static dev.shoal.assessments.Problems.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.assessments.Inputs;
import dev.shoal.assessments.Problems;
import dev.shoal.data.Fault;
import dev.shoal.data.InputException;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnchovyTablesTest {
    private final Inputs inputs = new Inputs(new Anchovy());

    private Map<String, Double> atStart() {
        Problem problem = inputs.problem(Settings.NONE);
        return Problems.values(problem, Problems.start(problem));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            catch           | ^1990,.*\\n         | ''               | There is no row for year 1990
            catch           | ^1982,              | 1981,            | already has year 1981
            catch           | ^1982,0.199         | 1982,            | row 3, column 'catch_age0_billions'
            catch           | ^1982,0.199,0.107   | 1982,0.199,-1    | row 3, column 'catch_age1_billions'
            catch           | ^1981,0.179,0,      | 1981,0.179,1,    | first year's catch of them must be 0
            catch           | ,7.85,,7.5          | ,7.85,,13        | row 2, column 'age0_pulse_month'
            catch           | ,7.85,              | ,0,              | row 2, column 'weight_age0_g'
            catch           | ^1981,.*\\n         | ''               | must start by 1981, not in 1982
            catch           | ^2006,.*\\n?        | ''               | 2006 is after the last catch, in 2005
            catch           | ^(?!1981)\\d.*\\n?  | ''               | must start at least 3 years before
            weights         | ^1984,1,12.80       | 1984,1,0         | row 2, column 'weight_g'
            weights         | ^1984,1,            | 1984,0,          | row 2, column 'age'
            weights         | ^1984,2,            | 1984,1,          | already has year 1984, age 1
            weights         | ^(\\d+,2),.*        | $1,              | Age 2 has no weight in any year
            weights         | ^\\d+,[34],.*\\n?   | ''               | needs at least ages 1, 2 and 3
            weights         | ^1984,1,            | 2010,1,          | 2010 is after the last catch
            weights         | ^(\\d)\\d(\\d\\d),  | $15$2,           | is after the last catch
            november_survey | ^1984,              | 1983,            | 1983 is before the table weights starts
            november_survey | 1553.8,0.28         | 0,0.28           | row 2, column 'acoustic_biomass_kt'
            november_survey | 1553.8,0.28         | 1553.8,          | acoustic_biomass_kt needs it
            november_survey | 1553.8,0.28         | ,0.28            | Give both or neither
            november_survey | 1553.8,0.28         | 1553.8,28        | looks like a percentage
            november_survey | 1100,0.45           | 1100,            | row 2, column 'egg_cv'
            november_survey | ^(\\d+),[^,]*,[^,]* | $1,,             | There is no acoustic estimate
            recruit_survey  | ^1985,              | 1980,            | 1980 is before the table catch starts
            recruit_survey  | ^1985,              | 2007,            | 2007 is after the last catch
            recruit_survey  | 0.26,6.613          | 0.26,12          | row 2, column 'survey_month'
            recruit_survey  | 0.26,6.613          | 0.26,            | recruits_billions needs it
            recruit_survey  | 6.613,14.446        | 6.613,           | column 'catch_before_survey_billions'
            recruit_survey  | ^(\\d+),[^,]*,[^,]* | $1,,             | There is no estimate of recruits
            proportions     | 0.421               | 1                | row 2, column 'proportion_age1'
            proportions     | 0.421               | 42.1             | row 2, column 'proportion_age1'
            proportions     | ^1984,              | 1983,            | 1983 is before the table weights starts
            proportions     | ^(198[45]),prosch   | $1,scales        | Method scales has only 2
            """)
    void refusesBadTables(String table, String pattern, String replacement, String message) {
        inputs.edit(table, pattern, replacement);
        assertThatThrownBy(() -> inputs.problem(Settings.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "proportion_method,cutoff_10,it has only prosch",
        "proportion_first_year,2005,give at least 3",
        "reference_first_year,1983,must lie within 1984 to 2006",
        "reference_last_year,2007,must lie within 1984 to 2006"
    })
    void refusesOptionsThatTheTablesCannotMeet(String name, String value, String message) {
        assertThatThrownBy(() -> inputs.problem(options(name, value)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theFirstRowsMethodIsRecorded() {
        inputs.edit("proportions", "^(200[1-6]),prosch", "$1,cutoff_10");
        assertThat(inputs.problem(Settings.NONE).settings().options()).containsEntry("proportion_method", "prosch");
    }

    @Test
    void theFaultsOfAllTablesComeAtOnce() {
        inputs.edit("catch", "^1981,0.179,0,", "1981,0.179,1,")
                .edit("november_survey", "0.28,1100", "28,1100")
                .edit("recruit_survey", "^1985", "1970");
        assertThatThrownBy(() -> inputs.problem(Settings.NONE))
                .isInstanceOfSatisfying(
                        InputException.class,
                        e -> assertThat(e.faults())
                                .extracting(Fault::table)
                                .containsExactlyInAnyOrder("catch", "november_survey", "recruit_survey"));
    }

    @Test
    void aBlankOrAbsentWeightTakesTheMeanOfItsAge() {
        inputs.edit("weights", "^(\\d+,2),.*", "$1,15").edit("weights", "^1984,2,15", "1984,2,36");
        // The other 22 years hold 21 weights of 15 and one of 36.
        inputs.edit("weights", "^1990,2,15", "1990,2," + (21 * 15 + 36) / 22.0);
        double spelt = atStart().get("ssb[1990]");
        inputs.edit("weights", "^1990,2,.*", "1990,2,");
        assertThat(atStart().get("ssb[1990]")).isCloseTo(spelt, within(1e-9));
        inputs.edit("weights", "^1990,2,\n", "");
        assertThat(atStart().get("ssb[1990]")).isCloseTo(spelt, within(1e-9));
    }

    @Test
    void proportionsMayBeLeftOut() {
        inputs.without("proportions");
        assertThat(atStart()).containsEntry("nll_proportion", 0.0).doesNotContainKey("sigma_p");
    }
}
