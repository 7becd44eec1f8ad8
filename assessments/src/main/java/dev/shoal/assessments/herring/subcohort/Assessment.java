package dev.shoal.assessments.herring.subcohort;

import static dev.shoal.assessments.herring.subcohort.RoundHerringSubcohort.K_COVERAGE;
import static dev.shoal.assessments.herring.subcohort.RoundHerringSubcohort.K_MAY;
import static dev.shoal.assessments.herring.subcohort.RoundHerringSubcohort.K_NOV;

import dev.shoal.assessments.herring.Abundance;
import dev.shoal.assessments.herring.Fit;
import dev.shoal.assessments.herring.Mortality;
import dev.shoal.assessments.herring.StockDisplay;
import dev.shoal.assessments.herring.Trajectory;
import dev.shoal.autodiff.Expr;
import dev.shoal.model.Alert;
import dev.shoal.model.Definition;
import dev.shoal.model.Options;
import dev.shoal.model.Parameter;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Series;
import dev.shoal.model.likelihood.BestVariance;
import dev.shoal.model.likelihood.Data;
import dev.shoal.model.parts.AgeLengthKey;
import dev.shoal.model.parts.AtAge;
import dev.shoal.model.parts.Growth;
import dev.shoal.model.parts.LengthFrequencies;
import dev.shoal.model.parts.LengthFrequencies.Cell;
import dev.shoal.model.parts.LengthGroups;
import dev.shoal.model.parts.Years;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The likelihood and outputs of the round herring model with three sub-cohorts a year. */
final class Assessment {
    private static final double EXACT_FIT = 0.005;
    private static final Alert EXACT_MINUS_GROUP = new Alert(
            "sigma_minus_collapsed",
            0.01,
            "A minus group is fitted almost exactly",
            "It has one cell a year and the model one free recruitment a year, and the likelihood rewards an exact fit"
                    + " without limit. Raise the option sigma_minus_floor to the error that you expect, say 0.1.");

    private final Definition d;
    private final History history;
    private final Options options;
    private final Years years;
    private final int plusAge;
    private final Fit fit;
    private final Dynamics.Traits traits;
    private final Dynamics dynamics;
    private final Trajectory<Dynamics.Year> stock;
    private final double startingCoverage;
    private final Map<Parameter, Expr> lengthCvs = new HashMap<>();

    Assessment(Definition d, History history, Options options) {
        this.d = d;
        this.history = history;
        this.options = options;
        years = history.years();
        plusAge = history.weights().plusAge();
        fit = new Fit(d);
        Mortality mortality = Mortality.of(options);
        traits = traits(d::parameter);
        dynamics = new Dynamics(traits, history.weights(), mortality);

        // Searches start from the steady stock and the coverage that the surveys suggest.
        AtAge perRecruit = Abundance.perRecruit(d, mortality, plusAge);
        Dynamics guess = new Dynamics(traits(p -> d.constant(d.unknown(p).start())), history.weights(), mortality);
        Dynamics.Year unfished = guess.step(perRecruit, d.constant(0), d.constant(0));
        Dynamics.Year fished = guess.step(perRecruit, d.constant(Collections.max(history.catches())), d.constant(0));
        double recruitment = Abundance.startingRecruitment(
                history.november().geometricMean()
                        / d.unknown(K_NOV).start()
                        / unfished.novemberBiomass().constantValue(),
                fished.harvest().demand().constantValue());
        startingCoverage = history.may().geometricMean()
                / (d.unknown(K_MAY).start()
                        * recruitment
                        * unfished.mayBiomass().constantValue());

        Abundance abundance = Abundance.of(
                d,
                years,
                perRecruit,
                recruitment,
                age -> age == 1 ? RoundHerringSubcohort.N_INIT_1 : RoundHerringSubcohort.N_INIT);
        stock = new Trajectory<>(years, abundance, this::step);
    }

    private Dynamics.Year step(int year, AtAge n) {
        int season = year - years.first();
        return dynamics.step(
                n,
                d.constant(history.catches().get(season)),
                d.constant(history.earlyCatches().get(season)));
    }

    private Dynamics.Traits traits(Function<Parameter, Expr> value) {
        return Dynamics.Traits.of(value, options, plusAge);
    }

    /** Equation A.17. */
    Expr objective() {
        Expr logNovember = d.parameter(K_NOV).log();
        Expr logMay = d.parameter(K_MAY)
                .log()
                .plus(d.parameter(K_COVERAGE.startingAt(startingCoverage)).log());
        fit.survey(
                "nov",
                StockDisplay.SURVEYED,
                history.november(),
                logNovember,
                year -> stock.from(year).novemberBiomass(),
                year -> 1);
        fit.survey("may", StockDisplay.SURVEYED, history.may(), logMay, this::mayBiomass, year -> 1);
        List<Expr> minusSigmas = new ArrayList<>();
        for (Sample sample : Sample.values()) {
            LengthFrequencies observed = history.lengths().get(sample);
            if (observed == null) {
                fit.add("nll_" + sample.id() + "_minus", d.constant(0));
                fit.add("nll_" + sample.id() + "_length", d.constant(0));
            } else {
                minusSigmas.add(lengths(sample, observed));
            }
        }
        d.alert(
                EXACT_MINUS_GROUP,
                minusSigmas.stream().reduce(Expr::min).orElseThrow().below(EXACT_FIT));
        fit.seasons(years, stock::from);
        report();
        d.display().declare(this::show);
        if (options.get(RoundHerringSubcohort.SIGMA_MINUS_FLOOR) == 0) {
            d.notice("With sigma_minus_floor=0 the likelihood has no upper limit, so a mode is only a local one, and"
                    + " draws describe its neighbourhood rather than a posterior.");
        }
        history.notices().forEach(d::notice);
        return fit.objective();
    }

