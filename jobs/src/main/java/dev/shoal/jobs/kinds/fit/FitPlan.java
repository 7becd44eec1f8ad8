package dev.shoal.jobs.kinds.fit;

import dev.shoal.chains.DrawStore;
import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.JobSize;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.json.Labels;
import dev.shoal.jobs.run.Derivation;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.Posterior;
import dev.shoal.sampler.Ending;
import dev.shoal.sampler.Headlines;
import dev.shoal.sampler.NoFiniteStartException;
import dev.shoal.sampler.Observer;
import dev.shoal.sampler.Progress;
import dev.shoal.sampler.SamplerSettings;
import dev.shoal.sampler.Target;
import dev.shoal.sampler.Workers;
import dev.shoal.sampler.rounds.Sampling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/** Samples a posterior into a run folder, from wherever the folder has got to. */
final class FitPlan extends Plan<FitSummary> {
    private final StockProblem subject;

    FitPlan(StockProblem subject, SamplerOptions sampler) {
        super(new FitRequest(subject.resolved()), sampler, subject.stock());
        JobSize.requireRoomToSample(subject, sampler);
        this.subject = subject;
    }

    @Override
    public FitSummary run(@Nullable RunFolder target, Execution execution) throws IOException {
        RunFolder folder = Objects.requireNonNull(target);
        Stopwatch watch = new Stopwatch(folder, execution, subject.secondsToBuild());
        SamplerSettings settings = job().sampler().settings();
        List<String> stored = storedHeadlines(folder);
        Workers workers = execution.workers();
        // The headlines come from one graph and the target from another, so both can be made at once.
        ForkJoinTask<Headlines> headlines =
                workers.pool().submit(() -> headlines(stored, settings.seed(), workers.lanes()));
        Sampling sampling = new Sampling(target(subject.problem().posterior()), headlines.join(), settings);
        try (DrawStore store = folder.hasStore()
                ? DrawStore.openToAppend(folder.path())
                : DrawStore.create(folder.path(), sampling.columns(), settings.chains())) {
            if (!sampling.continues(store)) {
                throw FittedRun.mismatch(folder);
            }
            folder.begin(this);
            Ending ending = sampling.run(store, job().sampler().rule(), workers, watch);
            watch.stop(ending);
            if (ending == Ending.CANCELLED) {
                throw new CancellationException();
            }
            FitSummary fit = new FittedRun(subject, job().sampler(), folder, store, workers.lanes())
                    .summary(List.of(), workers.pool());
            if (ending == Ending.DRAWS) {
                // No check was due at its last draw.
                execution.progress(finalProgress(fit));
            }
            return fit;
        } catch (NoFiniteStartException e) {
            throw subject.explain(e);
        }
    }

    private static Progress finalProgress(FitSummary fit) {
        int draws = fit.sampler().draws();
        FitSummary.Worst worst = fit.diagnostics();
        return new Progress(
                Progress.Stage.SAMPLING,
                draws,
                draws,
                worst.rhat(),
                worst.essBulk(),
                fit.sampler().divergences());
    }

    private Target target(Posterior posterior) {
        Posterior.Rewriting rewriting = posterior.rewriting();
        return new Target(
                posterior.coordinates(),
                posterior.logDensity(),
                posterior.start(),
                posterior.spread(),
                subject.estimated(),
                posterior.parameters(),
                rewriting == null ? null : point -> rewriting.about(point).map(this::target));
    }

    /** A run keeps the headlines that it began with, even if a later Shoal has chosen others. */
    private List<String> storedHeadlines(RunFolder folder) throws IOException {
        List<String> names = subject.problem().monitored();
        if (folder.hasStore()) {
            try (DrawStore store = DrawStore.openToRead(folder.path())) {
                names = FittedRun.monitored(subject, store, folder);
            }
        }
        Set<String> parameters = Set.copyOf(subject.estimated());
        return names.stream()
                .distinct()
                .filter(name -> !parameters.contains(name))
                .toList();
    }

    private Headlines headlines(List<String> names, long seed, int lanes) {
        if (names.isEmpty()) {
            return Headlines.NONE;
        }
        Derivation derivation = new Derivation(subject.problem().tape(names), seed, lanes);
        return new Headlines() {
            @Override
            public List<String> names() {
                return names;
            }

            @Override
            public boolean lenient() {
                return subject.problem().monitorsAnything();
            }

            @Override
            public double[][] of(int chain, int firstDraw, int draws, double[][] parameters) {
                return derivation.of(chain, firstDraw, draws, parameters);
            }
        };
    }

    /** Passes progress on, and keeps the folder's account of the time taken, so that a kill loses little of it. */
    private static final class Stopwatch implements Observer {
        private final RunFolder folder;
        private final Execution execution;
        private final RunFolder.SamplingState before;
        private final int drawsBefore;
        private final double secondsAtStart;
        private final long began = System.nanoTime();
        private double secondsNoted = Double.NEGATIVE_INFINITY;

        Stopwatch(RunFolder folder, Execution execution, double secondsToBuild) throws IOException {
            this.folder = folder;
            this.execution = execution;
            before = folder.samplingState();
            drawsBefore = folder.drawsPerChain();
            secondsAtStart = before.seconds() + secondsToBuild;
        }

        @Override
        public void progress(Progress progress) {
            boolean worked = progress.stage() != Progress.Stage.SAMPLING || progress.done() > drawsBefore;
            if (worked && seconds() >= secondsNoted + 1) {
                try {
                    note(RunFolder.SamplingState.UNFINISHED);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
            execution.progress(progress);
        }

        @Override
        public boolean cancelled() {
            return execution.cancelled();
        }

        void stop(Ending ending) throws IOException {
            String label = Labels.of(ending);
            boolean hadNothingToDo = secondsNoted < 0 && before.lanes() > 0;
            if (hadNothingToDo) {
                folder.note(new RunFolder.SamplingState(before.seconds(), before.lanes(), before.threads(), label));
            } else {
                note(label);
            }
        }

        private void note(String ending) throws IOException {
            Workers workers = execution.workers();
            secondsNoted = seconds();
            folder.note(new RunFolder.SamplingState(
                    Math.round(1000 * secondsNoted) / 1000.0,
                    workers.lanes(),
                    workers.pool().getParallelism(),
                    ending));
        }

        private double seconds() {
            return secondsAtStart + (System.nanoTime() - began) / 1e9;
        }
    }
}
