package dev.shoal.jobs.kinds.retro;

import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a fit changes as its last years of data are removed.
 *
 * @param mohnRho of "biomass" and, where the model has it, "fishing_pressure"
 * @param fits the full one, and then each peel
 */
public record Retrospective(
        String model,
        @Nullable String scenario,
        String stock,
        long seed,
        boolean converged,
        List<Warning> warnings,
        int peels,
        Map<String, Double> mohnRho,
        List<Fit> fits,
        List<Quantity> quantities)
        implements Result {

    /**
     * One of the fits.
     *
     * @param peel the number of years removed
     * @param scenario the name under which the run folder keeps its draws
     * @param lastYear of its data
     */
    public record Fit(int peel, String scenario, int lastYear, boolean converged) {}

    /**
     * A series in every fit.
     *
     * @param quantity its key in {@link #mohnRho}
     * @param variable the model's name for it
     */
    public record Quantity(
            String quantity, String variable, String title, String unit, double mohnRho, List<Trajectory> peels) {}

    /**
     * A series in one fit.
     *
     * @param relativeError its last median over the full fit's median for that year, less 1
     */
    public record Trajectory(int peel, double relativeError, List<Point> points) {}

    /** A year's median and central 90% interval. */
    public record Point(int year, double q5, double q50, double q95) {}
}
