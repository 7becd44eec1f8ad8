package dev.shoal.assessments.surveycalibration;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.DataSet;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Law;
import dev.shoal.model.display.Observation;
import dev.shoal.model.display.Relation;
import dev.shoal.model.display.Scale;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** What the calibration shows of each age. */
final class Exhibit {
    private Exhibit() {}

    static void add(Display.Shown shown, AgeSeries series, DoubleFunction<Expr> line, Expr sigma) {
        Graph graph = sigma.graph();
        List<Observation> stocks = new ArrayList<>();
        List<Relation.Point> pairs = new ArrayList<>();
        for (AgeSeries.Fitted cell : series.fitted()) {
            Law.Normal law = new Law.Normal(Scale.LOG, line.apply(cell.x()), sigma);
            stocks.add(Observation.inYear(cell.year(), StrictMath.exp(cell.logStock()), law));
            pairs.add(new Relation.Point(
                    String.valueOf(cell.year()), graph.constant(cell.x()), graph.constant(cell.logStock())));
        }
        int age = series.age();
        shown.add(DataSet.index("stock[" + age + "]", "Stock at age " + age, new Axis("Stock", "millions"), stocks));
        shown.add(new Relation(
                "calibration[" + age + "]",
                "Calibration at age " + age,
                new Axis("Log survey index", ""),
                new Axis("Log stock", "ln millions"),
                pairs,
                line,
                false));
    }
}
