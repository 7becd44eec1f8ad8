package dev.shoal.assessments.anchovy;

import static dev.shoal.data.Column.integer;
import static dev.shoal.data.Column.number;
import static dev.shoal.data.Column.text;
import static dev.shoal.data.Column.year;

import dev.shoal.assessments.anchovy.History.BiomassSurvey;
import dev.shoal.assessments.anchovy.History.Catch;
import dev.shoal.assessments.anchovy.History.Proportion;
import dev.shoal.assessments.anchovy.History.RecruitSurvey;
import dev.shoal.data.Column;
import dev.shoal.data.Faults;
import dev.shoal.data.Row;
import dev.shoal.data.Table;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Tables;
import dev.shoal.model.Options;
import dev.shoal.model.parts.CvCheck;
import dev.shoal.model.parts.Years;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The anchovy model's tables, and the checks that join them into a {@link History}. */
final class AnchovyTables {
    static final List<TableSchema> SCHEMAS = List.of(
            TableSchema.of(
                            "catch",
                            "Catches from November of the year before to October",
                            year("year", "year in which the season ends").split(Column.SplitYear.LAST),
                            number("catch_age0_billions", "catch of age 0")
                                    .nonNegative()
                                    .additive(),
                            number("catch_age1_billions", "catch of age 1")
                                    .nonNegative()
                                    .additive(),
                            measured("weight_age0_g", "mean weight of age 0 in the catch"),
                            measured("weight_age1_g", "mean weight of age 1 in the catch"),
                            number("age0_pulse_month", "months from 1 November to the age-0 catch")
                                    .between(0, 12))
                    .as(TableSchema.Role.CATCH)
                    .key("year")
                    .consecutive("year"),
            TableSchema.of(
                            "weights",
                            "Mean weights at age in November; a missing one takes the mean of its age",
                            year("year", "year"),
                            integer("age", "age; the largest is a plus group").between(1, 100),
                            number("weight_g", "mean weight").positive().orBlank())
                    .key("year", "age")
                    .wide("age", "weight_g"),
            TableSchema.of(
                            "november_survey",
                            "Spawning biomass from the acoustic and egg surveys",
                            year("year", "year"),
                            number("acoustic_biomass_kt", "acoustic estimate")
                                    .positive()
                                    .orBlank(),
                            number("acoustic_cv", "its CV").positive().orBlank().cvOf("acoustic_biomass_kt"),
                            measured("egg_biomass_kt", "egg survey estimate"),
                            measured("egg_cv", "its CV").cvOf("egg_biomass_kt"))
                    .as(TableSchema.Role.INDEX)
                    .key("year"),
            TableSchema.of(
                            "recruit_survey",
                            "Recruits born in the November before, from the acoustic survey",
                            year("year", "year of the survey").split(Column.SplitYear.LAST),
                            number("recruits_billions", "estimate").positive().orBlank(),
                            number("recruits_cv", "its CV").positive().orBlank().cvOf("recruits_billions"),
                            number("survey_month", "months from 1 November to the survey")
                                    .strictlyBetween(0, 12)
                                    .orBlank(),
                            number("catch_before_survey_billions", "age-0 catch before the survey")
                                    .nonNegative()
                                    .orBlank(),
                            measured("recruit_weight_g", "mean weight of a recruit"))
                    .as(TableSchema.Role.INDEX)
                    .key("year"),
            TableSchema.of(
                            "proportions",
                            "Share of age 1 among the adults of the November survey",
                            year("year", "year"),
                            text("method", "how the fish were aged").orDefault("ageing"),
                            number("proportion_age1", "share by number")
                                    .strictlyBetween(0, 1)
                                    .orBlank())
                    .key("method", "year")
                    .wide("method", "proportion_age1")
                    .optional());

    private final Tables tables;
    private final Options options;
    private final Faults faults = new Faults();
    private final int firstYear;
    private final int lastYear;
    private final int firstWeighed;

    AnchovyTables(Tables tables, Options options) {
        this.tables = tables;
        this.options = options;
        Years caught = Years.of(tables.get("catch"));
        firstYear = caught.first() - 1;
        lastYear = caught.last();
        firstWeighed = tables.get("weights").rows().get(0).integer("year");
    }

