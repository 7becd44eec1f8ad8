package dev.shoal.assessments.herring;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Indicator;
import dev.shoal.model.display.Level;
import dev.shoal.model.display.Series;
import dev.shoal.model.display.Series.Role;
import dev.shoal.model.parts.AtAge;
import dev.shoal.model.parts.Years;
import java.util.List;
import java.util.function.IntFunction;

/**
 * What both models show of a stock. They have no stock-recruit curve, and so no unfished level and no MSY.
 *
 * @param catches of the season that starts in each year but the last
 */
public record StockDisplay(Years years, Trajectory<?> stock, List<Double> catches) {
    public static final Axis SURVEYED = new Axis("Biomass", "kt");

    /** With the biomass by which the model judges the stock. */
    public void addTo(Display.Shown shown, Series biomass) {

        int last = years.last();
        List<Expr> values = biomass.points().stream().map(Series.Point::value).toList();
        Graph graph = values.get(0).graph();
        Expr mean = graph.sum(values).over(values.size());
        Level average = Level.floor("its long-term mean", mean);
        shown.add(biomass.withLevels(average));
        Years seasons = years.withoutFirst();
        Axis recruitment = new Axis("Recruitment", "billions");
        Axis harvest = new Axis("Share of fully selected fish caught", "");
        IntFunction<Expr> recruits = year -> stock.numbers(year).get(0);
        IntFunction<Expr> caught = year -> graph.constant(catches.get(year - seasons.first()));
        shown.add(years.withoutLast().series("recruitment", Role.RECRUITMENT, recruitment, recruits));
        shown.add(seasons.series("fished_proportion", Role.FISHING_PRESSURE, harvest, this::fished));
        shown.add(seasons.series("catch", Role.CATCH, new Axis("Catch", "kt"), caught));

        Series.Point latest = biomass.points().get(values.size() - 1);
        String subject = biomass.y().title() + " " + latest.x();
        shown.add(Indicator.of(subject, latest.value(), biomass.y().unit(), average));
        shown.add(Indicator.of(subject, latest.value().over(mean).times(100), "% of its long-term mean"));
        shown.add(Indicator.of("The catch of " + last, fished(last).times(100), "% of the exploitable biomass"));
    }

    public static Series selectivity(String name, String gear, AtAge values) {
        return Series.byAge(
                name, Role.SELECTIVITY, new Axis("Selectivity of the " + gear, ""), 0, values.size() - 1, values::get);
    }

    private Expr fished(int catchYear) {
        return stock.from(catchYear - 1).harvest().fraction();
    }
}
