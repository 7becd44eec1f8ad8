package dev.shoal.omp;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntConsumer;

/** Trials with weights, in which any number of candidates can be run on the same draws and random numbers. */
public final class Experiment {
    /** Quantiles come from the first replicates, as many as make this number of years in all. */
    private static final int KEPT_YEARS = 400_000;

    private static final int BLOCK = 256;
    private static final int BLOCKS_AHEAD = 32;

    final Design design;

    private final List<Trial> trials;
    private final List<Double> weights;
    private final Machine machine;

    /**
     * What does the work. It changes no result.
     *
     * @param progress hears of each so many replicates that are done, on the calling thread, and may throw to stop
     */
    public record Machine(ForkJoinPool pool, int lanes, IntConsumer progress) {}

    /** There is a positive weight for each trial, and only their ratios matter. */
    public Experiment(List<Trial> trials, List<Double> weights, Design design, Machine machine) {
        double total = weights.stream().mapToDouble(weight -> weight).sum();
        this.trials = List.copyOf(trials);
        this.weights = weights.stream().map(weight -> weight / total).toList();
        this.design = design;
        this.machine = machine;
    }

    /** They add up to 1. */
    public List<Double> weights() {
        return weights;
    }

    Experiment withSeed(long seed) {
        return new Experiment(trials, weights, design.withSeed(seed), machine);
    }

    public Performance run(Candidate candidate) {
        return run(candidate, KEPT_YEARS / design.years());
    }

    /** The risks that remain when nothing is caught. */
    public Performance noCatch() {
        return run(new Candidate(Rules.CONSTANT_CATCH, Map.of("catch", "0"), new Rule.Sizes(0, 0, 0)));
    }

    /** Keeps so many replicates for quantiles; with none, only the means can be read. */
    Performance run(Candidate candidate, int keep) {
        return new Performance(
                trials.stream().map(trial -> totals(trial, candidate, keep)).toList(), weights, design.years());
    }

    /** Blocks run ahead on the pool, a bounded number at a time, and are added in their own order. */
    private TrialTotals totals(Trial trial, Candidate candidate, int keep) {
        TrialTotals totals = new TrialTotals(trial, design.years(), keep);
        Deque<CompletableFuture<List<Replicate>>> ahead = new ArrayDeque<>();
        int next = 0;
        try {
            while (next < design.replicates() || !ahead.isEmpty()) {
                for (; next < design.replicates() && ahead.size() < BLOCKS_AHEAD; next += BLOCK) {
                    int from = next;
                    int to = Math.min(design.replicates(), from + BLOCK);
                    ahead.add(CompletableFuture.supplyAsync(
                            () -> new ClosedLoop(trial, design, candidate, machine.lanes()).run(from, to),
                            machine.pool()));
                }
                List<Replicate> block = ahead.remove().join();
                block.forEach(totals::add);
                machine.progress().accept(block.size());
            }
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            ahead.forEach(block -> block.cancel(false));
        }
        return totals;
    }
}
