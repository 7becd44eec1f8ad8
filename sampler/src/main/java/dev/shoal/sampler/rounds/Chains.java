package dev.shoal.sampler.rounds;

import dev.shoal.chains.DrawStore;
import dev.shoal.sampler.Algorithm;
import dev.shoal.sampler.Headlines;
import dev.shoal.sampler.Observer;
import dev.shoal.sampler.Progress;
import dev.shoal.sampler.SamplerSettings;
import dev.shoal.sampler.Target;
import dev.shoal.sampler.chain.IterationPlan;
import dev.shoal.sampler.chain.Trace;
import dev.shoal.sampler.ensemble.Ensemble;
import dev.shoal.sampler.ensemble.LastDraws;
import dev.shoal.sampler.ensemble.Parameterisation;
import dev.shoal.sampler.ensemble.RunStatistics;
import dev.shoal.sampler.ensemble.SamplerState;
import dev.shoal.sampler.lanes.Scheduler;
import dev.shoal.sampler.warmup.Warmup;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The chains of a run, ready to draw into its store. A checkpoint holds positions in coordinates that heuristics chose,
 * and a later Shoal may choose others. So a checkpoint is used only if it still gives the stored draws.
 */
final class Chains {
    private final Parameterisation parameterisation;
    private final Ensemble ensemble;
    private final Recorder recorder;
    private final int roundDraws;
    private RunStatistics tally;

    private Chains(
            Parameterisation parameterisation,
            SamplerState state,
            Algorithm algorithm,
            Headlines headlines,
            Scheduler scheduler) {
        this.parameterisation = parameterisation;
        ensemble = state.ensemble(algorithm, parameterisation.function, scheduler);
        recorder = new Recorder(parameterisation.target, ensemble.positionTape(), headlines, scheduler);
        roundDraws = state.roundDraws;
        tally = state.tally;
    }

    /** Those of the store's checkpoint if it holds, and else after a warm-up, which the store then keeps. */
    static Chains of(
            DrawStore store,
            Target target,
            Headlines headlines,
            SamplerSettings settings,
            Scheduler scheduler,
            Observer observer)
            throws IOException {
        Algorithm algorithm = settings.algorithm();
        SamplerState stored = store.samplerState().map(SamplerState::fromBytes).orElse(null);
        LastDraws last = store.draws().drawsPerChain() == 0
                ? null
                : new LastDraws(store.draws(), target.names().size());
        if (stored != null) {
            Optional<Chains> resumed = Parameterisation.resumed(target, stored.reference, algorithm)
                    .filter(parameterisation -> parameterisation.target.dimension() == stored.dimension())
                    .map(parameterisation -> new Chains(parameterisation, stored, algorithm, headlines, scheduler))
                    .filter(chains -> chains.standWhereTheyStopped(stored, last));
            if (resumed.isPresent()) {
                return resumed.get();
            }
        }
        observer.progress(Progress.unchecked(Progress.Stage.SEARCH, 0, 1));
        Warmup warmup = new Warmup(target, settings, scheduler);
        SamplerState state =
                stored == null || last == null ? warmup.start(observer) : warmup.restart(stored, last, observer);
        store.append(
                new double[settings.chains()][store.draws().variables().size()][0], state.toBytes(), state.format());
        return new Chains(warmup.parameterisation, state, algorithm, headlines, scheduler);
    }

    private boolean standWhereTheyStopped(SamplerState stored, @Nullable LastDraws last) {
        double[] found = ensemble.logDensities();
        if (stored.logDensities.length > 0) {
            return IntStream.range(0, found.length)
                    .allMatch(chain -> LastDraws.sameLogDensity(found[chain], stored.logDensities[chain]));
        }
        return last != null && last.areAt(found, recorder.parameters(ensemble.positions));
    }

    RunStatistics tally() {
        return tally;
    }

    /** Adds one round to the store, of no more than so many draws a chain. */
    void draw(int most, DrawStore store) throws IOException {
        IterationPlan plan = new IterationPlan(Math.min(most, roundDraws), tally.thin(), false);
        List<Trace> traces = ensemble.advance(plan);
        tally = tally.after(plan, traces);
        SamplerState state = SamplerState.of(ensemble, tally, roundDraws, parameterisation.reference);
        store.append(recorder.columns(traces, store.draws().drawsPerChain()), state.toBytes(), state.format());
    }
}
