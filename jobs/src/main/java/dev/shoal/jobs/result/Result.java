package dev.shoal.jobs.result;

import java.util.List;

/** What a job found. */
public interface Result {
    List<Warning> warnings();

    /** False if a sampler or a search stopped short of an answer that can be trusted. */
    boolean converged();

    /** Whether it rests on a joint mode over random effects, which is no estimate however well the search ended. */
    default boolean jointMode() {
        return warnings().stream().anyMatch(warning -> warning.code().equals(Warning.JOINT_MODE));
    }
}
