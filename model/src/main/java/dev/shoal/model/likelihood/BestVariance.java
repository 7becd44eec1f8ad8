package dev.shoal.model.likelihood;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.display.DataSet.PlugIn;
import dev.shoal.model.display.Display;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.model.distribution.Scale;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Errors that are normal on a scale with variance sigma^2 / p, at the sigma that fits some data best. Each row has a
 * known relative precision p, and sigma^2 is the mean of p r^2 over the residuals r.
 */
public final class BestVariance<T extends Datum> {
    /** What is known of the errors before sigma is. The mean is on the scale. */
    private record Errors<T extends Datum>(Scale scale, Function<T, Expr> mean, ToDoubleFunction<T> precision) {
        Expr meanSquare(List<T> rows) {
            List<Expr> squares = rows.stream()
                    .map(row -> mean.apply(row)
                            .minus(scale.of(row.value()))
                            .square()
                            .times(precision.applyAsDouble(row)))
                    .toList();
            return squares.get(0).graph().sum(squares).over(rows.size());
        }
    }

    private final Errors<T> errors;
    private final List<T> rows;
    private final Expr meanSquare;
    private final double floor;

    /** What the objective holds of each row's ln 2 pi. */
    private final double constant;

    private BestVariance(Errors<T> errors, List<T> rows, Expr meanSquare, double floor, double constant) {
        this.errors = errors;
        this.rows = rows;
        this.meanSquare = meanSquare;
        this.floor = floor;
        this.constant = constant;
    }

    /**
     * With the sigma that is best for these data, whatever their weights.
     *
     * @param data at least one row
     * @param mean on the scale; it may be called again, and so must have no side effect
     */
    public static <T extends Datum> BestVariance<T> of(
            Data<T> data, Scale scale, Function<T, Expr> mean, ToDoubleFunction<T> precision) {
        Errors<T> errors = new Errors<>(scale, mean, precision);
        return new BestVariance<>(errors, data.rows(), errors.meanSquare(data.rows()), 0, Gaussian.LOG_TWO_PI);
    }

    /** Adds the square of a least sigma to each p r^2, which keeps an exact fit from being infinitely likely. */
    public BestVariance<T> withFloor(double least) {
        return new BestVariance<>(errors, rows, meanSquare, least, constant);
    }

    /** For a paper whose objective leaves out ln 2 pi. The checks still use the whole density. */
    public BestVariance<T> withoutConstant() {
        return new BestVariance<>(errors, rows, meanSquare, floor, 0);
    }

    public Expr sigma() {
        return variance().sqrt();
    }

    private Expr variance() {
        return meanSquare.plus(floor * floor);
    }

    /** Of the data that gave sigma, or of a part of them. Its rows must all have the same weight. */
    public Likelihood likelihood(Data<T> data) {
        return new Likelihood() {
            @Override
            public Expr nll() {
                return data.rows().isEmpty()
                        ? meanSquare.graph().constant(0)
                        : deviance(data.rows()).times(0.5).times(commonWeight(data));
            }

            @Override
            public void addTo(Display.Shown shown) {
                Expr penalty = variance().dividing(floor * floor / 2);
                List<Gaussian> distributions =
                        data.rows().stream().map(row -> distribution(row)).toList();
                shown.add(data.withPlugIn(PlugIn.VARIANCE).under(distributions, density -> density.minus(penalty)));
            }
        };
    }

    private Gaussian distribution(T row) {
        Expr own = variance().over(errors.precision().applyAsDouble(row));
        return Gaussian.on(errors.scale(), errors.mean().apply(row), own);
    }

    /** n (ln(2 pi sigma^2) + m / sigma^2) - sum ln p, where the mean square m of all the rows is sigma^2 itself. */
    private Expr deviance(List<T> part) {
        Expr variance = variance();
        Expr misfit = part.equals(rows)
                ? variance.graph().constant(1)
                : errors.meanSquare(part).plus(floor * floor).over(variance);
        double logPrecisions = part.stream()
                .mapToDouble(errors.precision())
                .map(StrictMath::log)
                .sum();
        return variance.log().plus(misfit.plus(constant)).times(part.size()).minus(logPrecisions);
    }

    private double commonWeight(Data<T> data) {
        double[] weights =
                data.rows().stream().mapToDouble(data.weight()).distinct().toArray();
        if (weights.length > 1) {
            throw new IllegalArgumentException("Observe the rows of each weight in " + data.name() + " as a part");
        }
        return weights[0];
    }
}
