package dev.shoal.queue;

import dev.shoal.chains.RunFolderException;
import dev.shoal.data.InputException;
import dev.shoal.jobs.Extension;
import dev.shoal.jobs.SavedWork;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.queue.JobStatus.Resume;
import dev.shoal.queue.JobStatus.State;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Decides what resuming a job would do, for its status and for the request alike, and queues it again. */
final class Resumption {

    private static final int MOST_REMEMBERED = 10_000;

    private final Sql sql;
    private final Store store;
    private final Limits limits;
    /** A folder does not change while its job has ended, and a list of jobs is asked for every few seconds. */
    private final Map<End, SavedWork> remembered = new ConcurrentHashMap<>();

    private record End(String id, int attempt, @Nullable String time) {}

    /** The reason is why the job cannot be resumed, and is empty if it can. */
    private record Prospect(SavedWork saved, String reason) {
        static Prospect none(String reason) {
            return new Prospect(SavedWork.NONE, reason);
        }
    }

    Resumption(Sql sql, Store store, Limits limits) {
        this.sql = sql;
        this.store = store;
        this.limits = limits;
    }

    /** Null if resuming cannot work. */
    @Nullable
    Resume of(JobRow job) {
        Prospect prospect = prospect(job);
        if (!prospect.reason().isEmpty()) {
            return null;
        }
        return prospect.saved().isEmpty() ? Resume.RESTART : Resume.CONTINUE;
    }

    private Prospect prospect(JobRow job) {
        JobStatus status = job.status();
        if (status.parent() != null) {
            return Prospect.none("This job is a part of job " + status.parent() + ". Resume that one.");
        }
        if (!status.state().hasEnded()) {
            return Prospect.none("Only a job that has ended can be resumed, and this one's state is "
                    + status.state().label() + ".");
        }
        try {
            SavedWork saved = saved(job);
            return new Prospect(saved, obstacle(job, saved));
        } catch (InputException | RunFolderException e) {
            return Prospect.none(store.unplaced(String.valueOf(e.getMessage())));
        } catch (IOException e) {
            return Prospect.none("The job's run folder cannot be read: " + Disk.reason(e) + ".");
        }
    }

    private SavedWork saved(JobRow job) throws IOException {
        End end = new End(job.id(), job.attempt(), job.status().finishedAt());
        SavedWork saved = remembered.get(end);
        if (saved == null) {
            saved = SavedWork.of(RunFolder.open(store.folder(job)));
            if (remembered.size() >= MOST_REMEMBERED) {
                remembered.clear();
            }
            remembered.put(end, saved);
        }
        return saved;
    }

    private String obstacle(JobRow job, SavedWork saved) {
        boolean succeeded = job.status().state() == State.SUCCEEDED;
        if (succeeded && !saved.samples()) {
            return "The job has succeeded, and has no draws to add to.";
        }
        if (succeeded && saved.diverging()) {
            return "The job ended on divergences, which further draws cannot mend. Submit it again with the changes"
                    + " that its warnings advise.";
        }
        if ((long) saved.chains() * (saved.draws() + (succeeded ? 1 : 0)) > limits.draws()) {
            return "The job has reached this service's limit of " + limits.draws() + " draws (--max-draws), so it"
                    + " cannot go on. Submit it again with a larger thin or a smaller target_ess.";
        }
        Double outlasted = job.outlastedSeconds();
        if (outlasted != null && outlasted >= limits.runSeconds()) {
            return "The job saved no work within this service's limit of " + limits.runSeconds()
                    + " seconds (--max-run-seconds), so it would only fail again. Submit a smaller job.";
        }
        return job.status().procedure() == null ? "" : withoutFits(new Uses(sql).lacking(job.id()));
    }

    private static String withoutFits(List<String> lacking) {
        return lacking.isEmpty()
                ? ""
                : "The job needs the fit " + String.join(" and the fit ", lacking) + ", which has been deleted or has"
                        + " no result at present. Submit its settings with another fit.";
    }

    /** Throws unless the job can go on under that rule. */
    void require(JobRow job, Extension rule) {
        Prospect prospect = prospect(job);
        refuse(prospect.reason());
        if (!rule.equals(Extension.NONE)) {
            limits.admit(rule.requireSuited(prospect.saved()));
        } else if (job.status().state() == State.SUCCEEDED && !prospect.saved().outOfTime()) {
            refuse("The job has succeeded, and its stopping rule is met. To add draws, send a larger target_ess or"
                    + " draws, as in {\"target_ess\": 2000}.");
        }
    }

    /** Of a job that has passed {@link #require}. Returns its status, so that no failure can follow the change. */
    JobStatus queue(JobRow job, Extension rule) {
        boolean extending = !rule.equals(Extension.NONE) || job.status().state() == State.SUCCEEDED;
        return sql.transaction(in -> {
            JobTable table = new JobTable(in);
            Uses uses = new Uses(in);
            refuse(withoutFits(uses.hold(job.id())));
            if (!table.requeue(job)) {
                refuse("The job has just been resumed or deleted by another request.");
            }
            if (extending) {
                table.extend(job.id(), rule);
                List<String> dependents = uses.dependents(job.id());
                if (!dependents.isEmpty()) {
                    refuse("The job's draws cannot change while a projection or a tuning uses them. Wait for "
                            + String.join(", ", dependents) + " to end.");
                }
            }
            return table.find(job.id()).orElseThrow().status();
        });
    }

    private static void refuse(String reason) {
        if (!reason.isEmpty()) {
            throw new QueueException(QueueException.Reason.CONFLICT, reason);
        }
    }
}
