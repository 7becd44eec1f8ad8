package dev.shoal.assessments.surplus;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Indicator;
import dev.shoal.model.display.Level;
import dev.shoal.model.display.Relation;
import dev.shoal.model.display.Series;
import dev.shoal.model.display.Series.Role;
import dev.shoal.model.parts.Years;
import java.util.List;

/** What the model shows to the checks and the report. */
final class StockDisplay {
    private static final Axis BIOMASS = new Axis("Biomass", "t");

    private final Parameters parameters;
    private final Population population;
    private final History history;
    private final Years years;
    private final Dynamics dynamics;

    StockDisplay(Parameters parameters, Population population) {
        this.parameters = parameters;
        this.population = population;
        history = population.history();
        years = history.years();
        dynamics = population.dynamics();
    }

    void addTo(Display.Shown shown) {
        series().forEach(shown::add);
        shown.add(production());
        indicators().forEach(shown::add);
        if (parameters.hasProcessError()) {
            shown.add(years.series(
                    "process_error", Role.DEVIATION, new Axis("Process error", ""), population::processError));
        }
    }

    private List<Series> series() {
        int ahead = history.lastYear() + 1;
        String how = "to the start of " + ahead;
        Expr one = constant(1);
        return List.of(
                years.series("biomass", Role.BIOMASS, BIOMASS, population::biomass)
                        .projectedTo(ahead, how, population::biomass)
                        .withLevels(Level.floor("BMSY", dynamics.bMsy())),
                years.series("depletion", Role.DEPLETION, new Axis("Depletion", ""), population::depletion)
                        .projectedTo(ahead, how, population::depletion)
                        .withLevels(Level.floor("BMSY", Dynamics.peak(dynamics.shape()))),
                years.series("f", Role.FISHING_PRESSURE, new Axis("Harvest rate", ""), population::harvestRate)
                        .withLevels(Level.ceiling("FMSY", dynamics.fMsy())),
                years.series("catch", Role.CATCH, new Axis("Catch", "t"), year -> constant(history.catchIn(year)))
                        .withLevels(Level.guide("MSY", dynamics.msy())),
                years.series(
                                "b_over_b_msy",
                                Role.BIOMASS_OVER_MSY,
                                new Axis("B / BMSY", ""),
                                population::biomassOverMsy)
                        .withLevels(Level.floor("BMSY", one)),
                years.series(
                                "f_over_f_msy",
                                Role.FISHING_OVER_MSY,
                                new Axis("F / FMSY", ""),
                                population::fishingOverMsy)
                        .withLevels(Level.ceiling("FMSY", one)));
    }

    /** A year's surplus is its catch plus the change in biomass. */
    private Expr surplus(int year) {
        Expr before = population.biomass(year);
        return population.biomass(year + 1).minus(before).plus(history.catchIn(year));
    }

    private Relation production() {
        List<Relation.Point> points =
                years.map(year -> new Relation.Point(String.valueOf(year), population.biomass(year), surplus(year)));
        return new Relation(
                "production",
                "Surplus production",
                BIOMASS,
                new Axis("Surplus production", "t"),
                points,
                biomass -> dynamics.production(dynamics.k().dividing(biomass).log())
                        .times(dynamics.k()),
                true);
    }

    private List<Indicator> indicators() {
        int year = history.lastYear();
        return List.of(
                Indicator.of(
                        "Biomass in " + year,
                        population.biomassOverMsy(year),
                        "times BMSY",
                        Level.floor("BMSY", constant(1))),
                Indicator.of(
                        "The harvest rate in " + year,
                        population.fishingOverMsy(year),
                        "times FMSY",
                        Level.ceiling("FMSY", constant(1))),
                Indicator.of("Biomass in " + year, population.depletion(year).times(100), "% of its unfished level"),
                Indicator.of("MSY", dynamics.msy(), "t"));
    }

    private Expr constant(double value) {
        return dynamics.k().graph().constant(value);
    }
}
