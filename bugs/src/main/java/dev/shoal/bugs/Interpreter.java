package dev.shoal.bugs;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.bugs.Syntax.Expression;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.model.distribution.ExprArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns expressions into nodes of a graph, as far as the variables that they read have values. */
final class Interpreter {
    /** An expression reads nodes that have no value yet. */
    static final class Pending extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final transient List<Node> nodes;

        Pending(List<Node> nodes) {
            super(null, null, false, false);
            this.nodes = nodes;
        }
    }

    /** How far from a whole number JAGS lets an index be. */
    private static final double INDEX_TOLERANCE = 1.5e-8;

    private final Graph graph;
    private final Map<String, NodeArray> arrays;
    private final Functions functions;
    private final Budget budget;

    Interpreter(Graph graph, Map<String, NodeArray> arrays, Functions functions, Budget budget) {
        this.graph = graph;
        this.arrays = arrays;
        this.functions = functions;
        this.budget = budget;
    }

    ExprArray evaluate(Expression expression, Node.@Nullable Counters counters) {
        budget.spend(1);
        if (expression instanceof Syntax.Literal literal) {
            return number(literal.value());
        }
        if (expression instanceof Syntax.Variable variable) {
            return read(variable, counters);
        }
        if (expression instanceof Syntax.Call call) {
            boolean measures =
                    call.function().equals("length") || call.function().equals("dim");
            return measures && call.arguments().size() == 1
                    ? measure(call, counters)
                    : functions.apply(call.function(), evaluate(call.arguments(), counters));
        }
        Syntax.Chain chain = (Syntax.Chain) expression;
        if (isRange(chain)) {
            return numbers(values(chain, counters));
        }
        List<ExprArray> operands = evaluate(chain.operands(), counters);
        ExprArray result = operands.get(0);
        for (int i = 1; i < operands.size(); i++) {
            result = functions.apply(chain.operators().get(i - 1), List.of(result, operands.get(i)));
        }
        return result;
    }

    /** Finds all that any of them waits for, so that a long sum is not begun again for each term. */
    List<ExprArray> evaluate(List<Expression> expressions, Node.@Nullable Counters counters) {
        List<ExprArray> values = new ArrayList<>(expressions.size());
        List<Node> pending = new ArrayList<>();
        for (Expression expression : expressions) {
            try {
                values.add(evaluate(expression, counters));
            } catch (Pending e) {
                pending.addAll(e.nodes);
            }
        }
        if (!pending.isEmpty()) {
            throw new Pending(pending);
        }
        return values;
    }

    /** The whole numbers that the data fix for a loop or a range. From 2 to 1 there are none. */
    int[] values(Expression expression, Node.@Nullable Counters counters) {
        if (!(expression instanceof Syntax.Chain chain && isRange(chain))) {
            return evaluate(expression, counters).cells().stream()
                    .mapToInt(Interpreter::whole)
                    .toArray();
        }
        List<ExprArray> ends = evaluate(chain.operands(), counters);
        int first = whole(Functions.single(ends.get(0), "The start of a range"));
        Expr end = Functions.single(ends.get(1), "The end of a range");
        budget.spend(end.isConstant() ? Math.max(0, end.constantValue() - first) : 0);
        return IntStream.rangeClosed(first, whole(end)).toArray();
    }

    /** The values of each index, which the data must fix. An empty index has none. */
    List<int[]> indices(Syntax.Variable variable, Node.@Nullable Counters counters) {
        List<int[]> indices = new ArrayList<>();
        for (Expression index : variable.indices()) {
            indices.add(index instanceof Syntax.Empty ? new int[0] : checked(values(index, counters), variable));
        }
        return indices;
    }

    private static int[] checked(int[] indices, Syntax.Variable variable) {
        if (indices.length == 0) {
            throw new InputException("A range in " + variable.name() + "[...] ends before it starts. Check its ends,"
                    + " or give this case a statement of its own.");
        }
        for (int index : indices) {
            if (index < 1) {
                throw new InputException("An index of " + variable.name() + " is " + index
                        + ", but indices start at 1. Check the bounds of the loop.");
            }
        }
        return indices;
    }

    private static int whole(Expr value) {
        if (!value.isConstant()) {
            throw new InputException("A loop, a range or an index on the left depends on an unknown. Only data and"
                    + " counters may fix those.");
        }
        double x = value.constantValue();
        if (!(Math.abs(x - Math.rint(x)) < INDEX_TOLERANCE && Math.abs(x) < Integer.MAX_VALUE)) {
            throw new InputException("An index or the end of a range is " + Refusal.number(x)
                    + ", but must be a whole number of up to 9 digits. Check the data, or use round().");
        }
        return (int) Math.rint(x);
    }

    private static boolean isRange(Syntax.Chain chain) {
        return chain.operators().get(0).equals(":");
    }

    private ExprArray read(Syntax.Variable variable, Node.@Nullable Counters counters) {
        Node.Counters counter = counter(variable, counters);
        if (counter != null) {
            return number(counter.value());
        }
        NodeArray array = shaped(variable.name());
        List<int[]> indices = new ArrayList<>();
        List<@Nullable Expr> unknown = new ArrayList<>();
        for (Expression index : variable.indices()) {
            List<Expr> value = index instanceof Syntax.Empty
                    ? List.of()
                    : evaluate(index, counters).cells();
            boolean varies = value.size() == 1 && !value.get(0).isConstant();
            unknown.add(varies ? value.get(0) : null);
            indices.add(
                    varies || index instanceof Syntax.Empty
                            ? new int[0]
                            : checked(
                                    value.stream().mapToInt(Interpreter::whole).toArray(), variable));
        }
        indices = array.complete(indices);
        List<Integer> shape = new ArrayList<>();
        indices.forEach(values -> shape.add(values.length));
        List<Expr> cells = cells(array, array.cells(indices, budget));
        for (int k = 0; k < unknown.size(); k++) {
            Expr index = unknown.get(k);
            if (index != null) {
                cells = choose(cells, shape, k, index);
                shape.set(k, 1);
            }
        }
        return new ExprArray(NodeArray.dropped(shape), cells);
    }

    private static Node.@Nullable Counters counter(Syntax.Variable variable, Node.@Nullable Counters counters) {
        Node.Counters counter = variable.indices().isEmpty() ? counters : null;
        while (counter != null && !counter.name().equals(variable.name())) {
            counter = counter.outer();
        }
        return counter;
    }

    /** The variable, once its extents are known. */
    private NodeArray shaped(String name) {
        NodeArray array = arrays.get(name);
        if (array == null) {
            String near = Names.suggest(name, arrays.keySet());
            throw new InputException(name + " is neither in the data nor defined by the model. Give it a value or a"
                    + " prior." + (near.startsWith("Did") ? " " + near : ""));
        }
        array.read = true;
        if (array.shape.isEmpty()) {
            if (array.nodes.isEmpty() || !array.nodes.get(0).indices.isEmpty()) {
                throw new InputException(name + " is not in the data, and has no value here. What fixes a loop or an"
                        + " index on the left must be in the data, or be computed in a data { } block; and a loop that"
                        + " never runs defines nothing.");
            }
            throw new Pending(List.of(array.nodes.get(0)));
        }
        return array;
    }

    private List<Expr> cells(NodeArray array, int[] cells) {
        List<Expr> values = new ArrayList<>(cells.length);
        List<Node> pending = new ArrayList<>();
        for (int cell : cells) {
            double datum = array.datum(cell);
            Node definer = cell < array.definers.length ? array.definers[cell] : null;
            if (!Double.isNaN(datum)) {
                values.add(graph.constant(datum));
            } else if (definer == null) {
                throw new InputException(array.label(cell)
                        + (array.data == null
                                ? " is used, but no statement defines it. Check the bounds of the loops."
                                : " is used, but it is NA in the data. Give it a value, or a distribution."));
            } else if (array.values[cell] == null) {
                pending.add(definer);
            } else {
                values.add(array.values[cell]);
            }
        }
        if (!pending.isEmpty()) {
            throw new Pending(pending);
        }
        return values;
    }

    /** Picks along one dimension by an index that is itself unknown. Beyond the ends the result is NaN. */
    private List<Expr> choose(List<Expr> cells, List<Integer> shape, int dimension, Expr index) {
        if (!functions.isWhole(index)) {
            throw new InputException("An index depends on an unknown, and need not be a whole number. Use round().");
        }
        int stride = shape.subList(0, dimension).stream().reduce(1, (a, b) -> a * b);
        int extent = shape.get(dimension);
        Expr none = graph.constant(Double.NaN);
        List<Expr> chosen = new ArrayList<>();
        for (int i = 0; i < cells.size() / extent; i++) {
            Expr value = none;
            boolean whole = true;
            for (int k = extent; k >= 1; k--) {
                Expr cell = cells.get(i % stride + stride * (k - 1 + extent * (i / stride)));
                value = index.below(k + 0.5).select(cell, value);
                whole &= functions.isWhole(cell);
            }
            value = index.above(0.5).select(value, none);
            chosen.add(whole ? functions.whole(value) : value);
        }
        return chosen;
    }

    /** length() and dim() read no cell, so they serve for data with NA. */
    private ExprArray measure(Syntax.Call call, Node.@Nullable Counters counters) {
        Expression argument = call.arguments().get(0);
        int[] shape = argument instanceof Syntax.Variable variable && counter(variable, counters) == null
                ? shaped(variable.name()).complete(indices(variable, counters)).stream()
                        .mapToInt(values -> values.length)
                        .toArray()
                : evaluate(argument, counters).shape().stream()
                        .mapToInt(extent -> extent)
                        .toArray();
        budget.spend(IntStream.of(shape).asDoubleStream().sum());
        return call.function().equals("dim") && shape.length > 0
                ? numbers(shape)
                : number(IntStream.of(shape).asDoubleStream().reduce(1, (a, b) -> a * b));
    }

    private ExprArray number(double value) {
        return ExprArray.scalar(graph.constant(value));
    }

    private ExprArray numbers(int[] values) {
        if (values.length == 0) {
            throw new InputException("A range ends before it starts, so it has no values. Check its ends.");
        }
        return Functions.vector(IntStream.of(values).mapToObj(graph::constant).toList());
    }
}
