package dev.shoal.assessments.anchovy;

import dev.shoal.autodiff.Expr;
import dev.shoal.data.Row;
import dev.shoal.model.Domain;
import dev.shoal.model.Option;
import dev.shoal.model.operating.Benchmarks;
import dev.shoal.model.operating.Conditioning;
import dev.shoal.model.operating.HistoricalData;
import dev.shoal.model.operating.HistoricalData.Kind;
import dev.shoal.model.operating.HistoricalData.Survey;
import dev.shoal.model.operating.Noise;
import dev.shoal.model.operating.OperatingModel;
import dev.shoal.model.parts.Years;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The anchovy model's operating model. A step runs from one November to the next, and the state is the numbers at age,
 * the spawning biomass and the last standardised recruitment residual.
 */
final class AnchovyOperatingModel implements OperatingModel {
    private static final Option<Optional<Double>> CATCH_WEIGHT_AGE0_G =
            option("catch_weight_age0_g", Domain.POSITIVE, "the mean weight of age 0 in the catch");
    private static final Option<Optional<Double>> CATCH_WEIGHT_AGE1_G =
            option("catch_weight_age1_g", Domain.POSITIVE, "the mean weight of age 1 in the catch");
    private static final Option<Optional<Double>> AGE0_CATCH_SHARE =
            option("age0_catch_share", Domain.closed(0, 1), "the share of age 0 in the catch, by mass");
    private static final Option<Optional<Double>> AGE0_PULSE_MONTH =
            option("age0_pulse_month", Domain.closed(0, 12), "the months from 1 November to the age-0 catch");
    private static final Option<Optional<Double>> SURVEY_MONTH =
            option("survey_month", Domain.closed(0, 12), "the months from 1 November to the recruit survey");
    private static final Option<Optional<Double>> ACOUSTIC_CV =
            option("acoustic_cv", Domain.NON_NEGATIVE, "the CV of the November survey");
    private static final Option<Optional<Double>> RECRUITS_CV =
            option("recruits_cv", Domain.NON_NEGATIVE, "the CV of the recruit survey");
    private static final Option<Optional<Double>> PRE_SURVEY_CATCH_SHARE = option(
            "pre_survey_catch_share",
            Domain.closed(0, 1),
            "the share of the age-0 catch that is taken before the recruit survey");

    static final Recipe RECIPE = new Recipe(
            List.of(
                    CATCH_WEIGHT_AGE0_G,
                    CATCH_WEIGHT_AGE1_G,
                    AGE0_CATCH_SHARE,
                    AGE0_PULSE_MONTH,
                    SURVEY_MONTH,
                    ACOUSTIC_CV,
                    RECRUITS_CV,
                    PRE_SURVEY_CATCH_SHARE),
            AnchovyOperatingModel::new);

    /** How many of the latest years show how the fishery works today. */
    private static final int RECENT = 5;

    /** Keeps the log of a collapsed stock finite. */
    private static final double LEAST_BIOMASS = 1e-100;

    private final Conditioning c;
    private final History history;
    private final Dynamics dynamics;
    private final RecruitmentCurve curve;

    /** As recorded, whatever catch_multiplier made of them in the fit. */
    private final List<Row> catches;

    private final double weight0;
    private final double weight1;

    private AnchovyOperatingModel(Conditioning c) {
        this.c = c;
        history = new AnchovyTables(c.tables(), c.options()).history();
        dynamics = Dynamics.of(c.options());

        curve = RecruitmentCurve.of(c::draw, c.options(), history);
        catches = c.tables().get("catch").rows();
        weight0 = c.assume(CATCH_WEIGHT_AGE0_G, meanOf("weight_age0_g"));
        weight1 = c.assume(CATCH_WEIGHT_AGE1_G, meanOf("weight_age1_g"));

        Stream.of("a", "b", "eps_last").filter(c::has).forEach(c::draw);
        c.reportOption(Anchovy.M_JUVENILE, "per year");
        c.reportOption(Anchovy.M_ADULT, "per year");
        c.reportOption(Anchovy.AGE1_PULSE_MONTH, "months");
        c.reportOption(Anchovy.LAMBDA_NOV_SQ, "");
        for (int age = 1; age <= history.ages(); age++) {
            c.report(
                    "weight[" + age + "]",
                    "g",
                    "mean weight in November",
                    history.meanWeights().get(age - 1));
        }
    }

    private static Option<Optional<Double>> option(String name, Domain domain, String description) {
        return Option.number(name, domain, description).unset("as the tables suggest");
    }

    @Override
    public HistoricalData historical() {
        Years period = history.reference();
        Survey november = Survey.of("november", Kind.BIOMASS, 0, HistoricalData.byYear(history.acoustic()));
        Survey may = Survey.of("may", Kind.RECRUITS_IN_SEASON, 0, HistoricalData.byYear(history.recruitSurveys()));
        List<Double> masses =
                catches.stream().map(row -> mass(row, 0) + mass(row, 1)).toList();
        return new HistoricalData(
                "kt",
                HistoricalData.yearly(history.firstYear() + 1, masses),
                List.of(november.usualIn(period.first(), period.last()), may));
    }

