package dev.shoal.jobs.core;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.jobs.source.ProblemChoice;

/** A request for work on a model and its data. */
public non-sealed interface ModelRequest extends Request {
    ProblemChoice problem();

    @Override
    default void write(ObjectNode job) {
        problem().write(job, false);
    }
}
