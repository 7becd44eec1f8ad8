package dev.shoal.queue;

import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.sampler.SamplerSettings;
import java.util.Objects;

/**
 * What a service accepts. A value that is not positive is an {@link InputException}.
 *
 * @param draws of one fit, over all chains
 * @param graphNodes of one model's expression graph
 * @param runSeconds that a job may run without a break
 * @param queuedJobs that may wait at once
 * @param storeMegabytes that all run folders may take together
 */
public record Limits(int chains, int draws, int graphNodes, double runSeconds, int queuedJobs, long storeMegabytes) {
    public static final Limits DEFAULT = new Limits(256, 2_000_000, 2_000_000, 21_600, 1000, 50_000);

    public Limits {
        Faults faults = new Faults();
        requirePositive("--max-chains", chains, faults);
        requirePositive("--max-draws", draws, faults);
        requirePositive("--max-graph-nodes", graphNodes, faults);
        requirePositive("--max-run-seconds", runSeconds, faults);
        requirePositive("--max-queued", queuedJobs, faults);
        requirePositive("--max-store-mb", storeMegabytes, faults);
        faults.throwIfAny();
    }

    private static void requirePositive(String flag, Number value, Faults faults) {
        if (!(value.doubleValue() > 0)) {
            faults.add(flag + " must be above 0, not " + value + ".");
        }
    }

    /** Refuses the options of a job that samples, if they ask for more than the service gives. */
    void admit(SamplerOptions asked) {
        Faults faults = new Faults();
        int used = Objects.requireNonNullElse(asked.chains(), SamplerSettings.DEFAULT_CHAINS);
        if (used > chains) {
            faults.add(beyond("chains", used + " chains", String.valueOf(chains), "--max-chains"));
        }
        Integer each = asked.draws();
        if (each != null && (long) used * each > draws) {
            faults.add(beyond("draws", used + " chains of " + each + " draws", draws + " in all", "--max-draws"));
        }
        Double ess = asked.targetEss();
        if (ess != null && ess > draws) {
            faults.add(beyond("target_ess", "an ESS of " + Math.round(ess), draws + " draws", "--max-draws"));
        }
        Double seconds = asked.maxSeconds();
        if (seconds != null && seconds > runSeconds) {
            faults.add(beyond("max_seconds", seconds + " seconds", runSeconds + " seconds", "--max-run-seconds"));
        }
        faults.throwIfAny();
    }

    private static String beyond(String key, String asked, String limit, String flag) {
        return "sampler." + key + " asks for " + asked + ", but this service's limit is " + limit + " (" + flag + ").";
    }

    boolean storeIsFull(long bytes) {
        return bytes / 1_000_000 >= storeMegabytes;
    }

    String fullStore() {
        return "The store has reached its limit of " + storeMegabytes + " MB (--max-store-mb).";
    }
}
