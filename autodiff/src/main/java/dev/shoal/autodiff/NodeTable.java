package dev.shoal.autodiff;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The nodes of a graph, each after its arguments. Every node is simplified as it is made: constants are folded, scale
 * factors move outwards to meet the next sum, and a node that already exists is shared.
 */
final class NodeTable {
    static final IntConsumer UNWATCHED = size -> {};

    IntConsumer watcher = UNWATCHED;
    private Node[] nodes = new Node[256];
    private int size;
    private long operands;

    /** An open hash table of 1 + position, at most half full. It boxes nothing, as every new node looks here. */
    private int[] index = new int[2 * nodes.length];

    int size() {
        return size;
    }

    long operands() {
        return operands;
    }

    Node get(int id) {
        return nodes[id];
    }

    boolean isConstant(int id) {
        return get(id).op == Op.CONSTANT;
    }

    int intern(Node node) {
        int slot = slotOf(node);
        if (index[slot] > 0) {
            return index[slot] - 1;
        }
        watcher.accept(size + 1);
        nodes[size++] = node;
        operands += node.args.length;
        index[slot] = size;
        if (size == nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * size);
            index = new int[2 * nodes.length];
            for (int id = 0; id < size; id++) {
                index[slotOf(nodes[id])] = id + 1;
            }
        }
        return size - 1;
    }

    /** Where the node is in the index, or else where it belongs. */
    private int slotOf(Node node) {
        int mask = index.length - 1;
        int slot = (node.hashCode() * 0x9E3779B1) >>> Integer.numberOfLeadingZeros(mask);
        while (index[slot] > 0 && !nodes[index[slot] - 1].equals(node)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    int constant(double value) {
        return intern(Node.numbered(Op.CONSTANT, value));
    }

    int input() {
        return intern(Node.numbered(Op.INPUT, size()));
    }

    int mark(int x) {
        return intern(Node.numbered(Op.MARK, size(), x));
    }

    Sum sum() {
        return new Sum(this);
    }

    int affine(double weight, int x, double offset) {
        if (weight != 0 && weight != 1 && !isConstant(x) && !get(x).isAffine()) {
            // The commonest sum by far has nothing to merge.
            return intern(new Node(Op.LINEAR, new int[] {x}, new double[] {weight}, 0.0 + offset));
        }
        return sum().add(weight, x).addConstant(offset).build();
    }

    int scale(double weight, int x) {
        return weight == 1 ? x : affine(weight, x, 0);
    }

    int multiply(int a, int b) {
        if (isConstant(a) && !(isConstant(b) && get(b).constant == 0)) {
            return scale(get(a).constant, b);
        }
        if (isConstant(b)) {
            return scale(get(b).constant, a);
        }
        boolean ordered = unscaled(a) <= unscaled(b);
        return withFactorOutside(Op.MULTIPLY, ordered ? a : b, ordered ? b : a, factor(a) * factor(b));
    }

    int guardedMultiply(int a, int b) {
        if (isConstant(a) || (isConstant(b) && Double.isFinite(get(b).constant))) {
            return multiply(a, b);
        }
        return withFactorOutside(Op.GUARDED_MULTIPLY, a, b, factor(a) * factor(b));
    }

    int divide(int a, int b) {
        if (isConstant(a) && isConstant(b)) {
            return constant(get(a).constant / get(b).constant);
        }
        if (isConstant(b)) {
            // The reciprocal of a subnormal number may overflow where the quotient does not.
            double reciprocal = 1 / get(b).constant;
            return Double.isInfinite(reciprocal) ? intern(Node.of(Op.DIVIDE, a, b)) : scale(reciprocal, a);
        }
        if (isConstant(a) && Node.staysInRange(get(a).constant, 1 / factor(b))) {
            // One reciprocal then serves every constant over b.
            return scale(get(a).constant / factor(b), intern(Node.of(Op.DIVIDE, constant(1), unscaled(b))));
        }
        return isConstant(a)
                ? intern(Node.of(Op.DIVIDE, a, b))
                : withFactorOutside(Op.DIVIDE, a, b, factor(a) / factor(b));
    }

    /** The scale factors of a and b stay inside if the one that they make has overflowed or underflowed. */
    private int withFactorOutside(Op op, int a, int b, double factor) {
        return Node.isOrdinary(factor)
                ? scale(factor, intern(Node.of(op, unscaled(a), unscaled(b))))
                : intern(Node.of(op, a, b));
    }

    /** {@link Op#MIN} or {@link Op#MAX}. */
    int extreme(Op op, int a, int b) {
        if (isConstant(a) && isConstant(b)) {
            double x = get(a).constant;
            double y = get(b).constant;
            return constant(op == Op.MIN ? Math.min(x, y) : Math.max(x, y));
        }
        return a == b ? a : intern(Node.of(op, a, b));
    }

    int select(int a, int b, int below, int otherwise) {
        if (isConstant(a) && isConstant(b)) {
            return get(a).constant < get(b).constant ? below : otherwise;
        }
        return below == otherwise ? below : intern(Node.of(Op.SELECT, a, b, below, otherwise));
    }

    int guard(int a, int b, int value) {
        int impossible = constant(Double.NEGATIVE_INFINITY);
        return (isConstant(a) && isConstant(b)) || isConstant(value)
                ? select(a, b, value, impossible)
                : intern(Node.of(Op.GUARD, a, b, value));
    }

    int call(Primitive function, int a) {
        return call(function, a, a, a);
    }

    int call(Primitive function, int a, int b) {
        return call(function, a, b, b);
    }

    int call(Primitive function, int a, int b, int c) {
        return isConstant(a) && isConstant(b) && isConstant(c)
                ? constant(function.at(get(a).constant, get(b).constant, get(c).constant))
                : intern(Node.numbered(Op.CALL, function.number(), a, b, c));
    }

    /** Whether the node is above 0 by its form, underflow aside. False says nothing. */
    boolean isPositive(int id) {
        Node node = get(unscaled(id));
        boolean positive = node.op == Op.EXP || node.op == Op.LOGISTIC;
        return (positive && factor(id) > 0) || (isConstant(id) && node.constant > 0);
    }

    int polynomial(double[] coefficients, int x) {
        return isConstant(x)
                ? constant(Elementary.polynomial(coefficients, 0, coefficients.length, get(x).constant))
                : intern(new Node(Op.POLYNOMIAL, new int[] {x}, coefficients, 0));
    }

    /** A function of one argument. */
    int apply(Op op, int x) {
        Node argument = get(x);
        if (argument.op == Op.CONSTANT) {
            return switch (op) {
                case EXP -> constant(Elementary.exp(argument.constant));
                case LOG -> constant(Elementary.log(argument.constant));
                case SQRT -> constant(Math.sqrt(argument.constant));
                default -> Lowering.expand(this, op, x);
            };
        }
        if (op == Op.LOG && argument.op == Op.EXP) {
            return argument.args[0];
        }
        if (op == Op.LOG && argument.isScaling() && argument.weights[0] > 0) {
            return affine(1, apply(Op.LOG, argument.args[0]), Elementary.log(argument.weights[0]));
        }
        return intern(Node.of(op, x));
    }

    private double factor(int id) {
        return get(id).isScaling() ? get(id).weights[0] : 1;
    }

    private int unscaled(int id) {
        return get(id).isScaling() ? get(id).args[0] : id;
    }

    /** Which nodes the given ones are computed from, themselves included. */
    boolean[] neededBy(int[] outputs) {
        boolean[] needed = new boolean[size()];
        for (int output : outputs) {
            needed[output] = true;
        }
        for (int id = size() - 1; id >= 0; id--) {
            if (needed[id]) {
                for (int arg : get(id).args) {
                    needed[arg] = true;
                }
            }
        }
        return needed;
    }
}
