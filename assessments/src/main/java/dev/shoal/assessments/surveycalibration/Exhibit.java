package dev.shoal.assessments.surveycalibration;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.Relation;
import java.util.List;
import java.util.function.DoubleFunction;

/** What the calibration shows of each age. */
final class Exhibit {
    private Exhibit() {}

    static Relation calibration(Graph graph, AgeSeries series, DoubleFunction<Expr> line) {
        List<Relation.Point> pairs = series.fitted().stream()
                .map(cell ->
                        new Relation.Point(cell.label(), graph.constant(cell.x()), graph.constant(cell.logStock())))
                .toList();
        int age = series.age();
        return new Relation(
                "calibration[" + age + "]",
                "Calibration at age " + age,
                new Axis("Log survey index", ""),
                new Axis("Log stock", "ln millions"),
                pairs,
                line,
                false);
    }
}
