package dev.shoal.queue;

import dev.shoal.jobs.core.Activity;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes up the jobs that the scheduler hands to this process, and answers for each until its end is recorded. */
final class Worker {
    /** So many deaths in a row, with no work saved between them, are taken to be the job's doing. */
    static final int TRIES = 5;

    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

    private final String name = ManagementFactory.getRuntimeMXBean().getName();
    private final JobTable table;
    private final Store store;
    private final QueueSettings settings;
    private final Map<String, Attempt> attempts = new ConcurrentHashMap<>();
    private final Map<String, CompletableFuture<Boolean>> busy = new ConcurrentHashMap<>();
    private final CountDownLatch closing = new CountDownLatch(1);

    Worker(JobTable table, Store store, QueueSettings settings) {
        this.table = table;
        this.store = store;
        this.settings = settings;
    }

    /** The process id and the host. */
    String name() {
        return name;
    }

    void run(String id) {
        CompletableFuture<Boolean> mine = new CompletableFuture<>();
        CompletableFuture<Boolean> earlier = busy.putIfAbsent(id, mine);
        if (earlier != null) {
            // This process was taken for dead, as after a laptop's sleep, and has been handed its own job again.
            earlier.join();
            return;
        }
        try {
            table.find(id).filter(job -> !isClosing()).flatMap(this::claim).ifPresent(this::attempt);
        } finally {
            busy.remove(id);
            mine.complete(true);
        }
    }

    private Optional<JobRow> claim(JobRow job) {
        if (table.parts(job.id()).stream()
                .anyMatch(part -> !part.status().state().hasEnded())) {
            return Optional.empty();
        }
        long mark = store.contents(job.folder()).mark();
        boolean died = job.status().worker() != null;
        int deaths = mark != job.mark() ? 0 : job.deaths() + (died ? 1 : 0);
        return table.claim(job, name, deaths, mark);
    }

    private void attempt(JobRow job) {
        Attempt attempt = new Attempt(job, table, store, settings);
        attempts.put(job.id(), attempt);
        try {
            Outcome outcome = withoutRunning(job).orElseGet(attempt::run);
            release(job, attempt, outcome);
        } finally {
            attempts.remove(job.id());
        }
        if (job.status().parent() != null) {
            List<JobRow> parts = table.parts(job.whole());
            long done = parts.stream()
                    .filter(part -> part.status().state().hasEnded())
                    .count();
            table.reportParts(job.whole(), Activity.counting("", "parts", done, parts.size()));
        }
    }

    private Optional<Outcome> withoutRunning(JobRow job) {
        if (job.cancelRequested()) {
            return Optional.of(Outcome.CANCELLED);
        }
        if (isClosing()) {
            return Optional.of(Outcome.HANDED_BACK);
        }
        if (job.deaths() >= TRIES) {
            return Optional.of(Outcome.failed(
                    "The job is given up: its worker died " + TRIES + " times in a row before it saved any"
                            + " work. Too little memory is the likeliest cause. It can be resumed."));
        }
        return table.parts(job.id()).stream()
                .filter(part -> part.status().state() != JobStatus.State.SUCCEEDED)
                .min(Comparator.comparing((JobRow part) -> part.status().state())
                        .thenComparing(part -> part.outlastedSeconds() == null))
                .map(part -> part.status().state() == JobStatus.State.FAILED
                        ? Outcome.failed(
                                "Its part " + part.id() + " failed. "
                                        + part.status().error(),
                                part.outlastedSeconds())
                        : Outcome.CANCELLED);
    }

    /** Tries until the database answers. If the process ends first, the job is taken up again like any other. */
    private void release(JobRow job, Attempt attempt, Outcome outcome) {
        for (boolean first = true; ; first = false) {
            try {
                if (first && outcome.error() != null && table.stillHeld(job).isPresent()) {
                    LOG.error("Job {} failed. {}", job.id(), outcome.error());
                }
                attempt.release(outcome);
                return;
            } catch (QueueException e) {
                if (first) {
                    LOG.error(
                            "Cannot record yet that job {} is {}. {}",
                            job.id(),
                            outcome.state().label(),
                            e.getMessage());
                }
                if (closesWithinASecond()) {
                    return;
                }
            }
        }
    }

    private boolean closesWithinASecond() {
        try {
            return closing.await(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }

    private boolean isClosing() {
        return closing.getCount() == 0;
    }

    void watch() {
        attempts.values().forEach(Attempt::watch);
    }

    /** Stops a job if it runs here. The future ends when it runs here no more. */
    CompletableFuture<Boolean> stop(String id) {
        Attempt attempt = attempts.get(id);
        if (attempt != null) {
            attempt.stop(Outcome.CANCELLED);
        }
        return busy.getOrDefault(id, CompletableFuture.completedFuture(true));
    }

    /** Hands back the running jobs, and takes no more. */
    void close() {
        closing.countDown();
        attempts.values().forEach(attempt -> attempt.stop(Outcome.HANDED_BACK));
    }
}
