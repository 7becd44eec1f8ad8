package dev.shoal.assessments.anchovy;

import static dev.shoal.model.parts.Gaussian.logResidual;

import dev.shoal.assessments.anchovy.History.BiomassSurvey;
import dev.shoal.assessments.anchovy.History.Proportion;
import dev.shoal.assessments.anchovy.History.RecruitSurvey;
import dev.shoal.autodiff.Expr;
import dev.shoal.model.Alert;
import dev.shoal.model.Definition;
import dev.shoal.model.Options;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.DataSet;
import dev.shoal.model.display.Law;
import dev.shoal.model.display.Observation;
import dev.shoal.model.display.Scale;
import dev.shoal.model.parts.Gaussian;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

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
    private final RecruitmentCurve curve;
    private final Recruitment recruitment;
    private final Trajectory stock;

    Assessment(Definition d, History history, Options options) {
        this.d = d;
        this.history = history;
        this.options = options;
        double perRecruit =
                Dynamics.of(options).biomassPerRecruit(history.meanWeights(), options.get(Anchovy.PLUS_GROUP_IN_K));
        curve = RecruitmentCurve.of(d::parameter, options, perRecruit);
        recruitment = new Recruitment(d, history, options, curve);
        stock = recruitment.stock;
    }

    Expr objective() {
        Expr kEgg = d.constant(history.eggs().isEmpty() ? 1 : options.get(Anchovy.K_EGG));
        Expr kNovember = d.parameter(Anchovy.K_NOV);
        double extraVariance = options.get(Anchovy.LAMBDA_NOV_SQ);
        Expr november = biomassSurveys(history.acoustic(), kNovember, extraVariance);
        d.display().declare(shown -> {
            shown.add(dataSet("november", "November acoustic survey", history.acoustic(), kNovember, extraVariance));
            shown.add(dataSet("egg", "Egg survey", history.eggs(), kEgg, 0));
        });
        Expr nll = d.graph()
                .sum(
                        d.component("nll_november", november),
                        d.component("nll_egg", biomassSurveys(history.eggs(), kEgg, 0)),
                        d.component("nll_recruit", recruitSurveys()),
                        d.component("nll_proportion", proportions()),
                        d.component("catch_penalty", stock.fishery.penalty()));
        reportRecruitment();
        reportBiomass();
        d.aic(nll.plus(d.estimated()).times(2));
        return d.component("nll", nll).minus(d.component("log_prior", d.logPrior()));
    }

    /** A survey's CV serves as the sd of its log. */
    private Expr biomassSurveys(List<BiomassSurvey> surveys, Expr bias, double extraVariance) {
        return d.graph()
                .sum(surveys.stream()
                        .map(s -> Gaussian.nll(
                                logResidual(s.biomass(), bias, stock.ssb(s.year())), s.cv() * s.cv() + extraVariance))
                        .toList());
    }

    private DataSet dataSet(String name, String title, List<BiomassSurvey> surveys, Expr bias, double extraVariance) {
        List<Observation> observations = new ArrayList<>();
        for (BiomassSurvey s : surveys) {
            Expr sd = d.constant(Math.sqrt(s.cv() * s.cv() + extraVariance));
            observations.add(
                    Observation.inYear(s.year(), s.biomass(), Law.lognormal(bias.times(stock.ssb(s.year())), sd)));
        }
        return DataSet.index(name, title, Exhibit.BIOMASS, observations);
    }

    private Expr recruitSurveys() {
        Expr bias = d.parameter(Anchovy.K_REC);
        Expr extraVariance = d.parameter(Anchovy.LAMBDA_REC_SQ);
        Dynamics dynamics = Dynamics.of(options);
        List<Expr> terms = new ArrayList<>();
        List<Supplier<Observation>> observations = new ArrayList<>();
        for (RecruitSurvey s : history.recruitSurveys()) {
            Expr alive = dynamics.atSurvey(
                    stock.recruits(s.year() - 1), s.month(), d.constant(s.catchBefore()), stock.fishery);
            d.output("recruits_at_survey", s.year(), alive);
            terms.add(Gaussian.nll(logResidual(s.recruits(), bias, alive), extraVariance.plus(s.cv() * s.cv())));
            observations.add(() -> Observation.inYear(
                    s.year(),
                    s.recruits(),
                    Law.lognormal(
                            bias.times(alive),
                            extraVariance.plus(s.cv() * s.cv()).sqrt())));
        }
        d.display()
                .declare(shown -> shown.add(DataSet.index(
                        "recruit",
                        "Recruit survey",
                        Exhibit.RECRUITS,
                        observations.stream().map(Supplier::get).toList())));
        return d.graph().sum(terms);
    }

    /** Normal errors in the logit, with their sd at its best value. That equals integrating it out. */
    private Expr proportions() {
        Expr bias = d.parameter(Anchovy.K_PROP);
        if (history.proportions().isEmpty()) {
            return d.constant(0);
        }
        List<Expr> squares = new ArrayList<>();
        for (Proportion p : history.proportions()) {
            squares.add(logResidual(p.age1() / (1 - p.age1()), bias, oddsOfAge1(p.year()))
                    .square());
        }
        double floor = options.get(Anchovy.SIGMA_P_FLOOR);
        Expr variance = d.graph().sum(squares).over(squares.size()).plus(floor * floor);
        d.alert(EXACT_PROPORTIONS, d.output("sigma_p", variance.sqrt()).below(0.05));
        d.display().declare(shown -> shown.add(proportionSet(bias, variance, floor)));
        return variance.log().plus(1 + Gaussian.LOG_TWO_PI).times(squares.size() / 2.0);
    }

    private Expr oddsOfAge1(int year) {
        List<Expr> n = stock.numbers(year);
        return n.get(0).over(d.graph().sum(n.subList(1, n.size())));
    }

    /** The floor acts as if its square were added to that of each residual. */
    private DataSet proportionSet(Expr bias, Expr variance, double floor) {
        List<Observation> observations = new ArrayList<>();
        for (Proportion p : history.proportions()) {
            Law.Normal law =
                    new Law.Normal(Scale.LOGIT, bias.times(oddsOfAge1(p.year())).log(), variance.sqrt());
            observations.add(
                    Observation.inYear(p.year(), p.age1(), law).penalised(variance.dividing(floor * floor / 2)));
        }
        return new DataSet(
                "proportion",
                "Share of age 1 in the November survey",
                DataSet.Kind.OTHER,
                Axis.YEAR,
                new Axis("Proportion", ""),
                observations,
                List.of(DataSet.PlugIn.VARIANCE));
    }

    private void reportRecruitment() {
        int last = history.lastYear();
        IntStream.range(history.firstYear(), last).forEach(year -> d.output("recruits", year, stock.recruits(year)));
        d.output("a", recruitment.logA.exp());
        Expr sigmaR = d.output("sigma_r", curve.variance().sqrt());
        d.output("eta_last", d.output("eps_last", recruitment.eps(last - 1)).over(sigmaR));
        // As in the paper, the residuals are not centred on their mean.
        int first = history.firstWeighed();
        Expr lagged = sum(first, last - 2, year -> recruitment.eps(year).times(recruitment.eps(year + 1)));
        Expr earlier = sum(first, last - 2, year -> recruitment.eps(year).square());
        Expr later = sum(first + 1, last - 1, year -> recruitment.eps(year).square());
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
        History.Period period = history.reference();
        Expr mean = sum(period.first(), period.last(), stock::ssb).over(period.last() - period.first() + 1);
        Expr threshold =
                d.output("risk_threshold", d.output("ssb_reference_mean", mean).times(0.1));
        Dynamics dynamics = Dynamics.of(options);
        d.display()
                .declare(shown -> new Exhibit(history, dynamics, recruitment, curve, capacity, threshold).addTo(shown));
        Expr harvest = d.output("max_harvest_fraction", stock.fishery.largestHarvest());
        d.alert(CATCH_CAP, harvest.above(PulseFishery.LARGEST_HARVEST));
    }

    private Expr sum(int firstYear, int lastYear, IntFunction<Expr> term) {
        return d.graph()
                .sum(IntStream.rangeClosed(firstYear, lastYear).mapToObj(term).toList());
    }
}
