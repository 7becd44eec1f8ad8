package dev.shoal.autodiff;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Writes expressions of one graph into another, or into the same one, with expressions in place of inputs. The copies
 * are simplified afresh, so with constants for the inputs they are constants.
 */
public final class Copy {
    private final Graph source;
    private final Graph target;

    /** For each node of the source, 1 + the position of its copy; 0 while it has none. */
    private int[] copies = {};

    /** No node before the first input that is replaced can change. */
    private int firstReplaced = Integer.MAX_VALUE;

    public Copy(Graph source, Graph target) {
        this.source = source;
        this.target = target;
    }

    /** Gives an input its replacement, before anything that depends on it is copied. */
    public void replace(Expr input, Expr replacement) {
        int id = known(input);
        if (source.table.get(id).op != Op.INPUT || copies[id] != 0) {
            throw new IllegalArgumentException("Only an input can be replaced, and only once");
        }
        copies[id] = 1 + target.id(replacement);
        firstReplaced = Math.min(firstReplaced, id);
    }

    /** An input with no replacement stays as it is within one graph, and is an error between two. */
    public Expr of(Expr expr) {
        Deque<Integer> stack = new ArrayDeque<>(List.of(known(expr)));
        while (!stack.isEmpty()) {
            int id = stack.element();
            int waiting = stack.size();
            if (source == target && id < firstReplaced) {
                copies[id] = 1 + id;
            } else if (copies[id] == 0) {
                for (int arg : source.table.get(id).args) {
                    if (copies[arg] == 0) {
                        stack.push(arg);
                    }
                }
            }
            if (stack.size() == waiting) {
                copies[id] = copies[id] == 0 ? 1 + copy(id) : copies[id];
                stack.pop();
            }
        }
        return target.expr(copies[expr.id] - 1);
    }

    public List<Expr> of(List<Expr> exprs) {
        return exprs.stream().map(this::of).toList();
    }

    private int known(Expr expr) {
        if (source.id(expr) >= copies.length) {
            copies = Arrays.copyOf(copies, Math.max(source.size(), 2 * copies.length));
        }
        return expr.id;
    }

    private int copy(int id) {
        Node node = source.table.get(id);
        NodeTable table = target.table;
        int[] x = new int[node.args.length];
        Arrays.setAll(x, i -> copies[node.args[i]] - 1);
        return switch (node.op) {
            case CONSTANT -> table.constant(node.constant);
            case INPUT -> {
                if (source != target) {
                    throw new IllegalArgumentException("The expression depends on an input with no replacement");
                }
                yield id;
            }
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
            case MIN, MAX -> table.extreme(node.op, x[0], x[1]);
            case SELECT -> table.select(x[0], x[1], x[2], x[3]);
            case GUARD -> table.guard(x[0], x[1], x[2]);
            case CALL -> table.call(Primitive.numbered(node.variant()), x[0], x[1], x[2]);
            case MARK -> x[0];
            case UNKNOWN -> Roots.unknown(table, x[0]);
            case ROOT -> Roots.root(table, x[0], x[1], x[2]);
            case STAND_IN -> Roots.standIn(table, x[0], x[1]);
            default -> table.apply(node.op, x[0]);
        };
    }
}
