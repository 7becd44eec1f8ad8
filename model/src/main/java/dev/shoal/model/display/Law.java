package dev.shoal.model.display;

import dev.shoal.autodiff.Expr;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The distribution of one number, given the parameters. */
public sealed interface Law {
    /** Normal on a scale. The mean and the sd are on that scale too, and the median is the mean taken back. */
    record Normal(Scale scale, Expr mean, Expr sd) implements Law {}

    /**
     * Any other distribution. The checks know it by its replicates, so it has quantile residuals.
     *
     * @param centre its mean or median; null if the mean of the replicates must serve, which gives no credible band
     * @param arguments whose values the replicator takes
     */
    record General(@Nullable Expr centre, List<Expr> arguments, Replicator replicator) implements Law {}

    /** Draws from a {@link General} law. It keeps no state. */
    @FunctionalInterface
    interface Replicator {
        double draw(double[] arguments, UniformRandomProvider random);
    }

    static Normal normal(Expr mean, Expr sd) {
        return new Normal(Scale.NATURAL, mean, sd);
    }

    /** The sd is that of the log. */
    static Normal lognormal(Expr median, Expr sd) {
        return new Normal(Scale.LOG, median.log(), sd);
    }
}
