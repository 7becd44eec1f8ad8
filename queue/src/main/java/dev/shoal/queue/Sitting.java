package dev.shoal.queue;

import dev.shoal.chains.RunFolderException;
import dev.shoal.data.InputException;
import dev.shoal.jobs.Activity;
import dev.shoal.jobs.Disk;
import dev.shoal.jobs.Monitor;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.RunFolder;
import dev.shoal.jobs.SamplerOptions;
import dev.shoal.jobs.result.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One attempt at a job, in this process. It runs the job from wherever its folder has got to. */
final class Sitting implements Monitor {
    private static final Logger LOG = LoggerFactory.getLogger(Sitting.class);
    private static final long NANOS_BETWEEN_WEIGHINGS = 2_000_000_000L;
    private static final String KEPT = " The draws so far are kept, and the job can be resumed.";

    private final JobRow job;
    private final JobTable table;
    private final Store store;
    private final QueueSettings settings;
    private final long began = System.nanoTime();
    private final AtomicReference<@Nullable Outcome> stop = new AtomicReference<>();
    private volatile @Nullable Activity latest;
    private int chains;
    private @Nullable Activity reported;
    private long weighed = began;

    Sitting(JobRow job, JobTable table, Store store, QueueSettings settings) {
        this.job = job;
        this.table = table;
        this.store = store;
        this.settings = settings;
    }

    Outcome run() {
        Path dir = store.path().resolve(job.folder());
        try (Lease lease = settings.isCluster() ? new Lease(store, job) : null) {
            if (lease != null) {
                if (table.stillHeld(job).isEmpty()) {
                    return Outcome.HANDED_BACK;
                }
                dir = lease.path();
                lease.revokeEarlier();
            }
            RunFolder folder = RunFolder.open(dir);
            chains = Objects.requireNonNullElse(folder.job().sampler().chains(), 0);
            // A worker may have died between writing the result and saying so.
            Optional<Result> result = folder.result();
            return Outcome.succeeded(result.isPresent() ? result.get() : Pipeline.resume(folder, options(), this));
        } catch (CancellationException e) {
            return Objects.requireNonNullElse(stop.get(), Outcome.CANCELLED);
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
                    "The worker ran out of memory. Allow it more, as with SHOAL_JAVA_OPTS=-Xmx8g." + KEPT);
        } catch (RuntimeException | StackOverflowError e) {
            LOG.error("Job {} met a fault in Shoal", job.id(), e);
            return Outcome.failed("This is a fault in Shoal, not in the job. The worker's log has the details: " + e);
        }
    }

    private Outcome diskFailed(IOException e, Path dir) {
        store.releaseReserve();
        return failed("Cannot write the run folder: " + Disk.reason(e) + "." + KEPT, dir);
    }

    /** Clients know a folder by its job's id, and not by its place on the server. */
    private Outcome failed(String reason, Path dir) {
        return Outcome.failed(reason.replace(dir.toString(), job.folder()));
    }

    private SamplerOptions options() {
        int cores = Runtime.getRuntime().availableProcessors();
        Integer threads = job.sitting().threads();
        return threads != null && threads > cores ? job.sitting().only("max_seconds", "lanes") : job.sitting();
    }

    /** Asks the job to stop soon, and to be left so. The first request counts. */
    void stop(Outcome outcome) {
        stop.compareAndSet(null, outcome);
    }

    /** Tells the database how far the job has come, and learns whether it is to stop. */
    synchronized void watch() {
        Limits limits = settings.limits();
        long now = System.nanoTime();
        Activity progress = latest;
        // A job's own time limit, which is no greater, ends it in better order.
        double allowed = limits.runSeconds() * (job.sitting().maxSeconds() == null ? 1 : 2);
        if ((now - began) / 1e9 > allowed) {
            stop(Outcome.failed("The job has run for this service's limit of " + limits.runSeconds()
                    + " seconds (--max-run-seconds)." + KEPT));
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
                stop(Outcome.failed(limits.fullStore() + KEPT));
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
        if (activity.stage().equals("sampling") && activity.done() * chains > most) {
            stop(Outcome.failed("The fit has passed this service's limit of " + most
                    + " draws (--max-draws). Its draws are kept."));
        }
    }

    @Override
    public boolean cancelled() {
        return stop.get() != null;
    }
}
