package dev.shoal.queue;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerBuilder;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.task.helper.OneTimeTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives each job that is ready to one worker, through db-scheduler, which also notices when a worker has died.
 *
 * <p>The table of jobs is the truth, and a task only says "look at this job". A task is made for every open job that
 * has none, so a crash between any two writes loses nothing, and a task for a job that has ended does nothing.
 */
final class Dispatcher implements AutoCloseable {
    static final String TASK = "job";

    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final int MISSED_HEARTBEATS = 6;
    /** Each has a thread, so that none waits for another. */
    private static final int CHORES = 4;

    private static final Duration TIME_TO_STOP = Duration.ofSeconds(5);

    private final JobTable table;
    private final OneTimeTask<Void> task;
    private final Scheduler scheduler;
    private final boolean works;
    private final ScheduledExecutorService chores = Executors.newScheduledThreadPool(CHORES);

    interface Chore {
        void run() throws IOException;
    }

    Dispatcher(DataSource source, JobTable table, Worker worker, Contact contact, QueueSettings settings) {
        this.table = table;
        works = settings.workers() > 0;
        task = Tasks.oneTime(TASK)
                .onDeadExecution((silent, execution) -> {
                    // Left alone, a task is found again at the next check, unless its worker has been heard by then.
                    if (contact.isSteady()) {
                        execution.reschedule(silent, silent.getExecution().executionTime);
                    }
                })
                .onFailure((failed, execution) -> {
                    // The scheduler's own log is off, as it has a stack trace for each call that meets an outage.
                    failed.getCause()
                            .filter(cause -> !(cause instanceof QueueException))
                            .ifPresent(cause -> LOG.error(
                                    "Cannot take up job {}",
                                    failed.getExecution().getId(),
                                    cause));
                    execution.reschedule(failed, Instant.now().plusSeconds(1));
                })
                .execute((instance, context) -> worker.run(instance.getId()));
        SchedulerBuilder builder = Scheduler.create(source, task)
                .schedulerName(new SchedulerName.Fixed(worker.name()))
                .threads(Math.max(1, settings.workers()))
                .heartbeatInterval(Duration.ofMillis(Math.round(1000 * settings.takeoverSeconds() / MISSED_HEARTBEATS)))
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(TIME_TO_STOP)
                .enableImmediateExecution();
        // A worker takes only what it can start at once. Only polling tells it of a job from another process.
        scheduler = settings.isCluster()
                ? builder.pollUsingLockAndFetch(0.5, 1)
                        .pollingInterval(Duration.ofMillis(40))
                        .build()
                : builder.pollUsingFetch(0.5, 1)
                        .pollingInterval(Duration.ofSeconds(1))
                        .build();
    }

    void start() {
        if (works) {
            scheduler.start();
        }
    }

    /** Runs a chore again and again. A failure is logged when it begins, and not each time. */
    @SuppressWarnings("FutureReturnValueIgnored") // The chore throws nothing, and ends with the executor.
    void repeat(String what, Duration pause, Chore chore) {
        AtomicBoolean failing = new AtomicBoolean();
        Runnable guarded = () -> {
            try {
                chore.run();
                failing.set(false);
            } catch (Exception | OutOfMemoryError e) {
                if (!failing.getAndSet(true)) {
                    LOG.error("Cannot {}, and will keep trying. {}", what, e.getMessage());
                }
            }
        };
        chores.scheduleWithFixedDelay(guarded, 0, pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Makes a task for each job that needs one. They are due in the order in which the jobs came. */
    synchronized void schedule() {
        for (JobTable.Due job : table.unscheduled()) {
            // Another machine's clock may be ahead.
            Instant due = Collections.min(List.of(job.submitted(), Instant.now()));
            scheduler.scheduleIfNotExists(task.instance(job.id()), due);
        }
    }

    @Override
    public void close() {
        chores.shutdown();
        if (works) {
            scheduler.stop();
        }
        try {
            chores.awaitTermination(TIME_TO_STOP.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
