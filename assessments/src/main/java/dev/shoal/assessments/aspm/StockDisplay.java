package dev.shoal.assessments.aspm;

import dev.shoal.assessments.aspm.Dynamics.Year;
import dev.shoal.autodiff.Expr;
import dev.shoal.data.Decimal;
import dev.shoal.model.Options;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Indicator;
import dev.shoal.model.display.Level;
import dev.shoal.model.display.Relation;
import dev.shoal.model.display.Series;
import dev.shoal.model.display.Series.Role;
import dev.shoal.model.parts.CatchEquation;
import dev.shoal.model.parts.Years;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * What the model shows of the stock.
 *
 * @param years those of the catches, and then the projected ones
 */
record StockDisplay(History history, Dynamics dynamics, List<Year> years, Msy.Equilibrium msy, Options options) {
    private static final Axis BIOMASS = new Axis("Spawning biomass", "t");
    private static final Axis RECRUITS = new Axis("Recruitment", "fish");

    void addTo(Display.Shown shown) {
        Expr k = dynamics.k;
        Expr ssbMsy = msy.depletion().times(k);
        Expr one = k.graph().constant(1);
        Axis pressure = options.get(Aspm.CATCH_EQUATION) == CatchEquation.POPE
                ? new Axis("Harvest fraction", "")
                : new Axis("Fishing mortality", "per year");
        shown.add(projected("ssb", Role.BIOMASS, BIOMASS, Year::ssb).withLevels(Level.floor("BMSY", ssbMsy)));
        shown.add(projected(
                        "depletion",
                        Role.DEPLETION,
                        new Axis("Spawning biomass over its unfished level", ""),
                        year -> year.ssb().over(k))
                .withLevels(Level.floor("BMSY", msy.depletion())));
        shown.add(projected(
                "exploitable_biomass", Role.BIOMASS, new Axis("Exploitable biomass", "t"), Year::exploitable));
        shown.add(past(
                "recruitment",
                Role.RECRUITMENT,
                RECRUITS,
                year -> year.numbers().get(0)));
        shown.add(past("f", Role.FISHING_PRESSURE, pressure, Year::f).withLevels(Level.ceiling("FMSY", msy.f())));
        IntFunction<Expr> caught = year -> k.graph().constant(history.catchIn(year));
        shown.add(history.years()
                .series("catch", Role.CATCH, new Axis("Catch", "t"), caught)
                .withLevels(Level.guide("MSY", msy.relativeYield().times(k))));
        shown.add(past(
                        "ssb_over_msy",
                        Role.BIOMASS_OVER_MSY,
                        new Axis("B/BMSY", ""),
                        year -> year.ssb().over(ssbMsy))
                .withLevels(Level.floor("BMSY", one)));
        shown.add(past(
                        "f_over_msy",
                        Role.FISHING_OVER_MSY,
                        new Axis("F/FMSY", ""),
                        year -> year.f().over(msy.f()))
                .withLevels(Level.ceiling("FMSY", one)));
        int youngest = history.biology().recruitAge();
        shown.add(Series.byAge(
                "selectivity",
                Role.SELECTIVITY,
                new Axis("Selectivity", ""),
                youngest,
                history.biology().oldestAge(),
                age -> dynamics.perRecruit.selectivity().get(age - youngest)));
        shown.add(stockAndRecruitment(youngest));

        int last = history.lastYear();
        Expr ssb = in(last).ssb();
        shown.add(Indicator.of("Spawning biomass in " + last, ssb, "t", Level.floor("BMSY", ssbMsy)));
        shown.add(Indicator.of("Spawning biomass in " + last, ssb.over(k).times(100), "% of its unfished level"));
        shown.add(Indicator.of(
                "Fishing pressure in " + last, in(last).f().over(msy.f()), "times FMSY", Level.ceiling("FMSY", one)));
        shown.add(Indicator.of(
                "The maximum sustainable yield", msy.relativeYield().times(k), "t"));
    }

    /** Each pair is labelled by the year in which the recruits arrive. */
    private Relation stockAndRecruitment(int recruitAge) {
        List<Relation.Point> pairs = new Years(history.firstYear() + recruitAge, history.lastYear())
                .map(year -> new Relation.Point(
                        String.valueOf(year),
                        in(year - recruitAge).ssb(),
                        in(year).numbers().get(0)));
        return new Relation(
                "stock_recruit", "Stock and recruitment", BIOMASS, RECRUITS, pairs, dynamics::recruitsFrom, true);
    }

    private Series past(String name, Role role, Axis axis, Function<Year, Expr> value) {
        return history.years().series(name, role, axis, year -> value.apply(in(year)));
    }

    private Series projected(String name, Role role, Axis axis, Function<Year, Expr> value) {
        double tonnes = options.get(Aspm.PROJECTION_CATCH_T);
        String assumption = tonnes == 0 ? "with no catch" : "with a catch of " + Decimal.format(tonnes) + " t a year";
        return past(name, role, axis, value)
                .projectedTo(history.firstYear() + years.size() - 1, assumption, year -> value.apply(in(year)));
    }

    private Year in(int year) {
        return years.get(year - history.firstYear());
    }
}
