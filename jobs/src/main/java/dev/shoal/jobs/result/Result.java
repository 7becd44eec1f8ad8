package dev.shoal.jobs.result;

import java.util.List;

/** What a job found. */
public interface Result {
    List<Warning> warnings();

    /** False if a sampler or a search stopped short of an answer that can be trusted. */
    boolean converged();
}