    private Expr total(int year) {
        return stock.from(year).novemberTotal();
    }

    private Expr mayBiomass(int year) {
        return stock.from(year - 1).mayBiomass();
    }

    /** Adds a sample's two terms, each with its own sigma, and returns that of its minus group without the floor. */
    private Expr lengths(Sample sample, LengthFrequencies observed) {
        String id = sample.id();
        AgeLengthKey key = AgeLengthKey.ofAges(IntStream.rangeClosed(0, plusAge)
                .mapToObj(age -> lengthsOfAge(age, sample, observed.groups()))
                .toList());
        Map<Integer, List<Expr>> fitted = fit.proportions(
                id,
                observed.groups(),
                sample.years(years),
                key,
                year -> dynamics.sampled(stock.from(sample.season(year)), sample));
        Data<Cell> cells = Fit.lengths(id, sample.source, observed);

        Data<Cell> minus = cells.where(cell -> cell.group() == 0)
                .weighted(options.get(sample.options().minusWeight()));
        BestVariance<Cell> unfloored = Fit.lengthErrors(minus, fitted);
        BestVariance<Cell> minusErrors = unfloored.withFloor(options.get(RoundHerringSubcohort.SIGMA_MINUS_FLOOR));
        d.output("sigma_" + id + "_minus", minusErrors.sigma());

        Data<Cell> others = cells.where(cell -> cell.group() > 0)
                .weighted(options.get(sample.options().weight()));
        BestVariance<Cell> errors = Fit.lengthErrors(others, fitted);
        d.output("sigma_" + id, errors.sigma());

        fit.add("nll_" + id + "_minus", d.observe(minus, minusErrors));
        fit.add("nll_" + id + "_length", d.observe(others, errors));
        return unfloored.sigma();
    }

    /** The shares of the length groups among an age's fish in a sample: a mixture over its sub-cohorts. */
    private List<Expr> lengthsOfAge(int age, Sample sample, LengthGroups groups) {
        boolean neverCaught =
                sample == Sample.COM && age > 2 && options.get(RoundHerringSubcohort.SELECTIVITY_OLDER) == 0;
        if (neverCaught || (age == 0 && sample != Sample.MAY)) {
            return groups.allShortest(d.graph());
        }
        Growth growth = Fit.growth(options);
        List<Expr> mixture = new ArrayList<>(Collections.nCopies(groups.labels().size(), d.constant(0)));
        for (Group group : Group.ofAge(age, plusAge)) {
            Expr weight = group.isPlus() ? d.constant(1) : dynamics.shareAt(group, sample.time);
            List<Expr> shares = groups.shares(growth.length(group.trueAge(sample.time)), lengthCv(age));
            for (int j = 0; j < mixture.size(); j++) {
                mixture.set(j, mixture.get(j).plus(shares.get(j).times(weight)));
            }
        }
        return mixture;
    }

    /** Each CV becomes a parameter when a key first needs it. */
    private Expr lengthCv(int age) {
        Parameter cv = age == 0
                ? RoundHerringSubcohort.LENGTH_CV_0
                : age < plusAge ? RoundHerringSubcohort.LENGTH_CV : RoundHerringSubcohort.LENGTH_CV_PLUS;
        return lengthCvs.computeIfAbsent(cv, d::parameter);
    }

    private void show(Display.Shown shown) {
        Axis axis = new Axis("Total biomass in November", "kt");
        Series biomass = years.withoutLast().series("nov_biomass_total", Series.Role.BIOMASS, axis, this::total);
        new StockDisplay(years, stock, history.catches()).addTo(shown, biomass);
        shown.add(StockDisplay.selectivity("selectivity", "fishery", traits.selectivity()));
        shown.add(StockDisplay.selectivity("nov_selectivity", Sample.NOV.source, traits.novemberSelectivity()));
        shown.add(StockDisplay.selectivity("may_selectivity", Sample.MAY.source, traits.maySelectivity()));
    }

    private void report() {
        for (int i = 0; i < traits.shares().size(); i++) {
            d.output("p" + (i + 1), traits.shares().get(i));
        }
        Years novembers = years.withoutLast();

        Expr last = d.output("nov_biomass_total_last", fit.series("nov_biomass_total", novembers, this::total));
        d.output(
                "nov_biomass_total_relative",
                last.over(d.output("nov_biomass_total_mean", novembers.mean(this::total))));
        fit.series("may_biomass", years.withoutFirst(), this::mayBiomass);
        fit.series(
                "fished_proportion_nov",
                novembers,
                year -> stock.from(year).earlyHarvest().fraction());
        fit.series("n_plus", years, year -> stock.numbers(year).get(plusAge));
        for (int year : years.all()) {
            for (Group group : Group.all(plusAge)) {
                if (!group.isPlus() && (group.age() > 0 || year < years.last())) {
                    Expr n = stock.numbers(year).get(group.age()).times(traits.share(group));
                    d.output("n", year + "," + group.age() + "," + group.subcohort(), n);
                }
            }
        }
    }
}
