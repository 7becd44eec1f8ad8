package dev.shoal.assessments.surveycalibration;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.Relation;
import dev.shoal.model.likelihood.Datum;
import java.util.List;
import java.util.function.DoubleFunction;

/** What is known of one age. Throughout, x is the log of the index, after any correction for maturity. */
record AgeSeries(int age, List<Fitted> fitted, List<NewIndex> newIndices) {
    /** The value is the stock. */
    record Fitted(int year, double x, double value) implements Datum {
        double logStock() {
            return StrictMath.log(value);
        }
    }

    record NewIndex(int year, double x) {}

    /** The fitted years, with the line through them. */
    Relation calibration(Graph graph, DoubleFunction<Expr> line) {
        List<Relation.Point> pairs = fitted.stream()
                .map(cell ->
                        new Relation.Point(cell.label(), graph.constant(cell.x()), graph.constant(cell.logStock())))
                .toList();
        Axis x = new Axis("Log survey index", "");
        Axis y = new Axis("Log stock", "ln millions");
        return new Relation("calibration[" + age + "]", "Calibration at age " + age, x, y, pairs, line, false);
    }
}
