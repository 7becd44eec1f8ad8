package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The distribution of one number, given the parameters: all that the objective and the checks need of it. */
public interface ScalarDistribution {
    /** The scale to which the density and the centre refer. */
    default Scale scale() {
        return Scale.NATURAL;
    }

    /** With all its constants. */
    Expr logDensity(double value);

    /** Minus twice the log density, as the objective counts it: a paper may leave constants out. */
    default Expr deviance(double value) {
        return logDensity(value).times(-2);
    }

    /** The mean or median; null if the mean of the replicates must serve, which gives no credible band. */
    @Nullable
    Expr centre();

    /** The expressions on which the distribution depends. */
    List<Expr> parents();

    /** A replicate in the unit of the data, given values of the {@link #parents}. Any thread may call it. */
    double draw(double[] parents, UniformRandomProvider random);
}
