package dev.shoal.assessments.surplus;

import dev.shoal.data.Faults;
import dev.shoal.data.Row;
import dev.shoal.data.Table;
import dev.shoal.data.Tables;
import dev.shoal.model.parts.CatchAndIndex;
import dev.shoal.model.parts.CvCheck;
import dev.shoal.model.parts.Index;
import dev.shoal.model.parts.Index.Observation;
import dev.shoal.model.parts.Years;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What is known of a stock. Its biomass runs from the first year of catch to the year after the last. */
record History(int firstYear, List<Double> catches, List<Index> indices) {

    /** Checks the tables against each other. */
    static History of(Tables tables) {
        Faults faults = new Faults();
        Table table = tables.get("catch");
        List<Double> catches = CatchAndIndex.catches(table, faults);
        int first = table.rows().get(0).integer("year");
        List<Index> indices = new ArrayList<>();
        CatchAndIndex.bySeries(tables.get("index"))
                .forEach((name, rows) ->
                        indices.add(new Index(name, observations(rows, first, catches.size(), faults))));
        faults.throwIfAny();
        return new History(first, catches, indices);
    }

    private static List<Observation> observations(List<Row> series, int first, int years, Faults faults) {
        List<Row> rows = series.stream().filter(row -> row.has("value")).toList();
        if (rows.isEmpty()) {
            faults.add(series.get(0).fault("value", "The series has no values. Add them, or remove the series."));
        }
        boolean hasCv = rows.stream().anyMatch(row -> row.has("cv"));
        List<Observation> observations = new ArrayList<>();
        for (Row row : rows) {
            int year = row.integer("year");
            if (year < first || year > first + years) {
                faults.add(row.fault(
                        "year",
                        year + " is outside the years that the catches give a biomass for, " + first + " to "
                                + (first + years) + ". Add catches, or remove that year."));
            }
            if (hasCv && !row.has("cv")) {
                faults.add(row.fault(
                        "cv",
                        "Other values of this series have a CV, and this one has none. Give one, or 0 if all of its"
                                + " error is to be estimated."));
            }
            CvCheck.refusePercentage(row, "cv", faults);
            observations.add(new Observation(year, row.number("value"), row.has("cv") ? row.number("cv") : 0));
        }
        return observations;
    }

    /** The last year of catch. */
    int lastYear() {
        return firstYear + catches.size() - 1;
    }

    /** Those of the catches. */
    Years years() {
        return new Years(firstYear, lastYear());
    }

    /** The number of years that have a biomass. */
    int states() {
        return catches.size() + 1;
    }

    double catchIn(int year) {
        return catches.get(year - firstYear);
    }

    double largestCatch() {
        return Collections.max(catches);
    }
}
