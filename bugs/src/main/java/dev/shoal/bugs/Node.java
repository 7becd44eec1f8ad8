package dev.shoal.bugs;

import dev.shoal.data.InputException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One turn of a relation: the cells that it defines, and the values of the counters there. */
final class Node {
    enum State {
        UNSEEN,
        WAITING,
        DONE
    }

    /** The counters of the loops around a statement, innermost first. */
    record Counters(String name, double value, @Nullable Counters outer) {}

    final Syntax.Relation relation;
    final @Nullable Counters counters;
    final NodeArray array;

    /** For each index on the left, its values. An empty index has none until the array's extents are known. */
    final List<int[]> indices;

    State state = State.UNSEEN;

    Node(Syntax.Relation relation, @Nullable Counters counters, NodeArray array, List<int[]> indices) {
        this.relation = relation;
        this.counters = counters;
        this.array = array;
        this.indices = indices;
    }

    int line() {
        return relation.line();
    }

    InputException refusal(String message) {
        return Refusal.at(line(), name(), message);
    }

    /** Such as "p[3,1:4]". */
    String name() {
        return indices.isEmpty()
                ? array.name
                : indices.stream().map(Node::describe).collect(Collectors.joining(",", array.name + "[", "]"));
    }

    private static String describe(int[] values) {
        if (values.length < 2) {
            return values.length == 0 ? "" : String.valueOf(values[0]);
        }
        boolean run = IntStream.range(0, values.length).allMatch(i -> values[i] == values[0] + i);
        int last = values[values.length - 1];
        return run ? values[0] + ":" + last : "c(" + values[0] + ",...," + last + ")";
    }
}
