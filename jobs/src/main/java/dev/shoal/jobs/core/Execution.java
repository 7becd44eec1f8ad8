package dev.shoal.jobs.core;

import dev.shoal.autodiff.Lanes;
import dev.shoal.jobs.json.Labels;
import dev.shoal.sampler.Observer;
import dev.shoal.sampler.Progress;
import dev.shoal.sampler.Workers;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/**
 * What a running job works with, and whom it tells.
 *
 * @param task the scenario in hand, where a job has several; else empty
 */
public record Execution(Workers workers, Monitor monitor, String task) implements Observer, AutoCloseable {
    /** With a pool of its own, until it is closed. */
    public static Execution open(SamplerOptions options, Monitor monitor) {
        int threads = Objects.requireNonNullElse(
                options.threads(), Runtime.getRuntime().availableProcessors());
        int lanes = Lanes.usable(Objects.requireNonNullElse(options.lanes(), Lanes.available()));
        return new Execution(new Workers(new ForkJoinPool(threads), lanes), monitor, "");
    }

    /** For one of several tasks, on the same pool. */
    public Execution part(@Nullable String name, int index, int count) {
        stopIfCancelled();
        return new Execution(workers, monitor, name + " (" + (index + 1) + " of " + count + ")");
    }

    /** For a task on another thread: it can be cancelled, and tells of no progress. */
    public Execution quiet() {
        Monitor cancelling = new Monitor() {
            @Override
            public boolean cancelled() {
                return monitor.cancelled();
            }
        };
        return new Execution(workers, cancelling, task);
    }

    public void stopIfCancelled() {
        if (cancelled()) {
            throw new CancellationException();
        }
    }

    @Override
    public void progress(Progress progress) {
        String stage = Labels.of(progress.stage());
        monitor.progress(new Activity(
                task,
                stage,
                progress.done(),
                progress.expected(),
                progress.worstRhat(),
                progress.leastEss(),
                progress.divergences()));
    }

    /** The progress of a job that is several searches for a mode. */
    public void searched(int done, int all) {
        monitor.progress(Activity.counting(task, Labels.of(Progress.Stage.SEARCH), done, all));
    }

    /** The progress of a calculation, from 0 to 1. */
    public void calculated(double share) {
        stopIfCancelled();
        monitor.progress(Activity.counting(task, "calculation", Math.round(100 * share), 100));
    }

    @Override
    public boolean cancelled() {
        return monitor.cancelled();
    }

    @Override
    public void close() {
        workers.pool().shutdown();
    }
}
