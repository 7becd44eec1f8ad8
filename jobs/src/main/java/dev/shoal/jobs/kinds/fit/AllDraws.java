package dev.shoal.jobs.kinds.fit;

import dev.shoal.autodiff.Expr;
import dev.shoal.chains.Draws;
import dev.shoal.jobs.result.Band;
import dev.shoal.jobs.run.Derivation;
import dev.shoal.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Figures from every draw of a fit, which agree with its summary. Those of a {@link DrawSample} may not. */
public final class AllDraws {
    /** The most values of parameters in memory at once. */
    private static final int MOST_VALUES = 4_000_000;

    private AllDraws() {}

    /** The bands that the summary of a fit holds already, by the expression that each is of. */
    public static Map<Expr, Band> summarised(FittedRun run, FitSummary fit) {
        Problem problem = run.problem();
        // A stored summary may list what this Shoal calls by another name.
        Set<String> known = Set.copyOf(problem.variables());
        Map<Expr, Band> bands = new HashMap<>();
        fit.variables().stream()
                .filter(row -> known.contains(row.variable()) && Double.isFinite(row.q50()))
                .forEach(row -> bands.put(problem.expression(row.variable()), row.band()));
        return bands;
    }

    /** Each expression's value in each draw, in order of chain. All are held in memory, so ask for few. */
    public static double[][] values(FittedRun run, List<Expr> expressions) {
        Draws draws = run.draws();
        int[] parameters = parameters(run);
        Derivation derivation = new Derivation(run.problem().tapeOf(expressions), run.seed(), 1);
        double[][] values = new double[expressions.size()][draws.chains() * draws.drawsPerChain()];
        IntStream.range(0, draws.chains()).parallel().forEach(chain -> {
            int[] seen = {0};
            draws.read(chain, parameters, block -> {
                double[][] computed = derivation.of(chain, seen[0], block[0].length, block);
                seen[0] += place(computed, values, chain * draws.drawsPerChain() + seen[0]);
            });
        });
        return values;
    }

    /** The band of each estimated parameter. */
    public static List<Band> parameterBands(FittedRun run) {
        Draws draws = run.draws();
        int[] parameters = parameters(run);
        int size = draws.chains() * draws.drawsPerChain();
        int batch = Math.max(1, MOST_VALUES / size);
        List<Band> bands = new ArrayList<>();
        for (int first = 0; first < parameters.length; first += batch) {
            int[] columns = Arrays.copyOfRange(parameters, first, Math.min(parameters.length, first + batch));
            double[][] values = new double[columns.length][size];
            int[] seen = {0};
            for (int chain = 0; chain < draws.chains(); chain++) {
                draws.read(chain, columns, block -> seen[0] += place(block, values, seen[0]));
            }
            Arrays.stream(values).map(DrawSample::band).forEach(bands::add);
        }
        return bands;
    }

    /** The places of the estimated parameters among a run's variables. */
    static int[] parameters(FittedRun run) {
        return run.subject().estimated().stream()
                .mapToInt(run.draws().variables()::indexOf)
                .toArray();
    }

    /** Copies a block of draws, and returns their number. */
    private static int place(double[][] block, double[][] values, int first) {
        for (int i = 0; i < block.length; i++) {
            System.arraycopy(block[i], 0, values[i], first, block[i].length);
        }
        return block[0].length;
    }
}
