package dev.shoal.chains;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/**
 * Summarises many variables in parallel, in about half the heap at most.
 *
 * <p>Ranks need all of a variable's draws at once, and a pass over the draws may be costly, so each pass reads as many
 * variables as fit. One thread computes a whole summary, so its bits depend on neither the pool nor the heap.
 */
public final class Summaries {
    /** Working memory per draw of the variable in hand: its ranking, the folded one, and the series made from them. */
    private static final int SCRATCH_BYTES_PER_DRAW = 60;

    private Summaries() {}

    /** The summaries of {@code variables}, which index {@link Draws#variables()}, in that order. */
    public static List<VariableSummary> of(Draws draws, int[] variables, ForkJoinPool pool) {
        return of(draws, variables, pool, Runtime.getRuntime().maxMemory() / 4);
    }

    /** The columns of a pass may take {@code budget} bytes, and the threads' working memory as much again. */
    static List<VariableSummary> of(Draws draws, int[] variables, ForkJoinPool pool, long budget) {
        List<String> names = draws.variables();
        int size = Math.multiplyExact(draws.chains(), draws.drawsPerChain());
        int perPass = howManyFit(budget, (long) Double.BYTES * size, variables.length);
        int workers = howManyFit(budget, (long) SCRATCH_BYTES_PER_DRAW * size, pool.getParallelism());
        Split split = new Split(draws.chains(), draws.drawsPerChain());
        double[][] columns = new double[perPass][size];
        VariableSummary[] summaries = new VariableSummary[variables.length];
        for (int start = 0; start < variables.length; start += perPass) {
            int first = start;
            int[] pass = Arrays.copyOfRange(variables, first, Math.min(variables.length, first + perPass));
            forEach(draws.chains(), pool, pool.getParallelism(), c -> ColumnFiller.fill(draws, c, pass, columns));
            forEach(pass.length, pool, workers, i -> {
                summaries[first + i] = new Marginal(columns[i], split).summary(names.get(pass[i]));
            });
        }
        return List.of(summaries);
    }

    private static int howManyFit(long budget, long bytesEach, int wanted) {
        return (int) Math.max(1, Math.min(wanted, budget / Math.max(1, bytesEach)));
    }

    /** Runs the action on 0 to count - 1. Every task has ended when it returns, or throws the first failure as is. */
    private static void forEach(int count, ForkJoinPool pool, int workers, IntConsumer action) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<RuntimeException> failure = new AtomicReference<>();
        Runnable work = () -> {
            try {
                for (int i = next.getAndIncrement(); i < count && failure.get() == null; i = next.getAndIncrement()) {
                    action.accept(i);
                }
            } catch (RuntimeException e) {
                // Left to join(), it would come back as a copy with another message.
                failure.compareAndSet(null, e);
            }
        };
        List<ForkJoinTask<?>> tasks = new ArrayList<>();
        for (int i = 0; i < Math.min(workers, count); i++) {
            tasks.add(pool.submit(work));
        }
        tasks.forEach(ForkJoinTask::join);
        RuntimeException first = failure.get();
        if (first != null) {
            throw first;
        }
    }
}
