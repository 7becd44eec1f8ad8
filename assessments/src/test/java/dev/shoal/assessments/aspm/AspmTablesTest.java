package dev.shoal.assessments.aspm;

import static dev.shoal.assessments.Problems.options;
import static dev.shoal.assessments.Problems.priors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.shoal.assessments.Problems;
import dev.shoal.data.InputException;
import dev.shoal.data.Tables;
import dev.shoal.data.read.TablesReader;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What a user hears about tables, options and priors that do not fit together. The stock is synthetic. */
class AspmTablesTest {
    private final List<String> notices = new ArrayList<>();
    private final Map<String, String> tables = new HashMap<>(Map.of(
            "catch", "year,catch_t\n2001,10\n2002,0\n2003,32.1\n2004,20\n",
            "at_age", "age,maturity,selectivity\n0,0,0.1\n1,0.5,0.6\n2,1,1\n3,1,1\n",
            "growth", "l_inf_mm,kappa_per_yr,t0_yr,weight_a_g,weight_b\n400,0.4,-0.5,0.00001,3\n",
            "index", "series,year,value,cv\na,2001,5,0.2\na,2002,4,0.3\na,2004,3,0.2\nb,2002,70,0.1\nb,2003,60,0.1\n",
            "length_frequency", "year,length_mm,count\n2002,150,4\n2002,200,9\n2002,300,2\n2004,200,7\n2004,300,1\n"));

    private Problem problem(Settings given) {
        Aspm model = new Aspm();
        Tables read = TablesReader.read(model.declaration().tables(), SyntheticStock.sources(tables), notice -> {});
        return Problem.of(model, read, Settings.NONE, given, notices::add);
    }

    private Map<String, Double> values(Settings given) {
        Problem problem = problem(given);
        return Problems.values(problem, Problems.start(problem));
    }

    private void assertRefused(Settings given, String... parts) {
        assertThatThrownBy(() -> problem(given))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(parts);
    }

