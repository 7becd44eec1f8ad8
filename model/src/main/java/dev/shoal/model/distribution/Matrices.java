package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import dev.shoal.data.InputException;

/**
 * Functions of a symmetric positive definite matrix. Any other gives NaN, or an {@link InputException} if its constants
 * show it.
 */
public final class Matrices {
    private Matrices() {}

    public static ExprArray inverse(ExprArray matrix) {
        return new ExprArray(matrix.shape(), Cholesky.of("the matrix", matrix).inverse());
    }

    public static Expr logDeterminant(ExprArray matrix) {
        return Cholesky.of("the matrix", matrix).logDeterminant();
    }
}
