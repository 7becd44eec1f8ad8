package dev.shoal.assessments.aspm;

import static dev.shoal.data.Column.integer;
import static dev.shoal.data.Column.number;
import static dev.shoal.data.Column.year;

import dev.shoal.assessments.aspm.Aspm.IndexVariance;
import dev.shoal.assessments.aspm.Aspm.LengthLikelihood;
import dev.shoal.assessments.aspm.Aspm.SelectivityForm;
import dev.shoal.data.Faults;
import dev.shoal.data.Row;
import dev.shoal.data.Table;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Tables;
import dev.shoal.model.Options;
import dev.shoal.model.parts.CatchAndIndex;
import dev.shoal.model.parts.CvCheck;
import dev.shoal.model.parts.Growth;
import dev.shoal.model.parts.Index;
import dev.shoal.model.parts.Index.Observation;
import dev.shoal.model.parts.LengthFrequencies;
import dev.shoal.model.parts.Years;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The model's tables, and the checks that join them into a {@link History}. */
final class AspmTables {
    static final List<TableSchema> SCHEMAS = List.of(
            CatchAndIndex.CATCH,
            TableSchema.of(
                            "at_age",
                            "Maturity and selectivity, from the age of recruitment to a plus group",
                            integer("age", "age").nonNegative(),
                            number("maturity", "share that spawns").proportion(),
                            number("selectivity", "used where selectivity=input")
                                    .proportion()
                                    .optional())
                    .key("age")
                    .consecutive("age"),
            TableSchema.of(
                            "growth",
                            "Von Bertalanffy length at age, and mass at length",
                            number("l_inf_mm", "asymptotic length").positive(),
                            number("kappa_per_yr", "growth rate").positive(),
                            number("t0_yr", "age at length 0, below the youngest age"),
                            number("weight_a_g", "a in grams = a mm^b").positive(),
                            number("weight_b", "b in the same").positive())
                    .singleRow(),
            CatchAndIndex.index(
                    "Relative indices of exploitable biomass, such as CPUE, each in any unit",
                    "its CV; not used where index_variance=estimated"),
            CatchAndIndex.INDEX_CV,
            TableSchema.of(
                            "length_frequency",
                            "Lengths of the fish measured in the catch; only each year's proportions matter",
                            year("year", "year"),
                            number("length_mm", "centre of the bin").positive(),
                            number("count", "fish in it; blank or absent is 0")
                                    .nonNegative()
                                    .orBlank())
                    .key("year", "length_mm")
                    .wide("length_mm", "count")
                    .optional());

    private final Tables tables;
    private final Options options;
    private final Faults faults = new Faults();
    private final Years years;

    AspmTables(Tables tables, Options options) {
        this.tables = tables;
        this.options = options;
        years = Years.of(tables.get("catch"));
    }

    History history() {
        List<Double> catches = CatchAndIndex.catches(tables.get("catch"), faults);
        Biology biology = biology();
        History history = new History(
                years.first(), catches, biology, selectivity(), indices(), lengths(biology), residualYears());
        faults.throwIfAny();
        return history;
    }

    /** A whole column of the table at_age, which must not be all 0. */
    private List<Double> atAge(String name, String reason) {
        List<Double> values = tables.get("at_age").numbers(name);
        if (values.stream().allMatch(value -> value == 0)) {
            faults.add(tables.get("at_age").fault("Every " + name + " is 0. " + reason));
        }
        return values;
    }

    private Biology biology() {
        Table ages = tables.get("at_age");
        Row youngest = ages.rows().get(0);
        int recruitAge = youngest.integer("age");
        if (ages.rows().size() < 3) {
            faults.add(ages.fault("The model needs at least 3 ages, and this has "
                    + ages.rows().size() + "."));
        }
        if (recruitAge == 0 && youngest.number("maturity") > 0) {
            faults.add(youngest.fault("maturity", "Fish of age 0 are this year's spawn, so their maturity must be 0."));
        }
        Row growth = tables.get("growth").rows().get(0);
        if (growth.number("t0_yr") >= recruitAge) {
            faults.add(growth.fault(
                    "t0_yr",
                    "Fish of age " + recruitAge
                            + " would have no length. Give a t0_yr below that, or start the table at_age later."));
        }
        return new Biology(
                recruitAge,
                atAge("maturity", "Some age must spawn."),
                new Growth(growth.number("l_inf_mm"), growth.number("kappa_per_yr"), growth.number("t0_yr")),
                growth.number("weight_a_g"),
                growth.number("weight_b"));
    }

