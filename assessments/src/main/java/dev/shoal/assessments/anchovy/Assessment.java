package dev.shoal.assessments.anchovy;

import static dev.shoal.model.distribution.Gaussian.lognormal;

import dev.shoal.assessments.anchovy.History.BiomassSurvey;
import dev.shoal.assessments.anchovy.History.Proportion;
import dev.shoal.autodiff.Expr;
import dev.shoal.model.Alert;
import dev.shoal.model.Definition;
import dev.shoal.model.Options;
import dev.shoal.model.display.Axis;
import dev.shoal.model.distribution.Scale;
import dev.shoal.model.likelihood.BestVariance;
import dev.shoal.model.likelihood.Data;
import dev.shoal.model.operating.Benchmarks;
import dev.shoal.model.parts.Years;
import java.util.List;

/** The anchovy model's likelihood and outputs. */
final class Assessment {
    private static final Alert EXACT_PROPORTIONS = new Alert(
            "sigma_p_collapsed",
            0.01,
            "sigma_p is below 0.05",
            "The recruitment residuals are fitting the proportions at age exactly, which the likelihood rewards"
                    + " without limit. Set the option sigma_p_floor to the error that you expect of them, say 0.2.");
    private static final Alert CATCH_CAP = new Alert(
            "catch_cap",
            0.1,
            "A catch takes more than 90% of its cohort",
            "There the model removes less than was caught, and a penalty rather than the surveys holds the stock up."
                    + " Check that catches and recruit surveys are both in billions.");

    private final Definition d;
    private final History history;
    private final Options options;
    private final Dynamics dynamics;
    private final RecruitmentCurve curve;
    private final Recruitment recruitment;
    private final Trajectory stock;

    Assessment(Definition d, History history, Options options) {
        this.d = d;
        this.history = history;
        this.options = options;
        dynamics = Dynamics.of(options);
        curve = RecruitmentCurve.of(d::parameter, options, history);
        recruitment = new Recruitment(d, history, options, curve);
        stock = recruitment.stock;
    }

    Expr objective() {
        Expr kEgg = d.constant(history.eggs().isEmpty() ? 1 : options.get(Anchovy.K_EGG));
        Expr kNovember = d.parameter(Anchovy.K_NOV);
        double extraVariance = options.get(Anchovy.LAMBDA_NOV_SQ);
        Expr november = biomassSurveys(
                Data.index("november", "November acoustic survey", StockDisplay.BIOMASS, history.acoustic()),
                kNovember,
                extraVariance);
        Expr egg = biomassSurveys(Data.index("egg", "Egg survey", StockDisplay.BIOMASS, history.eggs()), kEgg, 0);
        Expr nll = d.graph()
                .sum(
                        d.component("nll_november", november),
                        d.component("nll_egg", egg),
                        d.component("nll_recruit", recruitSurveys()),
                        d.component("nll_proportion", proportions()),
                        d.component("catch_penalty", stock.fishery.penalty()));
        reportRecruitment();
        reportBiomass();
        d.aic(nll.plus(d.estimated()).times(2));
        return d.component("nll", nll).minus(d.component("log_prior", d.logPrior()));
    }

    /** A survey's CV serves as the sd of its log. */
    private Expr biomassSurveys(Data<BiomassSurvey> surveys, Expr bias, double extraVariance) {
        return d.observe(
                surveys,
                s -> lognormal(logBiased(bias, stock.ssb(s.year())), d.constant(s.cv() * s.cv() + extraVariance)));
    }

    private Expr recruitSurveys() {
        Expr bias = d.parameter(Anchovy.K_REC);
        Expr extraVariance = d.parameter(Anchovy.LAMBDA_REC_SQ);

        return d.observe(
                Data.index("recruit", "Recruit survey", StockDisplay.RECRUITS, history.recruitSurveys()), s -> {
                    Expr alive = dynamics.atSurvey(
                            stock.recruits(s.year() - 1), s.month(), d.constant(s.catchBefore()), stock.fishery);
                    d.output("recruits_at_survey", s.year(), alive);
                    return lognormal(logBiased(bias, alive), extraVariance.plus(s.cv() * s.cv()));
                });
    }

    /** Normal errors in the logit, with their sd at its best value. That equals integrating it out. */
    private Expr proportions() {
        Expr bias = d.parameter(Anchovy.K_PROP);
        if (history.proportions().isEmpty()) {
            return d.constant(0);
        }
        Data<Proportion> shares = Data.other(
                "proportion",
                "Share of age 1 in the November survey",
                new Axis("Proportion", ""),
                history.proportions());
        BestVariance<Proportion> errors = BestVariance.of(
                        shares, Scale.LOGIT, p -> logBiased(bias, oddsOfAge1(p.year())), p -> 1)
                .withFloor(options.get(Anchovy.SIGMA_P_FLOOR));
        d.alert(EXACT_PROPORTIONS, d.output("sigma_p", errors.sigma()).below(0.05));
        return d.observe(shares, errors);
    }

    private static Expr logBiased(Expr bias, Expr modelled) {
        return bias.log().plus(modelled.log());
    }

    private Expr oddsOfAge1(int year) {
        List<Expr> n = stock.numbers(year);
        return n.get(0).over(d.graph().sum(n.subList(1, n.size())));
    }

    private void reportRecruitment() {
        int last = history.lastYear();
        history.cohorts().all().forEach(year -> d.output("recruits", year, stock.recruits(year)));
        d.output("a", recruitment.logA.exp());
        Expr sigmaR = d.output("sigma_r", curve.variance().sqrt());
        d.output("eta_last", d.output("eps_last", recruitment.eps(last - 1)).over(sigmaR));
        // As in the paper, the residuals are not centred on their mean.
        Years pairs = new Years(history.firstWeighed(), last - 2);
        Expr lagged = pairs.sum(year -> recruitment.eps(year).times(recruitment.eps(year + 1)));
        Expr earlier = pairs.sum(year -> recruitment.eps(year).square());
        Expr later = pairs.sum(year -> recruitment.eps(year + 1).square());
        // Residuals that are all 0 have no correlation.
        Expr norm = earlier.times(later).sqrt();
        d.output("s_cor", norm.above(0).select(lagged.over(norm), 0));
    }

    private void reportBiomass() {
        int last = history.lastYear();
        for (int year = history.firstWeighed(); year <= last; year++) {
            List<Expr> n = stock.numbers(year);
            d.output("ssb", year, stock.ssb(year));
            d.output("proportion_age1", year, n.get(0).over(d.graph().sum(n)));
        }
        for (int age = 1; age <= history.ages(); age++) {
            d.output("n", last + "," + age, stock.numbers(last).get(age - 1));
        }
        Expr capacity = d.output(
                "carrying_capacity", curve.logCapacity(recruitment.logA).exp());
        if (options.get(Anchovy.STOCK_RECRUIT) == Anchovy.Curve.HOCKEY_STICK) {
            d.output("b", capacity.times(options.get(Anchovy.B_FRACTION)));
        }
        d.output("depletion", d.output("ssb_last", stock.ssb(last)).over(capacity));
        Expr mean = d.output("ssb_reference_mean", history.reference().mean(stock::ssb));
        Expr threshold = d.output("risk_threshold", mean.times(Benchmarks.SHARE_OF_MEAN));

        d.display().declare(new StockDisplay(history, dynamics, recruitment, curve, capacity, threshold)::addTo);
        Expr harvest = d.output("max_harvest_fraction", stock.fishery.largestHarvest());
        d.alert(CATCH_CAP, harvest.above(PulseFishery.LARGEST_HARVEST));
    }
}
