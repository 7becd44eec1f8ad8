package dev.shoal.sampler.warmup;

import dev.shoal.sampler.Observer;
import dev.shoal.sampler.Progress;
import dev.shoal.sampler.chain.IterationPlan;
import dev.shoal.sampler.chain.Trace;
import dev.shoal.sampler.ensemble.Ensemble;
import dev.shoal.sampler.metric.Metric;
import dev.shoal.sampler.search.Landscape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the windows of a warm-up and keeps its account. A length that the user has set is met exactly. */
final class Windows {
    /** A longer window is thinned, which bounds its memory. */
    private static final int MOST_DRAWS = 250;

    final Ensemble ensemble;

    private final @Nullable Integer budget;
    private final Observer observer;
    private long iterations;
    private long evaluations;
    private double evaluationsPerIteration = 1;

    Windows(Ensemble ensemble, @Nullable Integer budget, Observer observer) {
        this.ensemble = ensemble;
        this.budget = budget;
        this.observer = observer;
    }

    /** Whether a stage goes on: by its own judgement, or else until its share of the set length has been spent. */
    boolean goOn(boolean wanted, double share) {
        return budget == null ? wanted : iterations < (long) (share * budget);
    }

    /** A window of about that length. Under a set length it is cut, or stretched, to end where its stage does. */
    IterationPlan plan(long wanted, double share, boolean adapting) {
        long length = wanted;
        if (budget != null) {
            long left = (long) (share * budget) - iterations;
            length = left < 2 * wanted ? left : wanted;
        }
        int thin = (int) ((length + MOST_DRAWS - 1) / MOST_DRAWS);
        return new IterationPlan((int) (length / thin), thin, adapting);
    }

    List<Trace> run(IterationPlan plan) {
        List<Trace> traces = ensemble.advance(plan);
        long spent = traces.stream().mapToLong(trace -> trace.evaluations).sum();
        iterations += plan.iterations();
        evaluations += spent;
        evaluationsPerIteration = (double) spent / plan.iterations() / traces.size();
        long expected = budget == null ? iterations + 2 * plan.iterations() : budget;
        observer.progress(Progress.unchecked(Progress.Stage.WARMUP, iterations, expected));
        return traces;
    }

    /**
     * Puts each chain that has left its basin back, once nothing adapts any more. While its scales adapt a chain can
     * make a jump that it could never make back, and a basin would then be missed with no sign.
     */
    void repopulate(Landscape landscape) {
        int basins = landscape.basins.size();
        if (basins == 1) {
            return;
        }
        Metric metric = ensemble.tuning().metric;
        double[][] fresh = landscape.scatter(ensemble.streams);
        for (int chain = 0; chain < fresh.length; chain++) {
            if (landscape.nearest(metric.position(ensemble.positions[chain])) != chain % basins) {
                ensemble.positions[chain] = metric.whiten(fresh[chain]);
            }
        }
    }

    /** How many iterations of each chain it takes for all to make so many, but no fewer than the least. */
    int shared(int transitions, int least) {
        return Math.max(least, (transitions + ensemble.chains() - 1) / ensemble.chains());
    }

    /** Of each chain. */
    long iterations() {
        return iterations;
    }

    long evaluations() {
        return evaluations;
    }

    /** In the last window. */
    double evaluationsPerIteration() {
        return evaluationsPerIteration;
    }
}
