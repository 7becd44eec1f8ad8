package dev.shoal.assessments.anchovy;

import static dev.shoal.assessments.anchovy.Anchovy.EPS;

import dev.shoal.assessments.anchovy.History.RecruitSurvey;
import dev.shoal.autodiff.Calculus;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Interval;
import dev.shoal.model.Definition;
import dev.shoal.model.Options;
import dev.shoal.model.Parameter;
import dev.shoal.model.Unknown;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.model.parts.Years;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Links the cohorts of a {@link Trajectory} to the parameters log_a and eps: ln recruits = ln median + eps.
 *
 * <p>The objective reads that from right to left. The sampler reads it from left to right, moving the cohorts and
 * working out the residuals, since one early residual shifts every later year while one cohort shifts only a few.
 */
final class Recruitment {
    /** The sum of the residuals is convex and falling in log_a, so Newton's method converges from any start. */
    private static final int NEWTON_STEPS = 6;

    private static final double NEWTON_TOLERANCE = 1e-6;
    /** A solved log_a meets its bounds as a cliff, so it is solved for only if they are this far from its start. */
    private static final double CLEARANCE = 1.5;

    final Trajectory stock;
    final Expr logA;

    private final Definition d;
    private final History history;
    private final Dynamics dynamics;
    private final RecruitmentCurve curve;
    private final boolean timed;
    private final boolean sumToZero;
    private final Years years;
    private final List<Integer> freeYears;
    private final Parameter scale;
    private final List<Expr> residuals = new ArrayList<>();

    Recruitment(Definition d, History history, Options options, RecruitmentCurve curve) {
        this.d = d;
        this.history = history;
        this.curve = curve;
        dynamics = Dynamics.of(options);
        timed = options.get(Anchovy.RECRUIT_TIMING);
        sumToZero = options.get(Anchovy.RESIDUAL_CONSTRAINT) == Anchovy.Constraint.SUM_TO_ZERO;
        years = history.cohorts();
        freeYears = (sumToZero ? years.withoutFirst() : years).all();
        double surveyed = history.recruitSurveys().stream()
                .mapToDouble(RecruitSurvey::value)
                .average()
                .orElseThrow();
        scale = Anchovy.LOG_A.startingAt(StrictMath.log(2 * surveyed));
        stock = new Trajectory(d.graph(), history, dynamics);
        logA = d.sampling() && cohortsCanMove() ? fromCohorts() : fromResiduals();
        Gaussian prior = Gaussian.normal(d.constant(0), curve.variance());
        freeYears.forEach(year -> d.hierarchicalPrior(EPS.at(year), prior));
        if (sumToZero) {
            d.output("eps", history.firstYear(), eps(history.firstYear()));
        }
    }

    Expr eps(int year) {
        return residuals.get(year - history.firstYear());
    }

    private Expr fromResiduals() {
        Expr logScale = d.parameter(scale);
        freeYears.forEach(year -> residuals.add(d.parameter(EPS.at(year))));
        if (sumToZero) {
            residuals.add(0, d.graph().sum(residuals).negate());
        }
        for (int year : years.all()) {
            stock.advance(logMedian(logScale, year).plus(eps(year)).exp());
        }
        return logScale;
    }

    private Expr fromCohorts() {
        double start = d.unknown(scale).start();
        List<Expr> logRecruits =
                years.map(year -> LeastRecruitment.of(history, dynamics, year).logRecruits(d, start));
        logRecruits.forEach(cohort -> stock.advance(cohort.exp()));
        // At a given log_a the map from residuals to ln recruits is triangular, with a Jacobian of 1.
        Expr logScale = sumToZero ? solveScale(logRecruits) : d.parameter(scale);
        residuals.addAll(residuals(logRecruits, logScale));
        freeYears.forEach(year -> d.bind(EPS.at(year), eps(year)));
        return logScale;
    }

    /** The log_a at which the residuals add up to 0. The density gains the factor 1 / |d sum / d log_a|. */
    private Expr solveScale(List<Expr> logRecruits) {
        UnaryOperator<Expr> total = logScale -> d.graph().sum(residuals(logRecruits, logScale));
        Expr root = Calculus.root(total, d.graph().sum(logRecruits).over(logRecruits.size()), NEWTON_STEPS);
        d.logJacobian(Calculus.slope(total, root).negate().log().negate());
        d.rejectIf(total.apply(root).abs().above(NEWTON_TOLERANCE));
        return d.bind(scale, root);
    }

    private List<Expr> residuals(List<Expr> logRecruits, Expr logScale) {
        return years.map(year -> logRecruits.get(year - years.first()).minus(logMedian(logScale, year)));
    }

    /** Before the first weights there is no biomass, and the median is a. An early cohort has had longer to die. */
    private Expr logMedian(Expr logScale, int year) {
        Expr median = year < history.firstWeighed() ? logScale : curve.logRecruits(logScale, stock.ssb(year));
        return timed ? median.minus(dynamics.mJuvenile() * history.monthsEarly(year) / 12) : median;
    }

    private boolean cohortsCanMove() {
        boolean residualsFree = freeYears.stream()
                .map(year -> d.unknown(EPS.at(year)))
                .allMatch(eps -> !eps.isFixed() && eps.bounds().equals(Interval.REAL));
        Unknown a = d.unknown(scale);
        boolean scaleFree = !a.isFixed()
                && a.bounds().contains(scale.start() - CLEARANCE)
                && a.bounds().contains(scale.start() + CLEARANCE);
        return residualsFree && (scaleFree || !sumToZero);
    }
}
