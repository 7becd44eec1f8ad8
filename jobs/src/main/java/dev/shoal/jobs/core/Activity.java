package dev.shoal.jobs.core;

import dev.shoal.jobs.json.OneOf;

/**
 * How far a job has come.
 *
 * @param task the scenario in hand, where a job has several; else empty
 * @param stage in a cluster, "parts" counts the jobs that this one was split into
 * @param done scenarios of a comparison's search, iterations of each chain in warm-up, kept draws of each chain in
 *     sampling, or percent of a calculation
 * @param expected how many of those the stage seems to need; it changes as the run learns more
 * @param rhat the worst at the last check; NaN before the first
 * @param essBulk the least at the last check; NaN before the first
 */
public record Activity(
        String task,

        @OneOf({"search", "warmup", "sampling", "calculation", "parts"})
        String stage,

        long done,
        long expected,
        double rhat,
        double essBulk,
        long divergences) {

    /** Of a stage that has no draws to judge. */
    public static Activity counting(String task, String stage, long done, long expected) {
        return new Activity(task, stage, done, expected, Double.NaN, Double.NaN, 0);
    }
}