    private List<Double> selectivity() {
        if (options.get(Aspm.SELECTIVITY) == SelectivityForm.LOGISTIC) {
            return List.of();
        }
        Table ages = tables.get("at_age");
        List<Row> blank =
                ages.rows().stream().filter(row -> !row.has("selectivity")).toList();
        if (blank.isEmpty()) {
            return atAge("selectivity", "Some age must be caught.");
        }
        if (blank.size() == ages.rows().size()) {
            faults.add(ages.fault("Option selectivity=input needs a column selectivity, with a value at each age."));
        } else {
            blank.forEach(row -> faults.add(row.fault("selectivity", "It is blank, and selectivity=input needs it.")));
        }
        return List.of();
    }

    private List<Index> indices() {
        Table table = tables.get("index");
        boolean needsCv = options.get(Aspm.INDEX_VARIANCE) != IndexVariance.ESTIMATED;
        boolean hasCv = !table.rowsWith("cv").isEmpty();
        if (needsCv && !hasCv) {
            faults.add(table.fault("It has no CVs. "
                    + table.unscaledErrorsNote()
                            .orElse("Add a column cv or the table index_cv,"
                                    + " or set the option index_variance=estimated.")));
        }
        List<Index> indices = new ArrayList<>();
        CatchAndIndex.bySeries(table).forEach((name, rows) -> {
            List<Observation> observations = rows.stream()
                    .filter(row -> row.has("value"))
                    .map(row -> new Observation(modelYear(row), row.number("value"), needsCv && hasCv ? cv(row) : 0))
                    .toList();
            if (observations.size() < 2) {
                faults.add(rows.get(0)
                        .fault(
                                "value",
                                "Series " + name + " needs at least 2 values to show a trend, and has "
                                        + observations.size() + ". Add values, or remove the series."));
            }
            indices.add(new Index(name, observations));
        });
        return indices;
    }

    private double cv(Row row) {
        double cv = row.has("cv") ? row.number("cv") : 0;
        if (cv == 0) {
            faults.add(row.fault(
                    "cv", "The value needs a CV above 0. Give one, or set the option index_variance=estimated."));
        }
        CvCheck.refusePercentage(row, "cv", faults);
        return cv;
    }

    private Optional<LengthFrequencies> lengths(Biology biology) {
        Optional<Table> table = tables.find("length_frequency");
        if (table.isEmpty()) {
            // The option is left unread, so that a user who asked for a length likelihood hears that there is none.
            options.excuseIf(Aspm.LENGTH_LIKELIHOOD, LengthLikelihood.NONE);
            return Optional.empty();
        }
        if (options.get(Aspm.LENGTH_LIKELIHOOD) == LengthLikelihood.NONE) {
            return Optional.empty();
        }
        LengthTable lengths = new LengthTable(table.get(), faults);
        lengths.firstRowOfEachSample().forEach(this::modelYear);
        return lengths.pooled(options, biology);
    }

    private List<Integer> residualYears() {
        Optional<Integer> first = options.get(Aspm.REC_FIRST_YEAR);
        Optional<Integer> last = options.get(Aspm.REC_LAST_YEAR);
        if (first.isPresent() != last.isPresent()) {
            faults.add("Options rec_first_year and rec_last_year go together: set both, or set both to none.");
        }
        if (first.isEmpty() || last.isEmpty()) {
            return List.of();
        }
        if (!years.contains(first.get()) || !years.contains(last.get()) || first.get() > last.get()) {
            faults.add("Options rec_first_year=" + first.get() + " and rec_last_year=" + last.get() + ": they must be"
                    + " in order, and within the years of the catches, " + years + ".");
            return List.of();
        }
        return new Years(first.get(), last.get()).all();
    }

    private int modelYear(Row row) {
        int year = row.integer("year");
        if (!years.contains(year)) {
            faults.add(row.fault(
                    "year",
                    year + " is outside the years of the catches, " + years + ". Add catches, or remove that year."));
        }
        return year;
    }
}
