package dev.shoal.assessments.herring.annual;

import static dev.shoal.data.Column.integer;
import static dev.shoal.data.Column.number;

import dev.shoal.assessments.herring.Declarations;
import dev.shoal.assessments.herring.HerringTables;
import dev.shoal.data.Column;
import dev.shoal.data.Faults;
import dev.shoal.data.Table;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Tables;
import dev.shoal.model.Options;
import dev.shoal.model.parts.LengthFrequencies;
import dev.shoal.model.parts.SurveySeries;
import dev.shoal.model.parts.Years;
import java.util.List;

/**
 * What is known of one stock, with its tables joined by year.
 *
 * @param years of the Junes, from the one before the first catch to the one after the last
 * @param catches of the season that starts in each year but the last
 * @param ages from 0 to the plus group
 */
record History(
        Years years,
        List<Double> catches,
        List<Age> ages,
        SurveySeries november,
        SurveySeries may,
        LengthFrequencies lengths,
        List<String> notices) {

    private static final Column RECRUITS = number("may_recruits_billions", "May estimate of the fish turning 1");

    static final List<TableSchema> SCHEMAS = List.of(
            HerringTables.catchSchema(),
            TableSchema.of(
                            "at_age",
                            "Weight, maturity and selectivity at age",
                            integer("age", "age, from 0; the largest is a plus group")
                                    .nonNegative(),
                            number("weight_g", "mean weight in November, also used for the catch")
                                    .positive(),
                            number("proportion_mature", "share that spawns; that of age 0 is not used")
                                    .proportion(),
                            number("selectivity", "of the fishery").proportion())
                    .key("age")
                    .consecutive("age"),
            HerringTables.surveySchema(RECRUITS),
            HerringTables.CATCH_AT_LENGTH,
            HerringTables.alternativeSurveySchema(RECRUITS));

    record Age(double weight, double maturity, double selectivity) {}

    static History read(Tables tables, Options options) {
        HerringTables reader = new HerringTables(tables, options);
        Years years = reader.years();
        History history = new History(
                years,
                reader.catches("catch_t", years),
                ages(tables.get("at_age"), reader.faults()),
                reader.survey(
                        "nov",
                        Declarations.ADD_VAR_NOV,
                        "nov_biomass_t",
                        HerringTables.TONNES_PER_KT,
                        years.withoutLast()),
                reader.survey("may", Declarations.ADD_VAR_MAY, RECRUITS.name(), 1, years),
                reader.lengths(HerringTables.CATCH_AT_LENGTH, RoundHerring.LENGTHS, years.withoutFirst()),
                reader.notices());
        if (history.november.isEmpty() && history.may.isEmpty()) {
            reader.surveyFault("It has no estimate in " + years + ", the years that the catch table covers.");
        }
        reader.faults().throwIfAny();
        return history;
    }

    private static List<Age> ages(Table table, Faults faults) {
        List<Age> ages = table.rows().stream()
                .map(row -> new Age(row.number("weight_g"), row.number("proportion_mature"), row.number("selectivity")))
                .toList();
        if (table.rows().get(0).integer("age") != 0) {
            faults.add(table.rows().get(0).fault("age", "The ages must start at 0. Add the younger ones."));
        } else if (ages.size() < 3) {
            faults.add(table.fault("The model needs at least ages 0, 1 and 2. Add the older ones."));
        }
        if (ages.stream().allMatch(age -> age.selectivity() == 0)) {
            faults.add(
                    table.fault("Every selectivity is 0, so nothing can be caught. Give 1 to the ages most fished."));
        }
        return ages;
    }

    int plusAge() {
        return ages.size() - 1;
    }

    double catchFrom(int year) {
        return catches.get(year - years.first());
    }
}
