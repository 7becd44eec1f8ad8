package dev.shoal.jobs.kinds.profile;

import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The least objective at each of a range of values of one parameter, and its parts.
 *
 * @param description of the parameter
 * @param estimate its value at the mode
 * @param objective at the mode
 * @param lower where the objective is 1.92 above that, the end of a 95% interval; NaN if not within the range
 * @param upper the other end of that interval; NaN if not within the range
 * @param components each data set, the parameter's own prior unless it is flat, and then the rest of the objective
 * @param points in order of value, the mode among them if it is within the range
 */
public record Profile(
        String model,
        @Nullable String scenario,
        String stock,
        boolean converged,
        List<Warning> warnings,
        String parameter,
        String description,
        double estimate,
        double objective,
        double lower,
        double upper,
        List<Component> components,
        List<Point> points)
        implements Result {

    /**
     * A part of the objective.
     *
     * @param best the value of the parameter, among the points, at which this part is least; NaN if it is flat
     * @param change its largest value among the points, less its least
     */
    public record Component(String name, String title, double best, double change) {}

    /**
     * The mode with the parameter held at a value. The numbers are NaN if the model cannot be computed there.
     *
     * @param components the negative log-likelihood of each, by name; they add up to the objective
     */
    public record Point(double value, double objective, boolean converged, Map<String, Double> components) {}
}
