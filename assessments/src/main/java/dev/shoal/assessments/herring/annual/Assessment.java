package dev.shoal.assessments.herring.annual;

import dev.shoal.assessments.herring.Abundance;
import dev.shoal.assessments.herring.Declarations;
import dev.shoal.assessments.herring.Fit;
import dev.shoal.assessments.herring.Mortality;
import dev.shoal.assessments.herring.StockDisplay;
import dev.shoal.assessments.herring.Trajectory;
import dev.shoal.autodiff.Expr;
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
import dev.shoal.model.parts.Years;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The likelihood and outputs of the round herring model with one cohort a year. */
final class Assessment {
    private final Definition d;
    private final History history;
    private final Options options;
    private final Years years;
    private final Fit fit;
    private final Dynamics dynamics;
    private final Trajectory<Dynamics.Year> stock;

    Assessment(Definition d, History history, Options options) {
        this.d = d;
        this.history = history;
        this.options = options;
        years = history.years();
        fit = new Fit(d);
        dynamics = new Dynamics(d.graph(), history.ages(), options);
        AtAge perRecruit = Abundance.perRecruit(d, Mortality.of(options), history.plusAge());
        Abundance abundance =
                Abundance.of(d, years, perRecruit, startingRecruitment(perRecruit), age -> Declarations.N_INIT);
        stock = new Trajectory<>(years, abundance, (year, n) -> dynamics.step(n, d.constant(history.catchFrom(year))));
    }

    private double startingRecruitment(AtAge perRecruit) {
        Expr november = dynamics.step(perRecruit, d.constant(0)).novemberBiomass();
        double bySurveys = history.november().isEmpty()
                ? history.may().geometricMean()
                        / startingBias(RoundHerring.LOG_K_MAY)
                        / perRecruit.get(1).constantValue()
                : history.november().geometricMean() / startingBias(RoundHerring.LOG_K_NOV) / november.constantValue();
        Expr largest = d.constant(Collections.max(history.catches()));
        return Abundance.startingRecruitment(
                bySurveys, dynamics.step(perRecruit, largest).harvest().demand().constantValue());
    }

    private double startingBias(Parameter logBias) {
        return StrictMath.exp(d.unknown(logBias).start());
    }

    Expr objective() {
        surveys();
        catchLengths();
        fit.seasons(years, stock::from);
        report();
        d.display().declare(this::show);
        history.notices().forEach(d::notice);
        return fit.objective();
    }

    /** Equation A.9. The May survey counts the fish that turn 1 on 1 June. */
    private void surveys() {
        Expr logNovember = d.parameter(RoundHerring.LOG_K_NOV);
        Expr logMay = d.parameter(RoundHerring.LOG_K_MAY);
        d.output("k_nov", logNovember.exp());
        d.output("k_may", logMay.exp());
        fit.survey(
                "nov",
                StockDisplay.SURVEYED,
                history.november(),
                logNovember,
                year -> stock.from(year).novemberBiomass(),
                this::weight);
        fit.survey(
                "may",
                new Axis("Fish turning 1", "billions"),
                history.may(),
                logMay,
                year -> stock.numbers(year).get(1),
                this::weight);
    }

    private double weight(int year) {
        double early = options.get(RoundHerring.EARLY_SURVEY_WEIGHT);
        return early != 1 && year <= options.get(RoundHerring.EARLY_SURVEY_LAST_YEAR) ? early : 1;
    }

    /** Equations A.6 and A.7. Both terms share one sigma, which ignores their weights. */
    private void catchLengths() {
        Growth growth = Fit.growth(options);
        Expr cv = d.parameter(Declarations.LENGTH_CV);
        LengthFrequencies observed = history.lengths();
        AgeLengthKey key = AgeLengthKey.ofAges(IntStream.rangeClosed(0, history.plusAge())
                .mapToObj(age -> age == 0
                        ? observed.groups().allShortest(d.graph())
                        : observed.groups().shares(growth.length(age), cv))
                .toList());
        Map<Integer, List<Expr>> fitted = fit.proportions(
                "com", observed.groups(), years.withoutFirst(), key, year -> dynamics.caught(stock.numbers(year - 1)));
        Data<Cell> cells = Fit.lengths("com", "catch", observed).weighted(cell -> lengthWeight(cell.group() == 0));
        BestVariance<Cell> errors = Fit.lengthErrors(cells, fitted);
        d.output("sigma_com", errors.sigma());
        fit.add("nll_com_minus", d.observe(cells.where(cell -> cell.group() == 0), errors));
        fit.add("nll_com_length", d.observe(cells.where(cell -> cell.group() > 0), errors));
    }

    private double lengthWeight(boolean minusGroup) {
        return options.get(minusGroup ? RoundHerring.LENGTHS.minusWeight() : RoundHerring.LENGTHS.weight());
    }

    private void report() {
        Expr last = d.output("ssb_last", fit.series("ssb", years, this::spawningBiomass));
        d.output("ssb_relative", last.over(d.output("ssb_mean", years.mean(this::spawningBiomass))));
        for (int year : years.all()) {
            for (int age = year < years.last() ? 0 : 1; age <= history.plusAge(); age++) {
                d.output("n", year + "," + age, stock.numbers(year).get(age));
            }
        }
    }

    private void show(Display.Shown shown) {
        Axis axis = new Axis("Spawning biomass in June", "kt");
        Series biomass = years.series("ssb", Series.Role.BIOMASS, axis, this::spawningBiomass);
        new StockDisplay(years, stock, history.catches()).addTo(shown, biomass);
        shown.add(StockDisplay.selectivity("selectivity", "fishery", dynamics.selectivity));
    }

    private Expr spawningBiomass(int year) {
        return dynamics.spawningBiomass(stock.numbers(year));
    }
}
