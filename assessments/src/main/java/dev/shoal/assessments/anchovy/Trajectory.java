package dev.shoal.assessments.anchovy;

import dev.shoal.assessments.anchovy.History.Catch;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The stock from its first cohort on, under the historical catches, built one cohort at a time. */
final class Trajectory {
    final PulseFishery fishery;

    private final Graph graph;
    private final History history;
    private final Dynamics dynamics;
    private final List<List<Expr>> numbers = new ArrayList<>();
    private final List<Expr> recruits = new ArrayList<>();

    Trajectory(Graph graph, History history, Dynamics dynamics) {
        this.graph = graph;
        this.history = history;
        this.dynamics = dynamics;
        fishery = new PulseFishery(graph);
        numbers.add(Collections.nCopies(history.ages(), graph.constant(0)));
    }

    /** Adds the cohort born in the latest November, and moves on to the next. */
    void advance(Expr born) {
        int year = history.firstYear() + recruits.size();
        Catch caught = history.catchOf(year + 1);
        Dynamics.Season season =
                new Dynamics.Season(graph.constant(caught.age0()), graph.constant(caught.age1()), caught.age0Month());
        recruits.add(born);
        numbers.add(dynamics.step(numbers(year), born, season, fishery));
    }

    /** At ages 1 to the plus group, in November. */
    List<Expr> numbers(int year) {
        return numbers.get(year - history.firstYear());
    }

    Expr recruits(int year) {
        return recruits.get(year - history.firstYear());
    }

    /** Only for years with weights. */
    Expr ssb(int year) {
        double[] weights = history.weightsOf(year).stream().mapToDouble(w -> w).toArray();
        return graph.dot(weights, numbers(year).toArray(Expr[]::new));
    }
}
