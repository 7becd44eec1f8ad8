package dev.shoal.assessments.aspm;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.Domain;
import dev.shoal.model.Option;
import dev.shoal.model.Parameter;
import dev.shoal.model.operating.Benchmarks;
import dev.shoal.model.operating.Conditioning;
import dev.shoal.model.operating.HistoricalData;
import dev.shoal.model.operating.HistoricalData.Survey;
import dev.shoal.model.operating.Noise;
import dev.shoal.model.operating.OperatingModel;
import dev.shoal.model.parts.AtAge;
import dev.shoal.model.parts.CatchEquation;
import dev.shoal.model.parts.Index;
import dev.shoal.model.parts.ShepherdCurve;
import dev.shoal.model.parts.Years;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The operating model of the age-structured production model. A step is a calendar year, and the state is that of the
 * {@link Dynamics}, followed by the last recruitment residual.
 */
final class AspmOperatingModel implements OperatingModel {
    private static final Option<Optional<Double>> SIGMA_R = Option.number(
                    "sigma_r", Domain.NON_NEGATIVE, "the sd of future recruitment residuals")
            .unset("as in the fit");
    private static final Option<Optional<Double>> RHO =
            Option.number("rho", Domain.open(-1, 1), "their serial correlation").unset("as in the fit");
    private static final Option<Optional<Double>> INDEX_CV = Option.number(
                    "index_cv", Domain.NON_NEGATIVE, "the CV of future indices, before sigma_add")
            .unset("each series' median CV, or its estimated sd");

    static final Recipe RECIPE = new Recipe(
            List.of(SIGMA_R, RHO, INDEX_CV),
            AspmOperatingModel::new,
            c -> new OpenMse(c, new AspmOperatingModel(c)).sheets());

    /** Keeps 0 / 0 out of a stock that has collapsed. */
    private static final double LEAST_FISH = 1e-50;

    final History history;
    final Dynamics dynamics;
    final CatchEquation equation;

    private final Conditioning c;
    private final int recruitAge;
    private final double sigma;
    private final double rho;

    /** The one with the latest value comes first. */
    private final List<Index> indices;

    private AspmOperatingModel(Conditioning c) {
        this.c = c;
        history = new AspmTables(c.tables(), c.options()).history();
        Biology biology = history.biology();
        recruitAge = biology.recruitAge();
        equation = c.options().get(Aspm.CATCH_EQUATION);
        sigma = c.assume(SIGMA_R, c.options().get(Aspm.SIGMA_R));
        rho = c.assume(RHO, c.options().get(Aspm.RHO));
        indices = history.indices().stream()
                .sorted(Comparator.comparing(
                        series -> -HistoricalData.byYear(series.observations()).lastKey()))
                .toList();
        Expr k = c.draw(Aspm.K_SP, "t");
        ShepherdCurve curve = new ShepherdCurve(c.draw(Aspm.H), c.draw(Aspm.GAMMA));
        PerRecruit perRecruit = new PerRecruit(
                c.draw(Aspm.M, "per year"),
                AtAge.of(biology.classes(), a -> c.draw("selectivity[" + (recruitAge + a) + "]")),
                masses("spawning_mass", "mass at the start of the year, times maturity", biology.spawningMass()),
                masses("catch_mass", "mass at mid-year", biology.midYearMass()));
        dynamics = new Dynamics(k, perRecruit, curve, equation, recruitAge);
        Stream.of("r0", "msy").forEach(c::draw);
        c.reportOption(Aspm.SIGMA_R, "");
        c.reportOption(Aspm.RHO, "");
    }

    private AtAge masses(String name, String description, List<Double> tonnes) {
        return AtAge.of(
                tonnes.size(),
                a -> c.report(
                        name + "[" + (recruitAge + a) + "]",
                        "t",
                        description,
                        c.graph().constant(tonnes.get(a))));
    }

    @Override
    public HistoricalData historical() {
        return new HistoricalData(
                "t",
                HistoricalData.yearly(history.firstYear(), history.catches()),
                indices.stream()
                        .map(series -> Survey.of(
                                series.name(),
                                HistoricalData.Kind.RELATIVE,
                                0,
                                HistoricalData.byYear(series.observations())))
                        .toList());
    }

    @Override
    public Benchmarks benchmarks() {
        return Benchmarks.againstUnfished(
                "spawning biomass at the start of the year", dynamics.k, history.years(), this::ssb);
    }

