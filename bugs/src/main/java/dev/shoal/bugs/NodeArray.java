package dev.shoal.bugs;

import dev.shoal.autodiff.Expr;
import dev.shoal.bugs.data.DataArray;
import dev.shoal.data.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A named variable: its data, the node that defines each cell, and each cell's value. Cells go by column. */
final class NodeArray {
    final String name;
    final @Nullable DataArray data;

    /** The relations that define its cells, in the order written. */
    final List<Node> nodes = new ArrayList<>();

    /** Whether any expression uses it. */
    boolean read;

    /** Empty until it is known. A single number has the one extent 1. */
    List<Integer> shape = List.of();

    @Nullable
    Node[] definers = {};

    @Nullable
    Expr[] values = {};

    NodeArray(String name, @Nullable DataArray data) {
        this.name = name;
        this.data = data;
        if (data != null) {
            shape = data.shape();
        }
    }

    /** Fixes the extents, and makes room for the cells that relations define. */
    void layOut(List<Integer> extents, Budget budget) {
        double size = extents.stream().mapToDouble(extent -> extent).reduce(1, (a, b) -> a * b);
        budget.keep(size);
        shape = extents;
        definers = new Node[(int) size];
        values = new Expr[(int) size];
    }

    /** NaN where the data give no value. */
    double datum(int cell) {
        return data == null ? Double.NaN : data.get(cell);
    }

    /** The indices with each empty one spelt out. With no indices at all, that is every extent. */
    List<int[]> complete(List<int[]> indices) {
        if (!indices.isEmpty() && indices.size() != shape.size()) {
            throw new InputException(name + " has " + describe(shape) + ", so it takes " + shape.size()
                    + (shape.size() == 1 ? " index" : " indices") + ", not " + indices.size()
                    + ". Check its other uses, and its shape in the data.");
        }
        List<int[]> complete = new ArrayList<>(shape.size());
        for (int k = 0; k < shape.size(); k++) {
            boolean all = indices.isEmpty() || indices.get(k).length == 0;
            complete.add(all ? IntStream.rangeClosed(1, shape.get(k)).toArray() : indices.get(k));
        }
        return complete;
    }

    /** The cells that complete indices pick. */
    int[] cells(List<int[]> indices, Budget budget) {
        double count = 1;
        for (int k = 0; k < indices.size(); k++) {
            count *= indices.get(k).length;
            for (int index : indices.get(k)) {
                if (index > shape.get(k)) {
                    throw new InputException("The index " + index + " is beyond the end of " + name + ", which has "
                            + describe(shape) + ". Check the bounds of the loop against "
                            + (data == null ? "the cells that the model defines." : "the data."));
                }
            }
        }
        budget.spend(count);
        int[] cells = new int[(int) count];
        for (int i = 0; i < cells.length; i++) {
            for (int k = 0, rest = i, stride = 1; k < indices.size(); stride *= shape.get(k++)) {
                cells[i] += stride * (indices.get(k)[rest % indices.get(k).length] - 1);
                rest /= indices.get(k).length;
            }
        }
        return cells;
    }

    /** The name of a cell, with an index unless the variable is one number that is written without. */
    String label(int cell) {
        boolean single = shape.equals(List.of(1));
        if (single && (nodes.isEmpty() || nodes.get(0).indices.isEmpty())) {
            return name;
        }
        StringJoiner label = new StringJoiner(",", name + "[", "]");
        int rest = cell;
        for (int extent : shape) {
            label.add(String.valueOf(rest % extent + 1));
            rest /= extent;
        }
        return label.toString();
    }

    /** A shape without its extents of 1, which count for nothing in an expression. */
    static List<Integer> dropped(List<Integer> shape) {
        return shape.contains(1) ? shape.stream().filter(extent -> extent != 1).toList() : shape;
    }

    /** Such as "3 by 4 values". */
    static String describe(List<Integer> shape) {
        return shape.isEmpty() || shape.equals(List.of(1))
                ? "1 value"
                : shape.stream().map(String::valueOf).collect(Collectors.joining(" by ", "", " values"));
    }
}
