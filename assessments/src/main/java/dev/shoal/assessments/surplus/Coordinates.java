package dev.shoal.assessments.surplus;

import static dev.shoal.assessments.surplus.SurplusProduction.PSI;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Interval;
import dev.shoal.model.Definition;
import dev.shoal.model.Parameter;
import dev.shoal.model.Unknown;
import dev.shoal.model.parts.Index;
import dev.shoal.model.parts.Index.Observation;
import dev.shoal.model.prior.Prior;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The coordinates that are sampled. Each parameter is a function of its own coordinate and of those before it, so the
 * Jacobian is a product of slopes. The approximations here decide how well chains mix, and never the posterior.
 *
 * <p>First come r, the shape, the variances and each series' level log(q k), which says how depleted the stock is. Then
 * k is measured in sds from its {@link CapacityLikelihood}, and each year's state in sds from its mean given the year
 * before and the {@link StateLikelihood} of the indices. So k and the states follow every move of the others, and their
 * own coordinates stay nearly standard normal.
 */
final class Coordinates {
    /** With fewer values a series' variance is so uncertain that it makes a funnel with its level. */
    private static final int LONG_SERIES = 4;

    /** After more years than this with no index, a {@link RoughDepletion} is too rough to linearise about. */
    private static final int LONG_GAP = 3;

    /** How far a state may follow the true dynamics away from the linearised ones, across such a gap. */
    private static final double LEASH = 0.1;

    /** How sharply a log is bent where it nears a bound. */
    private static final double BEND = 4;

    private final Definition d;
    private final Parameters parameters;
    private final History history;
    private final Expr variance;
    private final double psi;
    private final double psiVariance;

    /** The last year of a series that leads, and whether a long gap comes before it. */
    private final int lastSeen;

    private final boolean gapped;

    Coordinates(Definition d, Parameters parameters) {
        this.d = d;
        this.parameters = parameters;
        history = parameters.history;
        variance = d.parameter(SurplusProduction.PROCESS_VARIANCE);
        psi = parameters.start(PSI);
        psiVariance = logVariance(PSI);
        int[] years = history.indices().stream()
                .filter(index -> !follows(index))
                .flatMap(index -> index.observations().stream())
                .mapToInt(Observation::year)
                .sorted()
                .toArray();
        int previous = history.firstYear() - 1;
        int gap = 0;
        for (int year : years) {
            gap = Math.max(gap, year - previous - 1);
            previous = year;
        }
        lastSeen = previous;
        gapped = gap > LONG_GAP;
    }

    Population population() {
        Expr r = logAlone(SurplusProduction.R).exp();
        Dynamics atStart = new Dynamics(d.constant(parameters.start(parameters.k)), r, d.parameter(parameters.shape));
        List<ScaledIndex> relative = relativeSeries();
        boolean sized = !d.unknown(parameters.k).isFixed() && !relative.isEmpty();
        List<Expr> course = sized
                ? course(
                        relative,
                        rough -> atStart.withK(size(atStart, relative, rough).ample()))
                : List.of();
        Expr logK = sized ? logK(size(atStart, relative, course)) : logAlone(parameters.k);
        Dynamics dynamics = atStart.withK(logK.exp());
        List<ScaledIndex> scaledIndices = new ArrayList<>();
        relative.forEach(series -> scaledIndices.add(scaled(series, series.level(), logK)));
        for (Index index : history.indices()) {
            if (!parameters.isVague(parameters.q(index))) {
                scaledIndices.add(
                        new ScaledIndex(index, logAlone(parameters.q(index)).plus(logK), obsVariance(index)));
            }
        }
        Smoother smoother = new Smoother(
                history, dynamics, variance, scaledIndices, sized ? course : course(scaledIndices, rough -> dynamics));
        List<Expr> states = new ArrayList<>();
        Population population = new Population(history, dynamics, logPsi(smoother), variance, states, scaledIndices);
        for (int t = 0; t < history.states(); t++) {
            states.add(parameters.hasProcessError() ? state(t, population, smoother) : population.expected(t));
        }
        history.indices().stream()
                .filter(this::follows)
                .forEach(index -> scaledIndices.add(following(index, population, logK)));
        return population;
    }

    /** Whether a series' level is set by the states, where otherwise it leads them. The longest always leads. */
    private boolean follows(Index index) {
        int count = index.observations().size();
        return count < LONG_SERIES
                && parameters.isVague(parameters.q(index))
                && history.indices().stream()
                        .anyMatch(other -> other.observations().size() > count);
    }

    /** The leading series whose q is left to the data. The first one's coordinate moves all their levels. */
    private List<ScaledIndex> relativeSeries() {
        List<ScaledIndex> scaledIndices = new ArrayList<>();
        Expr shift = d.constant(0);
        for (Index index : history.indices()) {
            Parameter q = parameters.q(index);
            if (parameters.isVague(q) && !follows(index)) {
                Expr moved = d.coordinate(0, d.unknown(q).spread()).plus(shift);
                shift = scaledIndices.isEmpty() ? moved : shift;
                double start = StrictMath.log(parameters.start(q) * parameters.start(parameters.k));
                scaledIndices.add(new ScaledIndex(index, moved.plus(start), obsVariance(index)));
            }
        }
        return scaledIndices;
    }

