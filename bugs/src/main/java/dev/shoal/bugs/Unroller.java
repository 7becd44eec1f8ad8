package dev.shoal.bugs;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.bugs.data.DataArray;
import dev.shoal.data.InputException;
import dev.shoal.model.distribution.Distribution;
import dev.shoal.model.distribution.ExprArray;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a block of statements out as a graph, in which each unknown is an input. It runs the loops, finds the extents
 * of the variables, and then gives every node its value after those that it reads.
 */
final class Unroller {
    private static final int LISTED = 8;

    /** Those that the block defines come first, in the order written. */
    final Map<String, NodeArray> arrays = new LinkedHashMap<>();

    /** Each after all that it depends on. */
    final List<Stochastic> stochastics = new ArrayList<>();

    /** The values of round() and trunc() that depend on unknowns, with the node where each first occurs. */
    final Map<Expr, Node> roundings = new LinkedHashMap<>();

    /** The same for step(), comparisons and ifelse(). */
    final Map<Expr, Node> switches = new LinkedHashMap<>();

    private final Graph graph;
    private final Budget budget;
    private final Functions functions;
    private final Interpreter interpreter;

    Unroller(Graph graph, Budget budget) {
        this.graph = graph;
        this.budget = budget;
        functions = new Functions(graph, budget);
        interpreter = new Interpreter(graph, arrays, functions, budget);
    }

    void unroll(List<Syntax.Declaration> declarations, List<Syntax.Statement> block, Map<String, DataArray> data) {
        name(block, data);
        data.forEach((name, values) -> arrays.putIfAbsent(name, new NodeArray(name, values)));
        declarations.forEach(this::declare);
        // A loop may be bounded by a constant that is written after it.
        block.stream().filter(Unroller::namesWhole).forEach(each -> run(each, null));
        block.stream().filter(each -> !namesWhole(each)).forEach(each -> run(each, null));
        arrays.values().stream().filter(array -> !array.nodes.isEmpty()).forEach(this::layOut);
        arrays.values().forEach(array -> resolve(array.nodes));
    }

    private static boolean namesWhole(Syntax.Statement statement) {
        return statement instanceof Syntax.Logical logical
                && logical.target().indices().isEmpty();
    }

    private void name(List<Syntax.Statement> block, Map<String, DataArray> data) {
        for (Syntax.Statement statement : block) {
            if (statement instanceof Syntax.Loop loop) {
                name(loop.body(), data);
            } else {
                String name = ((Syntax.Relation) statement).target().name();
                if (name.endsWith("__")) {
                    throw Refusal.at(
                            statement.line(), name, "Names that end in __ are kept for the sampler. Rename it.");
                }
                arrays.computeIfAbsent(name, key -> new NodeArray(name, data.get(name)));
            }
        }
    }

    private void declare(Syntax.Declaration declaration) {
        NodeArray array = arrays.get(declaration.variable().name());
        if (array == null || declaration.variable().indices().isEmpty()) {
            return;
        }
        List<int[]> extents = fixed(declaration.line(), () -> interpreter.indices(declaration.variable(), null));
        if (extents.stream().anyMatch(extent -> extent.length != 1)) {
            throw Refusal.at(declaration.line(), array.name, "In a var list, each extent must be one number.");
        }
        List<Integer> shape = extents.stream().map(extent -> extent[0]).toList();
        if (array.data != null && !shape.equals(array.shape)) {
            throw Refusal.at(
                    declaration.line(),
                    array.name,
                    "It is declared with " + NodeArray.describe(shape) + ", but has " + NodeArray.describe(array.shape)
                            + " in the data. Make them agree.");
        }
        fixed(declaration.line(), () -> {
            array.layOut(shape, budget);
            return shape;
        });
    }

    private void run(Syntax.Statement statement, Node.@Nullable Counters counters) {
        if (!(statement instanceof Syntax.Loop loop)) {
            add((Syntax.Relation) statement, counters);
            return;
        }
        int[] values = fixed(loop.line(), () -> {
            int[] turns = interpreter.values(loop.values(), counters);
            budget.expectDensities((double) turns.length
                    * loop.body().stream()
                            .filter(Syntax.Random.class::isInstance)
                            .count());
            budget.keep((double) turns.length * Math.max(1, loop.body().size()));
            return turns;
        });
        for (int value : values) {
            Node.Counters inner = new Node.Counters(loop.counter(), value, counters);
            for (Syntax.Statement each : loop.body()) {
                run(each, inner);
            }
        }
    }

