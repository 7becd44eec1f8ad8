package dev.shoal.autodiff;

import java.util.Arrays;

/** One operation on earlier nodes, which it names by position. Equal nodes compute equal values. */
final class Node {
    private static final double[] NO_WEIGHTS = {};

    final Op op;
    final int[] args;
    final double[] weights;

    /**
     * The value of a constant, the offset of a sum, the function of a call, or the serial number that keeps an input or
     * a mark distinct.
     */
    final double constant;

    private final int hash;

    Node(Op op, int[] args, double[] weights, double constant) {
        this.op = op;
        this.args = args;
        this.weights = weights;
        this.constant = constant;
        int mixed = op.name().hashCode() + Double.hashCode(constant) + 31 * Arrays.hashCode(weights);
        for (int arg : args) {
            // Neighbouring positions collide under the usual multiplier of 31.
            mixed = mixed * 0x9E3779B1 + arg;
        }
        hash = mixed;
    }

    static Node of(Op op, int... args) {
        return new Node(op, args, NO_WEIGHTS, 0);
    }

    static Node numbered(Op op, double constant, int... args) {
        return new Node(op, args, NO_WEIGHTS, constant);
    }

    /** With the operation, this picks the kernel: the number of weights, or the function of a call. */
    int variant() {
        return op == Op.CALL ? (int) constant : weights.length;
    }

    /** Whether its derivative is 0, whatever its arguments' are. */
    boolean isFlat() {
        return op == Op.DETACH
                || op == Op.UNKNOWN
                || (op == Op.CALL && Primitive.numbered(variant()).isStepped());
    }

    /** Whether this is w x + c. */
    boolean isAffine() {
        return op == Op.LINEAR && args.length == 1;
    }

    /** Whether this is w x with a finite w, which can move outside a product without spoiling a guarded 0. */
    boolean isScaling() {
        return isAffine() && constant == 0 && Double.isFinite(weights[0]);
    }

    /**
     * Whether a factor on this sum may go onto each of its terms. An infinite one may not: it would make
     * infinity - infinity of terms with opposite signs, and infinity times 0 of an offset of 0.
     */
    boolean distributes(double factor) {
        boolean safe = Double.isFinite(factor) && staysInRange(factor, constant);
        for (double weight : weights) {
            safe &= staysInRange(factor, weight);
        }
        return safe;
    }

    /** Whether a b neither overflows nor underflows to 0. */
    static boolean staysInRange(double a, double b) {
        return isOrdinary(a * b) || !isOrdinary(a) || !isOrdinary(b);
    }

    /** Whether a number is finite and not 0. */
    static boolean isOrdinary(double number) {
        return number != 0 && Double.isFinite(number);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Node node
                && hash == node.hash
                && op == node.op
                && Double.compare(constant, node.constant) == 0
                && Arrays.equals(args, node.args)
                && Arrays.equals(weights, node.weights);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
