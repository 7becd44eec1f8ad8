package dev.shoal.assessments.aspm;

import dev.shoal.data.Decimal;
import dev.shoal.data.Faults;
import dev.shoal.data.Row;
import dev.shoal.data.Table;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.model.parts.LengthFrequencies;
import dev.shoal.model.parts.LengthFrequencies.Count;
import dev.shoal.model.parts.LengthGroups;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Turns counts at length into yearly proportions between a minus group and a plus group. */
final class LengthTable {
    /** The longest fish and the oldest age's mean length differ by more than this only if one is in cm. */
    private static final double LARGEST_MISMATCH = 5;

    private final Table table;
    private final Faults faults;
    private final List<Double> centres;
    /** The rows with fish in them, year by year. */
    private final Collection<List<Row>> samples;

    LengthTable(Table table, Faults faults) {
        this.table = table;
        this.faults = faults;
        centres = table.rows().stream()
                .map(LengthTable::length)
                .distinct()
                .sorted()
                .toList();
        samples = table.rows().stream()
                .filter(row -> row.has("count") && row.number("count") > 0)
                .collect(Collectors.groupingBy(row -> row.integer("year"), TreeMap::new, Collectors.toList()))
                .values();
    }

    List<Row> firstRowOfEachSample() {
        return samples.stream().map(rows -> rows.get(0)).toList();
    }

    Optional<LengthFrequencies> pooled(Options options, Biology biology) {
        if (samples.isEmpty() || centres.size() < 2) {
            faults.add(table.fault("It needs at least 2 bins and a count above 0. To fit without lengths, leave the"
                    + " table out or set the option length_likelihood=none."));
            return Optional.empty();
        }
        requireMillimetres(biology);
        int minus = bin(options, Aspm.LENGTH_MINUS_MM, 0);
        int plus = bin(options, Aspm.LENGTH_PLUS_MM, centres.size() - 1);
        if (minus < 0 || plus < 0) {
            return Optional.empty();
        }
        if (minus >= plus) {
            faults.add("Option length_minus_mm must be below length_plus_mm, but they are "
                    + Decimal.format(centres.get(minus)) + " and " + Decimal.format(centres.get(plus)) + ".");
            return Optional.empty();
        }
        List<Count> counts = samples.stream()
                .flatMap(List::stream)
                .map(row -> new Count(row.integer("year"), length(row), row.number("count")))
                .toList();
        return Optional.of(LengthFrequencies.pool(
                new LengthGroups(centres.subList(minus, plus + 1), LengthGroups.Label.MID), counts));
    }

    /** The place of the bin that an option names; negative if there is none. */
    private int bin(Options options, Option<Optional<Double>> option, int unset) {
        double centre = options.get(option).orElse(centres.get(unset));
        int bin = centres.indexOf(centre);
        if (bin < 0) {
            double nearest = Collections.min(centres, Comparator.comparingDouble(other -> Math.abs(other - centre)));
            faults.add(
                    "Option " + option.name() + "=" + Decimal.format(centre) + ": it must be the centre of a bin of the"
                            + " table length_frequency. The nearest is " + Decimal.format(nearest) + ".");
        }
        return bin;
    }

    private void requireMillimetres(Biology biology) {
        double longest = samples.stream()
                .flatMap(List::stream)
                .mapToDouble(LengthTable::length)
                .max()
                .orElseThrow();
        double grown = biology.growth().length(biology.oldestAge() + 0.5);
        if (grown > 0 && Math.max(longest / grown, grown / longest) > LARGEST_MISMATCH) {
            faults.add(table.fault("The longest fish is " + Decimal.format(longest) + " mm, but by the table growth the"
                    + " oldest age has a mean of " + Math.round(grown) + " mm. Give both in mm."));
        }
    }

    private static double length(Row row) {
        return row.number("length_mm");
    }
}
