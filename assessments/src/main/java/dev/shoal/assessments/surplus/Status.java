package dev.shoal.assessments.surplus;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.Alert;
import dev.shoal.model.Definition;
import dev.shoal.model.parts.Index.Observation;

/** The outputs and alerts of a {@link Population}. */
final class Status {
    private static final Alert COLLAPSE = new Alert(
            "stock_emptied",
            0.01,
            "A year's catch is more than the stock can give",
            "The model then holds the biomass at 0.001 of k, and what follows means little. Check the units of the"
                    + " catches, and the priors of k, r and q. If this is in years after the last index, nothing but"
                    + " the priors rules it out.");

    private static final Alert NO_PROCESS_ERROR = new Alert(
            "process_error_vanishes",
            0.5,
            "The sd of the process error is below 0.001",
            "The data do not tell it from 0. Give process_variance a prior that falls away towards 0, such as the"
                    + " default, or fix it at 0.");

    private static final Alert LOOSE_PROCESS_ERROR = Alert.atPoint(
            "process_error_uncertain",
            "The process variance, which has a vague prior, is held to one value",
            "Its posterior is then skewed, and most of it may lie above the mode, with a larger k and wider intervals."
                    + " Take estimates and their uncertainty from fit.");

    private final Definition d;
    private final Parameters parameters;
    private final Population population;
    private final History history;

    Status(Definition d, Parameters parameters, Population population) {
        this.d = d;
        this.parameters = parameters;
        this.population = population;
        history = population.history();
    }

    void report() {
        Dynamics dynamics = population.dynamics();
        d.output("msy", dynamics.msy());
        d.output("b_msy", dynamics.bMsy());
        d.output("f_msy", dynamics.fMsy());
        d.output("sigma_process", population.processVariance().sqrt());
        current();
        years();
        for (ScaledIndex scaled : population.scaledIndices()) {
            String name = scaled.index().name();
            d.output("sigma_obs", name, scaled.obsVariance().sqrt());
            for (Observation seen : scaled.index().observations()) {
                d.output("index_fitted", name + "," + seen.year(), population.fitted(scaled, seen.year()));
            }
        }
        Expr least = history.years().all().stream()
                .map(year -> dynamics.balance(population.logDepletion(year), history.catchIn(year)))
                .reduce(Expr::min)
                .orElseThrow();
        d.alert(COLLAPSE, least.below(Dynamics.FLOOR));
        if (!population.processVariance().isConstant()) {
            d.alert(NO_PROCESS_ERROR, population.processVariance().below(1e-6));
        }
        if (parameters.isVague(SurplusProduction.PROCESS_VARIANCE)) {
            d.alert(LOOSE_PROCESS_ERROR, population.processVariance().above(0));
        }
    }

    private void current() {
        int year = history.lastYear();
        d.output("biomass_current", population.biomass(year));
        d.output("depletion_current", population.depletion(year));
        Expr overfished = d.output("b_over_b_msy_current", population.biomassOverMsy(year))
                .below(1)
                .select(1, 0);
        Expr overfishing = d.output("f_over_f_msy_current", population.fishingOverMsy(year))
                .above(1)
                .select(1, 0);
        d.output("kobe", "green", overfished.subtractedFrom(1).times(overfishing.subtractedFrom(1)));
        d.output("kobe", "yellow", overfished.times(overfishing.subtractedFrom(1)));
        d.output("kobe", "orange", overfished.subtractedFrom(1).times(overfishing));
        d.output("kobe", "red", overfished.times(overfishing));
    }

    private void years() {
        for (int year = history.firstYear(); year <= history.lastYear() + 1; year++) {
            d.output("depletion", year, population.depletion(year));
            d.output("biomass", year, population.biomass(year));
            d.output("b_over_b_msy", year, population.biomassOverMsy(year));
            d.output("process_error", year, population.processError(year));
            if (year <= history.lastYear()) {
                d.output("f", year, population.harvestRate(year));
                d.output("f_over_f_msy", year, population.fishingOverMsy(year));
            }
        }
    }
}