    private void add(Syntax.Relation relation, Node.@Nullable Counters counters) {
        NodeArray array = Objects.requireNonNull(arrays.get(relation.target().name()));
        List<int[]> indices = fixed(relation.line(), () -> interpreter.indices(relation.target(), counters));
        Node node = new Node(relation, counters, array, indices);
        if (!array.nodes.isEmpty()
                && (indices.isEmpty() || array.nodes.get(0).indices.isEmpty())) {
            throw twice(node, array.nodes.get(0));
        }
        array.nodes.add(node);
    }

    /** Something that the data fix, and that is needed before the variables are laid out. */
    private <T> T fixed(int line, Supplier<T> step) {
        while (true) {
            try {
                return step.get();
            } catch (Interpreter.Pending e) {
                resolve(e.nodes);
            } catch (InputException e) {
                throw Refusal.at(line, String.valueOf(e.getMessage()));
            }
        }
    }

    /** A variable that is defined whole, and has no data, takes its extents from its value later. */
    private void layOut(NodeArray array) {
        Node first = array.nodes.get(0);
        if (first.state == Node.State.DONE || (first.indices.isEmpty() && array.shape.isEmpty())) {
            return;
        }
        if (array.definers.length == 0) {
            placed(first, () -> array.layOut(array.shape.isEmpty() ? extents(array) : array.shape, budget));
        }
        for (Node node : array.nodes) {
            for (int cell : cells(node)) {
                Node earlier = array.definers[cell];
                if (earlier != null) {
                    throw twice(node, earlier);
                }
                if (node.relation instanceof Syntax.Logical && !Double.isNaN(array.datum(cell))) {
                    throw Refusal.at(
                            node.line(),
                            array.label(cell),
                            "It is defined by <-, but the data also give it the value "
                                    + Refusal.number(array.datum(cell)) + ". Take it out of the data, or rename one.");
                }
                array.definers[cell] = node;
            }
        }
    }

    private static List<Integer> extents(NodeArray array) {
        int[] extents = new int[array.nodes.get(0).indices.size()];
        for (Node node : array.nodes) {
            for (int k = 0; k < Math.min(extents.length, node.indices.size()); k++) {
                extents[k] = IntStream.of(node.indices.get(k)).reduce(extents[k], Math::max);
            }
        }
        if (IntStream.of(extents).anyMatch(extent -> extent == 0)) {
            throw new InputException("Nothing tells how far the empty index runs. Write a range, such as 1:n.");
        }
        return IntStream.of(extents).boxed().toList();
    }

    private int[] cells(Node node) {
        try {
            return node.array.cells(node.array.complete(node.indices), budget);
        } catch (InputException e) {
            throw node.refusal(String.valueOf(e.getMessage()));
        }
    }

    private static InputException twice(Node node, Node earlier) {
        String cure;
        if (node.relation == earlier.relation) {
            cure = "The loop defines it again at every turn. Index it by the counter, or move it out of the loop.";
        } else if (node.relation.getClass() != earlier.relation.getClass()) {
            cure = "To transform an observation, do so in a data { } block before the model.";
        } else {
            cure = "Each cell is defined once: remove or rename one.";
        }
        return node.refusal("It is already defined on line " + earlier.line() + ". " + cure);
    }

    /** Depth first, on a stack of its own: a chain of nodes may be far deeper than Java's. */
    private void resolve(List<Node> wanted) {
        Deque<Node> stack = new ArrayDeque<>(wanted);
        while (!stack.isEmpty()) {
            Node node = stack.element();
            try {
                if (node.state != Node.State.DONE) {
                    placed(node, () -> define(node));
                    node.state = Node.State.DONE;
                }
                stack.pop();
            } catch (Interpreter.Pending e) {
                node.state = Node.State.WAITING;
                for (int i = e.nodes.size() - 1; i >= 0; i--) {
                    if (e.nodes.get(i).state == Node.State.WAITING) {
                        throw cycle(e.nodes.get(i), stack);
                    }
                    stack.push(e.nodes.get(i));
                }
            }
        }
    }

