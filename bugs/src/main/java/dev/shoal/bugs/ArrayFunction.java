package dev.shoal.bugs;

import static java.util.Map.entry;

import dev.shoal.autodiff.Expr;
import dev.shoal.data.InputException;
import dev.shoal.model.distribution.ExprArray;
import dev.shoal.model.distribution.Matrices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A function of whole arrays, with JAGS's meaning.
 *
 * @param keepsWhole whether whole numbers give whole numbers
 */
record ArrayFunction(int arity, boolean keepsWhole, BiFunction<List<ExprArray>, Budget, ExprArray> body) {
    static final int ANY = -1;

    static final Map<String, ArrayFunction> ALL = Map.ofEntries(
            entry("sum", ofCells(ANY, true, ArrayFunction::sum)),
            entry("prod", fold(Expr::times)),
            entry("max", fold(Expr::max)),
            entry("min", fold(Expr::min)),
            entry("mean", ofCells(1, false, ArrayFunction::mean)),
            entry("sd", ofCells(1, false, ArrayFunction::sd)),
            entry("length", ofCells(1, true, x -> x.get(0).graph().constant(x.size()))),
            entry("dim", new ArrayFunction(1, true, (x, budget) -> dim(x.get(0)))),
            entry("c", new ArrayFunction(ANY, true, (x, budget) -> Functions.vector(cells(x)))),
            entry("rep", new ArrayFunction(2, true, ArrayFunction::repeat)),
            entry("sort", new ArrayFunction(1, true, (x, budget) -> sorted(cells(x), budget))),
            entry("inprod", new ArrayFunction(2, true, (x, budget) -> innerProduct(x.get(0), x.get(1)))),
            entry("%*%", new ArrayFunction(2, true, (x, budget) -> product(x.get(0), x.get(1), budget))),
            entry("t", new ArrayFunction(1, true, (x, budget) -> transpose(x.get(0)))),
            entry("inverse", new ArrayFunction(1, false, (x, budget) -> Matrices.inverse(square(x.get(0), budget)))),
            entry(
                    "logdet",
                    new ArrayFunction(
                            1,
                            false,
                            (x, budget) -> ExprArray.scalar(Matrices.logDeterminant(square(x.get(0), budget))))),
            entry("interp.lin", new ArrayFunction(3, false, (x, budget) -> interpolate(x))));

    private static ArrayFunction ofCells(int arity, boolean keepsWhole, Function<List<Expr>, Expr> body) {
        return new ArrayFunction(arity, keepsWhole, (x, budget) -> ExprArray.scalar(body.apply(cells(x))));
    }

    private static ArrayFunction fold(BinaryOperator<Expr> step) {
        return ofCells(ANY, true, x -> x.stream().reduce(step).orElseThrow());
    }

    private static List<Expr> cells(List<ExprArray> arrays) {
        return arrays.stream().flatMap(array -> array.cells().stream()).toList();
    }

    private static Expr sum(List<Expr> x) {
        return x.get(0).graph().sum(x);
    }

    private static Expr mean(List<Expr> x) {
        return sum(x).over(x.size());
    }

    private static Expr sd(List<Expr> x) {
        Expr mean = mean(x);
        return sum(x.stream().map(each -> each.minus(mean).square()).toList())
                .over(x.size() - 1.0)
                .sqrt();
    }

    private static ExprArray dim(ExprArray x) {
        List<Integer> shape = x.shape().isEmpty() ? List.of(1) : x.shape();
        return Functions.vector(
                shape.stream().map(x.cells().get(0).graph()::constant).toList());
    }

    /** As in R: one count repeats the whole vector, and a count for each cell repeats that cell. */
    private static ExprArray repeat(List<ExprArray> arguments, Budget budget) {
        List<Expr> x = arguments.get(0).cells();
        List<Expr> times = arguments.get(1).cells();
        List<Expr> repeated = new ArrayList<>();
        for (int i = 0; i < times.size() && (times.size() == 1 || times.size() == x.size()); i++) {
            double count = times.get(i).isConstant() ? times.get(i).constantValue() : -1;
            if (count < 0 || count != Math.rint(count)) {
                throw new InputException("The counts of rep() must be whole numbers that the data fix, from 0 up.");
            }
            List<Expr> unit = times.size() == 1 ? x : List.of(x.get(i));
            budget.spend(repeated.size() + count * unit.size());
            Collections.nCopies((int) count, unit).forEach(repeated::addAll);
        }
        if (repeated.isEmpty()) {
            throw new InputException("rep(x, times) takes one count, or one for each cell, and not all may be 0.");
        }
        return Functions.vector(repeated);
    }