    /** Before the first year the stock was at rest. */
    private Expr ssb(int year) {
        return year < history.firstYear() ? c.draw(Aspm.R_SP).times(dynamics.k) : c.draw("ssb[" + year + "]");
    }

    AtAge numbers(int year) {
        return AtAge.of(history.biology().classes(), a -> c.draw("n[" + year + "," + (recruitAge + a) + "]"));
    }

    /** The fit may report no year after the last, so that year is taken again. */
    @Override
    public List<Expr> start() {
        int last = history.lastYear();
        List<Expr> parents = new Years(last - recruitAge, last - 1).map(this::ssb);
        Dynamics.State before =
                new Dynamics.State(numbers(last).withYoungest(c.graph().constant(0)), parents);
        Expr residual = c.report("rec_dev_last", "", "recruitment residual of the last year of catch", lastResidual());
        Expr caught = c.graph().constant(history.catchIn(last));
        Dynamics.State state = dynamics.step(before, residual, caught).next();
        for (int a = 1; a < state.survivors().size(); a++) {
            String name = "n[" + (last + 1) + "," + (recruitAge + a) + "]";
            c.report(
                    name,
                    "fish",
                    "numbers at the start of the year",
                    state.survivors().get(a));
        }
        return flat(state, residual);
    }

    private Expr lastResidual() {
        List<Integer> years = history.residualYears();
        if (years.isEmpty()) {
            return c.graph().constant(0);
        }
        int known = years.get(years.size() - 1);
        return c.draw(Aspm.REC_DEV.at(known))
                .times(StrictMath.pow(c.options().get(Aspm.RHO), history.lastYear() - known));
    }

    private static List<Expr> flat(Dynamics.State state, Expr residual) {
        List<Expr> flat = new ArrayList<>(state.survivors().values());
        flat.addAll(state.parents());
        flat.add(residual);
        return flat;
    }

    @Override
    public Step step(List<Expr> state, Expr catchAsked, Supplier<Expr> noise) {
        Expr residual = residualAfter(state, noise.get());
        Dynamics.Year year = year(state, residual, catchAsked);
        List<Expr> observations = indices.stream()
                .map(series -> Noise.lognormal(
                        c.draw("q[" + series.name() + "]").times(year.exploitable()), variance(series), noise.get()))
                .toList();
        return new Step(
                flat(year.next(), residual),
                year.f().times(year.catchPerF().dot(dynamics.perRecruit.catchMass())),
                year.ssb(),
                observations,
                new Kobe(year.ssb().over(c.draw("ssb_msy")), year.f().over(c.draw("f_msy"))));
    }

    private Expr residualAfter(List<Expr> state, Expr variate) {
        return Noise.correlated(state.get(state.size() - 1), c.graph().constant(rho), variate.times(sigma));
    }

    private Dynamics.Year year(List<Expr> state, Expr residual, Expr catchAsked) {
        int classes = history.biology().classes();
        AtAge survivors = AtAge.of(classes, a -> state.get(a).max(LEAST_FISH))
                .withYoungest(c.graph().constant(0));
        return dynamics.step(
                new Dynamics.State(survivors, state.subList(classes, state.size() - 1)), residual, catchAsked);
    }

    /** The expected recruits of the years after the last whose parents have already spawned. */
    List<Expr> recruitsToCome() {
        Expr zero = c.graph().constant(0);
        List<Expr> recruits = new ArrayList<>();
        List<Expr> state = start();
        while (recruits.size() < recruitAge) {
            Expr residual = residualAfter(state, zero);
            Dynamics.Year year = year(state, residual, zero);
            recruits.add(year.numbers().get(0));
            state = flat(year.next(), residual);
        }
        return recruits;
    }

    private Expr variance(Index series) {
        String estimated = "sigma_index[" + series.name() + "]";
        Parameter added = Aspm.SIGMA_ADD.at(series.name());
        Optional<Double> given = c.given(INDEX_CV);
        if (c.has(estimated) && given.isEmpty()) {
            return c.draw(estimated).square();
        }

        double cv = given.orElse(series.medianCv());
        c.report("index_cv[" + series.name() + "]", "", "CV of the index, before sigma_add", cv);
        return (c.has(added.variable()) ? c.draw(added).square() : c.graph().constant(0)).plus(cv * cv);
    }
}
