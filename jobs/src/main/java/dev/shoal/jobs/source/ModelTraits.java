package dev.shoal.jobs.source;

import dev.shoal.jobs.result.Advice;
import dev.shoal.sampler.Algorithm;
import java.util.List;
import java.util.Optional;

/** What jobs and their advice need to know of a model beyond its problem. The defaults hold for built-in models. */
public interface ModelTraits {
    ModelTraits BUILT_IN = new ModelTraits() {};

    /** The advice to run the job again with other priors, which names the key that holds those. */
    default Advice otherPriors(String text) {
        return Advice.rerun(text, ProblemChoice.PRIORS.name());
    }

    /** Whether a job can give initial values. Such a model has found its start by the time that it is opened. */
    default boolean takesInits() {
        return false;
    }

    /** Whether NUTS can sample it. */
    default boolean hasGradient() {
        return true;
    }

    /** The lines at which its density may jump. */
    default Optional<String> jumps() {
        return Optional.empty();
    }

    /** The names of its random effects, if its structure alone tells them. */
    default Optional<List<String>> randomEffects() {
        return Optional.empty();
    }

    /** Refuses a model that this algorithm cannot sample. */
    default void checkSampling(Algorithm algorithm, CheckContext context) {}

    /** Refuses a model whose mode cannot be sought. */
    default void checkSearch() {}

    /** Refuses what has no effect on an evaluation. */
    default void checkEvaluation() {}
}
