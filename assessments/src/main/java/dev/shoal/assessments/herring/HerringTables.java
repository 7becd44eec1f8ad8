package dev.shoal.assessments.herring;

import static dev.shoal.data.Column.number;
import static dev.shoal.data.Column.year;

import dev.shoal.data.Column;
import dev.shoal.data.Decimal;
import dev.shoal.data.Faults;
import dev.shoal.data.Row;
import dev.shoal.data.Table;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Tables;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.model.parts.CvCheck;
import dev.shoal.model.parts.LengthFrequencies;
import dev.shoal.model.parts.LengthGroups;
import dev.shoal.model.parts.SurveySeries;
import dev.shoal.model.parts.Years;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads the catches, surveys and length frequencies of either model, and gathers their faults and notices. */
public final class HerringTables {
    public static final double TONNES_PER_KT = 1000;

    public static final TableSchema CATCH_AT_LENGTH = lengthSchema(
            "catch_at_length",
            "Length frequencies of the catch, by catch year",
            number("number_thousands", "fish caught; only each year's proportions count"));

    private static final String SURVEYS = "surveys";
    private static final String ALTERNATIVE = "alternative_surveys";
    /** The longest class and the asymptotic length differ by more than this only if one is in mm. */
    private static final double LARGEST_MISMATCH = 5;

    private final Tables tables;
    private final Options options;
    private final Faults faults = new Faults();
    private final List<String> notices = new ArrayList<>();
    private final Table surveys;

    public HerringTables(Tables tables, Options options) {
        this.tables = tables;
        this.options = options;
        boolean wanted = options.get(Declarations.ALTERNATIVE_SURVEYS);
        boolean given = tables.find(ALTERNATIVE).isPresent();
        if (wanted && !given) {
            faults.add("Option " + ALTERNATIVE + "=true: this needs the table " + ALTERNATIVE + ", with the columns of"
                    + " the table " + SURVEYS + ". The paper prints no such series, so none is bundled.");
        } else if (given && !wanted) {
            notices.add("The table " + ALTERNATIVE + " is not used. Set " + ALTERNATIVE + "=true to fit it.");
        }
        surveys = tables.get(wanted && given ? ALTERNATIVE : SURVEYS);
    }

    public static TableSchema catchSchema(Column... more) {
        List<Column> columns = new ArrayList<>(List.of(
                year("year", "year in which the season ends").split(Column.SplitYear.LAST),
                number("catch_t", "landed mass").nonNegative().additive()));
        columns.addAll(List.of(more));
        return TableSchema.of("catch", "Catches from June of the year before to May", columns.toArray(Column[]::new))
                .as(TableSchema.Role.CATCH)
                .key("year")
                .consecutive("year");
    }

    public static TableSchema surveySchema(Column may) {
        return surveySchema(SURVEYS, "The November and May acoustic surveys", may);
    }

    public static TableSchema alternativeSurveySchema(Column may) {
        return surveySchema(ALTERNATIVE, "Another series of both surveys, for a robustness test", may)
                .optional();
    }

    private static TableSchema surveySchema(String name, String description, Column may) {
        return TableSchema.of(
                        name,
                        description,
                        year("year", "calendar year").split(Column.SplitYear.NEITHER),
                        number("nov_biomass_t", "November estimate").positive().orBlank(),
                        number("nov_cv", "its CV").positive().orBlank().cvOf("nov_biomass_t"),
                        may.positive().orBlank(),
                        number("may_cv", "its CV").positive().orBlank().cvOf(may.name()))
                .as(TableSchema.Role.INDEX)
                .key("year");
    }

    public static TableSchema lengthSchema(String name, String description, Column count) {
        return TableSchema.of(
                        name,
                        description,
                        year("year", "year").split(Column.SplitYear.NEITHER),
                        number("length_cm", "label of the length class").nonNegative(),
                        count.nonNegative().orBlank())
                .key("year", "length_cm")
                .wide("length_cm", count.name());
    }

    public Faults faults() {
        return faults;
    }

    /** Sentences on what has been left out so far. */
    public List<String> notices() {
        return notices;
    }

    /** From the year before the first catch to the year of the last. */
    public Years years() {
        Years caught = Years.of(tables.get("catch"));
        return new Years(caught.first() - 1, caught.last());
    }

    /** A column of the catch table in thousand tonnes, for the seasons that follow each year but the last. */
    public List<Double> catches(String column, Years years) {
        return tables.get("catch").rows().stream()
                .filter(row -> years.withoutFirst().contains(row.integer("year")))
                .map(row -> row.number(column) / TONNES_PER_KT)
                .toList();
    }

