package dev.shoal.assessments.herring.subcohort;

import static dev.shoal.data.Column.integer;
import static dev.shoal.data.Column.number;
import static dev.shoal.data.Column.text;

import dev.shoal.assessments.herring.subcohort.Group.Time;
import dev.shoal.data.Faults;
import dev.shoal.data.Row;
import dev.shoal.data.Table;
import dev.shoal.data.TableSchema;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The mean weight of each group at four times of the year. */
final class Weights {
    static final TableSchema SCHEMA = TableSchema.of(
                    "weights",
                    "Mean weights by time, age and sub-cohort",
                    text("time", "1 March, mid-May, 1 September or mid-November")
                            .oneOf("mar", "may", "sep", "nov"),
                    integer("age", "age, from 0; the largest is a plus group").nonNegative(),
                    integer("subcohort", "born in March (1), June (2) or September (3); blank for the plus group")
                            .between(1, 3)
                            .orBlank(),
                    number("weight_g", "mean weight; age 0 of sub-cohort 3 has none in sep and nov")
                            .positive()
                            .orBlank())
            .key("time", "age", "subcohort")
            .wide("time", "weight_g");

    private static final int LEAST_PLUS_AGE = 3;

    private record Key(Time time, Group group) {}

    private final int plusAge;
    private final Map<Key, Double> grams = new HashMap<>();

    Weights(Table table, Faults faults, Consumer<String> notices) {
        plusAge =
                table.rows().stream().mapToInt(row -> row.integer("age")).max().orElseThrow();
        if (plusAge < LEAST_PLUS_AGE) {
            faults.add(table.fault("The ages end at " + plusAge + ". The model needs a plus group of age 3 or more."));
            return;
        }
        table.rows().forEach(row -> read(row, faults, notices));
        for (Time time : Time.values()) {
            List<Group> missing = Group.all(plusAge).stream()
                    .filter(group -> group.isPresent(time) && !grams.containsKey(new Key(time, group)))
                    .toList();
            if (!missing.isEmpty()) {
                String some = missing.stream().limit(6).map(Group::toString).collect(Collectors.joining(", "));
                faults.add(table.fault("In " + time.name().toLowerCase(Locale.ROOT) + " there is no weight for " + some
                        + (missing.size() > 6 ? " and others" : "") + ". Give one for each."));
            }
        }
    }

    private void read(Row row, Faults faults, Consumer<String> notices) {
        int age = row.integer("age");
        if (age == plusAge && row.has("subcohort")) {
            faults.add(row.fault(
                    "subcohort", "Age " + age + " is the plus group, which has one weight a time. Leave this blank."));
        } else if (age < plusAge && !row.has("subcohort")) {
            faults.add(row.fault("subcohort", "Only the plus group, age " + plusAge + ", has none. Give 1, 2 or 3."));
        } else if (row.has("weight_g")) {
            Time time = Time.valueOf(row.text("time").toUpperCase(Locale.ROOT));
            Group group = new Group(age, age == plusAge ? 0 : row.integer("subcohort"));
            if (group.isPresent(time)) {
                grams.put(new Key(time, group), row.number("weight_g"));
            } else {
                notices.accept("The weight of " + group + " in " + row.text("time") + " is not used: those fish are"
                        + " neither caught nor seen then.");
            }
        }
    }

    int plusAge() {
        return plusAge;
    }

    /** 0 for a group that is not present. */
    double of(Group group, Time time) {
        return grams.getOrDefault(new Key(time, group), 0.0);
    }
}
