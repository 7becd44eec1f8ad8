package dev.shoal.assessments.herring;

import static dev.shoal.assessments.Problems.options;
import static dev.shoal.assessments.Problems.priors;
import static dev.shoal.assessments.herring.HerringCases.ANNUAL;
import static dev.shoal.assessments.herring.HerringCases.SUBCOHORT;
import static dev.shoal.assessments.herring.HerringCases.edited;
import static dev.shoal.assessments.herring.HerringCases.problem;
import static dev.shoal.assessments.herring.HerringCases.tables;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.assessments.Models;
import dev.shoal.assessments.Problems;
import dev.shoal.assessments.References;
import dev.shoal.data.InputException;
import dev.shoal.model.Model;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputTest {
    private static Model model(String name) {
        return (Model) Models.named(name.equals("annual") ? "round-herring" : "round-herring-subcohort");
    }

    private static void assertRefused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        annual; surveys; ^1990,440117,0.181; 1990,440117,; row 8, column 'nov_cv': It is blank
        annual; surveys; ,1.787,; ,,; row 8, column 'may_recruits_billions': It is blank
        annual; surveys; ,0.469; ,46.9; looks like a percentage
        annual; surveys; ^(19|20)(\\d\\d); 21$2; no estimate in 1987 to 2010
        annual; catch; ^1995.*; ''; no row for year 1995
        annual; at_age; ^0,.*; ''; must start at 0
        annual; at_age; ^[2-5],.*; ''; at least ages 0, 1 and 2
        annual; at_age; ,[\\d.]+$; ,0; Every selectivity is 0
        annual; catch_at_length; ,\\d+$; ,0; no fish in 1988 to 2010
        annual; catch_at_length; ^.*,13\\.0,.*; ''; minus_group_cm=13: the table catch_at_length has no such
        annual; catch_at_length; ^\\d+,(?!13\\.0).*; ''; plus_group_cm=21
        annual; catch_at_length; ^(\\d+,\\d+)\\.(\\d); $1$2; The longest class is 230 cm
        subcohort; catch; ^1990,46276,273; 1990,273,46276; row 4, column 'catch_to_mid_nov_t': It is a part of
        subcohort; surveys; ,\\d+,[\\d.]+$; ,,; no may_biomass_t with a CV in 1988 to 2010
        subcohort; weights; ^may,2,3.*; ''; In may there is no weight for age 2 of sub-cohort 3
        subcohort; weights; ^mar,5,,; mar,5,1,; Age 5 is the plus group
        subcohort; weights; ^mar,1,2,; mar,1,,; Only the plus group, age 5
        subcohort; weights; ^...,[3-5].*; ''; plus group of age 3 or more
        subcohort; catch_at_length; ^(\\d+,(\\d\\..|1[0-2]\\..|13\\.0)),.*; $1,0; No fish is in the minus group
        subcohort; catch_at_length; ^(\\d+,(13\\.5|1[4-9]\\..|2.\\..)),.*; $1,; All fish are in the minus group
        """)
    void faultsInATableAreNamed(String name, String table, String pattern, String replacement, String message) {
        Map<String, String> tables = edited(model(name), table, csv -> csv.replaceAll("(?m)" + pattern, replacement));
        assertRefused(() -> problem(model(name), tables, Settings.NONE), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        annual; minus_group_cm; 13.2; labels, which run from 3.5 to 23
        annual; minus_group_cm; 21; the minus group must be the shorter one
        annual; l_inf; 203; Give both in cm
        annual; t0; 1; below 1
        annual; nov_catch_share; 7; at most 1
        annual; log_k_min; -10; log_k_nov=uniform(
        annual; recruitment_max; 100; recruitment=uniform(
        subcohort; t0; 0.7; below 0.7
        subcohort; first_year; 2010; within 1987 to 2009
        subcohort; first_year; 1986; within 1987 to 2009
        subcohort; com_plus_group_cm; 30; has no such length class
        subcohort; k_prior; normal; k_nov=normal(
        subcohort; n_init_1_max; 100; n_init[1]=uniform(
        """)
    void faultsInAnOptionAreNamed(String name, String option, String value, String message) {
        assertRefused(() -> problem(model(name), tables(model(name)), options(option, value)), option, message);
    }

    @Test
    void faultsComeAllAtOnce() {
        Map<String, String> tables = edited(SUBCOHORT, "surveys", csv -> csv.replace("0.689", "68.9"));
        tables.put("weights", tables.get("weights").replace("mar,0,1,16.15", "mar,0,1,"));
        assertRefused(
                () -> problem(SUBCOHORT, tables, options("first_year", "1900", "com_minus_group_cm", "1")),
                "percentage",
                "In mar there is no weight",
                "first_year",
                "com_minus_group_cm");
    }

    @Test
    void aPriorOnWhatIsNoParameterIsRefused() {
        assertRefused(() -> Problems.bundled(ANNUAL, "rh0", priors("k_nov", "fixed(1)")), "log_k_nov=");
        assertRefused(
                () -> Problems.bundled(SUBCOHORT, "base", priors("length_cv_0", "fixed(0.1)")), "no such parameter");
    }

    @ParameterizedTest
    @CsvSource({
        "annual, effort, alternative_surveys",
        "subcohort, port_alfred, alternative_surveys",
        "subcohort, survey_lengths, nov_survey_at_length",
        "subcohort, synthetic_lengths, may_survey_at_length"
    })
    void aScenarioWithoutDataNamesItsTable(String name, String scenario, String table) {
        assertRefused(() -> Problems.bundled(model(name), scenario, Settings.NONE), "needs the table " + table);
    }

    @Test
    void alternativeSurveysAreFittedOnlyWhenAskedFor() {
        Map<String, String> replaced = edited(ANNUAL, "surveys", csv -> csv.replace("1990831", "1200000"));
        Map<String, String> both = tables(ANNUAL);
        both.put("alternative_surveys", replaced.get("surveys"));
        List<String> notices = new ArrayList<>();
        assertThat(atStart(problem(ANNUAL, both, options("alternative_surveys", "true"))))
                .isEqualTo(atStart(problem(ANNUAL, replaced, Settings.NONE)))
                .isNotEqualTo(atStart(problem(ANNUAL, both, Settings.NONE, notices::add)));
        assertThat(notices).anyMatch(notice -> notice.contains("alternative_surveys is not used"));
    }

    @Test
    void whatIsLeftOutGetsANotice() {
        List<String> notices = new ArrayList<>();
        Map<String, String> tables = edited(SUBCOHORT, "weights", csv -> csv.replace("sep,0,3,", "sep,0,3,0.1"));
        tables.merge("catch_at_length", "2011,15,40\n", String::concat);
        problem(SUBCOHORT, tables, options("first_year", "1998", "w_nov", "1", "sigma_minus_floor", "0"), notices::add);
        assertThat(String.join("\n", notices))
                .contains(
                        "nov_biomass_t in the table surveys for 1998 to 2009, and leaves out 1984 to 1997.",
                        "catch_at_length for 1999 to 2010, and leaves out 1988 to 1998 and 2011.",
                        "age 0 of sub-cohort 3 in sep is not used",
                        "Option w_nov has no effect",
                        "a mode is only a local one");
    }

    @Test
    void wideLengthTablesGiveTheSameFit() {
        JsonNode synthetic =
                References.read("round-herring-subcohort", "points.json").get("SYNTHETIC_tables");
        Map<String, String> wide = tables(SUBCOHORT);
        for (String table : HerringCases.SURVEY_LENGTHS) {
            JsonNode given = synthetic.get(table + ".csv");
            StringBuilder text =
                    new StringBuilder("year " + given.get("length_cm").asText() + "\n");
            given.get("number_by_year").forEachEntry((year, row) -> text.append(year + " " + row.asText() + "\n"));
            wide.put(table, text.toString().replace(' ', ',').replaceAll(",0(?=,)", ","));
        }
        assertThat(atStart(problem(SUBCOHORT, wide, Settings.NONE)))
                .containsKeys("p_nov[1994,11.0]", "length_cv_0")
                .isEqualTo(atStart(problem(SUBCOHORT, HerringCases.withSyntheticLengths(), Settings.NONE)));
    }

    @Test
    void aClassThatIsAbsentInEveryYearGetsANotice() {
        List<String> notices = new ArrayList<>();
        problem(ANNUAL, tables(ANNUAL), Settings.NONE, notices::add);
        assertThat(notices).noneMatch(notice -> notice.contains("no length class"));
        Map<String, String> tables = edited(ANNUAL, "catch_at_length", csv -> csv.replaceAll(".*,16\\.0,.*", ""));
        problem(ANNUAL, tables, Settings.NONE, notices::add);
        assertThat(notices).anyMatch(notice -> notice.contains("no length class between 15.5 and 16.5"));
    }

    @Test
    void fineLengthClassesKeepTheirDigits() {
        Map<String, String> tables = edited(ANNUAL, "catch_at_length", csv -> csv + "1990,15.25,9\n1990,15.3,9\n");
        assertThat(problem(ANNUAL, tables, Settings.NONE).outputs())
                .contains("p_com[1988,15.0]", "p_com[1988,15.25]", "p_com[1988,15.3]");
    }

    private static Map<String, Double> atStart(Problem problem) {
        return Problems.values(problem, Problems.start(problem));
    }
}
