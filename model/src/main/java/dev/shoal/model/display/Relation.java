package dev.shoal.model.display;

import dev.shoal.autodiff.Expr;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One quantity against another, with the model's curve: stock and recruitment, surplus production, a regression.
 *
 * @param name unique in the model
 * @param curve y at any x within reach of the points, so that whoever draws it can choose the grid; null if the model
 *     assumes none
 * @param fromZero whether the curve starts at x = 0, though it may be undefined just there
 */
public record Relation(
        String name,
        String title,
        Axis x,
        Axis y,
        List<Point> points,
        @Nullable DoubleFunction<Expr> curve,
        boolean fromZero) {

    /** A pair, usually labelled by its year. */
    public record Point(String label, Expr x, Expr y) {}
}
