package dev.shoal.assessments.surplus;

import dev.shoal.autodiff.Expr;
import dev.shoal.data.InputException;
import dev.shoal.model.Domain;
import dev.shoal.model.Option;
import dev.shoal.model.operating.Benchmarks;
import dev.shoal.model.operating.Conditioning;
import dev.shoal.model.operating.HistoricalData;
import dev.shoal.model.operating.HistoricalData.Survey;
import dev.shoal.model.operating.Noise;
import dev.shoal.model.operating.OperatingModel;
import dev.shoal.model.parts.Index;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The operating model of the surplus-production model. A step is a year, and the state is the log depletion. */
final class SurplusOperatingModel implements OperatingModel {
    private static final Option<Optional<Double>> SIGMA_PROCESS = Option.number(
                    "sigma_process", Domain.NON_NEGATIVE, "the sd of future process errors")
            .unset("each draw's own");
    private static final Option<Optional<Double>> INDEX_CV = Option.number(
                    "index_cv", Domain.NON_NEGATIVE, "the CV of future indices, before sigma_obs")
            .unset("each series' median CV");

    static final Recipe RECIPE = new Recipe(List.of(SIGMA_PROCESS, INDEX_CV), SurplusOperatingModel::new);

    /** The most that a fishery can take of a year's biomass and production. */
    private static final double REACH = 0.9;

    private final Conditioning c;
    private final History history;
    private final Dynamics dynamics;
    private final Expr sigma;

    /** The one with the latest value comes first. */
    private final List<Index> indices = new ArrayList<>();

    private SurplusOperatingModel(Conditioning c) {
        this.c = c;
        history = History.of(c.tables());
        dynamics = new Dynamics(
                c.draw(SurplusProduction.K, "t"),
                c.draw(SurplusProduction.R, "per year"),
                c.draw(SurplusProduction.SHAPE));
        sigma = c.given(SIGMA_PROCESS).map(c.graph()::constant).orElseGet(() -> c.draw("sigma_process"));
        Stream.of("msy", "b_msy", "f_msy").forEach(c::draw);
        for (Index index : history.indices()) {
            if (index.observations().get(index.observations().size() - 1).year() > history.lastYear()) {
                c.notice("The value of " + index.name() + " in " + (history.lastYear() + 1) + " informs the fit. A"
                        + " procedure does not see it: that year is simulated.");
            }
            if (!record(index).isEmpty()) {
                indices.add(index);
            }
        }
        if (indices.isEmpty()) {
            throw new InputException("A projection needs an index with a value in the years of the catches.");
        }
        indices.sort(Comparator.comparing(index -> -record(index).lastKey()));
    }

    private NavigableMap<Integer, Double> record(Index index) {
        return HistoricalData.byYear(index.observations()).headMap(history.lastYear(), true);
    }

    @Override
    public HistoricalData historical() {
        List<Survey> surveys = indices.stream()
                .map(index -> Survey.of(index.name(), HistoricalData.Kind.RELATIVE, 0, record(index)))
                .toList();
        return new HistoricalData("t", HistoricalData.yearly(history.firstYear(), history.catches()), surveys);
    }

    @Override
    public Benchmarks benchmarks() {
        return Benchmarks.againstUnfished(
                "biomass at the start of the year", dynamics.k(), history.years(), this::biomass);
    }

    private Expr biomass(int year) {
        return c.draw("biomass[" + year + "]");
    }

    @Override
    public List<Expr> start() {
        return List.of(biomass(history.lastYear() + 1).over(dynamics.k()).log());
    }

    @Override
    public Step step(List<Expr> state, Expr catchAsked, Supplier<Expr> noise) {
        Expr logDepletion = state.get(0);
        Expr biomass = logDepletion.exp().times(dynamics.k());
        Expr taken = catchAsked.min(
                dynamics.balance(logDepletion, 0).max(0).times(dynamics.k()).times(REACH));
        Expr next = dynamics.next(logDepletion, taken).plus(sigma.times(noise.get()));
        List<Expr> observations = indices.stream()
                .map(index -> Noise.lognormal(
                        c.draw(SurplusProduction.Q.at(index.name())).times(biomass), variance(index), noise.get()))
                .toList();
        return new Step(
                List.of(next),
                taken,
                biomass,
                observations,
                new Kobe(biomass.over(dynamics.bMsy()), taken.over(biomass).over(dynamics.fMsy())));
    }

    private Expr variance(Index index) {

        double cv = c.given(INDEX_CV).orElse(index.medianCv());
        c.report("index_cv[" + index.name() + "]", "", "CV of the index, before sigma_obs", cv);
        return c.draw("sigma_obs[" + index.name() + "]").square().plus(cv * cv);
    }
}
