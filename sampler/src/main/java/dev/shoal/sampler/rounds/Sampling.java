package dev.shoal.sampler.rounds;

import dev.shoal.autodiff.Expr;
import dev.shoal.chains.DrawStore;
import dev.shoal.chains.Draws;
import dev.shoal.chains.VariableSummary;
import dev.shoal.sampler.Algorithm;
import dev.shoal.sampler.Ending;
import dev.shoal.sampler.Headlines;
import dev.shoal.sampler.Observer;
import dev.shoal.sampler.Progress;
import dev.shoal.sampler.SamplerSettings;
import dev.shoal.sampler.StoppingRule;
import dev.shoal.sampler.Target;
import dev.shoal.sampler.Workers;
import dev.shoal.sampler.ensemble.LastDraws;
import dev.shoal.sampler.ensemble.RunStatistics;
import dev.shoal.sampler.ensemble.SamplerState;
import dev.shoal.sampler.lanes.Scheduler;
import dev.shoal.sampler.metropolis.MetropolisChain;
import dev.shoal.sampler.numerics.Vectors;
import dev.shoal.sampler.nuts.NutsChain;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Samples a target into a store, in rounds. The target and the settings fix every draw: threads, lanes, the stopping
 * rule and interruptions change none.
 */
public final class Sampling {
    /** From this many draws a chain on, a run ends if too many of its transitions diverge. */
    public static final int HOPELESS_DRAWS = 1000;

    /** The most values that a round holds in memory. */
    private static final int ROUND_VALUES = 1 << 20;
    /** The most draws that a chain keeps before it gives up, with the default chains and target ESS. */
    private static final int DRAW_CAP = 50_000;

    private final Target target;
    private final Headlines headlines;
    private final SamplerSettings settings;

    public Sampling(Target target, Headlines headlines, SamplerSettings settings) {
        this.target = target;
        this.headlines = headlines;
        this.settings = settings;
    }

    /** What the store must hold: parameters, headlines, then the sampler's statistics, named as in Stan. */
    public List<String> columns() {
        boolean nuts = settings.algorithm() == Algorithm.NUTS;
        return Stream.of(target.names(), headlines.names(), nuts ? NutsChain.STATISTICS : MetropolisChain.STATISTICS)
                .flatMap(List::stream)
                .toList();
    }

    /** Whether a variable counts towards the verdict where the headlines are {@link Headlines#lenient lenient}. */
    public static boolean isJudged(VariableSummary variable, Set<String> parameters) {
        return parameters.contains(variable.variable())
                || (Double.isFinite(variable.mean())
                        && !Double.isNaN(variable.rhat())
                        && !Double.isNaN(variable.essBulk()));
    }

    /** The parameters that must move. Others are constant by construction, as is a Dirichlet's cell of weight 0. */
    public static Set<String> movable(List<String> names, List<Expr> parameters) {
        return IntStream.range(0, names.size())
                .filter(i -> !parameters.get(i).isConstant())
                .mapToObj(names::get)
                .collect(Collectors.toSet());
    }

    /** Empty until warm-up has ended. */
    public static Optional<RunStatistics> tally(DrawStore store) {
        return store.samplerState().map(bytes -> SamplerState.fromBytes(bytes).tally);
    }

    /** Whether the draws in a store are of this model: the same columns, and headlines that follow from them. */
    public boolean continues(DrawStore store) {
        Draws draws = store.draws();
        return hasColumns(store)
                && (draws.drawsPerChain() == 0
                        || new LastDraws(draws, target.names().size()).give(headlines));
    }

    private boolean hasColumns(DrawStore store) {
        return store.draws().variables().equals(columns()) && store.draws().chains() == settings.chains();
    }

    /**
     * The rows of the inverse mass matrix, in the target's coordinates, or one row with its diagonal if it has no more.
     * Empty until warm-up has ended.
     */
    public static Optional<List<double[]>> inverseMass(DrawStore store) {
        return store.samplerState()
                .map(bytes -> SamplerState.fromBytes(bytes).metric().inverseMass());
    }

