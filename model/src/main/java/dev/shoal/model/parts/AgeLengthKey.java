package dev.shoal.model.parts;

import dev.shoal.autodiff.Expr;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns a composition at age into one at length.
 *
 * @param bins for each bin, the share of each age that falls in it
 */
public record AgeLengthKey(List<AtAge> bins) {
    /** A known share below this is taken as 0, which saves its terms in every sum. */
    private static final double NEGLIGIBLE = 1e-22;

    /** For lengths that are normal at each age, with an sd in proportion to the mean. */
    public static AgeLengthKey normal(LengthGroups groups, List<Double> meanLengths, Expr cv) {
        return ofAges(meanLengths.stream().map(mean -> groups.shares(mean, cv)).toList());
    }

    /** From each age's shares of the bins. */
    public static AgeLengthKey ofAges(List<List<Expr>> ages) {
        return new AgeLengthKey(IntStream.range(0, ages.get(0).size())
                .mapToObj(bin -> AtAge.of(ages.size(), a -> pruned(ages.get(a).get(bin))))
                .toList());
    }

    private static Expr pruned(Expr share) {
        return share.isConstant() && share.constantValue() < NEGLIGIBLE
                ? share.graph().constant(0)
                : share;
    }

    /** The share of these fish in each bin. */
    public List<Expr> proportions(AtAge numbers) {
        AtAge shares = numbers.times(numbers.sum().dividing(1));
        return bins.stream().map(shares::dot).toList();
    }
}
