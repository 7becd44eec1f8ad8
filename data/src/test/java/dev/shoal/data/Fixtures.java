package dev.shoal.data;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.shoal.data.file.TableSource;
import dev.shoal.data.layout.Picks;
import dev.shoal.data.read.TablesReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Schemas like the models' own, and short ways to read one table. All the tests' data are synthetic. */
final class Fixtures {
    static final Column YEAR = Column.year("year", "calendar year");

    static final TableSchema CATCH = TableSchema.of(
                    "catch",
                    "Catches",
                    YEAR,
                    Column.number("catch_t", "catch in tonnes")
                            .nonNegative()
                            .additive()
                            .alias("catch"))
            .as(TableSchema.Role.CATCH)
            .key("year")
            .consecutive("year");

    static final TableSchema INDEX = TableSchema.of(
                    "index",
                    "Abundance indices",
                    Column.text("series", "name of the series").orDefault("index"),
                    YEAR,
                    Column.number("value", "index").positive().orBlank().alias("cpue"),
                    Column.number("cv", "coefficient of variation")
                            .nonNegative()
                            .optional()
                            .cvOf("value"))
            .as(TableSchema.Role.INDEX)
            .key("series", "year")
            .wide("series", "value");

    static final TableSchema LENGTHS = TableSchema.of(
                    "length_frequency",
                    "Length samples",
                    YEAR,
                    Column.number("length_cm", "bin centre").positive(),
                    Column.number("count", "fish measured").nonNegative().orBlank())
            .key("year", "length_cm")
            .wide("length_cm", "count")
            .optional();

    static final TableSchema MATURITY = TableSchema.of(
                    "maturity",
                    "Maturity at age",
                    YEAR,
                    Column.integer("age", "age in years").nonNegative(),
                    Column.number("proportion_mature", "share mature").proportion())
            .key("year", "age")
            .wide("age", "proportion_mature");

    static final TableSchema WEIGHTS = TableSchema.of(
                    "weights",
                    "Weights by season and sub-cohort",
                    Column.text("time", "month").oneOf("mar", "nov"),
                    Column.integer("age", "age in years").nonNegative(),
                    Column.integer("subcohort", "blank for the plus group")
                            .between(1, 3)
                            .orBlank(),
                    Column.number("weight_g", "mean weight").positive().orBlank())
            .key("time", "age", "subcohort");

    static final TableSchema GROWTH = TableSchema.of(
                    "growth",
                    "Growth curve",
                    Column.number("l_inf_mm", "asymptotic length").positive(),
                    Column.number("t0_yr", "age at length 0"))
            .singleRow();

    static final String CLEAN_CATCH = "year,catch_t\n1985,313.5\n1986,1443.25\n1987,0\n";

    /** A table as a clean file, and what the user was told on the way. */
    record Result(String csv, List<String> notices) {}

    private Fixtures() {}

    static Table table(TableSchema schema, String text) {
        return TablesReader.read(List.of(schema), Map.of(schema.name(), text(text)), notice -> {})
                .get(schema.name());
    }

    static Result read(TableSchema schema, String text) {
        return read(schema, text(text));
    }

    static Result read(TableSchema schema, TableSource source) {
        List<String> notices = new ArrayList<>();
        Tables tables = TablesReader.read(List.of(schema), Map.of(schema.name(), source), notices::add);
        return new Result(tables.get(schema.name()).toCsv(), notices);
    }

    static List<String> faults(TableSchema schema, String text) {
        return faults(schema, text(text));
    }

    /** Each fault as "row|column|message". */
    static List<String> faults(TableSchema schema, TableSource source) {
        InputException refusal = catchThrowableOfType(InputException.class, () -> read(schema, source));
        return Objects.requireNonNull(refusal, "The table was accepted").faults().stream()
                .map(f -> f.row() + "|" + Objects.requireNonNullElse(f.column(), "") + "|" + f.message())
                .toList();
    }

    static TableSource text(String text) {
        return TableSource.text("given.csv", text);
    }

    static Picks columns(String... names) {
        return new Picks(List.of(names), Map.of(), Map.of());
    }

    static Picks where(String column, String... values) {
        return new Picks(List.of(), Map.of(column, List.of(values)), Map.of());
    }

    static Picks rename(String header, String column) {
        return new Picks(List.of(), Map.of(), Map.of(header, column));
    }

    /** A file in which "~" stands for a line break. */
    static TableSource lines(String text) {
        return text(text.replace('~', '\n'));
    }

    static TableSource bytes(byte[] content) {
        return TableSource.bytes("upload", content);
    }
}
