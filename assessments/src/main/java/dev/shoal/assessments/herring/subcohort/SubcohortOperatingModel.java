package dev.shoal.assessments.herring.subcohort;

import dev.shoal.assessments.herring.HerringOperatingModel;
import dev.shoal.assessments.herring.Mortality;
import dev.shoal.autodiff.Expr;
import dev.shoal.model.Domain;
import dev.shoal.model.Option;
import dev.shoal.model.operating.Benchmarks;
import dev.shoal.model.operating.Conditioning;
import dev.shoal.model.parts.AtAge;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The operating model of the round herring model with three sub-cohorts a year. */
final class SubcohortOperatingModel extends HerringOperatingModel {
    private static final Option<Optional<Double>> EARLY_SHARE = Option.number(
                    "early_catch_share", Domain.closed(0, 1), "the share of the catch that is taken before November")
            .unset("that of all recorded catches");

    static final Recipe RECIPE = new Recipe(
            List.of(CORRELATION, EARLY_SHARE),
            c -> new SubcohortOperatingModel(c, History.read(c.tables(), c.options())));

    private final History history;
    private final int plusAge;
    private final Dynamics dynamics;
    private final double earlyShare;

    private SubcohortOperatingModel(Conditioning c, History history) {
        super(c, history.years(), history.weights().plusAge(), history.catches(), history.november(), history.may());
        this.history = history;
        plusAge = history.weights().plusAge();
        dynamics = new Dynamics(
                Dynamics.Traits.of(c::draw, c.options(), plusAge), history.weights(), Mortality.of(c.options()));
        double early = total(history.earlyCatches());
        earlyShare = c.assume(EARLY_SHARE, early == 0 ? 0 : early / total(history.catches()));

        Stream.of("p1", "p2", "p3").forEach(c::draw);
        c.reportOption(RoundHerringSubcohort.SELECTIVITY_OLDER, "");
        for (Group.Time time : Group.Time.values()) {
            for (Group group : Group.all(plusAge)) {
                String index = time.name().toLowerCase(Locale.ROOT) + "," + group.age()
                        + (group.isPlus() ? "" : "," + group.subcohort());
                c.report(
                        "weight[" + index + "]",
                        "g",
                        "mean weight by time, age and sub-cohort",
                        history.weights().of(group, time));
            }
        }
        if (c.options().get(RoundHerringSubcohort.SELECTIVITY_OLDER) == 0) {
            c.notice("With selectivity_older=0 no fish of age 3 or more can be caught, which lowers the risk too. Also"
                    + " project a fit in which they can.");
        }
    }

    private static double total(List<Double> values) {
        return values.stream().mapToDouble(value -> value).sum();
    }

    @Override
    public Benchmarks benchmarks() {
        return Benchmarks.againstMean(
                "total biomass in November",
                1,
                unfished(),
                c.draw("nov_biomass_total_mean"),
                history.years().withoutLast().toString(),
                c.draw("nov_biomass_total_last"));
    }

    @Override
    protected Expr lastNumbers(int age) {
        int year = history.years().last();
        return c.graph()
                .sum(Group.ofAge(age, plusAge).stream()
                        .map(group -> c.draw(
                                group.isPlus()
                                        ? "n_plus[" + year + "]"
                                        : "n[" + year + "," + age + "," + group.subcohort() + "]"))
                        .toList());
    }

    @Override
    protected Outcome season(AtAge numbers, Expr catchAsked) {
        Dynamics.Year year = dynamics.step(numbers, catchAsked, catchAsked.times(earlyShare));
        Expr mayBias = c.draw(RoundHerringSubcohort.K_MAY).times(c.draw(RoundHerringSubcohort.K_COVERAGE));
        return new Outcome(
                year,
                year.novemberTotal(),
                c.draw(RoundHerringSubcohort.K_NOV).times(year.novemberBiomass()),
                mayBias.times(year.mayBiomass()));
    }
}