    /**
     * One survey's estimates, with the additional variance of its option.
     *
     * @param month "nov" or "may"
     * @param unit what the column is divided by
     */
    public SurveySeries survey(String month, Option<Double> addedVariance, String column, double unit, Years years) {
        String cv = month + "_cv";
        List<Row> complete = new ArrayList<>();
        for (Row row : surveys.rows()) {
            if (row.has(column) != row.has(cv)) {
                String blank = row.has(cv) ? column : cv;
                faults.add(row.fault(blank, "It is blank. Give both " + column + " and " + cv + ", or neither."));
            } else if (row.has(cv)) {
                complete.add(row);
            }
            CvCheck.refusePercentage(row, cv, faults);
        }
        return new SurveySeries(within(years, complete, column + " in the table " + surveys.name()).stream()
                .map(row -> new SurveySeries.Estimate(
                        row.integer("year"),
                        row.number(column) / unit,
                        row.number(cv) * row.number(cv) + options.get(addedVariance)))
                .toList());
    }

    public void surveyFault(String message) {
        faults.add(surveys.fault(message));
    }

    /** A length table, pooled into the groups that the options set. */
    public LengthFrequencies lengths(TableSchema schema, LengthOptions pooling, Years years) {
        Table table = tables.get(schema.name());
        String count = schema.columns().get(2).name();
        List<Double> labels =
                table.numbers("length_cm").stream().distinct().sorted().toList();
        requireCentimetres(table, labels.get(labels.size() - 1));
        double minus = label(pooling.minusGroup(), labels, table);
        double plus = label(pooling.plusGroup(), labels, table);
        if (minus >= plus) {
            faults.add("Options " + pooling.minusGroup().name() + "=" + Decimal.format(minus) + " and "
                    + pooling.plusGroup().name() + "=" + Decimal.format(plus)
                    + ": the minus group must be the shorter one.");
        }
        List<Double> kept = labels.stream().filter(l -> minus <= l && l <= plus).toList();
        List<Row> positive = table.rows().stream()
                .filter(row -> row.has(count) && row.number(count) > 0)
                .toList();
        List<LengthFrequencies.Count> counts = within(years, positive, "the table " + table.name()).stream()
                .map(row ->
                        new LengthFrequencies.Count(row.integer("year"), row.number("length_cm"), row.number(count)))
                .toList();
        if (counts.isEmpty()) {
            faults.add(table.fault("It has no fish in " + years + ", the years that the catch table covers."));
        }
        // After a fault in the options, the table's own classes let the other checks go on.
        LengthGroups groups = new LengthGroups(kept.size() < 2 ? labels : kept, options.get(Declarations.LENGTH_LABEL));
        groups.gaps(table.name()).ifPresent(notices::add);
        return LengthFrequencies.pool(groups, counts);
    }

    private void requireCentimetres(Table table, double longest) {
        double lInf = options.get(Declarations.L_INF);
        if (Math.max(longest / lInf, lInf / longest) > LARGEST_MISMATCH) {
            faults.add(table.fault("The longest class is " + Decimal.format(longest) + " cm, but the option l_inf is "
                    + Decimal.format(lInf) + " cm. Give both in cm."));
        }
    }

    private double label(Option<Double> option, List<Double> labels, Table table) {
        double value = options.get(option);
        if (!labels.contains(value)) {
            faults.add("Option " + option.name() + "=" + Decimal.format(value) + ": the table " + table.name()
                    + " has no such"
                    + " length class. Set the option to one of its labels, which run from "
                    + Decimal.format(labels.get(0)) + " to " + Decimal.format(labels.get(labels.size() - 1)) + ".");
        }
        return value;
    }

    private List<Row> within(Years years, List<Row> rows, String what) {
        Collection<List<Integer>> sides = rows.stream()
                .map(row -> row.integer("year"))
                .filter(year -> !years.contains(year))
                .collect(Collectors.groupingBy(year -> year > years.last(), TreeMap::new, Collectors.toList()))
                .values();
        if (!sides.isEmpty()) {
            List<String> runs = sides.stream()
                    .map(side -> new Years(side.get(0), side.get(side.size() - 1)).toString())
                    .toList();
            notices.add("The model fits " + what + " for " + years + ", and leaves out " + String.join(" and ", runs)
                    + ".");
        }
        return rows.stream().filter(row -> years.contains(row.integer("year"))).toList();
    }
}