    private static InputException cycle(Node node, Deque<Node> stack) {
        List<String> through = stack.stream()
                .filter(each -> each.state == Node.State.WAITING)
                .takeWhile(each -> each != node)
                .distinct()
                .limit(LISTED)
                .map(each -> each.name() + " (line " + each.line() + ")")
                .toList();
        return node.refusal(
                "It depends on itself" + (through.isEmpty() ? "" : ", through " + String.join(", ", through))
                        + ". A model is a graph, not a program: give the new value a name or an index of its own.");
    }

    private static void placed(Node node, Runnable step) {
        try {
            step.run();
        } catch (InputException e) {
            throw node.refusal(String.valueOf(e.getMessage()));
        }
    }

    private void define(Node node) {
        try {
            if (node.relation instanceof Syntax.Logical logical) {
                ExprArray value = interpreter.evaluate(logical.value(), node.counters);
                store(node, fit(node, value.shape()), value.cells());
            } else {
                defineRandom(node, (Syntax.Random) node.relation);
            }
        } finally {
            functions.takeRoundings().forEach(rounded -> roundings.putIfAbsent(rounded, node));
            functions.takeSwitches().forEach(value -> switches.putIfAbsent(value, node));
        }
    }

    private void defineRandom(Node node, Syntax.Random random) {
        Syntax.Bounds bounds = random.bounds();
        Conditional law = new Conditional(
                Conditional.family(random.distribution().function()),
                interpreter.evaluate(random.distribution().arguments(), node.counters),
                bounds == null ? null : bound(bounds.lower(), node),
                bounds == null ? null : bound(bounds.upper(), node));
        functions.check(law);
        // JAGS takes I(,) for T(,) where the arguments are fixed, and refuses it elsewhere.
        boolean censored = law.isTruncated()
                && bounds != null
                && (bounds.letter() == 'C' || (bounds.letter() == 'I' && !law.hasFixedArguments()));
        Distribution distribution = law.distribution();
        int[] cells = fit(node, distribution.shape());
        double[] data = IntStream.of(cells).mapToDouble(node.array::datum).toArray();
        long missing = Arrays.stream(data).filter(Double::isNaN).count();
        if (missing > 0 && missing < cells.length) {
            throw new InputException("It is partly observed: " + missing + " of its " + cells.length
                    + " values are NA. Give all of them, or none.");
        }
        List<Expr> values = missing == 0
                ? Arrays.stream(data).mapToObj(graph::constant).toList()
                : Stream.generate(graph::input).limit(cells.length).toList();
        if (missing == 0) {
            distribution.checkObserved(values);
        } else if (distribution.isDiscrete()) {
            values.forEach(functions::whole);
        }
        store(node, cells, values);
        stochastics.add(new Stochastic(node, law, cells, values, distribution.isDiscrete(), censored));
    }

    private @Nullable Expr bound(Syntax.Expression written, Node node) {
        return written instanceof Syntax.Empty
                ? null
                : Functions.single(interpreter.evaluate(written, node.counters), "A bound");
    }

    /** The cells of a node, which must have the shape of its value. */
    private int[] fit(Node node, List<Integer> valueShape) {
        NodeArray array = node.array;
        List<Integer> shape = NodeArray.dropped(valueShape);
        if (array.shape.isEmpty()) {
            array.layOut(shape.isEmpty() ? List.of(1) : shape, budget);
            Arrays.fill(array.definers, node);
        }
        List<int[]> indices = array.complete(node.indices);
        List<Integer> left =
                NodeArray.dropped(indices.stream().map(each -> each.length).toList());
        if (!left.equals(shape)) {
            throw new InputException("The left side has " + NodeArray.describe(left) + ", but the right has "
                    + NodeArray.describe(shape) + ". Index both alike, or write a loop.");
        }
        return array.cells(indices, budget);
    }

    private static void store(Node node, int[] cells, List<Expr> values) {
        for (int i = 0; i < cells.length; i++) {
            node.array.values[cells[i]] = values.get(i);
        }
    }
}
