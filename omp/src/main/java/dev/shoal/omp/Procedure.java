package dev.shoal.omp;

/**
 * A rule that sets a year's catch limit. It sees the {@link MonitoringData} and nothing of the true stock.
 *
 * <p>One instance serves all replicates, on several threads, so it keeps no state.
 */
@FunctionalInterface
public interface Procedure {
    /** The limit for the coming year, in the unit of the catches. One below 0 counts as 0. */
    double limit(MonitoringData seen);

    /** A rule that looks again once the year's recruit survey is in. */
    interface Revising extends Procedure {
        /** The year's final limit. The latest of {@link MonitoringData#recruits} is now this year's. */
        double revised(MonitoringData seen, double initial);
    }
}
