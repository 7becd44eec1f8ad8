package dev.shoal.model.surplus;

import dev.shoal.autodiff.Calculus;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.model.surplus.History.Observation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What the indices of one year and all later ones say of that year's log depletion x: a likelihood of about
 * exp(pull x - precision x^2 / 2). It is one step of a backward information filter, on linearised dynamics.
 */
record Hindsight(Expr precision, Expr pull) {
    /** The linearised dynamics round off the corner at which a catch empties the stock, over this share of it. */
    private static final double ROUNDING = 0.1;

    /** One for each state, with the dynamics linearised about a course of log depletion. */
    static List<Hindsight> of(
            History history, Dynamics dynamics, Expr processVariance, List<Sighting> sightings, List<Expr> course) {
        Graph graph = processVariance.graph();
        Hindsight nothing = new Hindsight(graph.constant(0), graph.constant(0));
        List<Hindsight> years = new ArrayList<>(Collections.nCopies(history.states(), nothing));
        for (Sighting sighting : sightings) {
            for (Observation seen : sighting.index().observations()) {
                int t = seen.year() - history.firstYear();
                Expr weight = sighting.variance(seen).dividing(1);
                years.set(t, years.get(t).plus(new Hindsight(weight, weight.times(sighting.logDepletion(seen)))));
            }
        }
        for (int t = history.states() - 2; t >= 0; t--) {
            double caught = history.catches().get(t);
            UnaryOperator<Expr> step = x -> roundedStep(dynamics, x, caught);
            Expr slope = Calculus.slope(step, course.get(t));
            Expr intercept = step.apply(course.get(t)).minus(slope.times(course.get(t)));
            years.set(
                    t,
                    years.get(t).plus(years.get(t + 1).blurred(processVariance).through(slope, intercept)));
        }
        return years;
    }

    private static Expr roundedStep(Dynamics dynamics, Expr x, double caught) {
        Expr left = dynamics.balance(x, caught);
        return left.square()
                .plus(x.exp().times(ROUNDING).square())
                .sqrt()
                .plus(left)
                .over(2)
                .log();
    }

    private Hindsight plus(Hindsight other) {
        return new Hindsight(precision.plus(other.precision), pull.plus(other.pull));
    }

    /** The same knowledge, of what x was before an error of this variance was added. */
    Hindsight blurred(Expr variance) {
        Expr kept = shrinkage(variance);
        return new Hindsight(precision.times(kept), pull.times(kept));
    }

    /** The same knowledge, of the w for which x = slope w + intercept. */
    private Hindsight through(Expr slope, Expr intercept) {
        return new Hindsight(
                precision.times(slope.square()),
                pull.minus(precision.times(intercept)).times(slope));
    }

    /** The share of a normal prior's variance that this knowledge leaves. */
    Expr shrinkage(Expr variance) {
        return precision.times(variance).plus(1).dividing(1);
    }

    /** The mean of x under a normal prior and this knowledge. */
    Expr mean(Expr priorMean, Expr variance) {
        return pull.times(variance).plus(priorMean).times(shrinkage(variance));
    }

    /** Its sd. */
    Expr sd(Expr variance) {
        return variance.times(shrinkage(variance)).sqrt();
    }
}
