package dev.shoal.assessments.surveycalibration;

import static dev.shoal.assessments.Problems.options;
import static dev.shoal.assessments.Problems.priors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.assessments.Inputs;
import dev.shoal.assessments.Problems;
import dev.shoal.data.InputException;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTablesTest {
    private final Inputs inputs = new Inputs(new SurveyCalibration());

    private void assertRefused(Settings given, String... words) {
        assertThatThrownBy(() -> inputs.problem(given))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            maturity      | ^1985,6,0.33  | 1985,6,33   | row 3, column 'proportion_mature'
            survey_index  | ^1985,6,5.08  | 1985,6,-5   | row 3, column 'index_millions'
            stock_numbers | ^1985,6       | 1985,5      | Row 2 already has year 1985, age 5
            stock_numbers | [0-9.]+$      | 0           | No value of stock_millions is above 0
            stock_numbers | ^19           | 18          | no year and age is in all the tables
            stock_numbers | ^(\\d+,7),.*  | $1,50       | Age 7 lies exactly on a line
            """)
    void refusesBadTables(String table, String pattern, String replacement, String message) {
        inputs.edit(table, pattern, replacement);
        assertRefused(Settings.NONE, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            first_year  | 1998      | from 1998 back to 1997
            first_year  | 1996      | Age 10 has 2 fitted years, and needs 3
            relation    | linear    | constant_q
            prior       | reference | sigma=log_flat
            alpha_sd    | 5         | alpha=normal(0,10)
            beta_sd     | 5         | beta=normal(1,1)
            sigma_scale | 5         | sigma=half_normal(1)
            """)
    void refusesBadOptions(String name, String value, String message) {
        assertRefused(options(name, value), message);
    }

    @Test
    void aSlopeNeedsTwoDifferentIndicesButConstantCatchabilityDoesNot() {
        inputs.edit("survey_index", "^(\\d+,7),.*", "$1,3.3");
        assertRefused(options("maturity_correction", "false"), "Age 7 has the same index");
        assertThat(inputs.problem(options("maturity_correction", "false", "relation", "constant_q"))
                        .estimated())
                .hasSize(12);
    }

    @Test
    void theCorrectionNeedsItsTable() {
        inputs.without("maturity");
        assertRefused(Settings.NONE, "table maturity", "maturity_correction=false");
    }

    @Test
    void improperPriorsOnSigmaNeedMoreYears() {
        Settings fourYears = options("first_year", "1994");
        Settings fiveYears = options("first_year", "1993");
        assertThat(inputs.problem(fourYears).estimated()).hasSize(18);
        assertRefused(priors("sigma", "log_flat").over(fourYears), "Age 5 has 4 fitted years, and needs 5", "Age 10");
        assertThat(inputs.problem(priors("sigma", "log_flat").over(fiveYears)).estimated())
                .hasSize(18);
        assertRefused(priors("sigma[6]", "flat").over(fiveYears), "Age 6 has 5 fitted years, and needs 6");
    }

    @Test
    void aPriorOnTheSlopeIsRefusedWhereThereIsNone() {
        assertRefused(priors("beta", "flat").over(options("relation", "constant_q")), "no such parameter");
    }

    @Test
    void saysWhatItLeavesOut() {
        Problem problem = inputs.edit("survey_index", "^1990,5,.*", "1990,5,0")
                .edit("maturity", "^1997,6,.*\n", "")
                .edit("stock_numbers", "^1991,7,.*", "1991,7,")
                .problem(options("last_year", "1994", "exclude_years", "88"));
        assertThat(inputs.notices())
                .containsExactly(
                        "In the table survey_index, 0 has no logarithm and counts as missing: 1990 age 5.",
                        "Option exclude_years: 88 is not among the years of the fit, so it has no effect.",
                        "Ages of the index that have no year to fit are left out, of the totals too: 11, 12.",
                        "Indices with no proportion mature are left out: 1997 age 6.",
                        "Indices with no stock number are left out: 1991 age 7.");
        assertThat(Problems.values(problem, Problems.start(problem)))
                .containsEntry("ls_n[5]", 9.0)
                .containsEntry("ls_n[6]", 10.0)
                .containsEntry("ls_n[7]", 9.0)
                .containsKey("log_stock_pred_total[1996]")
                .doesNotContainKeys("log_stock_pred_total[1997]", "log_stock_fit[1997,6]");
    }
}
