package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import dev.shoal.data.InputException;
import java.util.List;
import java.util.stream.Collectors;

/**
 * An array of expressions.
 *
 * @param shape the length of each dimension; none for a single number
 * @param cells by column: the first index runs fastest
 */
public record ExprArray(List<Integer> shape, List<Expr> cells) {
    public ExprArray {
        shape = List.copyOf(shape);
        cells = List.copyOf(cells);
        if (shape.stream().mapToLong(n -> n).reduce(1, (a, b) -> a * b) != cells.size()) {
            throw new IllegalArgumentException(cells.size() + " cells in the shape " + shape);
        }
    }

    public static ExprArray scalar(Expr value) {
        return new ExprArray(List.of(), List.of(value));
    }

    public static ExprArray vector(List<Expr> cells) {
        return new ExprArray(List.of(cells.size()), cells);
    }

    Expr asScalar(String name) {
        require(cells.size() == 1, name, "a single number");
        return cells.get(0);
    }

    List<Expr> asVector(String name) {
        require(!cells.isEmpty() && extents().size() <= 1, name, "a vector");
        return cells;
    }

    /** The number of rows of a square matrix. A single number is one. */
    int order(String name) {
        List<Integer> extents = extents();
        boolean square = extents.size() == 2 && extents.get(0).equals(extents.get(1)) && !cells.isEmpty();
        require(square || extents.isEmpty(), name, "a square matrix");
        return square ? extents.get(0) : 1;
    }

    private List<Integer> extents() {
        return shape.stream().filter(n -> n != 1).toList();
    }

    private void require(boolean holds, String name, String kind) {
        if (!holds) {
            String size = extents().stream().map(String::valueOf).collect(Collectors.joining(" by "));
            String has = size.isEmpty() ? "is a single number" : "has " + size + " values";
            throw new InputException(Rule.opening(name) + " must be " + kind + ", but " + has + ". Check its indices.");
        }
    }
}
