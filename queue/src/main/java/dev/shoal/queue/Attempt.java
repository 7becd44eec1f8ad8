package dev.shoal.queue;

import dev.shoal.chains.RunFolderException;
import dev.shoal.data.InputException;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.SavedWork;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.core.Activity;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One attempt at a job, in this process. It runs the job from wherever its folder has got to. */
final class Attempt implements Monitor {
    private static final Logger LOG = LoggerFactory.getLogger(Attempt.class);
    private static final long NANOS_BETWEEN_WEIGHINGS = 2_000_000_000L;

    private final JobRow job;
    private final JobTable table;
    private final Store store;
    private final QueueSettings settings;
    private final long began = System.nanoTime();
    private final AtomicReference<@Nullable Supplier<Outcome>> stop = new AtomicReference<>();
    private SavedWork before = SavedWork.NONE;
    private volatile @Nullable Activity latest;
    private @Nullable Activity reported;
    private long weighed = began;

    Attempt(JobRow job, JobTable table, Store store, QueueSettings settings) {
        this.job = job;
        this.table = table;
        this.store = store;
        this.settings = settings;
    }

    Outcome run() {
        Path dir = store.folder(job);
        try (Lease lease = settings.isCluster() ? new Lease(store, job) : null) {
            if (lease != null) {
                if (table.stillHeld(job).isEmpty()) {
                    return Outcome.HANDED_BACK;
                }
                dir = lease.path();
                lease.revokeEarlier();
            }
            RunFolder folder = RunFolder.open(dir);
            before = SavedWork.of(folder);
            // A worker may have died between writing the result and saying so.
            Optional<Result> result = job.extended() ? Optional.empty() : StoredJob.result(folder);
            return Outcome.succeeded(result.isPresent() ? result.get() : Pipeline.resume(folder, options(), this));
        } catch (CancellationException e) {
            Supplier<Outcome> asked = stop.get();
            return asked == null ? Outcome.CANCELLED : asked.get();
        } catch (QueueException e) {
            return Outcome.HANDED_BACK;
        } catch (InputException | RunFolderException e) {
            return failed(String.valueOf(e.getMessage()), dir);
        } catch (IOException e) {
            return diskFailed(e, dir);
        } catch (UncheckedIOException e) {
            return diskFailed(Objects.requireNonNull(e.getCause()), dir);
        } catch (OutOfMemoryError e) {
            return Outcome.failed(
                    "The worker ran out of memory. Allow it more, as with SHOAL_JAVA_OPTS=-Xmx8g." + prospect());
        } catch (RuntimeException | StackOverflowError e) {
            LOG.error("Job {} met a fault in Shoal", job.id(), e);
            return Outcome.failed("This is a fault in Shoal, not in the job. The worker's log has the details: " + e);
        }
    }

    private Outcome diskFailed(IOException e, Path dir) {
        String file = e instanceof FileSystemException fault && fault.getFile() != null ? " at " + fault.getFile() : "";
        return failed("Cannot write the run folder" + file + ": " + Disk.reason(e) + "." + prospect(), dir);
    }

    /** What a failure that may pass leaves to go on from. */
    private String prospect() {
        return saved().isEmpty()
                ? " The job can be resumed, and then starts again from its beginning."
                : " The draws so far are kept, and the job can be resumed.";
    }

    private SavedWork saved() {
        try {
            return SavedWork.of(RunFolder.open(store.folder(job)));
        } catch (IOException | InputException | RunFolderException e) {
            return before;
        }
    }

    /** A search or a warm-up saves nothing until it ends, so one that took a whole attempt would take the next too. */
    private Outcome outOfTime() {
        double limit = settings.limits().runSeconds();
        String reason = "The job has run for this service's limit of " + limit + " seconds (--max-run-seconds).";
        SavedWork saved = saved();
        Activity last = latest;
        boolean warmingUp = last != null && !last.stage().equals("sampling");
        return saved.isEmpty() || (warmingUp && saved.steps() == before.steps())
                ? Outcome.failed(
                        reason + " It saved no work in that time, so it needs a higher limit, or to be made smaller.",
                        limit)
                : Outcome.failed(reason + prospect());
    }

    /** Clients know a folder by its job's id, and not by its place on the server. */
    private Outcome failed(String reason, Path dir) {
        return Outcome.failed(store.unplaced(reason.replace(dir.toString(), job.folder())));
    }

    private SamplerOptions options() {
        int cores = Runtime.getRuntime().availableProcessors();
        Integer threads = job.options().threads();
        return threads != null && threads > cores ? job.options().without("threads") : job.options();
    }

    /** Asks the job to stop soon, and to be left so. The first request counts. */
    void stop(Outcome outcome) {
        stop(() -> outcome);
    }

    /** With an outcome that depends on what the job has saved by the time that it stops. */
    private void stop(Supplier<Outcome> outcome) {
        stop.compareAndSet(null, outcome);
    }

    /** Tells the database how far the job has come, and learns whether it is to stop. */
    synchronized void watch() {
        Limits limits = settings.limits();
        long now = System.nanoTime();
        Activity progress = latest;
        // A job's own time limit, which is no greater, ends it in better order.
        double allowed = limits.runSeconds() * (job.options().maxSeconds() == null ? 1 : 2);
        if ((now - began) / 1e9 > allowed) {
            stop(this::outOfTime);
        }
        Optional<JobRow> held = table.stillHeld(job);
        if (held.isEmpty() || held.get().cancelRequested()) {
            stop(Outcome.CANCELLED);
        }
        report(progress);
        if (now - weighed > NANOS_BETWEEN_WEIGHINGS) {
            weighed = now;
            weigh();
            if (limits.storeIsFull(table.bytes())) {
                stop(() -> Outcome.failed(limits.fullStore() + prospect()));
            }
        }
    }

    private void report(@Nullable Activity progress) {
        if (progress != null && !progress.equals(reported)) {
            table.report(job, progress);
            reported = progress;
        }
    }

    private void weigh() {
        table.weigh(job.whole(), store.contents(job.whole()).bytes());
    }

    /** Records the end. It changes nothing if the job has been taken over. */
    synchronized void release(Outcome outcome) {
        report(latest);
        weigh();
        table.release(job, outcome);
    }

    @Override
    public void progress(Activity activity) {
        latest = activity;
        // The stopping rule, and not the request, decides how many draws most fits take.
        int most = settings.limits().draws();
        if (activity.stage().equals("sampling") && activity.done() * before.chains() > most) {
            stop(Outcome.failed("The fit has passed this service's limit of " + most
                    + " draws (--max-draws). Its draws are kept."));
        }
    }

    @Override
    public boolean cancelled() {
        return stop.get() != null;
    }
}
