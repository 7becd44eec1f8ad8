package dev.shoal.autodiff;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reverse-mode differentiation that records its arithmetic as nodes. Each adjoint becomes one sum over the node's
 * users, and is folded and shared like any other expression; the tape then needs no second set of kernels.
 */
final class ReverseSweep {
    private static final double INVERSE_SQRT_TWO_PI = 1 / Math.sqrt(2 * Math.PI);

    private final NodeTable t;

    /** The arrays start here. Earlier nodes belong to the outer sweep, and without one they depend on no variable. */
    private final int first;

    /** The sweep that met the root whose equation this one runs through. */
    private final @Nullable ReverseSweep outer;

    private final boolean[] varies;
    private final @Nullable Sum[] adjoints;

    /** Whether the output uses the node whichever way its branches go. If not, its adjoint may be 0 beside a NaN. */
    private final boolean[] alwaysUsed;

    private ReverseSweep(NodeTable table, int first, int last, @Nullable ReverseSweep outer) {
        this.t = table;
        this.first = first;
        this.outer = outer;
        varies = new boolean[last - first + 1];
        adjoints = new Sum[varies.length];
        alwaysUsed = new boolean[varies.length];
    }

    static int[] gradient(NodeTable table, int output, int[] variables) {
        int first = Math.min(output, Arrays.stream(variables).min().orElse(output));
        int last = Math.max(output, Arrays.stream(variables).max().orElse(output));
        ReverseSweep sweep = new ReverseSweep(table, first, last, null);
        for (int variable : variables) {
            sweep.varies[variable - first] = true;
        }
        sweep.run(output, 1, table.constant(1), true);
        return Arrays.stream(variables).map(sweep::adjoint).toArray();
    }

    /** Gives the output an adjoint of weight times seed, and hands that down. */
    private void run(int output, double weight, int seed, boolean always) {
        findVarying(output);
        add(output, weight, seed, always);
        for (int id = output; id >= first; id--) {
            if (adjoints[id - first] != null) {
                propagate(id);
            }
        }
    }

    private void findVarying(int output) {
        for (int id = first; id <= output; id++) {
            Node node = t.get(id);
            boolean flat = node.isFlat();
            for (int arg : node.args) {
                varies[id - first] |= !flat && varies(arg);
            }
        }
    }

    private boolean varies(int id) {
        if (id < first) {
            return outer != null && outer.varies(id);
        }
        return id - first < varies.length && varies[id - first];
    }

    private int adjoint(int id) {
        Sum sum = adjoints[id - first];
        return sum == null ? t.constant(0) : sum.build();
    }

    private void add(int to, double weight, int term, boolean always) {
        if (!varies(to)) {
            return;
        }
        if (to < first) {
            Objects.requireNonNull(outer).add(to, weight, term, always);
            return;
        }
        Sum sum = adjoints[to - first];
        if (sum == null) {
            sum = t.sum();
            adjoints[to - first] = sum;
        }
        sum.add(weight, term);
        alwaysUsed[to - first] |= always;
    }

    private void propagate(int id) {
        Node node = t.get(id);
        int[] x = node.args;
        int adjoint = adjoint(id);
        boolean always = alwaysUsed[id - first];
        switch (node.op) {
            case INPUT -> {}
            case MARK -> add(x[0], 1, adjoint, always);
            case STAND_IN -> add(x[1], 1, adjoint, always);
            case ROOT -> throughRoot(id, adjoint, always);
            case LINEAR -> {
                for (int i = 0; i < x.length; i++) {
                    if (Double.isFinite(node.weights[i])) {
                        add(x[i], node.weights[i], adjoint, always);
                    } else {
                        add(x[i], 1, times(adjoint, t.constant(node.weights[i]), always), always);
                    }
                }
            }
            case MULTIPLY -> {
                add(x[0], 1, times(adjoint, x[1], always), always);
                add(x[1], 1, times(adjoint, x[0], always), always);
            }
            case GUARDED_MULTIPLY -> {
                add(x[0], 1, times(adjoint, x[1], always), false);
                // Where the guard is 0 the product does not use x[1], and its own adjoint may be NaN.
                add(x[1], 1, times(unlessZero(x[0], adjoint), x[0], false), false);
            }
            case DIVIDE -> {
                int quotient = over(adjoint, x[1], always);
                add(x[0], 1, quotient, always);
                add(x[1], -1, times(quotient, id, always), always);
            }
            case EXP -> add(x[0], 1, times(adjoint, id, always), always);
            case LOG -> add(x[0], 1, over(adjoint, x[0], always), always);
            case SQRT -> add(x[0], 0.5, over(adjoint, id, always), always);
            case SOFTPLUS -> add(x[0], 1, times(adjoint, t.apply(Op.LOGISTIC, x[0]), always), always);
            case LOGISTIC -> add(x[0], 1, times(adjoint, t.multiply(id, t.affine(-1, id, 1)), always), always);
            case NORMAL_CDF -> {
                int bell = t.apply(Op.EXP, t.scale(-0.5, t.multiply(x[0], x[0])));
                add(x[0], INVERSE_SQRT_TWO_PI, times(adjoint, bell, always), always);
            }
            case NORMAL_TAIL -> {
                int slope = t.affine(1, t.multiply(x[0], id), -INVERSE_SQRT_TWO_PI);
                add(x[0], 1, times(adjoint, slope, always), always);
            }
            case GUARD -> add(x[2], 1, adjoint, always);
            case CALL -> {
                Primitive function = Primitive.numbered(node.variant());
                for (int i = 0; i < function.arity; i++) {
                    if (varies(x[i])) {
                        add(x[i], 1, times(adjoint, function.partial(t, i, x), always), always);
                    }
                }
            }
            case MIN -> route(adjoint, x[0], x[1], x[0], x[1]);
            case MAX -> route(adjoint, x[0], x[1], x[1], x[0]);
            case SELECT -> route(adjoint, x[0], x[1], x[2], x[3]);
            default -> throw new IllegalStateException("No derivative of " + node.op);
        }
    }

    /** Where f(x, p) = 0, dx = -(df/dp) dp / (df/dx): a sweep through f with x held, from -adjoint / (df/dx). */
    private void throughRoot(int root, int adjoint, boolean always) {
        Roots.Equation equation = Roots.equation(t, root);
        int point = equation.point();
        int residual = equation.residual();
        int slope = gradient(t, residual, new int[] {point})[0];
        new ReverseSweep(t, point + 1, Math.max(point, residual), this)
                .run(residual, -1, over(adjoint, slope, always), always);
    }

    /** Hands the adjoint to the side that the test a &lt; b chose, and 0 to the other. */
    private void route(int adjoint, int a, int b, int below, int otherwise) {
        int zero = t.constant(0);
        add(below, 1, t.select(a, b, adjoint, zero), false);
        add(otherwise, 1, t.select(a, b, zero, adjoint), false);
    }

    /** The value, but 0 where the guard is 0. */
    private int unlessZero(int guard, int value) {
        int size = t.extreme(Op.MAX, guard, t.scale(-1, guard));
        return t.select(size, t.constant(Double.MIN_VALUE), t.constant(0), value);
    }

    private int times(int adjoint, int factor, boolean always) {
        return always ? t.multiply(adjoint, factor) : t.guardedMultiply(adjoint, factor);
    }

    private int over(int adjoint, int divisor, boolean always) {
        return always ? t.divide(adjoint, divisor) : t.guardedMultiply(adjoint, t.divide(t.constant(1), divisor));
    }
}
