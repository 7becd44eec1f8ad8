package dev.shoal.assessments.herring.subcohort;

import static dev.shoal.assessments.herring.HerringTables.TONNES_PER_KT;
import static dev.shoal.data.Column.number;

import dev.shoal.assessments.herring.Declarations;
import dev.shoal.assessments.herring.HerringTables;
import dev.shoal.data.Column;
import dev.shoal.data.Faults;
import dev.shoal.data.Row;
import dev.shoal.data.Table;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Tables;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.model.parts.LengthFrequencies;
import dev.shoal.model.parts.SurveySeries;
import dev.shoal.model.parts.Years;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What is known of one stock, with its tables joined by year.
 *
 * @param years from the one before the first catch that is used to that of the last
 * @param catches of the season that starts in each year but the last
 * @param earlyCatches the part of each that was taken by the middle of November
 * @param lengths of the samples that have a table
 */
record History(
        Years years,
        List<Double> catches,
        List<Double> earlyCatches,
        Weights weights,
        SurveySeries november,
        SurveySeries may,
        Map<Sample, LengthFrequencies> lengths,
        List<String> notices) {

    private static final Column MAY = number("may_biomass_t", "May estimate");
    private static final String EARLY = "catch_to_mid_nov_t";

    static final List<TableSchema> SCHEMAS = List.of(
            HerringTables.catchSchema(number(EARLY, "the part of it landed by mid-November of the year before")
                    .nonNegative()
                    .additive()),
            Weights.SCHEMA,
            HerringTables.surveySchema(MAY),
            Sample.COM.schema(),
            Sample.NOV.schema(),
            Sample.MAY.schema(),
            HerringTables.alternativeSurveySchema(MAY));

    static History read(Tables tables, Options options) {
        HerringTables reader = new HerringTables(tables, options);
        Faults faults = reader.faults();
        Years years = years(reader.years(), options, faults);
        for (Row row : tables.get("catch").rows()) {
            if (row.number(EARLY) > row.number("catch_t")) {
                faults.add(
                        row.fault(EARLY, "It is a part of catch_t, " + row.text("catch_t") + ", so cannot be more."));
            }
        }
        History history = new History(
                years,
                reader.catches("catch_t", years),
                reader.catches(EARLY, years),
                new Weights(tables.get("weights"), faults, reader.notices()::add),
                survey(reader, "nov", Declarations.ADD_VAR_NOV, years.withoutLast()),
                survey(reader, "may", Declarations.ADD_VAR_MAY, years.withoutFirst()),
                lengths(tables, options, reader, years),
                reader.notices());
        faults.throwIfAny();
        return history;
    }

    private static Years years(Years covered, Options options, Faults faults) {
        int first = options.get(RoundHerringSubcohort.FIRST_YEAR).orElse(covered.first());
        if (!covered.withoutLast().contains(first)) {
            faults.add("Option first_year=" + first + ": with these catches it must lie within " + covered.withoutLast()
                    + ".");
            return covered;
        }
        return new Years(first, covered.last());
    }

    private static SurveySeries survey(HerringTables reader, String month, Option<Double> addedVariance, Years years) {
        String column = month + "_biomass_t";
        SurveySeries series = reader.survey(month, addedVariance, column, TONNES_PER_KT, years);
        if (series.isEmpty()) {
            reader.surveyFault("It has no " + column + " with a CV in " + years + ". Give at least one.");
        }
        return series;
    }

    private static Map<Sample, LengthFrequencies> lengths(
            Tables tables, Options options, HerringTables reader, Years years) {
        Map<Sample, LengthFrequencies> lengths = new EnumMap<>(Sample.class);
        boolean required = options.get(RoundHerringSubcohort.REQUIRE_SURVEY_LENGTHS);
        for (Sample sample : Sample.values()) {
            Optional<Table> table = tables.find(sample.schema().name());
            if (table.isPresent()) {
                LengthFrequencies observed = reader.lengths(sample.schema(), sample.options(), sample.years(years));
                requireBothParts(sample, observed, table.get(), reader.faults());
                lengths.put(sample, observed);
            } else if (required) {
                reader.faults()
                        .add("Option require_survey_lengths=true: this needs the table "
                                + sample.schema().name()
                                + ", with the columns year, length_cm and number. The paper does not print it, so it is"
                                + " not bundled.");
            }
        }
        return lengths;
    }

    /** The minus group and the other groups each have a sigma to estimate. */
    private static void requireBothParts(Sample sample, LengthFrequencies observed, Table table, Faults faults) {
        List<LengthFrequencies.Cell> cells = observed.cells();
        long inMinus = cells.stream().filter(cell -> cell.group() == 0).count();
        if (!cells.isEmpty() && (inMinus == 0 || inMinus == cells.size())) {
            faults.add(table.fault((inMinus == 0 ? "No fish is" : "All fish are") + " in the minus group, and the model"
                    + " needs some in it and some above it. Change the option " + sample.id() + "_minus_group_cm."));
        }
    }
}