    /**
     * Starts, resumes or extends the run in a store, which this must {@link #continues continue}. An interrupted
     * warm-up starts again. A time limit still lets warm-up and one round end, so that there is something to summarise.
     *
     * @throws NoFiniteStartException if there is nowhere to start
     */
    public Ending run(DrawStore store, StoppingRule rule, Workers workers, Observer observer) throws IOException {
        if (!hasColumns(store)) {
            throw new IllegalArgumentException("The store was made for other columns or chains");
        }
        try {
            return new Rounds(store, workers, observer).run(rule);
        } catch (CancellationException e) {
            return Ending.CANCELLED;
        }
    }

    /** The draws at which a run that has not converged gives up. It grows with the ESS asked of each chain. */
    public static int cap(SamplerSettings settings, StoppingRule rule, int thin) {
        double demand = Math.max(1, rule.targetEss() / StoppingRule.DEFAULT.targetEss())
                * SamplerSettings.DEFAULT_CHAINS
                / settings.chains();
        double draws = Math.min(DRAW_CAP, settings.algorithm().iterationCap() / (double) thin);
        // A summary holds all draws of one variable in an array.
        double most = Integer.MAX_VALUE / 2.0 / settings.chains();
        return (int) Vectors.clamp(Math.max(1, demand) * draws, ConvergenceMonitor.nextCheck(0), most);
    }

    private final class Rounds {
        private final long began = System.nanoTime();
        private final DrawStore store;
        private final Workers workers;
        private final Observer observer;
        private @Nullable Chains chains;

        Rounds(DrawStore store, Workers workers, Observer observer) {
            this.store = store;
            this.workers = workers;
            this.observer = observer;
        }

        /** Made only when a draw is needed, as that may take a warm-up. */
        private Chains chains() throws IOException {
            if (chains == null) {
                chains = Chains.of(store, target, headlines, settings, new Scheduler(workers, observer), observer);
            }
            return chains;
        }

        Ending run(StoppingRule rule) throws IOException {
            ConvergenceMonitor monitor = new ConvergenceMonitor(target, headlines, rule.targetEss(), workers.pool());
            Integer asked = rule.draws();
            Double seconds = rule.maxSeconds();
            int before = store.draws().drawsPerChain();
            RunStatistics tally = before == 0 ? chains().tally() : tally(store).orElseThrow();
            int end = asked == null ? cap(settings, rule, tally.thin()) : asked;
            int fitting =
                    Math.max(1, ROUND_VALUES / settings.chains() / columns().size());
            while (true) {
                int draws = store.draws().drawsPerChain();
                boolean due = asked == null
                        && draws > 0
                        && (draws >= end || draws == ConvergenceMonitor.nextCheck(draws - 1));
                Optional<Ending> verdict = due ? monitor.check(store.draws(), tally) : Optional.empty();
                if (asked != null && draws < end) {
                    monitor.glance(store.draws(), tally);
                }
                long expected = asked != null ? end : Math.min(end, Math.max(monitor.expectedDraws(), draws + 1L));
                observer.progress(new Progress(
                        Progress.Stage.SAMPLING,
                        draws,
                        verdict.isPresent() ? draws : Math.max(draws, expected),
                        monitor.worstRhat(),
                        monitor.leastEss(),
                        tally.divergences()));
                if (verdict.isPresent()) {
                    return verdict.get();
                }
                if (draws >= end) {
                    return asked == null ? Ending.CAP : Ending.DRAWS;
                }
                if (seconds != null && draws > before && System.nanoTime() - began >= seconds * 1e9) {
                    return Ending.TIME;
                }
                int nextStop = asked == null ? Math.min(end, ConvergenceMonitor.nextCheck(draws)) : end;
                chains().draw(Math.min(fitting, nextStop - draws), store);
                tally = chains().tally();
            }
        }
    }
}
