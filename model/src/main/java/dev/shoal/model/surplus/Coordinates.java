package dev.shoal.model.surplus;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Interval;
import dev.shoal.model.Definition;
import dev.shoal.model.Parameter;
import dev.shoal.model.Unknown;
import dev.shoal.model.prior.Prior;
import dev.shoal.model.surplus.History.Index;
import dev.shoal.model.surplus.History.Observation;
import java.util.ArrayList;
import java.util.List;

/**
 * The coordinates that are sampled. Each parameter is a function of its own coordinate and of those before it, so the
 * Jacobian is a product of slopes. The approximations here decide how well chains mix, and never the posterior.
 *
 * <p>Each year's state is measured in sds from its mean given the year before and the {@link Hindsight} of the indices.
 * Where no index informs it, that is its process error, and where one does, its distance from the index. So the states
 * follow every move of k, r, q and the variances, and their own coordinates stay nearly standard normal.
 */
final class Coordinates {
    /** With fewer values a series' variance is so uncertain that it makes a funnel with its catchability. */
    private static final int LONG_SERIES = 6;

    /** How sharply a log is bent where it nears a bound. */
    private static final double BEND = 4;

    /** The slope of log r on log k: -1 where the data fix MSY, and 0 where they say nothing. */
    private static final double TRADE_OFF = -0.7;

    private final Definition d;
    private final Parameters parameters;
    private final History history;

    private Coordinates(Definition d, Parameters parameters) {
        this.d = d;
        this.parameters = parameters;
        history = parameters.history;
    }

    static Population population(Definition d, Parameters parameters) {
        return new Coordinates(d, parameters).population();
    }

    private Population population() {
        Expr none = d.constant(0);
        Expr logK = logAbout(parameters.k, none);
        Expr logKMoved = logK.minus(StrictMath.log(parameters.start(parameters.k)));
        Expr logR = logAbout(SurplusProduction.R, logKMoved.times(TRADE_OFF));
        Dynamics dynamics = new Dynamics(logK.exp(), logR.exp(), d.parameter(parameters.shape));
        Expr variance = d.parameter(SurplusProduction.PROCESS_VARIANCE);
        List<Sighting> sightings = leadingSeries(logK, logKMoved);
        List<Expr> outline = Outline.of(d.graph(), history, sightings, parameters.start(SurplusProduction.PSI));
        List<Hindsight> hindsight = Hindsight.of(history, dynamics, variance, sightings, outline);
        List<Expr> states = new ArrayList<>();
        Population population = new Population(
                history, dynamics, logPsi(hindsight.get(0).blurred(variance)), variance, states, sightings);
        for (int t = 0; t < history.states(); t++) {
            Expr expected = population.expected(t);
            states.add(
                    parameters.hasProcessError()
                            ? d.bind(parameters.state(t), given(hindsight.get(t), expected, variance))
                            : expected);
        }
        history.indices().stream()
                .filter(this::follows)
                .forEach(index -> sightings.add(following(index, population, logK)));
        return population;
    }

    /** Whether a series' catchability is set by the states, where otherwise it helps to set them. */
    private boolean follows(Index index) {
        return parameters.isVague(parameters.q(index))
                && (index.observations().size() < LONG_SERIES || !parameters.hasProcessError());
    }

    /** The data fix q k far better than q, and the ratio of two series' q better still. */
    private List<Sighting> leadingSeries(Expr logK, Expr logKMoved) {
        List<Sighting> sightings = new ArrayList<>();
        Expr shift = logKMoved.negate();
        boolean anchored = false;
        for (Index index : history.indices()) {
            if (follows(index)) {
                continue;
            }
            Parameter q = parameters.q(index);
            boolean vague = parameters.isVague(q);
            Expr logQ = logAbout(q, vague ? shift : d.constant(0));
            if (vague && !anchored) {
                shift = logQ.minus(StrictMath.log(parameters.start(q)));
                anchored = true;
            }
            sightings.add(new Sighting(index, logQ.plus(logK), d.parameter(parameters.obsVariance(index))));
        }
        return sightings;
    }

    /** Given the states, log(q k) is normal about the weighted mean of log(index / depletion). */
    private Sighting following(Index index, Population population, Expr logK) {
        Sighting unscaled = new Sighting(index, d.constant(0), d.parameter(parameters.obsVariance(index)));
        List<Expr> weights = new ArrayList<>();
        List<Expr> terms = new ArrayList<>();
        for (Observation seen : index.observations()) {
            Expr weight = unscaled.variance(seen).dividing(1);
            weights.add(weight);
            terms.add(unscaled.logDepletion(seen)
                    .minus(population.logDepletion(seen.year()))
                    .times(weight));
        }
        Expr variance = d.graph().sum(weights).dividing(1);
        Expr level = standardised(d.graph().sum(terms).times(variance), variance.sqrt());
        return new Sighting(
                index, bindLog(parameters.q(index), level.minus(logK)).plus(logK), unscaled.obsVariance());
    }

    /** As a state before the first, with the lognormal that is most like its prior. */
    private Expr logPsi(Hindsight hindsight) {
        Prior prior = d.unknown(SurplusProduction.PSI).prior();
        if (prior.isFixed()) {
            return d.parameter(SurplusProduction.PSI).log();
        }
        double sd = parameters.isVague(SurplusProduction.PSI)
                ? 1
                : StrictMath.log(prior.quantile(0.84) / prior.quantile(0.16)) / 2;
        Expr centre = d.constant(StrictMath.log(parameters.start(SurplusProduction.PSI)));
        return bindLog(SurplusProduction.PSI, given(hindsight, centre, d.constant(sd * sd)));
    }

    private Expr given(Hindsight hindsight, Expr priorMean, Expr priorVariance) {
        return standardised(hindsight.mean(priorMean, priorVariance), hindsight.sd(priorVariance));
    }

    private Expr standardised(Expr mean, Expr sd) {
        d.logJacobian(sd.log());
        return d.coordinate(0, 0.5).times(sd).plus(mean);
    }

    /** The log of a positive parameter: a coordinate of its own, plus a shift that is 0 at the start. */
    private Expr logAbout(Parameter parameter, Expr shift) {
        Unknown unknown = d.unknown(parameter);
        if (unknown.isFixed()) {
            return d.parameter(parameter).log();
        }
        return bindLog(
                parameter,
                d.coordinate(StrictMath.log(unknown.start()), unknown.spread()).plus(shift));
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
