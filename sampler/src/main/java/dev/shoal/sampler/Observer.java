package dev.shoal.sampler;

/** Watches a run, and may stop it. */
public interface Observer {
    Observer NONE = new Observer() {};

    /** Called on the thread that began the run, after each window of warm-up and each round. */
    default void progress(Progress progress) {}

    /** Polled often, from several threads. Once it is true the round in hand is given up, and earlier ones stay. */
    default boolean cancelled() {
        return false;
    }
}