    private static Column measured(String name, String description) {
        return number(name, description).positive().optional();
    }

    History history() {
        List<Double> meanWeights = meanWeights();
        Table november = tables.get("november_survey");
        november.rows().forEach(row -> requireYear(row, firstWeighed));
        List<BiomassSurvey> acoustic = biomassSurveys("acoustic_biomass_kt", "acoustic_cv");
        if (november.rowsWith("acoustic_biomass_kt").isEmpty()) {
            faults.add(november.fault("There is no acoustic estimate. Give at least one."));
        }
        History history = new History(
                catches(),
                firstWeighed,
                weights(meanWeights),
                meanWeights,
                acoustic,
                biomassSurveys("egg_biomass_kt", "egg_cv"),
                recruitSurveys(),
                proportions(),
                reference());
        faults.throwIfAny();
        return history;
    }

    private List<Catch> catches() {
        List<Row> rows = tables.get("catch").rows();
        if (rows.get(0).number("catch_age1_billions") > 0) {
            faults.add(rows.get(0)
                    .fault(
                            "catch_age1_billions",
                            "The model starts with no fish of age 1, so the first year's catch of them must be 0."
                                    + " Add an earlier year."));
        }
        double multiplier = options.get(Anchovy.CATCH_MULTIPLIER);
        return rows.stream()
                .map(row -> new Catch(
                        row.integer("year"),
                        multiplier * row.number("catch_age0_billions"),
                        multiplier * row.number("catch_age1_billions"),
                        row.number("age0_pulse_month")))
                .toList();
    }

    private List<Double> meanWeights() {
        Table table = tables.get("weights");
        int ages = table.rows().stream().mapToInt(r -> r.integer("age")).max().orElseThrow();
        if (ages < 3) {
            faults.add(table.fault("The ages end at " + ages + ". The model needs at least ages 1, 2 and 3."));
        }
        if (firstWeighed < firstYear + ages) {
            faults.add(table.fault("It starts in " + firstWeighed + ". The model fills an empty sea with one cohort a"
                    + " year, so with " + ages + " ages the catch table must start by " + (firstWeighed - ages + 1)
                    + ", not in " + (firstYear + 1) + ". Add earlier catches; they may be 0."));
        }
        if (firstWeighed > lastYear - 3) {
            faults.add(table.fault("It starts in " + firstWeighed + ", and must start at least 3 years before the last"
                    + " catch, in " + lastYear + "."));
        }
        table.rows().forEach(row -> requireYear(row, firstWeighed));
        List<Double> means = new ArrayList<>();
        for (int age : IntStream.rangeClosed(1, ages).toArray()) {
            OptionalDouble mean = table.rows().stream()
                    .filter(row -> row.integer("age") == age && row.has("weight_g"))
                    .mapToDouble(row -> row.number("weight_g"))
                    .average();
            if (mean.isEmpty()) {
                faults.add(table.fault("Age " + age + " has no weight in any year. Give at least one."));
            }
            means.add(mean.orElse(Double.NaN));
        }
        return means;
    }

    private List<List<Double>> weights(List<Double> means) {
        List<List<Double>> weights = new ArrayList<>();
        for (int year = firstWeighed; year <= lastYear; year++) {
            weights.add(new ArrayList<>(means));
        }
        for (Row row : tables.get("weights").rows()) {
            if (row.has("weight_g") && row.integer("year") <= lastYear) {
                weights.get(row.integer("year") - firstWeighed).set(row.integer("age") - 1, row.number("weight_g"));
            }
        }
        return weights;
    }

    private List<BiomassSurvey> biomassSurveys(String value, String cv) {
        return tables.get("november_survey").rows().stream()
                .filter(row -> isObserved(row, value, cv))
                .map(row -> new BiomassSurvey(row.integer("year"), row.number(value), row.number(cv)))
                .toList();
    }

