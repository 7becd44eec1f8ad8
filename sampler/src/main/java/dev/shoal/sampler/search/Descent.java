package dev.shoal.sampler.search;

import dev.shoal.autodiff.Calculus;
import dev.shoal.autodiff.Evaluator;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Interval;
import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.lanes.Walker;
import java.util.ArrayList;
import java.util.List;

/** A quasi-Newton descent that keeps to bounds by moving in coordinates that have none. It never quite reaches one. */
final class Descent implements Walker {
    private static final double TOLERANCE = 1e-8;

    private final Lbfgs climb;
    private final Evaluator map;
    private final double[] point;
    private final double[] gradient;

    /** The start and the spread are in unbounded coordinates, and the tape is {@link #boundsTape}. */
    Descent(Tape bounds, double[] start, double[] spread) {
        climb = new Lbfgs(start, spread, TOLERANCE);
        map = bounds.evaluator(1);
        point = new double[start.length];
        gradient = new double[start.length];
        locate(start);
    }

    /** From unbounded coordinates to the point, followed by the slope of each of its elements. */
    static Tape boundsTape(List<Interval> bounds) {
        Graph graph = new Graph();
        List<Expr> inputs = bounds.stream().map(interval -> graph.input()).toList();
        List<Expr> outputs = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            outputs.add(bounds.get(i).constrain(inputs.get(i)));
        }
        outputs.addAll(Calculus.gradient(graph.sum(outputs), inputs));
        return Tape.compile(inputs, outputs);
    }

    @Override
    public double[] point() {
        return point;
    }

    @Override
    public double[] gradient() {
        return gradient;
    }

    /** Once it has finished, its {@link #point} is the lowest that it found. */
    @Override
    public boolean answer(double value) {
        double[] chained = climb.gradient();
        for (int i = 0; i < point.length; i++) {
            chained[i] = -gradient[i] * map.output(0, point.length + i);
        }
        boolean more = climb.answer(-value);
        locate(more ? climb.point() : climb.best());
        return more;
    }

    /** The lowest point that it found, in unbounded coordinates. */
    double[] unbounded() {
        return climb.best();
    }

    /** Infinite if the start was not finite. */
    double value() {
        return -climb.value();
    }

    private void locate(double[] unbounded) {
        map.setInputs(0, unbounded);
        map.run();
        map.getOutputs(0, 0, point);
    }
}
