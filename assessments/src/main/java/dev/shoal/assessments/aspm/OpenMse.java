package dev.shoal.assessments.aspm;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.operating.Conditioning;
import dev.shoal.model.operating.Sheet;
import dev.shoal.model.parts.AtAge;
import java.util.ArrayList;
import java.util.List;

/**
 * The arguments of openMSE's {@code MSEtool::Assess2OM}, and the custom parameters that it cannot work out from them.
 *
 * <p>MSEtool counts from age 0, so the ages before recruitment are filled in: each holds the fish that natural
 * mortality alone will reduce to their cohort's recruits. MSEtool also fishes all year, so a pulse becomes the fishing
 * that leaves the same survivors and lands the same mass.
 */
final class OpenMse {
    private final Conditioning c;
    private final AspmOperatingModel future;
    private final Biology biology;
    private final PerRecruit life;
    private final List<Expr> recruitsToCome;

    OpenMse(Conditioning c, AspmOperatingModel future) {
        this.c = c;
        this.future = future;
        biology = future.history.biology();
        life = future.dynamics.perRecruit;
        recruitsToCome = future.recruitsToCome();
    }

    List<Sheet> sheets() {
        return List.of(arrays(), sims());
    }

    private Sheet arrays() {
        List<Sheet.Row> grid = new ArrayList<>();
        for (int year = future.history.firstYear(); year <= future.history.lastYear(); year++) {
            AtAge numbers = future.numbers(year);
            Fishing fishing = fishing(c.draw("f[" + year + "]"));
            for (int age = 0; age <= biology.oldestAge(); age++) {
                int a = age - biology.recruitAge();
                grid.add(new Sheet.Row(
                        List.of(age, year),
                        List.of(
                                a < 0 ? younger(recruits(year - a), -a) : numbers.get(a),
                                a < 0 ? constant(0) : fishing.mortality().get(a),
                                tonnes(age),
                                constant(a < 0 ? 0 : biology.maturity().get(a)),
                                life.m(),
                                constant(Math.max(biology.growth().length(age), 0)),
                                a < 0 ? constant(0) : fishing.vulnerability().get(a),
                                a < 0 ? tonnes(age + 0.5) : fishing.catchMass().get(a))));
            }
        }
        return new Sheet(
                "assess2om_arrays",
                List.of("age", "year"),
                List.of("naa", "faa", "waa", "Mataa", "Maa", "laa", "V", "Wt_age_C"),
                grid);
    }

    /** Fish of age 0 in the last LowerTri years recruit after the data end, so MSEtool must draw their numbers. */
    private Sheet sims() {
        Expr r0 = younger(future.dynamics.r0, biology.recruitAge());
        List<Expr> constants = List.of(
                c.draw(Aspm.H),
                r0,
                future.dynamics.k.over(r0),
                constant(c.options().get(Aspm.SIGMA_R)),
                constant(c.options().get(Aspm.RHO)),
                constant(future.history.lastYear()),
                constant(biology.recruitAge()),
                c.draw(Aspm.GAMMA));
        return new Sheet(
                "assess2om_sims",
                List.of(),
                List.of("h", "R0", "phi0", "Perr", "AC", "CurrentYr", "LowerTri", "gamma"),
                List.of(new Sheet.Row(List.of(), constants)));
    }

    /**
     * A year of fishing at instantaneous rates.
     *
     * @param vulnerability the mortality over its peak, which without fishing is the selectivity over its peak
     */
    private record Fishing(AtAge mortality, AtAge vulnerability, AtAge catchMass) {}

    private Fishing fishing(Expr f) {
        AtAge selectivity = life.selectivity();
        return switch (future.equation) {
            case BARANOV -> new Fishing(selectivity.times(f), overPeak(selectivity), life.catchMass());
            case POPE -> {
                AtAge harvest = selectivity.times(f);
                AtAge stretch = harvest.map(OpenMse::ratePerHarvest);
                AtAge mortality = harvest.times(stretch);
                // The pulse catches harvest exp(-M / 2) of the fish, and Baranov's equation F (1 - exp(-Z)) / Z.
                AtAge pulseOverSteady = AtAge.of(harvest.size(), a -> {
                    Expr z = life.m().plus(mortality.get(a));
                    Expr meanAlive = z.negate().expm1().negate().over(z);
                    return life.m().times(-0.5).exp().over(stretch.get(a).times(meanAlive));
                });
                yield new Fishing(
                        mortality,
                        overPeak(selectivity.times(stretch)),
                        life.catchMass().times(pulseOverSteady));
            }
        };
    }

    /** -ln(1 - u) / u, whose limit at 0 is 1. */
    private static Expr ratePerHarvest(Expr u) {
        return u.above(0).select(u.logComplement().negate().over(u), 1);
    }

    private static AtAge overPeak(AtAge values) {
        Expr peak = values.values().stream().reduce(Expr::max).orElseThrow();
        return values.map(value -> value.over(peak));
    }

    /** The growth curve may give no length yet at an age before recruitment. */
    private Expr tonnes(double age) {
        return constant(biology.growth().length(age) > 0 ? biology.tonnes(age) : 0);
    }

    private Expr recruits(int year) {
        int ahead = year - future.history.lastYear();
        return ahead > 0 ? recruitsToCome.get(ahead - 1) : c.draw("recruitment[" + year + "]");
    }

    private Expr younger(Expr fish, int years) {
        return fish.times(life.m().times(years).exp());
    }

    private Expr constant(double value) {
        return c.graph().constant(value);
    }
}
