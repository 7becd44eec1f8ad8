package dev.shoal.assessments.aspm;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Interval;
import dev.shoal.model.Definition;
import dev.shoal.model.Options;
import dev.shoal.model.Parameter;
import dev.shoal.model.Unknown;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Series;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.model.parts.Years;
import java.util.ArrayList;
import java.util.List;

/**
 * The log residuals of recruitment: a stationary first-order autoregression (1.36).
 *
 * <p>The sampler moves the size of each cohort and works out its residual. The data speak of cohorts, and with those
 * held still a change in steepness no longer shifts every later year.
 */
final class Residuals {
    /** Half the least sigma_r at which that pays. Below it, the prior rather than the data places a cohort. */
    private static final double LEAST_SPREAD = 0.1;

    private final Definition d;
    private final List<Integer> years;
    private final double sigma;
    private final double rho;
    private final List<Expr> estimated = new ArrayList<>();
    private final List<Expr> logDensities = new ArrayList<>();

    Residuals(Definition d, List<Integer> years, Options options) {
        this.d = d;
        this.years = years;
        sigma = years.isEmpty() ? 0 : options.get(Aspm.SIGMA_R);
        rho = years.isEmpty() ? 0 : options.get(Aspm.RHO);
        if (!years.isEmpty()) {
            d.display().declare(this::show);
        }
    }

    /** The series is stationary, so each residual has the same prior by itself. */
    private void show(Display.Shown shown) {
        int first = years.get(0);
        Axis axis = new Axis("Log recruitment residual", "");
        Years all = new Years(first, first + years.size() - 1);
        shown.add(all.series("rec_dev", Series.Role.DEVIATION, axis, year -> estimated.get(year - first)));
        years.forEach(year -> shown.prior(
                Aspm.REC_DEV.at(year).variable(), Gaussian.normal(d.constant(0), d.constant(sigma * sigma))));
    }

    /**
     * The residual of each year in turn.
     *
     * @param logMedian the log of the median recruitment, on a scale where a typical cohort is near 0
     */
    Expr next(int year, Expr logMedian) {
        if (!years.contains(year)) {
            return expected(year);
        }
        Parameter parameter = Aspm.REC_DEV.at(year).withSpread(Math.min(sigma, 1) / 2);
        // The median depends on earlier years alone, so the change of coordinates has a Jacobian of 1.
        Expr residual = d.sampling() && isFree(d.unknown(parameter))
                ? d.bind(parameter, d.coordinate(0, parameter.spread()).minus(logMedian))
                : d.parameter(parameter);
        Expr innovation = residual.minus(expected(year)).over(estimated.isEmpty() ? 1 : Math.sqrt(1 - rho * rho));
        estimated.add(residual);
        logDensities.add(d.hierarchicalPrior(
                parameter, innovation.over(sigma).square().times(-0.5).minus(StrictMath.log(sigma))));
        return residual;
    }

    private static boolean isFree(Unknown residual) {
        return residual.spread() >= LEAST_SPREAD && residual.bounds().equals(Interval.REAL);
    }

    /** The mean of a later year's residual, given those so far. */
    Expr expected(int year) {
        int last = estimated.size() - 1;
        return last < 0 ? d.constant(0) : estimated.get(last).times(StrictMath.pow(rho, year - years.get(last)));
    }

    Expr nll() {
        return d.graph().sum(logDensities).negate();
    }
}
