package dev.shoal.assessments.herring.annual;

import dev.shoal.assessments.herring.HerringOperatingModel;
import dev.shoal.autodiff.Expr;
import dev.shoal.model.operating.Benchmarks;
import dev.shoal.model.operating.Conditioning;
import dev.shoal.model.parts.AtAge;
import java.util.List;

/** The operating model of the round herring model with one cohort a year. */
final class AnnualOperatingModel extends HerringOperatingModel {
    static final Recipe RECIPE =
            new Recipe(List.of(CORRELATION), c -> new AnnualOperatingModel(c, History.read(c.tables(), c.options())));

    private final History history;
    private final Dynamics dynamics;

    private AnnualOperatingModel(Conditioning c, History history) {
        super(c, history.years(), history.plusAge(), history.catches(), history.november(), history.may());
        this.history = history;
        dynamics = new Dynamics(c.graph(), history.ages(), c.options());
        for (int age = 0; age <= history.plusAge(); age++) {
            History.Age of = history.ages().get(age);
            c.report("weight[" + age + "]", "g", "mean weight in November", of.weight());
            c.report("proportion_mature[" + age + "]", "", "share that spawns", of.maturity());
            c.report("selectivity[" + age + "]", "", "selectivity of the fishery", of.selectivity());
        }
    }

    @Override
    public Benchmarks benchmarks() {
        return Benchmarks.againstMean(
                "spawning biomass on 1 June",
                0,
                unfished(),
                c.draw("ssb_mean"),
                history.years().toString(),
                c.draw("ssb_last"));
    }

    @Override
    protected Expr lastNumbers(int age) {
        return c.draw("n[" + history.years().last() + "," + age + "]");
    }

    @Override
    protected Outcome season(AtAge numbers, Expr catchAsked) {
        Dynamics.Year year = dynamics.step(numbers, catchAsked);
        return new Outcome(
                year,
                dynamics.spawningBiomass(year.next()),
                c.draw("k_nov").times(year.novemberBiomass()),
                c.draw("k_may").times(year.next().get(1)));
    }
}
