package dev.shoal.model.parts;

import dev.shoal.autodiff.Expr;
import java.util.List;

/**
 * Proportions at age or length with lognormal errors of variance sigma^2 / weight, at the sigma that fits them best.
 *
 * @param cells at least one
 */
public record CompositionFit(List<Cell> cells) {
    /** An observed proportion above 0, the model's, and the weight of their difference. */
    public record Cell(double observed, Expr expected, double weight) {}

    public Expr sigma() {
        return variance().sqrt();
    }

    /** n ln sigma + n / 2 - sum ln(weight) / 2, without the constant in 2 pi. */
    public Expr nll() {
        double logWeights = cells.stream()
                .mapToDouble(cell -> StrictMath.log(cell.weight()))
                .sum();
        return variance().log().plus(1).times(cells.size()).minus(logWeights).times(0.5);
    }

    /** The best sigma^2, plus the square of a floor that keeps an exact fit from being infinitely likely. */
    public Expr variance(double floor) {
        return variance().plus(floor * floor);
    }

    /** {@link #nll()} with the floored variance in place of the best one. */
    public Expr nll(double floor) {
        return nll(variance(floor), variance(floor));
    }

    /** The negative log-likelihood at a sigma^2 that other cells share, and so need not be the best for these. */
    public Expr nllAt(Expr variance) {
        return nll(variance, variance());
    }

    private Expr nll(Expr variance, Expr meanSquare) {
        double logWeights =
                cells.stream().map(Cell::weight).mapToDouble(StrictMath::log).sum();
        Expr misfit = meanSquare.equals(variance) ? variance.graph().constant(1) : meanSquare.over(variance);
        return variance.log().plus(misfit).times(cells.size()).minus(logWeights).times(0.5);
    }

    private Expr variance() {
        List<Expr> squares = cells.stream()
                .map(cell -> cell.expected()
                        .log()
                        .minus(StrictMath.log(cell.observed()))
                        .square()
                        .times(cell.weight()))
                .toList();
        return squares.get(0).graph().sum(squares).over(cells.size());
    }
}