    /** By exchanges that do not depend on the values, so that it serves for unknowns too. */
    private static ExprArray sorted(List<Expr> cells, Budget budget) {
        Expr[] x = cells.toArray(Expr[]::new);
        for (int i = 1; i < x.length; i++) {
            budget.spend(i);
            for (int k = i; k > 0; k--) {
                Expr least = x[k - 1].min(x[k]);
                x[k] = x[k - 1].max(x[k]);
                x[k - 1] = least;
            }
        }
        return Functions.vector(List.of(x));
    }

    private static ExprArray innerProduct(ExprArray a, ExprArray b) {
        if (a.cells().size() != b.cells().size()) {
            throw mismatch("inprod", a, b);
        }
        return ExprArray.scalar(dot(a.cells(), b.cells()));
    }

    private static Expr dot(List<Expr> a, List<Expr> b) {
        return a.get(0).graph().dot(a.toArray(Expr[]::new), b.toArray(Expr[]::new));
    }

    /** A vector is a row on the left, and a column on the right. */
    private static ExprArray product(ExprArray a, ExprArray b, Budget budget) {
        int rows = a.shape().size() == 2 ? a.shape().get(0) : 1;
        int columns = b.shape().size() == 2 ? b.shape().get(1) : 1;
        int inner = a.cells().size() / rows;
        if (a.shape().size() > 2 || b.shape().size() > 2 || inner != b.cells().size() / columns) {
            throw mismatch("%*%", a, b);
        }
        List<Expr> byRow = transpose(a).cells();
        List<Expr> cells = new ArrayList<>();
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                budget.spend(inner);
                cells.add(
                        dot(byRow.subList(i * inner, (i + 1) * inner), b.cells().subList(j * inner, (j + 1) * inner)));
            }
        }
        return new ExprArray(List.of(rows, columns), cells);
    }

    private static ExprArray transpose(ExprArray x) {
        if (x.shape().size() < 2) {
            return x;
        }
        if (x.shape().size() > 2) {
            throw new InputException("t() takes a matrix, not " + NodeArray.describe(x.shape()) + ".");
        }
        int rows = x.shape().get(0);
        int columns = x.shape().get(1);
        return new ExprArray(
                List.of(columns, rows),
                IntStream.range(0, rows * columns)
                        .mapToObj(i -> x.cells().get(i / columns + rows * (i % columns)))
                        .toList());
    }

    /** Counts the work of factorising a matrix. */
    private static ExprArray square(ExprArray x, Budget budget) {
        double size = x.cells().size();
        budget.spend(size * Math.sqrt(size));
        return x;
    }

    /** Straight lines through the points, and level beyond the first and the last. */
    private static ExprArray interpolate(List<ExprArray> arguments) {
        Expr at = Functions.single(arguments.get(0), "The first argument of interp.lin");
        List<Expr> x = arguments.get(1).cells();
        List<Expr> y = arguments.get(2).cells();
        if (x.size() != y.size()) {
            throw mismatch("interp.lin", arguments.get(1), arguments.get(2));
        }
        Expr value = y.get(0);
        for (int i = 1; i < x.size(); i++) {
            Expr width = x.get(i).minus(x.get(i - 1));
            Expr share = at.minus(x.get(i - 1)).over(width).max(0).min(1);
            Expr next = value.plus(share.times(y.get(i).minus(y.get(i - 1))));
            value = width.above(0).select(next, Double.NaN);
        }
        return ExprArray.scalar(value);
    }

    private static InputException mismatch(String name, ExprArray a, ExprArray b) {
        return new InputException(name + " cannot pair " + NodeArray.describe(a.shape()) + " with "
                + NodeArray.describe(b.shape()) + ". Check their indices.");
    }
}
