package dev.shoal.data;

import static dev.shoal.data.Fixtures.CATCH;
import static dev.shoal.data.Fixtures.INDEX;
import static dev.shoal.data.Fixtures.LENGTHS;
import static dev.shoal.data.Fixtures.WEIGHTS;
import static dev.shoal.data.Fixtures.table;
import static dev.shoal.data.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.data.read.TablesReader;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TableTest {
    @Test
    void sortsByKeyWithBlanksLastAndRemembersTheUsersPlaces() {
        Table weights =
                table(WEIGHTS, "Time,Age,Sub-cohort,Weight (g)\nNOV,2,1,\nmar,10+,,90\nmar,10,1,80\nmar,2,1,8.5\n");
        assertThat(weights.toCsv())
                .isEqualTo("time,age,subcohort,weight_g\nmar,2,1,8.5\nmar,10,1,80\nmar,10,,90\nnov,2,1,\n");
        Row first = weights.rows().get(0);
        assertThat(first.integer("age")).isEqualTo(2);
        assertThat(first.number("weight_g")).isEqualTo(8.5);
        assertThat(first.fault("weight_g", "Too light."))
                .isEqualTo(new Fault("Too light.", "weights", "given.csv", 5, "Weight (g)"));
        Row last = weights.rows().get(3);
        assertThat(last.text("time")).isEqualTo("nov");
        assertThat(last.has("weight_g")).isFalse();
        assertThatThrownBy(() -> last.number("weight_g")).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void optionalTablesAndColumnsMayBeAbsent() {
        Tables tables =
                TablesReader.read(List.of(INDEX, LENGTHS), Map.of("index", text("year,value\n1985,2")), notice -> {});
        assertThat(tables.find("length_frequency")).isEmpty();
        assertThat(tables.all()).containsExactly(tables.get("index"));
        assertThat(tables.get("index").hasColumn("cv")).isFalse();
        assertThat(tables.get("index").rows().get(0).text("series")).isEqualTo("index");
    }

    @Test
    void schemasSayTheirRules() {
        assertThat(INDEX.columns())
                .map(Column::rule)
                .containsExactly(
                        "a label; 'index' if the column is absent",
                        "a year",
                        "a number greater than 0; may be blank",
                        "a number of at least 0; may be blank or absent");
        assertThat(CATCH.rule())
                .isEqualTo("One row per year. No gaps in year. Rows by fleet, area or part of the year are added up.");
    }

    @Test
    void suggestsANearNameOrListsThemAll() {
        List<String> known = List.of("steepness", "sigma_r");
        assertThat(Names.suggest("Stepeness", known)).isEqualTo("Did you mean 'steepness'?");
        assertThat(Names.suggest("h", known)).isEqualTo("Known: steepness, sigma_r.");
    }
}
