package dev.shoal.model.distribution;

import dev.shoal.autodiff.Condition;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.data.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The lower triangular L with L L' equal to a matrix. If that is not symmetric and positive definite, L holds NaN. */
final class Cholesky {
    /** The graph grows with the cube of the order: this is a few million nodes. */
    private static final int LARGEST = 150;

    /** Cells that should be equal may differ by this share of their scale, as printed numbers do. */
    private static final double ASYMMETRY = 1e-6;

    final int order;
    private final Graph graph;
    private final Expr[][] rows;

    Cholesky(List<Expr> cells, int order) {
        this.order = order;
        graph = cells.get(0).graph();
        rows = new Expr[order][];
        List<Condition> symmetric = new ArrayList<>();
        for (int i = 0; i < order; i++) {
            rows[i] = new Expr[i + 1];
            for (int j = 0; j < i; j++) {
                symmetric.addAll(mirrored(cells, order, i, j));
            }
        }
        List<Expr> diagonal = Rule.orNaN(
                symmetric,
                IntStream.range(0, order)
                        .mapToObj(i -> cells.get(i + i * order))
                        .toList());
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < i; j++) {
                rows[i][j] = cells.get(i + j * order)
                        .minus(dot(rows[i], rows[j], 0, j))
                        .over(rows[j][j]);
            }
            Expr pivot = diagonal.get(i).minus(dot(rows[i], rows[i], 0, i));
            rows[i][i] = pivot.above(0).select(pivot.sqrt(), Double.NaN);
        }
    }

    /** Refuses a matrix that is not square or is too large, or whose constants show that it has no factor. */
    static Cholesky of(String name, ExprArray matrix) {
        int order = matrix.order(name);
        if (order > LARGEST) {
            throw new InputException(Rule.opening(name) + " has " + order + " rows, and the limit is " + LARGEST
                    + ". Write the model as a series of conditional distributions of single numbers.");
        }
        List<Expr> cells = matrix.cells();
        Rule.FINITE.requireEach(name, cells);
        for (int i = 0; i < order; i++) {
            Rule.POSITIVE.require("cell [" + (i + 1) + "," + (i + 1) + "] of " + name, cells.get(i + i * order));
            for (int j = 0; j < i; j++) {
                Expr below = cells.get(i + j * order);
                Expr above = cells.get(j + i * order);
                if (below.isConstant() && above.isConstant() && !Rule.hold(mirrored(cells, order, i, j))) {
                    throw new InputException(Rule.opening(name) + " is not symmetric: cell [" + (i + 1) + "," + (j + 1)
                            + "] is " + Rule.show(below) + " and its mirror is " + Rule.show(above)
                            + ". Make them equal.");
                }
            }
        }
        Cholesky factor = new Cholesky(cells, order);
        for (int i = 0; i < order; i++) {
            if (!Rule.hold(List.of(factor.get(i, i).above(0)))) {
                throw new InputException(Rule.opening(name) + " is not positive definite, from row " + (i + 1)
                        + " on. Raise its diagonal, or weaken its correlations.");
            }
        }
        return factor;
    }

    private static List<Condition> mirrored(List<Expr> cells, int order, int i, int j) {
        Expr gap = cells.get(i + j * order).minus(cells.get(j + i * order));
        if (Rule.is(gap, 0)) {
            return List.of();
        }
        Expr scale = cells.get(i + i * order).times(cells.get(j + j * order));
        return List.of(gap.square().below(scale.times(ASYMMETRY * ASYMMETRY)));
    }

    Expr get(int row, int column) {
        return column <= row ? rows[row][column] : graph.constant(0);
    }

    /** Of the whole matrix. */
    Expr logDeterminant() {
        return graph.sum(
                        IntStream.range(0, order).mapToObj(i -> get(i, i).log()).toList())
                .times(2);
    }

    /** The x with L' x = b. */
    Expr[] solveTransposed(Expr[] b) {
        Expr[] x = new Expr[order];
        for (int i = order - 1; i >= 0; i--) {
            x[i] = b[i].minus(dot(column(i), x, i + 1, order)).over(get(i, i));
        }
        return x;
    }

    Expr[] column(int j) {
        return IntStream.range(0, order).mapToObj(i -> get(i, j)).toArray(Expr[]::new);
    }

    /** The cells of the inverse of the whole matrix. */
    List<Expr> inverse() {
        List<Expr[]> columns = new ArrayList<>();
        for (int j = 0; j < order; j++) {
            Expr[] unit = new Expr[order];
            Arrays.fill(unit, graph.constant(0));
            unit[j] = graph.constant(1);
            columns.add(solveTransposed(unit));
        }
        return gram(columns);
    }

    /** The cells of A A' for the square A with these columns. Mirrored cells are the same node. */
    static List<Expr> gram(List<Expr[]> columns) {
        int n = columns.size();
        Expr[][] byRow = new Expr[n][];
        Arrays.setAll(byRow, i -> columns.stream().map(column -> column[i]).toArray(Expr[]::new));
        Expr[] cells = new Expr[n * n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                cells[i + j * n] = byRow[i][0].graph().dot(byRow[i], byRow[j]);
                cells[j + i * n] = cells[i + j * n];
            }
        }
        return List.of(cells);
    }

    private Expr dot(Expr[] left, Expr[] right, int from, int to) {
        return graph.dot(Arrays.copyOfRange(left, from, to), Arrays.copyOfRange(right, from, to));
    }
}
