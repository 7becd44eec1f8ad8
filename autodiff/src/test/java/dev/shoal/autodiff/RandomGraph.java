package dev.shoal.autodiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A random function, smooth and of moderate slope around one point, as a graph and again in plain Java. */
final class RandomGraph {
    private static final double LARGEST_VALUE = 10;
    private static final double LARGEST_SLOPE = 10;
    private static final double PROBE = 1e-4;

    final List<Expr> inputs = new ArrayList<>();
    final double[] point;
    final Expr output;

    private final Graph graph = new Graph();
    private final Random random;
    private final List<Expr> exprs = new ArrayList<>();
    /** Each computes the next value after the inputs from those before it. */
    private final List<ToDoubleFunction<double[]>> steps = new ArrayList<>();

    RandomGraph(long seed) {
        this(seed, 4);
    }

    RandomGraph(long seed, int mostInputs) {
        random = new Random(seed);
        point = random.doubles(1 + random.nextInt(mostInputs), -2, 2).toArray();
        while (inputs.size() < point.length) {
            inputs.add(graph.input());
        }
        exprs.addAll(inputs);
        double constant = random.nextDouble(-2, 2);
        addIfModerate(graph.constant(constant), values -> constant);
        for (int size = 5 + random.nextInt(60); steps.size() < size; ) {
            int choice = random.nextInt(Operation.ALL.size() + 1);
            if (choice == Operation.ALL.size()) {
                addDetached();
            } else {
                tryToAdd(Operation.ALL.get(choice));
            }
        }
        // Some values count only through others, and some not at all.
        double[] weights = IntStream.range(0, exprs.size())
                .mapToDouble(i -> random.nextInt(3) == 0 ? random.nextDouble(-1, 1) : 0)
                .toArray();
        weights[weights.length - 1] = 1;
        output = graph.dot(weights, exprs.toArray(Expr[]::new));
        steps.add(values -> IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * values[i])
                .sum());
    }

    /** The plain value, near the point. */
    double value(double[] at) {
        double[] values = values(at);
        return values[values.length - 1];
    }

    static double[] moved(double[] at, int input, double by) {
        double[] moved = at.clone();
        moved[input] += by;
        return moved;
    }

    private double[] values(double[] at) {
        double[] values = Arrays.copyOf(at, at.length + steps.size());
        for (int i = 0; i < steps.size(); i++) {
            values[at.length + i] = steps.get(i).applyAsDouble(values);
        }
        return values;
    }

    /** To a finite difference, a detached value is one that stays as it was at the point. */
    private void addDetached() {
        int argument = random.nextInt(exprs.size());
        double held = values(point)[argument];
        addIfModerate(exprs.get(argument).detach(), values -> held);
    }

    private void tryToAdd(Operation operation) {
        int[] arguments = random.ints(Operation.ARGUMENTS, 0, exprs.size()).toArray();
        if (operation.smooth().test(pick(values(point), arguments))) {
            addIfModerate(
                    operation
                            .expr()
                            .apply(Arrays.stream(arguments).mapToObj(exprs::get).toArray(Expr[]::new)),
                    values -> operation.plain().applyAsDouble(pick(values, arguments)));
        }
    }

    private void addIfModerate(Expr expr, ToDoubleFunction<double[]> step) {
        double value = step.applyAsDouble(values(point));
        boolean gentle = IntStream.range(0, point.length)
                .mapToDouble(i -> step.applyAsDouble(values(moved(point, i, PROBE))))
                .allMatch(probed -> Math.abs(probed - value) < LARGEST_SLOPE * PROBE);
        if (gentle && Math.abs(value) < LARGEST_VALUE) {
            exprs.add(expr);
            steps.add(step);
        }
    }

    private static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }
}
