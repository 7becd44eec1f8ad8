package dev.shoal.assessments.surveyindex;

import static dev.shoal.data.Column.integer;
import static dev.shoal.data.Column.number;
import static dev.shoal.data.Column.text;

import dev.shoal.assessments.surveyindex.Survey.Fish;
import dev.shoal.assessments.surveyindex.Survey.Measured;
import dev.shoal.assessments.surveyindex.Survey.Reading;
import dev.shoal.assessments.surveyindex.Survey.Station;
import dev.shoal.assessments.surveyindex.Survey.Transect;
import dev.shoal.data.Column;
import dev.shoal.data.Faults;
import dev.shoal.data.Row;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Tables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The estimator's tables, and the checks that join them into a {@link Survey}. */
final class SurveyTables {
    private static final Column STATION = text("station", "trawl station");
    private static final Column STRATUM = text("stratum", "stratum");
    private static final Column LENGTH = integer("length_cm", "length").between(1, 1000);

    static final List<TableSchema> SCHEMAS = List.of(
            TableSchema.of(
                            "acoustic",
                            "Echo density of the species along the transects",
                            STRATUM,
                            text("transect", "transect; its name is not used again in another stratum"),
                            number("spacing_nm", "distance between transects").positive(),
                            number("interval", "number or log distance of the interval"),
                            number("distance_nm", "length of the interval").positive(),
                            number("sa", "mean area backscattering coefficient, m^2 per nm^2")
                                    .nonNegative())
                    .key("transect", "interval"),
            TableSchema.of(
                            "stations",
                            "Trawl catches of the species",
                            STATION,
                            STRATUM,
                            number("towed_distance_nm", "distance towed").positive(),
                            number("catch_kg", "weight of the catch").positive(),
                            number("length_sample_kg", "weight of the fish that were measured")
                                    .positive())
                    .key("station"),
            TableSchema.of(
                            "lengths",
                            "The measured fish, those that were aged included",
                            STATION,
                            LENGTH,
                            integer("count", "number of fish").nonNegative())
                    .key("station", "length_cm")
                    .wide("length_cm", "count"),
            TableSchema.of(
                    "fish",
                    "The aged fish, one in each row",
                    STATION,
                    LENGTH,
                    text("stock", "stock, as read from the otolith"),
                    integer("age", "age").nonNegative(),
                    text("maturity", "spawning history").oneOf("immature", "recruit", "repeat"),
                    text("sex", "sex").oneOf("female", "male"),
                    number("weight_kg", "weight").positive()));

    private final List<Row> acoustic;
    private final List<Row> stations;
    private final List<Row> lengths;
    private final List<Row> fish;
    private final Map<String, Integer> stratumPlaces;
    private final Map<String, Integer> stationPlaces;
    private final Faults faults = new Faults();

    SurveyTables(Tables tables) {
        acoustic = tables.get("acoustic").rows();
        stations = tables.get("stations").rows();
        lengths = tables.get("lengths").rows().stream()
                .filter(row -> row.integer("count") > 0)
                .toList();
        fish = tables.get("fish").rows();
        stratumPlaces = places(acoustic, "stratum");
        stationPlaces = places(stations, "station");
    }

    Survey survey() {
        requireAmong(acoustic, "stratum", stations, "has no trawl station to give its lengths in the table stations");
        requireAmong(stations, "stratum", acoustic, "has no transect in the table acoustic");
        requireAmong(stations, "station", lengths, "has no measured fish in the table lengths");
        requireAmong(lengths, "station", stations, "is not in the table stations");
        requireAmong(fish, "station", stations, "is not in the table stations");
        stations.forEach(this::requireSampleWithinCatch);
        List<Transect> transects = new ArrayList<>();
        group(acoustic, "transect").forEach((name, intervals) -> transects.add(transect(name, intervals)));
        faults.throwIfAny();
        return new Survey(
                List.copyOf(stratumPlaces.keySet()),
                transects,
                stations.stream()
                        .map(row -> new Station(row.text("station"), stratum(row)))
                        .toList(),
                lengths.stream().map(this::measured).toList(),
                fish.stream().map(this::aged).toList());
    }

    private Transect transect(String name, List<Row> intervals) {
        Row first = intervals.get(0);
        for (String column : List.of("stratum", "spacing_nm")) {
            intervals.stream()
                    .filter(row -> !row.text(column).equals(first.text(column)))
                    .findFirst()
                    .ifPresent(row -> faults.add(row.fault(
                            column,
                            "Transect " + name + " has " + first.text(column) + " in row " + first.line() + " and "
                                    + row.text(column) + " here. Correct one, or give the parts different names.")));
        }
        double echo = 0;
        for (Row row : intervals) {
            echo += row.number("sa") * row.number("distance_nm") * row.number("spacing_nm");
        }
        return new Transect(name, stratum(first), echo);
    }

    private Measured measured(Row row) {
        Row haul = stations.get(station(row));
        double raising = haul.number("catch_kg") / haul.number("length_sample_kg") / haul.number("towed_distance_nm");
        return new Measured(station(row), row.integer("length_cm"), row.integer("count") * raising);
    }

    private Fish aged(Row row) {
        Reading reading = new Reading(row.text("stock"), row.integer("age"), row.text("maturity"), row.text("sex"));
        return new Fish(station(row), row.integer("length_cm"), reading, row.number("weight_kg"), row);
    }

    private void requireSampleWithinCatch(Row row) {
        if (row.number("length_sample_kg") > row.number("catch_kg")) {
            faults.add(row.fault(
                    "length_sample_kg",
                    "The sample of " + row.text("length_sample_kg") + " kg is more than the catch of "
                            + row.text("catch_kg") + " kg. If all fish were measured, make the two equal."));
        }
    }

    /** One fault for each label in a column that another table lacks. */
    private void requireAmong(List<Row> rows, String column, List<Row> others, String complaint) {
        Set<String> known = group(others, column).keySet();
        group(rows, column).forEach((label, its) -> {
            if (!known.contains(label)) {
                String cure = known.stream()
                        .filter(other -> other.equalsIgnoreCase(label))
                        .findFirst()
                        .map(other -> "It is spelt '" + other + "' there: spell them alike.")
                        .orElse("Add it there, or remove it here.");
                faults.add(its.get(0).fault(column, "The " + column + " '" + label + "' " + complaint + ". " + cure));
            }
        });
    }

    private int stratum(Row row) {
        return Objects.requireNonNull(stratumPlaces.get(row.text("stratum")));
    }

    private int station(Row row) {
        return Objects.requireNonNull(stationPlaces.get(row.text("station")));
    }

    private static Map<String, List<Row>> group(List<Row> rows, String column) {
        return rows.stream().collect(Collectors.groupingBy(row -> row.text(column), TreeMap::new, Collectors.toList()));
    }

    /** Each label's place among the distinct ones, in the order of the rows. */
    private static Map<String, Integer> places(List<Row> rows, String column) {
        Map<String, Integer> places = new LinkedHashMap<>();
        rows.forEach(row -> places.putIfAbsent(row.text(column), places.size()));
        return places;
    }
}
