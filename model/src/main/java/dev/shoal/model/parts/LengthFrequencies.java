package dev.shoal.model.parts;

import dev.shoal.autodiff.Expr;
import dev.shoal.data.Decimal;
import dev.shoal.model.display.Law;
import dev.shoal.model.display.Observation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * Observed proportions at length, year by year.
 *
 * @param cells those that hold fish; the others take no part
 */
public record LengthFrequencies(LengthGroups groups, List<Cell> cells) {
    /** The fish of one class in one year's sample, in any unit. */
    public record Count(int year, double length, double number) {}

    /** A group's share of its year's sample. */
    public record Cell(int year, int group, double proportion) {}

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
                    cells.add(new Cell(year, group, numbers[group] / total));
                }
            }
        });
        return new LengthFrequencies(groups, cells);
    }

    /**
     * The cells of some groups under the likelihood of Punt and Kennedy, which weighs each by its proportion.
     *
     * @param fitted the proportions by year and group, all above 0
     * @return empty if those groups hold no fish
     */
    public Optional<CompositionFit> fit(Map<Integer, List<Expr>> fitted, IntPredicate inGroups) {
        List<CompositionFit.Cell> pairs = cells.stream()
                .filter(cell -> inGroups.test(cell.group()))
                .map(cell -> new CompositionFit.Cell(
                        cell.proportion(),
                        Objects.requireNonNull(fitted.get(cell.year())).get(cell.group()),
                        cell.proportion()))
                .toList();
        return pairs.isEmpty() ? Optional.empty() : Optional.of(new CompositionFit(pairs));
    }

    /** A cell whose log has a normal error. */
    public Observation observation(Cell cell, Map<Integer, List<Expr>> fitted, Expr variance) {
        double length = groups.labels().get(cell.group());
        Expr expected = Objects.requireNonNull(fitted.get(cell.year())).get(cell.group());
        Law.Normal law = Law.lognormal(expected, variance.sqrt());
        return Observation.cell(cell.year(), Decimal.format(length), length, cell.proportion(), law);
    }
}
