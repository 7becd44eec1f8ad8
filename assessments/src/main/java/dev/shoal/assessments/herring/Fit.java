package dev.shoal.assessments.herring;

import static dev.shoal.model.distribution.Gaussian.lognormal;

import dev.shoal.autodiff.Expr;
import dev.shoal.data.Decimal;
import dev.shoal.model.Alert;
import dev.shoal.model.Definition;
import dev.shoal.model.Options;
import dev.shoal.model.display.Axis;
import dev.shoal.model.distribution.Scale;
import dev.shoal.model.likelihood.BestVariance;
import dev.shoal.model.likelihood.Data;
import dev.shoal.model.parts.AgeLengthKey;
import dev.shoal.model.parts.AtAge;
import dev.shoal.model.parts.CatchEquation;
import dev.shoal.model.parts.Growth;
import dev.shoal.model.parts.LengthFrequencies;
import dev.shoal.model.parts.LengthFrequencies.Cell;
import dev.shoal.model.parts.LengthGroups;
import dev.shoal.model.parts.SurveySeries;
import dev.shoal.model.parts.SurveySeries.Estimate;
import dev.shoal.model.parts.Years;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** The terms of the likelihood, and the outputs, that both models build alike. */
public final class Fit {
    private static final Alert CATCH_CAP = new Alert(
            "catch_cap",
            0.1,
            "A catch takes more than 90% of the exploitable biomass",
            "There the model removes less than was caught, and a penalty rather than the surveys holds the stock up."
                    + " Check that catches and surveys are in tonnes, and the priors on the surveys' biases and on"
                    + " the numbers of fish.");
    /** Added to a fitted proportion before its log is taken. */
    private static final double LEAST_PROPORTION = 1e-10;

    private final Definition d;
    private final List<Expr> terms = new ArrayList<>();

    public Fit(Definition d) {
        this.d = d;
    }

    public static Growth growth(Options options) {
        return new Growth(
                options.get(Declarations.L_INF), options.get(Declarations.KAPPA), options.get(Declarations.T0));
    }

    /** Adds a term to the negative log-likelihood. */
    public void add(String component, Expr value) {
        terms.add(d.component(component, value));
    }

    /**
     * Reports the fitted proportions at length, and returns them by year, raised just clear of 0.
     *
     * @param sampled the numbers at age in each year's sample, up to a factor
     */
    public Map<Integer, List<Expr>> proportions(
            String set, LengthGroups groups, Years years, AgeLengthKey key, IntFunction<AtAge> sampled) {
        Map<Integer, List<Expr>> fitted = new HashMap<>();
        for (int year : years.all()) {
            List<Expr> row = key.proportions(sampled.apply(year));
            for (int j = 0; j < row.size(); j++) {
                d.output("p_" + set, year + "," + label(groups.labels().get(j)), row.get(j));
            }
            fitted.put(year, row.stream().map(p -> p.plus(LEAST_PROPORTION)).toList());
        }
        return fitted;
    }

    private static String label(double length) {
        String text = Decimal.format(length);
        return text.contains(".") ? text : text + ".0";
    }

    /** Adds a survey's term, of estimates that are bias x modelled, each year's times its weight. */
    public void survey(
            String month,
            Axis axis,
            SurveySeries series,
            Expr logBias,
            IntFunction<Expr> modelled,
            IntToDoubleFunction weight) {
        String title = (month.equals("nov") ? "November" : "May") + " acoustic survey";
        Data<Estimate> estimates =
                Data.index(month, title, axis, series.estimates()).weighted(e -> weight.applyAsDouble(e.year()));
        Expr nll = d.observe(
                estimates, e -> lognormal(modelled.apply(e.year()).log().plus(logBias), d.constant(e.variance())));
        add("nll_" + month, nll);
    }

    public static Data<Cell> lengths(String set, String sampled, LengthFrequencies observed) {
        return Data.composition(
                set + "_length", "Lengths of the " + sampled, new Axis("Length", "cm"), observed.cells());
    }

    /** Punt and Kennedy's lognormal errors, whose variance is sigma^2 over the observed proportion. */
    public static BestVariance<Cell> lengthErrors(Data<Cell> cells, Map<Integer, List<Expr>> fitted) {
        return BestVariance.of(cells, Scale.LOG, cell -> cell.in(fitted).log(), Cell::value)
                .withoutConstant();
    }

    /** Reports a series, and returns its last value. */
    public Expr series(String name, Years years, IntFunction<Expr> value) {
        years.all().forEach(year -> d.output(name, year, value.apply(year)));
        return value.apply(years.last());
    }

    /** Reports the seasons, each by the year in which it starts, and adds the penalty on their catches. */
    public void seasons(Years years, IntFunction<Season> season) {
        Years starts = years.withoutLast();
        IntFunction<Expr> recruits = year -> season.apply(year).numbers().get(0);
        IntFunction<Expr> november = year -> season.apply(year).novemberBiomass();
        IntFunction<Expr> fished = year -> season.apply(year - 1).harvest().fraction();
        d.output("recruitment_mean", starts.mean(recruits));
        d.output("nov_biomass_last", series("nov_biomass", starts, november));
        d.output("fished_proportion_last", series("fished_proportion", years.withoutFirst(), fished));
        List<Harvest> harvests = starts.all().stream()
                .flatMap(year -> season.apply(year).pulses().stream())
                .toList();
        Expr largest =
                harvests.stream().map(Harvest::fraction).reduce(Expr::max).orElseThrow();
        d.alert(CATCH_CAP, d.output("max_fished_proportion", largest).above(CatchEquation.LARGEST_HARVEST));
        add(
                "nll_catch_penalty",
                d.graph().sum(harvests.stream().map(Harvest::penalty).toList()));
    }

    /** The sum of the terms, and of the priors without their constants, so that a uniform prior adds nothing. */
    public Expr objective() {
        Expr nll = d.component("nll", d.graph().sum(terms));
        d.component("log_prior", d.logPrior());
        d.aic(nll.plus(d.estimated()).times(2));
        return nll.minus(d.logPriorKernel());
    }
}