    @Override
    public Benchmarks benchmarks() {
        return Benchmarks.againstMean(
                "spawning biomass in November",
                0,
                c.draw("carrying_capacity"),
                c.draw("ssb_reference_mean"),
                history.reference().first() + " to " + history.reference().last(),
                c.draw("ssb_last"));
    }

    @Override
    public List<Expr> start() {
        List<Expr> state = new ArrayList<>();
        for (int age = 1; age <= history.ages(); age++) {
            state.add(c.draw("n[" + history.lastYear() + "," + age + "]"));
        }
        state.addAll(List.of(c.draw("ssb_last"), c.draw("eta_last")));
        return state;
    }

    @Override
    public Step step(List<Expr> state, Expr catchAsked, Supplier<Expr> noise) {
        int ages = history.ages();
        List<Expr> n = state.subList(0, ages);
        Expr eta = Noise.correlated(state.get(ages + 1), c.draw("s_cor"), noise.get());
        Expr recruits = curve.logRecruits(c.draw(Anchovy.LOG_A), state.get(ages).max(LEAST_BIOMASS))
                .plus(c.draw("sigma_r").times(eta))
                .exp();

        double share = c.assume(AGE0_CATCH_SHARE, recentAge0Share());
        double month =
                c.assume(AGE0_PULSE_MONTH, history.catchOf(history.lastYear()).age0Month());
        Expr age0 = takeable(catchAsked.times(share / weight0), recruits.times(dynamics.juvenileSurvival(month)));
        Expr age1 = takeable(
                catchAsked.times((1 - share) / weight1), n.get(0).times(dynamics.adultSurvival(dynamics.age1Month())));
        PulseFishery fishery = new PulseFishery(c.graph());
        List<Expr> next = new ArrayList<>(dynamics.step(n, recruits, new Dynamics.Season(age0, age1, month), fishery));
        Expr ssb =
                c.graph().dot(history.meanWeights().stream().mapToDouble(w -> w).toArray(), next.toArray(Expr[]::new));
        next.addAll(List.of(ssb, eta));

        double cv = c.assume(ACOUSTIC_CV, mean(history.acoustic(), s -> s.cv()));
        Expr variance = c.graph().constant(cv * cv + c.options().get(Anchovy.LAMBDA_NOV_SQ));
        Expr november = Noise.lognormal(c.draw(Anchovy.K_NOV).times(ssb), variance, noise.get());
        Expr may = recruitSurvey(recruits, age0, fishery, noise.get());
        return new Step(next, age0.times(weight0).plus(age1.times(weight1)), ssb, List.of(november, may), null);
    }

    private Expr recruitSurvey(Expr recruits, Expr age0Catch, PulseFishery fishery, Expr variate) {
        double month = c.assume(SURVEY_MONTH, mean(history.recruitSurveys(), s -> s.month()));
        double cv = c.assume(RECRUITS_CV, mean(history.recruitSurveys(), s -> s.cv()));
        Expr before = takeable(
                age0Catch.times(c.assume(PRE_SURVEY_CATCH_SHARE, recentShareBeforeSurvey())),
                recruits.times(dynamics.juvenileSurvival(month / 2)));
        Expr seen = c.draw(Anchovy.K_REC).times(dynamics.atSurvey(recruits, month, before, fishery));
        return Noise.lognormal(seen, c.draw(Anchovy.LAMBDA_REC_SQ).plus(cv * cv), variate);
    }

    private static Expr takeable(Expr asked, Expr fish) {
        return asked.min(fish.times(PulseFishery.LARGEST_HARVEST));
    }

    /** In thousand tonnes. A blank weight takes the mean. */
    private double mass(Row row, int age) {
        String weight = "weight_age" + age + "_g";
        double usual = Double.isNaN(meanOf(weight)) ? (age == 0 ? weight0 : weight1) : meanOf(weight);
        return row.number("catch_age" + age + "_billions") * (row.has(weight) ? row.number(weight) : usual);
    }

    private double meanOf(String column) {
        return mean(c.tables().get("catch").numbers(column), value -> value);
    }

    private double recentAge0Share() {
        List<Row> recent = recent(catches);
        return mean(recent, row -> mass(row, 0)) / mean(recent, row -> mass(row, 0) + mass(row, 1));
    }

    private double recentShareBeforeSurvey() {
        List<Row> surveys = recent(c.tables().get("recruit_survey").rowsWith("recruits_billions"));
        double before = mean(surveys, row -> row.number("catch_before_survey_billions"));
        double all = mean(
                surveys,
                row -> catches.get(row.integer("year") - history.firstYear() - 1)
                        .number("catch_age0_billions"));
        return before == 0 ? 0 : Math.min(1, before / all);
    }

    private static List<Row> recent(List<Row> rows) {
        return rows.subList(Math.max(0, rows.size() - RECENT), rows.size());
    }

    private static <T> double mean(List<T> rows, ToDoubleFunction<T> value) {
        return rows.stream().mapToDouble(value).average().orElse(Double.NaN);
    }
}
