package dev.shoal.autodiff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The nodes of a graph, each after its arguments. Every node is simplified as it is made: constants are folded, scale
 * factors move outwards to meet the next sum, and a node that already exists is shared.
 */
final class NodeTable {
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Node, Integer> positions = new HashMap<>();

    int size() {
        return nodes.size();
    }

    Node get(int id) {
        return nodes.get(id);
    }

    boolean isConstant(int id) {
        return get(id).op == Op.CONSTANT;
    }

    int intern(Node node) {
        Integer known = positions.putIfAbsent(node, nodes.size());
        if (known != null) {
            return known;
        }
        nodes.add(node);
        return nodes.size() - 1;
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
        return sum().add(weight, x).addConstant(offset).build();
    }

    int scale(double weight, int x) {
        return weight == 1 ? x : affine(weight, x, 0);
    }

    int multiply(int a, int b) {
        if (isConstant(a)) {
            return scale(get(a).constant, b);
        }
        if (isConstant(b)) {
            return scale(get(b).constant, a);
        }
        int x = unscaled(a);
        int y = unscaled(b);
        return scale(factor(a) * factor(b), intern(Node.of(Op.MULTIPLY, Math.min(x, y), Math.max(x, y))));
    }

    int guardedMultiply(int a, int b) {
        if (isConstant(a) || (isConstant(b) && Double.isFinite(get(b).constant))) {
            return multiply(a, b);
        }
        return scale(factor(a) * factor(b), intern(Node.of(Op.GUARDED_MULTIPLY, unscaled(a), unscaled(b))));
    }

    int divide(int a, int b) {
        if (isConstant(a) && isConstant(b)) {
            return constant(get(a).constant / get(b).constant);
        }
        if (isConstant(b)) {
            return scale(1 / get(b).constant, a);
        }
        if (isConstant(a)) {
            // One reciprocal then serves every constant over b.
            return scale(get(a).constant / factor(b), intern(Node.of(Op.DIVIDE, constant(1), unscaled(b))));
        }
        return scale(factor(a) / factor(b), intern(Node.of(Op.DIVIDE, unscaled(a), unscaled(b))));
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
