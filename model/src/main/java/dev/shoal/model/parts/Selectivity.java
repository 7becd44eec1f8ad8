package dev.shoal.model.parts;

import dev.shoal.autodiff.Expr;

/** The factors of a selectivity curve. */
public final class Selectivity {
    private Selectivity() {}

    /** 1 / (1 + exp(-(age - midpoint) / width)). */
    public static Expr logistic(double age, Expr midpoint, Expr width) {
        return midpoint.subtractedFrom(age).over(width).logistic();
    }

    /** exp(slope (age - from)) above the age {@code from}, and 1 up to it. */
    public static Expr decline(double age, double from, Expr slope) {
        return slope.times(Math.max(0, age - from)).exp();
    }
}
