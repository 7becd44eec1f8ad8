package dev.shoal.jobs.core;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.data.Fault;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.source.CheckContext;

/** What a job asks for. Each kind of job has a record of its own, which works either on a model or on finished runs. */
public sealed interface Request permits ModelRequest, RunsRequest {
    Kind kind();

    /** Writes the kind's own keys, for a request that a plan has resolved. */
    void write(ObjectNode job);

    /**
     * Reads the tables and builds the models, or throws an {@link InputException}. It does none of the work.
     *
     * @param sampler resolved if the job samples, and else {@link #seeded}
     */
    Plan<?> plan(SamplerOptions sampler, CheckContext context);

    default Class<? extends Result> resultType() {
        return kind().results().get(0);
    }

    /** Whether it leaves draws, and so needs a run folder. */
    default boolean samples() {
        return false;
    }

    /** The request that samples the posterior where this one finds modes. Any other is returned as it is. */
    default Request sampled() {
        return this;
    }

    /** How many problems it holds in memory at once. */
    default int problems() {
        return 1;
    }

    /** For a job that does not sample: the options with a seed if it uses one, and else without. */
    default SamplerOptions seeded(SamplerOptions asked, CheckContext context) {
        if (asked.seed() != null) {
            context.notice("The seed has no effect: this " + kind().label() + " gives the same result every time.");
        }
        return asked.without("seed");
    }

    /** For a job that does not sample: the fault of a sampler's key, given the sentence that finds it. */
    default Fault unusedSamplerKey(String key, String finding) {
        return Fault.at("sampler." + key, finding + " Leave it out.");
    }
}
