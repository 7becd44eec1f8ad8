package dev.shoal.jobs.checks;

import dev.shoal.jobs.result.Band;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.DataSet;
import dev.shoal.model.distribution.Gaussian;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fit to one data set.
 *
 * @param kind "index", "composition" or "other"
 * @param scale on which the errors are normal: "natural", "log" or "logit"; null if they are not normal
 * @param plugIns "catchability" and "variance", where the model computes them from these data
 * @param rmse the root mean square of the residuals on that scale; NaN if there is none
 * @param sdnr the root mean square of the standardised residuals, which should be near 1
 * @param coverage the share of the observations inside their predictive bands, which should be near 0.9
 * @param runs null for a composition, and where there are too few residuals to tell
 * @param discrepancy what the p-value measures: "sum_of_squares" of the standardised residuals, or their "largest"
 * @param pValue the chance that a replicate of the data is further from the model than the data are
 */
public record DataFit(
        String name,
        String title,
        String kind,
        Axis xAxis,
        Axis yAxis,
        @Nullable String scale,
        List<String> plugIns,
        double rmse,
        double sdnr,
        double coverage,
        @Nullable Runs runs,
        String discrepancy,
        double pValue,
        List<Point> points) {

    /** The distribution of each observation whose errors are normal. */
    public static List<Gaussian> normalErrors(DataSet set) {
        return set.observations().stream()
                .flatMap(each -> each.distribution() instanceof Gaussian normal ? Stream.of(normal) : Stream.empty())
                .toList();
    }

    /**
     * One observation. The cells of a composition that share a year are one sample.
     *
     * @param fitted the credible band of what the model expects
     * @param predicted the band of a new observation
     * @param residual the posterior median of the standardised residual, or else a quantile residual
     */
    public record Point(
            String label,
            double x,
            @Nullable Integer year,
            double observed,
            Band fitted,
            Band predicted,
            double residual) {}

    /**
     * The runs test on the signs of the residuals.
     *
     * @param pValue the chance of so few runs in a random order
     * @param passed whether that is at least 0.05
     */
    public record Runs(int runs, double expected, double pValue, boolean passed) {}
}
