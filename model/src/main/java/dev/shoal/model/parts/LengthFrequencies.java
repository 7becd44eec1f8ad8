package dev.shoal.model.parts;

import dev.shoal.autodiff.Expr;
import dev.shoal.data.Decimal;
import dev.shoal.model.likelihood.Datum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Observed proportions at length, year by year.
 *
 * @param cells those that hold fish; the others take no part
 */
public record LengthFrequencies(LengthGroups groups, List<Cell> cells) {
    /** The fish of one class in one year's sample, in any unit. */
    public record Count(int year, double length, double number) {}

    /** A group's share of its year's sample. Its position is the length that labels the group. */
    public record Cell(int year, int group, double position, double value) implements Datum {
        @Override
        public String label() {
            return year + "," + Decimal.format(position);
        }

        /** Its own among the fitted proportions, which are by year and group. */
        public Expr in(Map<Integer, List<Expr>> fitted) {
            return Objects.requireNonNull(fitted.get(year)).get(group);
        }
    }

    public static LengthFrequencies pool(LengthGroups groups, List<Count> counts) {
        Map<Integer, double[]> byYear = new TreeMap<>();
        for (Count count : counts) {
            double[] numbers = byYear.computeIfAbsent(
                    count.year(), year -> new double[groups.labels().size()]);
            numbers[groups.groupOf(count.length())] += count.number();
        }
        List<Cell> cells = new ArrayList<>();
        byYear.forEach((year, numbers) -> {
            double total = Arrays.stream(numbers).sum();
            for (int group = 0; group < numbers.length; group++) {
                if (numbers[group] > 0) {
                    cells.add(new Cell(year, group, groups.labels().get(group), numbers[group] / total));
                }
            }
        });
        return new LengthFrequencies(groups, cells);
    }
}
