package dev.shoal.autodiff.sparse;

import dev.shoal.autodiff.Ancestry;
import dev.shoal.autodiff.Calculus;
import dev.shoal.autodiff.Copy;
import dev.shoal.autodiff.Evaluator;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Tape;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The exact second derivatives of an expression, where most are 0. A tape multiplies the Hessian by a vector, and each
 * lane takes the vector of one {@link Colouring colour}. A chain of states takes three colours, however long it is.
 */
public final class SparseHessian {
    /** For each row, the rising columns of the entries that may not be 0. It is symmetric, and has the diagonal. */
    public final int[][] pattern;

    private final Colouring colouring;

    /** From a point and then a vector, to the Hessian there times the vector. */
    private final Tape product;

    private SparseHessian(int[][] pattern, List<Expr> inputs, List<Expr> gradient) {
        this.pattern = pattern;
        colouring = new Colouring(pattern);
        Graph graph = inputs.get(0).graph();
        Expr[] vector = Stream.generate(graph::input).limit(inputs.size()).toArray(Expr[]::new);
        product = Tape.compile(
                Stream.concat(inputs.stream(), Arrays.stream(vector)).toList(),
                Calculus.gradient(graph.dot(vector, gradient.toArray(Expr[]::new)), inputs));
    }

    /**
     * Empty if the pattern has more than so many entries, or a special function has no second derivative. The value's
     * graph is left as it is, because new nodes could change the order of the sums in a later tape, and so its bits.
     */
    public static Optional<SparseHessian> of(List<Expr> inputs, Expr value, long mostEntries) {
        Graph graph = new Graph();
        Copy copy = new Copy(value.graph(), graph);
        List<Expr> own = Stream.generate(graph::input).limit(inputs.size()).toList();
        for (int i = 0; i < own.size(); i++) {
            copy.replace(inputs.get(i), own.get(i));
        }
        List<Expr> gradient = Calculus.gradient(copy.of(value), own);
        try {
            return Ancestry.jacobianPattern(gradient, own, mostEntries)
                    .map(rows -> new SparseHessian(symmetric(rows), own, gradient));
        } catch (Calculus.NoDerivativeException e) {
            return Optional.empty();
        }
    }

    /** The structure may show an entry that is 0 on one side alone. Having both keeps the colouring valid. */
    private static int[][] symmetric(int[][] rows) {
        List<IntStream.Builder> both = IntStream.range(0, rows.length)
                .mapToObj(i -> IntStream.builder().add(i))
                .toList();
        for (int i = 0; i < rows.length; i++) {
            for (int j : rows[i]) {
                both.get(i).add(j);
                both.get(j).add(i);
            }
        }
        return both.stream()
                .map(row -> row.build().sorted().distinct().toArray())
                .toArray(int[][]::new);
    }

    /** The products that one Hessian takes. */
    public int colours() {
        return colouring.count;
    }

    /** The {@link Tape#operands work} of one product. */
    public long operands() {
        return product.operands();
    }

    /** Whether an input meets so many others that a factorisation should take it last. */
    public boolean isHub(int input) {
        return colouring.hubs[input];
    }

    /** The mean of the Hessians at the points, laid out as the pattern is. The lanes change no bit of it. */
    public double[][] mean(double[][] points, int lanes) {
        int n = pattern.length;
        int colours = colouring.count;
        Evaluator evaluator = product.evaluator(lanes);
        double[][] sums = new double[colours][n];
        int products = points.length * colours;
        for (int first = 0; first < products; first += evaluator.lanes()) {
            int count = Math.min(evaluator.lanes(), products - first);
            for (int lane = 0; lane < count; lane++) {
                for (int i = 0; i < n; i++) {
                    evaluator.setInput(lane, i, points[(first + lane) / colours][i]);
                    evaluator.setInput(lane, n + i, colouring.colours[i] == (first + lane) % colours ? 1 : 0);
                }
            }
            evaluator.run();
            for (int lane = 0; lane < count; lane++) {
                for (int i = 0; i < n; i++) {
                    sums[(first + lane) % colours][i] += evaluator.output(lane, i) / points.length;
                }
            }
        }
        return IntStream.range(0, n)
                .mapToObj(i -> Arrays.stream(pattern[i])
                        .mapToDouble(j -> isHub(i) ? sums[colouring.colours[i]][j] : sums[colouring.colours[j]][i])
                        .toArray())
                .toArray(double[][]::new);
    }
}
