package dev.shoal.assessments.anchovy;

import dev.shoal.assessments.anchovy.History.Catch;
import dev.shoal.autodiff.Expr;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Indicator;
import dev.shoal.model.display.Level;
import dev.shoal.model.display.Relation;
import dev.shoal.model.display.Series.Role;
import dev.shoal.model.parts.Years;
import java.util.List;

/** What the model shows of the stock. */
record StockDisplay(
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
        int last = history.lastYear();
        Years weighed = new Years(history.firstWeighed(), last);
        Years born = history.cohorts();
        Years fished = new Years(born.first() + 1, last);
        Level risk = Level.floor("the risk threshold", riskThreshold);
        Axis depletion = new Axis("Spawning biomass over carrying capacity", "");
        Axis harvest = new Axis("Share of age 0 caught", "");
        shown.add(weighed.series("ssb", Role.BIOMASS, BIOMASS, stock::ssb).withLevels(risk));
        shown.add(weighed.series("ssb_over_capacity", Role.DEPLETION, depletion, this::depletion));
        shown.add(born.series("recruits", Role.RECRUITMENT, RECRUITS, stock::recruits));
        shown.add(born.series("eps", Role.DEVIATION, new Axis("Log recruitment residual", ""), recruitment::eps));
        shown.add(fished.series("age0_harvest_fraction", Role.FISHING_PRESSURE, harvest, this::age0Harvest));
        shown.add(fished.series("catch", Role.CATCH, new Axis("Catch", "billions"), this::caught));
        List<Relation.Point> pairs = weighed.withoutLast()
                .map(year -> new Relation.Point(String.valueOf(year), stock.ssb(year), stock.recruits(year)));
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
        shown.add(Indicator.of(subject, depletion(last).times(100), "% of the carrying capacity"));
    }

    private Expr depletion(int year) {
        return recruitment.stock.ssb(year).over(capacity);
    }

    private Expr caught(int year) {
        return constant(history.catchOf(year).age0() + history.catchOf(year).age1());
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
