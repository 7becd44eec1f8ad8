package dev.shoal.assessments.surplus;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.model.parts.Index;
import dev.shoal.model.parts.Index.Observation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A rough course of the log depletion, read off the indices. Searches start from it, and the dynamics are linearised
 * about it. Unlike a run of the dynamics, it cannot crash under unlikely parameters.
 */
final class RoughDepletion {
    /** The years over which an observation's weight falls by a factor of e. */
    private static final double BANDWIDTH = 1.5;

    /** No index is trusted beyond this variance, however smooth it is. */
    private static final double LEAST_VARIANCE = 0.01;

    private RoughDepletion() {}

    /** A value for each state. Before the first observation it goes from psi, in step with the catch taken so far. */
    static List<Expr> of(Graph graph, History history, List<ScaledIndex> scaledIndices, double psi) {
        Expr initial = graph.constant(StrictMath.log(psi));
        int firstSeen = scaledIndices.stream()
                .mapToInt(scaled -> scaled.index().observations().get(0).year())
                .min()
                .orElseThrow();
        List<Double> unseen = history.catches().subList(0, firstSeen - history.firstYear());
        double total = unseen.stream().mapToDouble(caught -> caught).sum();
        Expr fall = smoothed(graph, scaledIndices, firstSeen).minus(initial);
        List<Expr> course = new ArrayList<>();
        double taken = 0;
        for (double caught : unseen) {
            course.add(initial.plus(fall.times(total > 0 ? taken / total : 0)));
            taken += caught;
        }
        for (int year = firstSeen; year <= history.lastYear() + 1; year++) {
            course.add(smoothed(graph, scaledIndices, year));
        }
        return course;
    }

    /** The weights depend on the data alone, so this costs one term for each series. */
    private static Expr smoothed(Graph graph, List<ScaledIndex> scaledIndices, int year) {
        double[] weights = new double[scaledIndices.size()];
        double total = 0;
        double logs = 0;
        for (int s = 0; s < weights.length; s++) {
            Index index = scaledIndices.get(s).index();
            double scatter = scatter(index);
            for (Observation seen : index.observations()) {
                double weight = StrictMath.exp(-Math.abs(seen.year() - year) / BANDWIDTH)
                        / Math.max(scatter, seen.cv() * seen.cv());
                weights[s] += weight;
                total += weight;
                logs += weight * seen.log();
            }
        }
        for (int s = 0; s < weights.length; s++) {
            weights[s] /= total;
        }
        return graph.dot(weights, scaledIndices.stream().map(ScaledIndex::level).toArray(Expr[]::new))
                .subtractedFrom(logs / total);
    }

    /** Half the mean square of the steps between observations estimates their variance. */
    private static double scatter(Index index) {
        List<Observation> seen = index.observations();
        return LEAST_VARIANCE
                + IntStream.range(1, seen.size())
                        .mapToDouble(i -> seen.get(i).log() - seen.get(i - 1).log())
                        .map(step -> step * step / 2)
                        .average()
                        .orElse(0);
    }
}
