package dev.shoal.assessments.herring;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.Domain;
import dev.shoal.model.Option;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.model.operating.Conditioning;
import dev.shoal.model.operating.HistoricalData;
import dev.shoal.model.operating.HistoricalData.Kind;
import dev.shoal.model.operating.HistoricalData.Survey;
import dev.shoal.model.operating.Noise;
import dev.shoal.model.operating.OperatingModel;
import dev.shoal.model.parts.AtAge;
import dev.shoal.model.parts.SurveySeries;
import dev.shoal.model.parts.Years;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What the operating models of both round herring models share. A step runs from June to May, and its limit is set
 * before it begins.
 *
 * <p>There is no stock-recruit curve, so each recruitment is one of the draw's own. A standard normal autoregression
 * picks it by rank, which keeps every one equally likely and lets good years follow each other. The state is the
 * numbers from age 1, the autoregression's last term and correlation, and the recruitments in rising order.
 */
public abstract class HerringOperatingModel implements OperatingModel {
    protected static final Option<Optional<Double>> CORRELATION = Option.number(
                    "recruitment_correlation", Domain.open(-1, 1), "the serial correlation of recruitment")
            .unset("that of each draw's own recruitments");

    protected final Conditioning c;

    private final Years years;
    private final int plusAge;
    private final List<Double> catches;
    private final SurveySeries november;
    private final SurveySeries may;

    /**
     * One season, with what each survey finds before its error.
     *
     * @param biomass the one by which the stock is judged
     */
    public record Outcome(Season season, Expr biomass, Expr november, Expr may) {}

    protected HerringOperatingModel(
            Conditioning c, Years years, int plusAge, List<Double> catches, SurveySeries november, SurveySeries may) {
        this.c = c;
        this.years = years;
        this.plusAge = plusAge;
        this.catches = catches;
        this.november = november;
        this.may = may;
        c.reportOption(Declarations.M_JUVENILE, "per year");
        c.reportOption(Declarations.M_ADULT, "per year");
        c.reportOption(Declarations.ADD_VAR_NOV, "");
        c.reportOption(Declarations.ADD_VAR_MAY, "");
        c.notice("This model has no stock-recruit curve: recruitment goes on however few spawners are left, so the risk"
                + " is understated.");
    }

    /** The draw's numbers at an age from 1, in the last year. */
    protected abstract Expr lastNumbers(int age);

    protected abstract Outcome season(AtAge numbers, Expr catchAsked);

    /** The biomass of a stock that is not fished, and has the draw's mean recruitment every year. */
    protected final Expr unfished() {
        Expr zero = c.graph().constant(0);
        Expr recruits = c.draw("recruitment_mean");
        // One fish of each age is followed through the model's own season, to learn its survival.
        AtAge survival = AtAge.of(plusAge + 1, age -> {
            AtAge alone = AtAge.of(plusAge + 1, a -> c.graph().constant(a == age ? 1 : 0));
            return season(alone, zero).season().next().sum();
        });
        Expr biomass = season(survival.perRecruit().times(recruits), zero).biomass();
        return c.report("unfished_biomass", "kt", "biomass without fishing, at the mean recruitment", biomass);
    }

    @Override
    public final HistoricalData historical() {
        List<Survey> surveys = new ArrayList<>();
        if (!november.isEmpty()) {
            surveys.add(Survey.of("november", Kind.BIOMASS, 1, HistoricalData.byYear(november.estimates())));
        }
        if (!may.isEmpty()) {
            surveys.add(Survey.of("may", Kind.RECRUITS, 0, HistoricalData.byYear(may.estimates())));
        }
        return new HistoricalData("kt", HistoricalData.yearly(years.first() + 1, catches), surveys);
    }

    @Override
    public final List<Expr> start() {
        List<Expr> recruitments =
                years.withoutLast().map(year -> c.draw(Declarations.RECRUITMENT.at(year), "billions"));
        List<Expr> sorted = sorted(recruitments);
        Expr[] scores = recruitments.stream().map(each -> score(each, sorted)).toArray(Expr[]::new);
        int n = scores.length;
        Expr lagged = c.graph().dot(Arrays.copyOfRange(scores, 0, n - 1), Arrays.copyOfRange(scores, 1, n));
        Expr squares = c.graph().dot(scores, scores);
        Expr correlation = c.given(CORRELATION)
                .map(c.graph()::constant)
                .orElse(squares.above(0).select(lagged.over(squares), 0));

        List<Expr> state = new ArrayList<>();
        IntStream.rangeClosed(1, plusAge).forEach(age -> state.add(lastNumbers(age)));
        state.add(c.report("eta_last", "", "normal score of the last recruitment's rank", scores[n - 1]));
        state.add(c.report(CORRELATION.name(), "", "serial correlation of the normal scores", correlation));
        state.addAll(sorted);
        return state;
    }

    private static List<Expr> sorted(List<Expr> values) {
        List<Expr> sorted = new ArrayList<>(values);
        for (int i = 1; i < sorted.size(); i++) {
            for (int j = i; j > 0; j--) {
                Expr larger = sorted.get(j - 1).max(sorted.get(j));
                sorted.set(j - 1, sorted.get(j - 1).min(sorted.get(j)));
                sorted.set(j, larger);
            }
        }
        return sorted;
    }

    /** The normal quantile in the middle of the share that a value's rank has. */
    private Expr score(Expr value, List<Expr> sorted) {
        int n = sorted.size();
        Expr score = c.graph().constant(Gaussian.standardQuantile(0.5 / n));
        for (int rank = 1; rank < n; rank++) {
            score = value.above(sorted.get(rank - 1))
                    .select(c.graph().constant(Gaussian.standardQuantile((rank + 0.5) / n)), score);
        }
        return score;
    }

    @Override
    public final Step step(List<Expr> state, Expr catchAsked, Supplier<Expr> noise) {
        Expr eta = Noise.correlated(state.get(plusAge), state.get(plusAge + 1), noise.get());
        Expr recruits = Noise.pick(state.subList(plusAge + 2, state.size()), eta);
        Outcome outcome = season(AtAge.of(plusAge + 1, age -> age == 0 ? recruits : state.get(age - 1)), catchAsked);

        List<Expr> next = new ArrayList<>(outcome.season().next().values().subList(1, plusAge + 1));
        next.add(eta);
        next.addAll(state.subList(plusAge + 1, state.size()));
        List<Expr> observations = new ArrayList<>();
        if (!november.isEmpty()) {
            observations.add(observed(outcome.november(), november, noise));
        }
        if (!may.isEmpty()) {
            observations.add(observed(outcome.may(), may, noise));
        }
        return new Step(next, outcome.season().harvest().taken(), outcome.biomass(), observations, null);
    }

    /** With the variance of one of the survey's past estimates. */
    private Expr observed(Expr median, SurveySeries past, Supplier<Expr> noise) {
        List<Expr> variances = past.estimates().stream()
                .map(each -> c.graph().constant(each.variance()))
                .toList();
        return Noise.lognormal(median, Noise.pick(variances, noise.get()), noise.get());
    }
}
