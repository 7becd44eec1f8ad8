package dev.shoal.assessments.aspm;

import dev.shoal.assessments.aspm.Dynamics.State;
import dev.shoal.assessments.aspm.Dynamics.Year;
import dev.shoal.autodiff.Expr;
import dev.shoal.data.Decimal;
import dev.shoal.data.InputException;
import dev.shoal.model.Definition;
import dev.shoal.model.Options;
import dev.shoal.model.parts.AtAge;
import dev.shoal.model.parts.CatchEquation;
import dev.shoal.model.parts.Selectivity;
import dev.shoal.model.parts.ShepherdCurve;
import java.util.ArrayList;
import java.util.List;

/** The stock from its starting equilibrium through the recorded catches, as a function of the parameters. */
final class Population {
    final Dynamics dynamics;
    final Msy msy;
    final Residuals residuals;
    /** The instantaneous rate of fishing before the first year. */
    final Expr initialF;
    /** One for each catch. */
    final List<Year> years = new ArrayList<>();

    private final Definition d;
    private final History history;
    /** Infinite where no fishing could have brought the stock down to r_sp, and else 0. */
    private final Expr impossibleStart;

    Population(Definition d, History history, Options options) {
        this.d = d;
        this.history = history;
        Biology biology = history.biology();
        PerRecruit perRecruit = new PerRecruit(
                d.parameter(Aspm.M),
                selectivity(options),
                AtAge.constants(d.graph(), biology.spawningMass()),
                AtAge.constants(d.graph(), biology.midYearMass()));
        ShepherdCurve curve = new ShepherdCurve(d.parameter(Aspm.H), d.parameter(Aspm.GAMMA));
        CatchEquation equation = options.get(Aspm.CATCH_EQUATION);
        residuals = new Residuals(d, history.residualYears(), options);
        Expr depletion = d.parameter(Aspm.R_SP);
        Expr ratio = depletion.over(curve.recruits(depletion));
        initialF = perRecruit.rateFor(ratio);
        impossibleStart = ratio.above(perRecruit.leastRatio()).select(0, Double.POSITIVE_INFINITY);
        if (impossibleStart.isConstant() && impossibleStart.constantValue() > 0) {
            throw new InputException("With this selectivity, maturity and steepness, no fishing can hold the stock at"
                    + " r_sp=" + Decimal.format(depletion.constantValue()) + " before the first year. Raise r_sp.");
        }
        LeastCapacity.Capacity capacity = new LeastCapacity(history, perRecruit, curve, depletion).capacity(d);
        Expr k = capacity.k();
        dynamics = new Dynamics(k, perRecruit, curve, equation, biology.recruitAge());
        msy = new Msy(perRecruit, curve, equation);
        State state = dynamics.equilibrium(depletion, initialF);
        for (int year = history.firstYear(); year <= history.lastYear(); year++) {
            Expr caught = d.constant(history.catchIn(year));
            Expr residual = residuals.next(
                    year, dynamics.medianRecruitment(state).times(k).log().minus(capacity.roughLog()));
            years.add(dynamics.step(state, residual, caught));
            state = in(year).next();
        }
    }

    Year in(int year) {
        return years.get(year - history.firstYear());
    }

    /** The price of catches that the stock could not have given: 200 ln(demand / harvest)^2 for each. */
    Expr catchPenalty() {
        List<Expr> shortfalls = years.stream()
                .map(year -> year.demand()
                        .above(CatchEquation.LARGEST_HARVEST)
                        .select(year.demand().over(year.harvest()), 1)
                        .log()
                        .square())
                .toList();
        return d.graph().sum(shortfalls).times(200).plus(impossibleStart);
    }

    /** (1.37), which is not rescaled to a peak of 1. */
    private AtAge selectivity(Options options) {
        if (!history.selectivity().isEmpty()) {
            return AtAge.constants(d.graph(), history.selectivity());
        }
        Biology biology = history.biology();
        double declineAge = options.get(Aspm.SEL_DECLINE_AGE);
        Expr midpoint = d.parameter(DefaultPriors.midpoint(biology));
        Expr width = d.parameter(Aspm.SEL_DELTA);
        Expr slope = d.parameter(DefaultPriors.slope(biology, declineAge));
        if (history.lengths().isEmpty() && !(midpoint.isConstant() && width.isConstant() && slope.isConstant())) {
            d.notice("Without length data, selectivity rests almost wholly on the priors of sel_a50, sel_delta and"
                    + " sel_slope. State what you know of them, or add a column selectivity to at_age and set"
                    + " selectivity=input.");
        }
        return AtAge.of(biology.classes(), a -> {
            int age = biology.recruitAge() + a;
            return Selectivity.logistic(age, midpoint, width).times(Selectivity.decline(age, declineAge, slope));
        });
    }
}
