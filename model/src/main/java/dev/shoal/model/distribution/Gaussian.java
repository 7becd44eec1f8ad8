package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A number that is normal on a {@link Scale}, with its mean and variance on that scale too. Such a number has exact
 * residuals and bands, where any other needs replicates.
 */
public final class Gaussian implements ScalarDistribution {
    public static final double LOG_TWO_PI = StrictMath.log(2 * Math.PI);

    private final Scale scale;
    private final @Nullable Expr offset;
    private final Expr location;
    private final Expr variance;

    /** What the {@link #deviance} holds of ln 2 pi. */
    private final double constant;

    /** Made when first asked for, since an objective needs neither the whole mean nor the sd. */
    private List<Expr> meanAndSd = List.of();

    private Gaussian(Scale scale, @Nullable Expr offset, Expr location, Expr variance, double constant) {
        this.scale = scale;
        this.offset = offset;
        this.location = location;
        this.variance = variance;
        this.constant = constant;
    }

    public static Gaussian on(Scale scale, Expr mean, Expr variance) {
        return new Gaussian(scale, null, mean, variance, LOG_TWO_PI);
    }

    public static Gaussian normal(Expr mean, Expr variance) {
        return on(Scale.NATURAL, mean, variance);
    }

    /** The variance is that of the log. */
    public static Gaussian lognormal(Expr logMedian, Expr variance) {
        return on(Scale.LOG, logMedian, variance);
    }

    /** As in a regression: it is the value less this offset that has the given mean. */
    public Gaussian withOffset(Expr term) {
        return new Gaussian(scale, term, location, variance, constant);
    }

    /** For a paper whose objective leaves out ln 2 pi. The checks still use the whole density. */
    public Gaussian withoutConstant() {
        return new Gaussian(scale, offset, location, variance, 0);
    }

    /** r^2 / v + ln(2 pi v), for a residual r and a variance v. */
    @Override
    public Expr deviance(double value) {
        double scaled = scale.of(value);
        return devianceOf(
                offset == null
                        ? location.subtractedFrom(scaled)
                        : offset.subtractedFrom(scaled).minus(location));
    }

    private Expr devianceOf(Expr residual) {
        return residual.square()
                .times(variance.dividing(1))
                .plus(variance.log())
                .plus(constant);
    }

    @Override
    public Expr logDensity(double value) {
        return whole(deviance(value));
    }

    /** Of a value that is not known, and is given on the {@link #scale}. */
    public Expr logDensity(Expr scaled) {
        return whole(devianceOf((offset == null ? scaled : scaled.minus(offset)).minus(location)));
    }

    private Expr whole(Expr deviance) {
        return deviance.plus(LOG_TWO_PI - constant).times(-0.5);
    }

    @Override
    public Scale scale() {
        return scale;
    }

    /** The mean. */
    @Override
    public Expr centre() {
        return parents().get(0);
    }

    public Expr sd() {
        return parents().get(1);
    }

    @Override
    public List<Expr> parents() {
        if (meanAndSd.isEmpty()) {
            meanAndSd = List.of(offset == null ? location : location.plus(offset), variance.sqrt());
        }
        return meanAndSd;
    }

    @Override
    public double draw(double[] parents, UniformRandomProvider random) {
        return scale.back(parents[0] + parents[1] * standardQuantile(random.nextDouble()));
    }

    /** Of the standard normal distribution. */
    public static double standardQuantile(double probability) {
        return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    }
}
