package dev.shoal.jobs;

import dev.shoal.chains.RunFolderException;
import dev.shoal.data.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Runs jobs in the order given, each in a run folder named by its id. The queue itself lives in memory: the folders
 * outlast it, and {@link Pipeline#resume} can finish any of them.
 */
public final class JobQueue implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(JobQueue.class.getName());
    private static final int SECONDS_TO_STOP = 10;

    private final Path store;
    private final ExecutorService workers;
    private final Map<String, JobStatus> jobs = new ConcurrentHashMap<>();
    private volatile boolean closing;

    /** Runs so many jobs at once. A store that cannot be made is an {@link InputException}. */
    public JobQueue(Path store, int workers) {
        if (workers < 1) {
            throw new InputException("workers must be at least 1, not " + workers + ".");
        }
        try {
            if (!Files.isDirectory(store)) {
                Files.createDirectories(store);
            }
        } catch (IOException e) {
            throw new InputException("Cannot make the store " + store + ": " + Disk.reason(e) + ".");
        }
        this.store = store;
        this.workers = Executors.newFixedThreadPool(workers);
    }

    /** Checks a job, writes its folder and queues it. A job that cannot be run is an {@link InputException}. */
    public JobStatus submit(Job job) throws IOException {
        List<String> notices = new ArrayList<>();
        Plan plan = Pipeline.check(withRuns(job), notices::add);
        String id = UUID.randomUUID().toString();
        // A fault here is the service's, not the job's.
        Files.createDirectories(store.resolve(id));
        RunFolder.create(store.resolve(id), plan);
        JobStatus queued = new JobStatus(
                id,
                JobStatus.State.QUEUED,
                job.kind().label(),
                plan.job().model(),
                List.copyOf(notices),
                null,
                null,
                null);
        jobs.put(id, queued);
        // The plan is made again from the folder, so that a waiting job holds no graph.
        SamplerOptions sitting = job.sampler().only("max_seconds", "threads", "lanes");
        workers.execute(() -> jobs.put(id, run(queued, sitting)));
        return queued;
    }

    /** The runs of a projection are the ids of jobs that have succeeded here, and never paths. */
    private Job withRuns(Job job) {
        ProjectionRequest projection = job.projection();
        return projection == null
                ? job
                : projection.at(run -> succeeded(run.name())).job(job.sampler());
    }

    private Path succeeded(String id) {
        JobStatus job = status(id)
                .orElseThrow(() -> new InputException("runs: there is no job '" + id + "'. Give the id of a fit."));
        if (job.state() != JobStatus.State.SUCCEEDED) {
            throw new InputException(
                    "runs: the job " + id + " is " + Labels.of(job.state()) + ". It must have succeeded.");
        }
        return store.resolve(job.id());
    }

    private JobStatus run(JobStatus job, SamplerOptions sitting) {
        if (closing) {
            return job.cancelled();
        }
        jobs.put(job.id(), job.running(null));
        Monitor monitor = new Monitor() {
            @Override
            public void progress(Activity activity) {
                jobs.put(job.id(), job.running(activity));
            }

            @Override
            public boolean cancelled() {
                return closing;
            }
        };
        try {
            return job.succeeded(Pipeline.resume(folder(job), sitting, monitor).converged());
        } catch (CancellationException e) {
            return job.cancelled();
        } catch (InputException | RunFolderException e) {
            return job.failed(String.valueOf(e.getMessage()));
        } catch (IOException | RuntimeException | VirtualMachineError e) {
            LOG.log(System.Logger.Level.ERROR, "Job " + job.id() + " failed", e);
            return job.failed(e.toString());
        }
    }

    public Optional<JobStatus> status(String id) {
        return Optional.ofNullable(jobs.get(id));
    }

    public RunFolder folder(JobStatus job) {
        return RunFolder.open(store.resolve(job.id()));
    }

    /** Stops the jobs that are running, which keep their draws, and starts no more. */
    @Override
    public void close() {
        closing = true;
        workers.shutdown();
        try {
            workers.awaitTermination(SECONDS_TO_STOP, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
