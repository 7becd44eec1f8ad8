package dev.shoal.jobs.kinds.fit;

import dev.shoal.autodiff.Expr;
import dev.shoal.chains.Draws;
import dev.shoal.jobs.result.Band;
import dev.shoal.jobs.run.Derivation;
import dev.shoal.model.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.KthSelector;

/** Evenly spaced draws from every chain of a fit, at which to compute what its model displays. */
public final class DrawSample {
    private static final KthSelector SELECTOR = new KthSelector();
    /** Ten levels of a binary heap. */
    private static final int PIVOTS = 1023;

    private final Problem problem;
    private final long seed;
    private final int chains;
    private final int each;
    private final double[][] parameters;

    private DrawSample(Problem problem, long seed, int chains, int each, double[][] parameters) {
        this.problem = problem;
        this.seed = seed;
        this.chains = chains;
        this.each = each;
        this.parameters = parameters;
    }

    /** With no more draws than {@code most}, but at least one from each chain. */
    public static DrawSample of(FittedRun run, int most) {
        Draws draws = run.draws();
        int each = Math.max(1, Math.min(draws.drawsPerChain(), most / draws.chains()));
        int[] columns = AllDraws.parameters(run);
        double[][] kept = new double[columns.length][each * draws.chains()];
        for (int chain = 0; chain < draws.chains() && columns.length > 0; chain++) {
            int offset = chain * each;
            int[] seen = {0};
            int[] taken = {0};
            draws.read(chain, columns, block -> {
                for (; taken[0] < each; taken[0]++) {
                    int at = (int) ((long) taken[0] * draws.drawsPerChain() / each) - seen[0];
                    if (at >= block[0].length) {
                        break;
                    }
                    for (int i = 0; i < columns.length; i++) {
                        kept[i][offset + taken[0]] = block[i][at];
                    }
                }
                seen[0] += block[0].length;
            });
        }
        return new DrawSample(run.problem(), run.seed(), draws.chains(), each, kept);
    }

    /** The number of draws. They are in order of chain, with as many from each. */
    public int size() {
        return chains * each;
    }

    public int chains() {
        return chains;
    }

    /** The draws of an estimated parameter, by its place among them. Not to be changed. */
    public double[] parameter(int place) {
        return parameters[place];
    }

    /** Fewer of the same draws, as many from each chain. */
    public DrawSample thinned(int most) {
        int fewer = Math.max(1, Math.min(each, most / chains));
        double[][] kept = new double[parameters.length][fewer * chains];
        for (int i = 0; i < kept.length; i++) {
            double[] all = parameters[i];
            Arrays.setAll(kept[i], draw -> all[draw / fewer * each + (int) ((long) (draw % fewer) * each / fewer)]);
        }
        return new DrawSample(problem, seed, chains, fewer, kept);
    }

    /** Each expression's value in each draw. Every call compiles a tape, so ask for many at once. */
    public double[][] values(List<Expr> expressions) {
        if (expressions.isEmpty()) {
            return new double[0][];
        }
        // Vector code is slow until it has been compiled, which a few thousand passes do not repay.
        Derivation derivation = new Derivation(problem.tapeOf(expressions), seed, 1);
        double[][] values = new double[expressions.size()][size()];
        // Chain by chain, so that a sample of all the draws has the same noise as the run's summary.
        IntStream.range(0, chains).parallel().forEach(chain -> {
            int first = chain * each;
            double[][] own = Arrays.stream(parameters)
                    .map(all -> Arrays.copyOfRange(all, first, first + each))
                    .toArray(double[][]::new);
            double[][] computed = derivation.of(chain, 0, each, own);
            for (int i = 0; i < values.length; i++) {
                System.arraycopy(computed[i], 0, values[i], first, each);
            }
        });
        return values;
    }

    /** The median and the central 90% of the values that are not NaN. */
    public static Band band(double[] values) {
        double[] work = new double[values.length];
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                work[count++] = value;
            }
        }
        work = count < work.length ? Arrays.copyOf(work, count) : work;
        // Selection is quicker than a sort, and each one starts from the pivots of those before.
        int[] pivots = new int[PIVOTS];
        Arrays.fill(pivots, -1);
        return new Band(quantile(work, pivots, 0.05), quantile(work, pivots, 0.5), quantile(work, pivots, 0.95));
    }

    /** How many of some sorted values are below x. */
    public static int below(double[] sorted, double x) {
        int low = 0;
        for (int high = sorted.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** R's type 7, as in a summary. */
    private static double quantile(double[] work, int[] pivots, double probability) {
        if (work.length == 0) {
            return Double.NaN;
        }
        double place = probability * (work.length - 1);
        double below = SELECTOR.select(work, pivots, (int) place);
        double above = SELECTOR.select(work, pivots, (int) Math.ceil(place));
        return below == above ? below : below + (place - (int) place) * (above - below);
    }
}
