package dev.shoal.model.parts;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.data.Decimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Length classes, of which the first takes in all shorter fish and the last all longer ones.
 *
 * @param labels in rising order
 */
public record LengthGroups(List<Double> labels, Label label) {
    /** The point of a class that its label marks. */
    public enum Label {
        LOWER,
        MID,
        UPPER
    }

    /** A search may try a CV of 0, where the gradient would be undefined. */
    private static final double LEAST_CV = 1e-9;

    /** The share of each group among fish whose lengths are normal: one row of an age-length key. */
    public List<Expr> shares(double mean, Expr cv) {
        Expr precision = cv.max(LEAST_CV).dividing(1);
        List<Expr> shares = new ArrayList<>();
        Expr shorter = cv.graph().constant(0);
        for (int j = 0; j + 1 < labels.size(); j++) {
            Expr below = precision.times(upperEdge(j) / mean - 1).normalCdf();
            shares.add(below.minus(shorter));
            shorter = below;
        }
        shares.add(shorter.subtractedFrom(1));
        return shares;
    }

    /** The same for fish that are all in the first group. */
    public List<Expr> allShortest(Graph graph) {
        return IntStream.range(0, labels.size())
                .mapToObj(j -> graph.constant(j == 0 ? 1 : 0))
                .toList();
    }

    /** A notice if the classes are even but for gaps, as when a tally leaves out the classes that are always empty. */
    public Optional<String> gaps(String table) {
        double[] steps = IntStream.range(1, labels.size())
                .mapToDouble(j -> labels.get(j) - labels.get(j - 1))
                .toArray();
        double narrowest = Arrays.stream(steps).min().orElse(0);
        List<String> gaps = IntStream.range(0, steps.length)
                .filter(j -> steps[j] > 1.5 * narrowest)
                .mapToObj(j -> Decimal.format(labels.get(j)) + " and " + Decimal.format(labels.get(j + 1)))
                .toList();
        if (gaps.isEmpty() || 2 * gaps.size() >= steps.length) {
            return Optional.empty();
        }
        return Optional.of("The table " + table + " has no length class between " + gaps.get(0)
                + (gaps.size() > 1 ? " (the first of " + gaps.size() + " gaps)" : "")
                + ", so the classes there are taken to be wider. If one was measured and is empty, list it with a 0.");
    }

    private double upperEdge(int group) {
        return switch (label) {
            case LOWER -> labels.get(group + 1);
            case MID -> (labels.get(group) + labels.get(group + 1)) / 2;
            case UPPER -> labels.get(group);
        };
    }

    /** The group of a class, which is one of the labels or lies beyond them. */
    int groupOf(double classLabel) {
        return Collections.binarySearch(
                labels, Math.max(labels.get(0), Math.min(labels.get(labels.size() - 1), classLabel)));
    }
}
