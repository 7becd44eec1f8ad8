package dev.shoal.autodiff;

import java.util.Arrays;

/** The part of a graph that some outputs need, rewritten in the operations that have kernels. */
final class Lowering {
    /**
     * (a + 5) exp(a^2 / 2) Phi(-a) as a polynomial in t = (a - 5) / (a + 5), interpolated at 24 Chebyshev points in
     * 120-digit arithmetic. Its relative error is 1e-16 for all a from 0 to infinity.
     */
    private static final double[] NORMAL_TAIL = {
        0.769193049750063,
        -0.6653825028900568,
        0.49530561596998063,
        -0.31353315667128584,
        0.16502036617018967,
        -0.06911863870695671,
        0.02079506680331947,
        -0.002993376760347635,
        -0.0007978694284287862,
        0.0005448989774454366,
        -5.9375585163440916e-05,
        -4.976236467507681e-05,
        1.6680843519640492e-05,
        3.979457180792049e-06,
        -2.768861633372941e-06,
        -3.337060350835977e-07,
        4.334561019475754e-07,
        3.8753309224358393e-08,
        -6.740161179772032e-08,
        -7.068045653980904e-09,
        9.268659037027118e-09,
        1.3221029627816932e-09,
        -7.842796363635921e-10,
        -1.4191921893580588e-10
    };

    /** The rewritten nodes. The inputs come first, in the order given. */
    final NodeTable table = new NodeTable();

    final int[] outputs;

    /** The constant 1. It comes before all that is computed, so that fusion can make it an argument of any node. */
    final int one;

    Lowering(NodeTable source, int[] inputs, int[] sourceOutputs) {
        int[] lowered = new int[source.size()];
        Arrays.fill(lowered, -1);
        for (int input : inputs) {
            if (source.get(input).op != Op.INPUT || lowered[input] >= 0) {
                throw new IllegalArgumentException("A tape's inputs must be distinct inputs of the graph");
            }
            lowered[input] = table.input();
        }
        one = table.constant(1);
        boolean[] needed = source.neededBy(sourceOutputs);
        for (int id = 0; id < needed.length; id++) {
            if (needed[id] && lowered[id] < 0) {
                lowered[id] = copy(source.get(id), lowered);
            }
        }
        outputs = Arrays.stream(sourceOutputs).map(id -> lowered[id]).toArray();
    }

    private int copy(Node node, int[] lowered) {
        int[] x = new int[node.args.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = lowered[node.args[i]];
        }
        return switch (node.op) {
            case CONSTANT -> table.constant(node.constant);
            case INPUT -> throw new IllegalArgumentException("An output depends on an input that the tape lacks");
            case LINEAR -> {
                Sum sum = table.sum().addConstant(node.constant);
                for (int i = 0; i < x.length; i++) {
                    sum.add(node.weights[i], x[i]);
                }
                yield sum.build();
            }
            case MULTIPLY -> table.multiply(x[0], x[1]);
            case GUARDED_MULTIPLY -> table.guardedMultiply(x[0], x[1]);
            case DIVIDE -> table.divide(x[0], x[1]);
            case EXP, LOG, SQRT -> table.apply(node.op, x[0]);
            case MIN, MAX -> table.extreme(node.op, x[0], x[1]);
            case SELECT -> table.select(x[0], x[1], x[2], x[3]);
            case GUARD -> table.select(x[0], x[1], x[2], table.constant(Double.NEGATIVE_INFINITY));
            case CALL -> table.call(Primitive.numbered(node.variant()), x[0], x[1], x[2]);
            default -> expand(table, node.op, x[0]);
        };
    }

    /** A graph-only function of x, in simpler operations. */
    static int expand(NodeTable t, Op op, int x) {
        return switch (op) {
            case DETACH, MARK, UNKNOWN, ROOT, STAND_IN -> x;
            // max(x, 0) + ln(1 + exp(-|x|))
            case SOFTPLUS ->
                t.sum()
                        .add(1, t.select(x, t.constant(0), t.constant(0), x))
                        .add(1, t.apply(Op.LOG, t.affine(1, decay(t, x), 1)))
                        .build();
            case LOGISTIC ->
                t.divide(t.select(x, t.constant(0), decay(t, x), t.constant(1)), t.affine(1, decay(t, x), 1));
            case NORMAL_CDF -> normalCdf(t, x);
            case NORMAL_TAIL -> normalTail(t, x);
            default -> throw new IllegalArgumentException("No expansion of " + op);
        };
    }

    /** exp(-|x|), which cannot overflow. */
    private static int decay(NodeTable t, int x) {
        return t.apply(Op.EXP, t.select(x, t.constant(0), x, t.scale(-1, x)));
    }

    private static int normalTail(NodeTable t, int size) {
        int reciprocal = t.divide(t.constant(1), t.affine(1, size, 5));
        return t.multiply(reciprocal, t.polynomial(NORMAL_TAIL, t.affine(-10, reciprocal, 1)));
    }

    /** {@link Op#NORMAL_TAIL} of a number. */
    static double normalTail(double size) {
        double reciprocal = 1 / (size + 5);
        return reciprocal * Elementary.polynomial(NORMAL_TAIL, 0, NORMAL_TAIL.length, 1 - 10 * reciprocal);
    }

    private static int normalCdf(NodeTable t, int x) {
        int size = t.select(x, t.constant(0), t.scale(-1, x), x);
        int ratio = normalTail(t, size);
        int tail = t.multiply(ratio, t.apply(Op.EXP, t.scale(-0.5, t.multiply(x, x))));
        return t.select(x, t.constant(0), tail, t.affine(-1, tail, 1));
    }
}