    private void edit(String table, String pattern, String replacement) {
        tables.put(table, tables.get(table).replaceAll(pattern, replacement));
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("catch", "2002,0\n", "", "catch.csv", "2002"),
                arguments("catch", ",[0-9.]+\n", ",0\n", "catch.csv", "Every catch_t is 0"),
                arguments("at_age", "[23],1,1\n", "", "at_age.csv", "at least 3 ages"),
                arguments("at_age", "0,0,0.1", "0,0.1,0.1", "row 2, column 'maturity'", "must be 0"),
                arguments("at_age", ",(0.5|1),", ",0,", "at_age.csv", "Every maturity is 0"),
                arguments("growth", "-0.5", "0", "row 2, column 't0_yr'", "no length"),
                arguments("growth", "400", "40", "length_frequency.csv", "Give both in mm"),
                arguments("index", "a,2004", "a,2005", "row 4, column 'year'", "2001 to 2004"),
                arguments("index", "b,2003,60", "b,2003,", "row 5, column 'value'", "Series b needs at least 2"),
                arguments("index", "4,0.3", "4,", "row 3, column 'cv'", "needs a CV"),
                arguments("index", "4,0.3", "4,0", "row 3, column 'cv'", "needs a CV"),
                arguments("index", "4,0.3", "4,30", "row 3, column 'cv'", "percentage"),
                arguments("index", ",[^,]*\n", "\n", "index.csv", "index_variance=estimated"),
                arguments("length_frequency", "2004", "2000", "row 5, column 'year'", "2001 to 2004"),
                arguments("length_frequency", "0,", ",", "length_frequency.csv", "Give both in mm"),
                arguments("length_frequency", ",\\d\n", ",0\n", "length_frequency.csv", "length_likelihood=none"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultInATableIsPlaced(String table, String pattern, String replacement, String place, String cause) {
        edit(table, pattern, replacement);
        assertRefused(Settings.NONE, place, cause);
    }

    @Test
    void aBinThatIsAbsentInEveryYearGetsANotice() {
        tables.put("length_frequency", "year,length_mm,count\n2002,150,4\n2002,200,9\n2002,250,2\n2004,350,1\n");
        problem(Settings.NONE);
        assertThat(notices).anyMatch(notice -> notice.contains("no length class between 250 and 350"));
    }

    @Test
    void faultsComeAllAtOnce() {
        edit("growth", "-0.5", "0");
        edit("index", "a,2004", "a,2005");
        assertRefused(options("rec_first_year", "2001"), "t0_yr", "2005", "rec_last_year");
    }

    @Test
    void optionsMustSuitTheTables() {
        assertRefused(options("length_minus_mm", "210"), "length_minus_mm=210", "nearest is 200");
        assertRefused(options("length_minus_mm", "300"), "must be below length_plus_mm");
        assertRefused(options("rec_last_year", "2003"), "go together");
        assertRefused(options("rec_first_year", "2003", "rec_last_year", "2002"), "in order");
        assertRefused(options("rec_first_year", "2001", "rec_last_year", "2005"), "2001 to 2004");
        assertRefused(options("rho", "1"), "below 1");
        edit("at_age", "0.5,0.6", "0.5,");
        assertRefused(options("selectivity", "input"), "row 3, column 'selectivity'");
        edit("at_age", ",[^,]*\n", "\n");
        assertRefused(options("selectivity", "input"), "needs a column selectivity");
    }

    @Test
    void priorsMustSuitTheModel() {
        assertRefused(options("parameters", "{}"), "are priors", "h=fixed(0.6)");
        assertRefused(options("k_max", "5000"), "k_sp=uniform(");
        assertRefused(priors("h", "fixed(0.2)"), "above 0.2");
        assertRefused(priors("sel_slope", "uniform(-1,1)"), "at most 0");
        assertRefused(priors("rec_dev", "normal(0,1)"), "no such parameter");
        assertRefused(priors("sel_a50", "fixed(2)").over(options("selectivity", "input")), "no such parameter");
        edit("at_age", "0,0,0.1\n1,0.5,0.6", "0,0,0\n1,1,0");
        assertRefused(
                priors("r_sp", "fixed(0.01)", "h", "fixed(0.9)").over(options("selectivity", "input")), "Raise r_sp");
    }

    @Test
    void defaultPriorsFollowTheStock() {
        assertThat(problem(Settings.NONE).settings().priors())
                .containsEntry("k_sp", "uniform(32.1,3210)")
                .containsEntry("sel_a50", "uniform(0,3)")
                .containsEntry("sel_slope", "fixed(0)");
        assertThat(problem(options("sel_decline_age", "2")).settings().priors())
                .containsEntry("sel_slope", "uniform(-0.5,0)");
        assertThat(notices).isEmpty();
    }

    @Test
    void whatHasNoEffectIsSaidToHaveNone() {
        problem(options("sigma_r", "0.3", "projection_years", "0", "projection_catch_t", "5"));
        assertThat(String.join("\n", notices)).contains("sigma_r has no effect", "projection_catch_t has no effect");
        tables.remove("length_frequency");
        notices.clear();
        problem(options("length_likelihood", "lognormal"));
        assertThat(String.join("\n", notices)).contains("length_likelihood has no effect", "Without length data");
        notices.clear();
        problem(options("length_likelihood", "none", "selectivity", "input"));
        assertThat(notices).isEmpty();
    }

    @Test
    void wideTablesGiveTheSameModel() {
        Map<String, Double> expected = values(Settings.NONE);
        assertThat(expected.get("nll_total")).isFinite();
        tables.put("index", "year,a,a_cv,b,b_cv\n2001,5,0.2,,\n2002,4,0.3,70,0.1\n2003,,,60,0.1\n2004,3,0.2,,\n");
        tables.put("length_frequency", "year,150,200,300\n2002,4,9,2\n2003,0,0,0\n2004,,7,1\n");
        assertThat(values(Settings.NONE)).isEqualTo(expected);
        tables.put("length_frequency", "length_mm,2002,2004\n150,4,0\n200,9,7\n300,2,1\n");
        assertThat(values(Settings.NONE)).isEqualTo(expected);
    }

    @Test
    void anEstimatedVarianceNeedsNoCv() {
        Map<String, Double> expected = values(options("index_variance", "estimated"));
        tables.put("index", "year,a,b\n2001,5,\n2002,4,70\n2003,,60\n2004,3,\n");
        assertThat(values(options("index_variance", "estimated"))).isEqualTo(expected);
    }

    @Test
    void poolingEqualsAddingUpTheCounts() {
        Map<String, Double> pooled = values(options("length_minus_mm", "200"));
        edit("length_frequency", "2002,150,4\n2002,200,9", "2002,200,13");
        assertThat(values(Settings.NONE)).isEqualTo(pooled);
    }
}
