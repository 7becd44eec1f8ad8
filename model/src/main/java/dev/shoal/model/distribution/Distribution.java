package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import dev.shoal.data.InputException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A distribution whose parameters are expressions. A value is a list of cells, by column. Whatever is asked of it folds
 * to constants if the parameters and arguments are constants.
 */
public interface Distribution {
    /** The dimensions of a value; none for a single number. */
    List<Integer> shape();

    default boolean isDiscrete() {
        return false;
    }

    /** With all its constants. It is minus infinity, and never NaN, outside the support or for invalid parameters. */
    Expr logDensity(List<Expr> x);

    /** Throws an {@link InputException} if the constants among the parameters rule out this constant value. */
    void checkObserved(List<Expr> x);

    /**
     * The distribution cut off at bounds, which are included, and scaled to a total of 1.
     *
     * @throws InputException if it is multivariate, or constant bounds leave nothing
     */
    default Distribution truncated(@Nullable Expr lower, @Nullable Expr upper) {
        throw new InputException("A distribution of several values cannot be truncated. Remove the bounds.");
    }

    /** A random value from independent standard normal variates; NaN for invalid parameters. It has no gradient. */
    List<Expr> draw(Supplier<Expr> noise);

    /** A value to start from, inside the support. */
    List<Expr> typical();

    /** How many free coordinates stand for a value. A discrete distribution has none. */
    default int coordinates() {
        return 0;
    }

    /** Maps the {@link #coordinates}, which are any real numbers, onto the support. */
    default Constrained constrain(List<Expr> u) {
        throw new IllegalStateException("A discrete distribution has no coordinates");
    }

    /** The inverse of {@link #constrain}; infinite on the edge of the support. */
    default List<Expr> unconstrain(List<Expr> x) {
        return List.of();
    }

    /** How far apart starts may lie in each coordinate: about its standard deviation, but at most 1. */
    default List<Expr> spread() {
        return List.of();
    }
}
