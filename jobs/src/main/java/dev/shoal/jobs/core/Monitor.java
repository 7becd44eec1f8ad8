package dev.shoal.jobs.core;

import java.util.concurrent.CancellationException;

/** Watches a job, and may stop it. */
public interface Monitor {
    Monitor NONE = new Monitor() {};

    /** Called on the thread that runs the job. */
    default void progress(Activity activity) {}

    /** Polled often, from several threads. Once it is true the job ends in a {@link CancellationException}. */
    default boolean cancelled() {
        return false;
    }
}