    private List<RecruitSurvey> recruitSurveys() {
        Table table = tables.get("recruit_survey");
        if (table.rowsWith("recruits_billions").isEmpty()) {
            faults.add(table.fault("There is no estimate of recruits. Give at least one."));
        }
        table.rows().forEach(row -> requireYear(row, firstYear + 1));
        return table.rows().stream()
                .filter(row -> isObserved(
                        row, "recruits_billions", "recruits_cv", "survey_month", "catch_before_survey_billions"))
                .map(row -> new RecruitSurvey(
                        row.integer("year"),
                        row.number("recruits_billions"),
                        row.number("recruits_cv"),
                        row.number("survey_month"),
                        options.get(Anchovy.CATCH_MULTIPLIER) * row.number("catch_before_survey_billions"),
                        row.has("recruit_weight_g") ? row.number("recruit_weight_g") : Double.NaN))
                .toList();
    }

    /** Whether a row has a value, with its CV and all else that a value needs. */
    private boolean isObserved(Row row, String value, String cv, String... others) {
        if (!row.has(value)) {
            if (row.has(cv)) {
                faults.add(row.fault(value, "It is blank, but has a CV. Give both or neither."));
            }
            return false;
        }
        List<String> needed = new ArrayList<>(List.of(others));
        needed.add(0, cv);
        needed.removeIf(row::has);
        needed.forEach(column -> faults.add(row.fault(column, "It is blank, and " + value + " needs it.")));
        CvCheck.refusePercentage(row, cv, faults);
        return needed.isEmpty();
    }

    private List<Proportion> proportions() {
        List<Row> rows = tables.find("proportions").map(Table::rows).orElse(List.of());
        rows.forEach(row -> requireYear(row, firstWeighed));
        Optional<String> method = options.get(Anchovy.PROPORTION_METHOD)
                .or(() -> rows.stream().min(Comparator.comparingInt(Row::line)).map(row -> row.text("method")));
        if (method.isEmpty()) {
            return List.of();
        }
        // A run folder keeps its tables sorted, so their first row may be another.
        options.settle(Anchovy.PROPORTION_METHOD, method.get());
        List<String> methods =
                rows.stream().map(row -> row.text("method")).distinct().toList();
        if (!methods.contains(method.get())) {
            faults.add("Option proportion_method=" + method.get() + ": this needs the table proportions to have rows"
                    + " of that method, and it has " + (rows.isEmpty() ? "none" : "only " + String.join(", ", methods))
                    + ". Give a proportions table with those rows.");
        }
        int from = options.get(Anchovy.PROPORTION_FIRST_YEAR).orElse(firstWeighed);
        List<Proportion> used = rows.stream()
                .filter(row -> row.text("method").equals(method.get()) && row.has("proportion_age1"))
                .map(row -> new Proportion(row.integer("year"), row.number("proportion_age1")))
                .filter(proportion -> proportion.year() >= from)
                .toList();
        if (used.size() == 1 || used.size() == 2) {
            faults.add(tables.get("proportions")
                    .fault("Method " + method.get() + " has only " + used.size() + " from " + from + " on. Their sd is"
                            + " estimated, so give at least 3, or none."));
        }
        return used;
    }

    private Years reference() {
        int first = options.get(Anchovy.REFERENCE_FIRST_YEAR).orElse(firstWeighed);
        int last = options.get(Anchovy.REFERENCE_LAST_YEAR).orElse(lastYear);
        if (first < firstWeighed || last > lastYear || first > last) {
            faults.add("Options reference_first_year=" + first + " and reference_last_year=" + last + ": the period"
                    + " must lie within " + firstWeighed + " to " + lastYear + ", the years with a biomass.");
        }
        return new Years(first, last);
    }

    private void requireYear(Row row, int from) {
        int year = row.integer("year");
        if (year > lastYear) {
            faults.add(row.fault(
                    "year", year + " is after the last catch, in " + lastYear + ". Add catches, or remove the row."));
        } else if (year < from) {
            String table = from == firstWeighed ? "weights" : "catch";
            faults.add(row.fault(
                    "year",
                    year + " is before the table " + table + " starts, in " + from + ". Extend that table, or remove"
                            + " the row."));
        }
    }
}
