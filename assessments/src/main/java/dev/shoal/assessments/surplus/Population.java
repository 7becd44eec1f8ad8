package dev.shoal.assessments.surplus;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.Definition;
import java.util.ArrayList;
import java.util.List;

/**
 * The values of all parameters.
 *
 * @param states the log depletion in each year, from the first
 */
record Population(
        History history,
        Dynamics dynamics,
        Expr logPsi,
        Expr processVariance,
        List<Expr> states,
        List<ScaledIndex> scaledIndices) {

    /** Over the parameters as they are reported. */
    static Population of(Definition d, Parameters parameters) {
        History history = parameters.history;
        Dynamics dynamics = new Dynamics(
                d.parameter(parameters.k), d.parameter(SurplusProduction.R), d.parameter(parameters.shape));
        Expr logPsi = d.parameter(SurplusProduction.PSI).log();
        List<ScaledIndex> scaledIndices = history.indices().stream()
                .map(index -> new ScaledIndex(
                        index,
                        d.parameter(parameters.q(index)).log().plus(dynamics.k().log()),
                        d.parameter(parameters.obsVariance(index))))
                .toList();
        List<Expr> states = new ArrayList<>();
        Population population = new Population(
                history, dynamics, logPsi, d.parameter(SurplusProduction.PROCESS_VARIANCE), states, scaledIndices);
        for (int t = 0; t < history.states(); t++) {
            states.add(parameters.hasProcessError() ? d.parameter(parameters.state(t)) : population.expected(t));
        }
        return population;
    }

    /** The log depletion t years after the first, before that year's process error. It needs only earlier states. */
    Expr expected(int t) {
        return t == 0
                ? logPsi
                : dynamics.next(states.get(t - 1), history.catches().get(t - 1));
    }

    Expr logDepletion(int year) {
        return states.get(year - history.firstYear());
    }

    Expr processError(int year) {
        return logDepletion(year).minus(expected(year - history.firstYear()));
    }

    Expr depletion(int year) {
        return logDepletion(year).exp();
    }

    Expr biomass(int year) {
        return dynamics.k().times(depletion(year));
    }

    Expr harvestRate(int year) {
        return biomass(year).dividing(history.catchIn(year));
    }

    Expr biomassOverMsy(int year) {
        return depletion(year).over(Dynamics.peak(dynamics.shape()));
    }

    Expr fishingOverMsy(int year) {
        return harvestRate(year).over(dynamics.fMsy());
    }

    /** The median of an index. */
    Expr fitted(ScaledIndex scaled, int year) {
        return scaled.level().plus(logDepletion(year)).exp();
    }
}
