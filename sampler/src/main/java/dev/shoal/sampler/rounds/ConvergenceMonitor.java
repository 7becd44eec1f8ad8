package dev.shoal.sampler.rounds;

import dev.shoal.chains.Convergence;
import dev.shoal.chains.Draws;
import dev.shoal.chains.Summaries;
import dev.shoal.chains.VariableSummary;
import dev.shoal.sampler.Ending;
import dev.shoal.sampler.Headlines;
import dev.shoal.sampler.Target;
import dev.shoal.sampler.ensemble.RunStatistics;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Decides when a run has converged or never will. It looks only at set counts of draws, so that where a run stops does
 * not depend on how it was cut into rounds, or on whether it was resumed.
 */
final class ConvergenceMonitor {
    private static final int FIRST_CHECK = 100;
    /** Checks look at this many of the worst variables first, and spare the rest if one still fails. */
    private static final int SUSPECTS = 2;
    /** Divergences at this share, after a while, will not fall to what the verdict allows. */
    private static final double HOPELESS_SHARE = 0.03;

    /** Glances come at most every 2 s, and take about a thirtieth of the time. */
    private static final long GLANCE_NANOS = 2_000_000_000L;

    private static final int GLANCE_SPACING = 30;

    private final Set<String> parameters;
    private final int monitored;
    private final boolean lenient;
    private final double targetEss;
    private final ForkJoinPool pool;
    private int[] suspects = {};
    private double worstRhat = Double.NaN;
    private double leastEss = Double.NaN;
    /** Until the first check, a guess for the progress bar: most fits end within three times its draws. */
    private double shortfall = 3;

    private int checked = FIRST_CHECK;
    private long nextGlance = System.nanoTime() + GLANCE_NANOS;

    /** The first columns of the draws are the parameters, and the next the headlines. */
    ConvergenceMonitor(Target target, Headlines headlines, double targetEss, ForkJoinPool pool) {
        parameters = Sampling.movable(target.names(), target.parameters());
        monitored = target.names().size() + headlines.names().size();
        lenient = headlines.lenient();
        this.targetEss = targetEss;
        this.pool = pool;
    }

    /** The first count above {@code draws} at which to check. Steps of a quarter waste little at either end. */
    static int nextCheck(int draws) {
        long check = FIRST_CHECK;
        while (check <= draws) {
            check += Math.max(FIRST_CHECK / 2, check / 4);
        }
        return (int) Math.min(check, Integer.MAX_VALUE);
    }

    Optional<Ending> check(Draws draws, RunStatistics tally) {
        double divergent = (double) tally.divergences() / tally.transitions();
        if (divergent > HOPELESS_SHARE && draws.drawsPerChain() >= Sampling.HOPELESS_DRAWS) {
            return Optional.of(Ending.DIVERGING);
        }
        if (suspects.length > 0 && !passes(draws, suspects)) {
            return Optional.empty();
        }
        if (!passes(draws, IntStream.range(0, monitored).toArray())) {
            return Optional.empty();
        }
        if (divergent <= Convergence.MAX_DIVERGENT_SHARE) {
            return Optional.of(Ending.CONVERGED);
        }
        return draws.drawsPerChain() >= Sampling.HOPELESS_DRAWS ? Optional.of(Ending.DIVERGING) : Optional.empty();
    }

    /** Keeps the diagnostics of a run of fixed length fresh for those who watch it. It decides nothing. */
    void glance(Draws draws, RunStatistics tally) {
        long began = System.nanoTime();
        if (began - nextGlance >= 0 && draws.drawsPerChain() >= FIRST_CHECK) {
            check(draws, tally);
            nextGlance = began + Math.max(GLANCE_NANOS, GLANCE_SPACING * (System.nanoTime() - began));
        }
    }

    /** Whether these variables meet every criterion but that on divergences. */
    private boolean passes(Draws draws, int[] variables) {
        List<VariableSummary> summaries = Summaries.of(draws, variables, pool);
        Set<String> names = IntStream.of(variables)
                .mapToObj(draws.variables()::get)
                .filter(parameters::contains)
                .collect(Collectors.toSet());
        Predicate<VariableSummary> counts = each -> !lenient || Sampling.isJudged(each, names);
        Convergence verdict = Convergence.of(summaries.stream().filter(counts).toList(), names, targetEss, 0, 0);
        worstRhat = verdict.worstRhat().map(Convergence.Extreme::value).orElse(Double.NaN);
        leastEss = verdict.leastEssBulk().map(Convergence.Extreme::value).orElse(Double.NaN);
        shortfall = summaries.stream()
                .filter(counts)
                .mapToDouble(this::shortfall)
                .max()
                .orElse(1);
        checked = draws.drawsPerChain();
        // A suspect fails by a measure of its own, so its failing alone means that the whole would.
        suspects = IntStream.range(0, variables.length)
                .boxed()
                .filter(i -> counts.test(summaries.get(i)) && shortfall(summaries.get(i)) > 1)
                .sorted(Comparator.comparingDouble(i -> -shortfall(summaries.get(i))))
                .limit(SUSPECTS)
                .mapToInt(i -> variables[i])
                .toArray();
        return verdict.converged();
    }

    /** How many times longer the run must be for this variable to pass, as R-hat - 1 falls with 1 / draws. */
    private double shortfall(VariableSummary summary) {
        double[] ratios = {
            (summary.rhat() - 1) / (Convergence.MAX_RHAT - 1),
            targetEss / summary.essBulk(),
            Convergence.MIN_ESS_TAIL / summary.essTail()
        };
        return IntStream.range(0, ratios.length)
                .mapToDouble(i -> Double.isNaN(ratios[i]) ? 0 : ratios[i])
                .max()
                .orElseThrow();
    }

    /** The draws that convergence seems to need, by the last check. */
    long expectedDraws() {
        return (long) (checked * shortfall);
    }

    double worstRhat() {
        return worstRhat;
    }

    double leastEss() {
        return leastEss;
    }
}
