package dev.shoal.model.likelihood;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.model.display.DataSet;
import dev.shoal.model.display.Display;
import dev.shoal.model.distribution.ScalarDistribution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Data that are independent given the parameters, each with a distribution of its own. */
public final class Independent implements Likelihood {
    private final Graph graph;
    private final List<Expr> deviances = new ArrayList<>();
    private final List<Supplier<DataSet>> dataSets = new ArrayList<>();

    public Independent(Graph graph) {
        this.graph = graph;
    }

    /** Adds a data set. The function is called at once for each row, in order. */
    public <T extends Datum> Independent add(Data<T> data, Function<T, ScalarDistribution> distribution) {
        List<ScalarDistribution> distributions = new ArrayList<>();
        for (T row : data.rows()) {
            ScalarDistribution own = distribution.apply(row);
            distributions.add(own);
            deviances.add(own.deviance(row.value()).times(data.weight().applyAsDouble(row)));
        }
        dataSets.add(() -> data.under(distributions, UnaryOperator.identity()));
        return this;
    }

    @Override
    public Expr nll() {
        return graph.sum(deviances).times(0.5);
    }

    @Override
    public void addTo(Display.Shown shown) {
        dataSets.forEach(set -> shown.add(set.get()));
    }
}
