package dev.shoal.assessments.aspm;

import dev.shoal.assessments.aspm.Dynamics.Year;
import dev.shoal.autodiff.Expr;
import dev.shoal.model.Alert;
import dev.shoal.model.Definition;
import dev.shoal.model.Options;
import dev.shoal.model.parts.AtAge;
import dev.shoal.model.parts.CatchEquation;
import java.util.ArrayList;
import java.util.List;

/** Reports the state of the stock: its past, its future under a constant catch, and its reference points. */
final class Status {
    private static final Alert CATCH_CAP = new Alert(
            "catch_cap",
            0.05,
            "A recorded catch takes more than 90% of the exploitable biomass",
            "There the model removes less than was caught, and a penalty rather than the data holds the stock up."
                    + " Check that the prior of k_sp reaches high enough, in the unit of the catches, and that"
                    + " selectivity comes near 1 at some age.");
    private static final Alert PROJECTION_CAP = new Alert(
            "projection_catch_cap",
            0.05,
            "The projected catch takes more than 90% of the exploitable biomass",
            "There the stock cannot give projection_catch_t, and depletion_final follows from a smaller catch.");

    private final Definition d;
    private final History history;
    private final Population population;
    private final Expr k;

    Status(Definition d, History history, Population population) {
        this.d = d;
        this.history = history;
        this.population = population;
        k = population.dynamics.k;
    }

    void report(Options options) {
        Year current = population.in(history.lastYear());
        List<Year> years = new ArrayList<>(population.years);
        d.alert(
                CATCH_CAP,
                d.output("max_harvest_fraction", largestDemand(years)).above(CatchEquation.LARGEST_HARVEST));
        years.addAll(projection(current, options));
        for (int i = 0; i < years.size(); i++) {
            reportYear(history.firstYear() + i, years.get(i));
        }
        reportAtAge("selectivity", "", population.dynamics.perRecruit.selectivity());
        d.output("r0", population.dynamics.r0);
        d.output("f_init", population.initialF);
        d.output("depletion_current", d.output("ssb_current", current.ssb()).over(k));
        d.output("depletion_final", years.get(years.size() - 1).ssb().over(k));

        Msy.Equilibrium best = population.msy.find();
        d.output("msy", best.relativeYield().times(k));
        Expr ssbMsy = d.output("ssb_msy", d.output("msyl", best.depletion()).times(k));
        d.output("ssb_current_over_msy", current.ssb().over(ssbMsy));
        d.output("f_current_over_msy", current.f().over(d.output("f_msy", best.f())));

        d.display().declare(new StockDisplay(history, population.dynamics, years, best, options)::addTo);
    }

    private List<Year> projection(Year current, Options options) {
        List<Year> future = new ArrayList<>();
        Year year = current;
        for (int ahead = 1; ahead <= options.get(Aspm.PROJECTION_YEARS); ahead++) {
            Expr residual = population.residuals.expected(history.lastYear() + ahead);
            year = population.dynamics.step(year.next(), residual, d.constant(options.get(Aspm.PROJECTION_CATCH_T)));
            future.add(year);
        }
        d.alert(PROJECTION_CAP, largestDemand(future).above(CatchEquation.LARGEST_HARVEST));
        return future;
    }

    private Expr largestDemand(List<Year> years) {
        return years.stream().map(Year::demand).reduce(d.constant(0), Expr::max);
    }

    private void reportYear(int label, Year year) {
        d.output("depletion", label, d.output("ssb", label, year.ssb()).over(k));
        d.output("exploitable_biomass", label, year.exploitable());
        d.output("f", label, year.f());
        d.output("recruitment", label, year.numbers().get(0));
        reportAtAge("n", label + ",", year.numbers());
    }

    private void reportAtAge(String name, String prefix, AtAge values) {
        for (int a = 0; a < values.size(); a++) {
            d.output(name, prefix + (history.biology().recruitAge() + a), values.get(a));
        }
    }
}
