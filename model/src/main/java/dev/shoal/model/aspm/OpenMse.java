package dev.shoal.model.aspm;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.operating.Conditioning;
import dev.shoal.model.operating.Sheet;
import dev.shoal.model.parts.AtAge;
import java.util.ArrayList;
import java.util.List;

/**
 * The arguments of openMSE's {@code MSEtool::Assess2OM}. It counts from age 0, so the ages before recruitment are
 * filled in: each holds the fish that natural mortality alone will reduce to their cohort's recruits.
 */
final class OpenMse {
    private final Conditioning c;
    private final Future future;
    private final Biology biology;
    private final PerRecruit life;
    private final List<Expr> recruitsToCome;

    OpenMse(Conditioning c, Future future) {
        this.c = c;
        this.future = future;
        biology = future.history.biology();
        life = future.dynamics.perRecruit;
        recruitsToCome = future.recruitsToCome();
    }

    List<Sheet> sheets() {
        List<Sheet.Row> grid = new ArrayList<>();
        for (int year = future.history.firstYear(); year <= future.history.lastYear(); year++) {
            AtAge numbers = future.numbers(year);
            AtAge survival = future.equation
                    .fate(c.draw("f[" + year + "]"), life.m(), life.selectivity())
                    .survival();
            for (int age = 0; age <= biology.oldestAge(); age++) {
                int a = age - biology.recruitAge();
                double length = biology.growth().length(age);
                grid.add(new Sheet.Row(
                        List.of(age, year),
                        List.of(
                                a < 0 ? younger(recruits(year - a), -a) : numbers.get(a),
                                a < 0
                                        ? constant(0)
                                        : survival.get(a)
                                                .log()
                                                .negate()
                                                .minus(life.m())
                                                .max(0),
                                constant(length > 0 ? biology.tonnes(age) : 0),
                                constant(a < 0 ? 0 : biology.maturity().get(a)),
                                life.m(),
                                constant(Math.max(length, 0)))));
            }
        }
        Expr r0 = younger(future.dynamics.r0, biology.recruitAge());
        List<Expr> constants = List.of(
                c.draw(Aspm.H),
                r0,
                future.dynamics.k.over(r0),
                constant(c.options().number("sigma_r")),
                constant(c.options().number("rho")),
                constant(future.history.lastYear()));
        return List.of(
                new Sheet(
                        "assess2om_arrays",
                        List.of("age", "year"),
                        List.of("naa", "faa", "waa", "Mataa", "Maa", "laa"),
                        grid),
                new Sheet(
                        "assess2om_sims",
                        List.of(),
                        List.of("h", "R0", "phi0", "Perr", "AC", "CurrentYr"),
                        List.of(new Sheet.Row(List.of(), constants))));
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
