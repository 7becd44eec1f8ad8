package dev.shoal.assessments.surveycalibration;

import dev.shoal.assessments.surveycalibration.AgeSeries.Fitted;
import dev.shoal.assessments.surveycalibration.SurveyCalibration.Relation;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Beta;

/** The paper's fit of one age, in closed form. */
final class LeastSquares {
    final int n;
    final double meanX;
    final double meanLogStock;
    final double sxx;
    final double alpha;
    final double beta;
    final double rss;
    private final double syy;
    private final Relation relation;

    LeastSquares(List<Fitted> cells, Relation relation) {
        this.relation = relation;
        n = cells.size();
        meanX = sum(cells, Fitted::x) / n;
        meanLogStock = sum(cells, Fitted::logStock) / n;
        sxx = sum(cells, cell -> dx(cell) * dx(cell));
        syy = sum(cells, cell -> dy(cell) * dy(cell));
        beta = relation == Relation.POWER ? sum(cells, cell -> dx(cell) * dy(cell)) / sxx : 1;
        alpha = meanLogStock - beta * meanX;
        rss = sum(cells, cell -> residual(cell) * residual(cell));
    }

    int degreesOfFreedom() {
        return n - relation.coefficients;
    }

    double residualSd() {
        return Math.sqrt(rss / degreesOfFreedom());
    }

    /** The standard error of the line at the mean of x. */
    double levelSe() {
        return residualSd() / Math.sqrt(n);
    }

    double alphaSe() {
        return relation == Relation.POWER ? StrictMath.hypot(levelSe(), meanX * betaSe()) : levelSe();
    }

    double betaSe() {
        return residualSd() / Math.sqrt(sxx);
    }

    double rSquared() {
        return 1 - rss / syy;
    }

    /** Both tails of Student's t. */
    double pSlopeIsOne() {
        double t = (beta - 1) / betaSe();
        double df = degreesOfFreedom();
        return Beta.regularizedBeta(df / (df + t * t), df / 2, 0.5);
    }

    private double dx(Fitted cell) {
        return cell.x() - meanX;
    }

    private double dy(Fitted cell) {
        return cell.logStock() - meanLogStock;
    }

    private double residual(Fitted cell) {
        return dy(cell) - beta * dx(cell);
    }

    private static double sum(List<Fitted> cells, ToDoubleFunction<Fitted> term) {
        double sum = 0;
        for (Fitted cell : cells) {
            sum += term.applyAsDouble(cell);
        }
        return sum;
    }
}