    /** The course to linearise about, given the dynamics that suit a rougher one. */
    private List<Expr> course(List<ScaledIndex> scaledIndices, Function<List<Expr>, Dynamics> suiting) {
        List<Expr> course = RoughDepletion.of(d.graph(), history, scaledIndices, psi);
        // One step only: more would make the course jump between a stock that nearly collapsed and one that did not.
        return gapped
                ? new Smoother(history, suiting.apply(course), variance, scaledIndices, course)
                        .betterCourse(StrictMath.log(psi), psiVariance)
                : course;
    }

    private CapacityLikelihood.Estimate size(Dynamics atStart, List<ScaledIndex> scaledIndices, List<Expr> course) {
        return CapacityLikelihood.of(history, atStart, variance, scaledIndices, course)
                .startingFrom(course.get(0).subtractedFrom(StrictMath.log(psi)), variance.plus(psiVariance))
                .estimate(atStart.k(), logVariance(parameters.k));
    }

    private Expr logK(CapacityLikelihood.Estimate size) {
        return bindLog(parameters.k, standardised(size.mode().log(), size.sdLog()));
    }

    /** As a state before the first. */
    private Expr logPsi(Smoother smoother) {
        if (d.unknown(PSI).isFixed()) {
            return logAlone(PSI);
        }
        StateLikelihood likelihood = smoother.likelihood(0).blurred(variance);
        return bindLog(PSI, given(likelihood, d.constant(StrictMath.log(psi)), d.constant(psiVariance)));
    }

    /** Unleashed, one poor year in a gap could crash the stock years later, which would be a cliff in the density. */
    private Expr state(int t, Population population, Smoother smoother) {
        Expr expected = population.expected(t);
        if (gapped && t > 0 && history.firstYear() + t <= lastSeen) {
            expected = Smoother.towards(smoother.expected(t, population.states().get(t - 1)), expected, LEASH);
        }
        return d.bind(parameters.state(t), given(smoother.likelihood(t), expected, variance));
    }

    /** Given the states, a level is normal about the weighted mean of log(index / depletion). */
    private ScaledIndex following(Index index, Population population, Expr logK) {
        ScaledIndex unscaled = new ScaledIndex(index, d.constant(0), obsVariance(index));
        List<Expr> weights = new ArrayList<>();
        List<Expr> terms = new ArrayList<>();
        for (Observation seen : index.observations()) {
            Expr weight = unscaled.variance(seen).dividing(1);
            weights.add(weight);
            terms.add(unscaled.logDepletion(seen)
                    .minus(population.logDepletion(seen.year()))
                    .times(weight));
        }
        Expr spread = d.graph().sum(weights).dividing(1);
        return scaled(unscaled, standardised(d.graph().sum(terms).times(spread), spread.sqrt()), logK);
    }

    /** The series with its q bound to a level. */
    private ScaledIndex scaled(ScaledIndex series, Expr level, Expr logK) {
        Expr logQ = bindLog(parameters.q(series.index()), level.minus(logK));
        return new ScaledIndex(series.index(), logQ.plus(logK), series.obsVariance());
    }

    private Expr obsVariance(Index index) {
        return d.parameter(parameters.obsVariance(index));
    }

    /** Of the lognormal that is most like a parameter's prior, and no more than 1. */
    private double logVariance(Parameter parameter) {
        Prior prior = d.unknown(parameter).prior();
        if (prior.isFixed()) {
            return 0;
        }
        double sd = prior.isProper() ? StrictMath.log(prior.quantile(0.84) / prior.quantile(0.16)) / 2 : 1;
        return sd < 1 ? sd * sd : 1;
    }

    private Expr given(StateLikelihood likelihood, Expr priorMean, Expr priorVariance) {
        return standardised(likelihood.mean(priorMean, priorVariance), likelihood.sd(priorVariance));
    }

    private Expr standardised(Expr mean, Expr sd) {
        d.logJacobian(sd.log());
        return d.coordinate(0, 0.5).times(sd).plus(mean);
    }

    /** The log of a positive parameter that depends on no other. */
    private Expr logAlone(Parameter parameter) {
        Unknown unknown = d.unknown(parameter);
        return unknown.isFixed()
                ? d.parameter(parameter).log()
                : bindLog(parameter, d.coordinate(StrictMath.log(unknown.start()), unknown.spread()));
    }

    /**
     * Binds a positive parameter to exp(v), with v bent smoothly into the prior's bounds, and returns its log. A
     * logistic over the whole range would bend the straight ridges between the logs too.
     */
    private Expr bindLog(Parameter parameter, Expr v) {
        Interval bounds = d.unknown(parameter).bounds();
        double lower = StrictMath.log(bounds.lower());
        double upper = StrictMath.log(bounds.upper());
        double bend = BEND / Math.min(1, upper - lower);
        Expr below =
                Double.isFinite(lower) ? v.subtractedFrom(lower).times(bend).softplus() : d.constant(0);
        Expr above = Double.isFinite(upper) ? v.minus(upper).times(bend).softplus() : d.constant(0);
        Expr log = below.minus(above).over(bend).plus(v);
        // The slope of the bend is exp(-below - above), times a constant.
        d.logJacobian(log.minus(below).minus(above));
        d.bind(parameter, log.exp());
        return log;
    }
}
