package dev.shoal.assessments.anchovy;

import dev.shoal.assessments.anchovy.History.Catch;
import dev.shoal.autodiff.Expr;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Indicator;
import dev.shoal.model.display.Level;
import dev.shoal.model.display.Relation;
import dev.shoal.model.display.Series;
import dev.shoal.model.display.Series.Role;
import java.util.List;
import java.util.stream.IntStream;

/** What the model shows of the stock. */
record Exhibit(
        History history,
        Dynamics dynamics,
        Recruitment recruitment,
        RecruitmentCurve curve,
        Expr capacity,
        Expr riskThreshold) {
    static final Axis BIOMASS = new Axis("Spawning biomass", "kt");
    static final Axis RECRUITS = new Axis("Recruits", "billions");

    void addTo(Display.Shown shown) {
        Trajectory stock = recruitment.stock;
        int born = history.firstYear();
        int weighed = history.firstWeighed();
        int last = history.lastYear();
        Level risk = Level.floor("the risk threshold", riskThreshold);
        shown.add(Series.byYear("ssb", Role.BIOMASS, BIOMASS, weighed, last, stock::ssb)
                .withLevels(risk));
        shown.add(Series.byYear(
                "ssb_over_capacity",
                Role.DEPLETION,
                new Axis("Spawning biomass over carrying capacity", ""),
                weighed,
                last,
                year -> stock.ssb(year).over(capacity)));
        shown.add(Series.byYear("recruits", Role.RECRUITMENT, RECRUITS, born, last - 1, stock::recruits));
        shown.add(Series.byYear(
                "eps", Role.DEVIATION, new Axis("Log recruitment residual", ""), born, last - 1, recruitment::eps));
        shown.add(Series.byYear(
                "age0_harvest_fraction",
                Role.FISHING_PRESSURE,
                new Axis("Share of age 0 caught", ""),
                born + 1,
                last,
                this::age0Harvest));
        shown.add(Series.byYear(
                "catch",
                Role.CATCH,
                new Axis("Catch", "billions"),
                born + 1,
                last,
                year -> constant(
                        history.catchOf(year).age0() + history.catchOf(year).age1())));
        List<Relation.Point> pairs = IntStream.range(weighed, last)
                .mapToObj(year -> new Relation.Point(String.valueOf(year), stock.ssb(year), stock.recruits(year)))
                .toList();
        shown.add(new Relation(
                "stock_recruit",
                "Stock and recruitment",
                BIOMASS,
                RECRUITS,
                pairs,
                ssb -> curve.logRecruits(recruitment.logA, constant(ssb)).exp(),
                true));
        String subject = "Spawning biomass in November " + last;
        shown.add(Indicator.of(subject, stock.ssb(last), "kt", risk));
        shown.add(Indicator.of(subject, stock.ssb(last).over(capacity).times(100), "% of the carrying capacity"));
    }

    /** The recorded catch, over the fish that live to meet it. */
    private Expr age0Harvest(int year) {
        Catch caught = history.catchOf(year);
        return recruitment
                .stock
                .recruits(year - 1)
                .times(dynamics.juvenileSurvival(caught.age0Month()))
                .dividing(caught.age0());
    }

    private Expr constant(double value) {
        return capacity.graph().constant(value);
    }
}
