package dev.shoal.assessments.anchovy;

import static dev.shoal.model.Domain.ANY;
import static dev.shoal.model.Domain.NON_NEGATIVE;
import static dev.shoal.model.Domain.POSITIVE;

import dev.shoal.data.Tables;
import dev.shoal.model.Declaration;
import dev.shoal.model.Domain;
import dev.shoal.model.Equations;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.model.Output;
import dev.shoal.model.Parameter;
import dev.shoal.model.Settings;
import dev.shoal.model.operating.OperatingModel;
import dev.shoal.model.operating.Projectable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The declaration of the anchovy model. */
public final class Anchovy implements Projectable {
    static final Parameter K_NOV = bias("k_nov", "bias of the November acoustic survey");
    static final Parameter K_REC = bias("k_rec", "bias of the recruit survey");
    static final Parameter K_PROP = bias("k_prop", "bias of the odds of age 1");
    static final Parameter LAMBDA_REC_SQ = variance("lambda_rec_sq", "extra variance of the recruit survey", 0.1);
    static final Parameter LAMBDA_0_SQ = variance("lambda_0_sq", "recruitment variance above its floor", 0.3);
    static final Parameter LOG_A = Parameter.of("log_a", ANY, "log of a, the median recruitment of a large stock")
            .withPrior("uniform(0,8)")
            .withSpread(0.3);
    static final Parameter STEEPNESS = Parameter.of(
                    "steepness", Domain.atLeast(0.2), "steepness of a Beverton-Holt or Ricker curve")
            .withPriorNote("uniform(0.2,1) for beverton_holt, uniform(0.2,2) for ricker")
            .startingAt(0.7);
    static final Parameter EPS = Parameter.of("eps[year]", ANY, "log recruitment residual")
            .withPriorNote("normal(0,sigma_r)")
            .startingAt(0)
            .withSpread(0.3);

    enum Curve {
        HOCKEY_STICK,
        BEVERTON_HOLT,
        RICKER
    }

    enum Constraint {
        SUM_TO_ZERO,
        NONE
    }

    static final Option<Curve> STOCK_RECRUIT =
            Option.choice("stock_recruit", Curve.HOCKEY_STICK, "the stock-recruit curve");
    static final Option<Constraint> RESIDUAL_CONSTRAINT =
            Option.choice("residual_constraint", Constraint.SUM_TO_ZERO, "whether recruitment residuals add up to 0");
    static final Option<Double> M_JUVENILE =
            Option.number("m_juvenile", POSITIVE, 0.9, "natural mortality at age 0, per year");
    static final Option<Double> M_ADULT =
            Option.number("m_adult", POSITIVE, 0.9, "natural mortality from age 1, per year");
    static final Option<Double> CATCH_MULTIPLIER =
            Option.number("catch_multiplier", NON_NEGATIVE, 1, "scales every historical catch");
    static final Option<Double> AGE1_PULSE_MONTH =
            Option.number("age1_pulse_month", Domain.closed(0, 12), 5, "month in which the age-1 catch is taken");
    static final Option<Double> B_FRACTION =
            Option.number("b_fraction", Domain.openClosed(0, 1), 0.2, "the hockey stick's corner, as a fraction of K");
    static final Option<Double> HOCKEY_SHARPNESS =
            Option.number("hockey_sharpness", POSITIVE, 20, "how tightly that corner is rounded");
    static final Option<Double> SIGMA_R_FLOOR =
            Option.number("sigma_r_floor", NON_NEGATIVE, 0.4, "least sd of the recruitment residuals");
    static final Option<Double> SIGMA_P_FLOOR =
            Option.number("sigma_p_floor", NON_NEGATIVE, 0.2, "least sd of the logit proportions at age 1");
    static final Option<Double> LAMBDA_NOV_SQ =
            Option.number("lambda_nov_sq", NON_NEGATIVE, 0, "extra variance of the November survey");
    static final Option<Double> K_EGG = Option.number("k_egg", POSITIVE, 1, "bias of the egg survey");
    static final Option<Boolean> PLUS_GROUP_IN_K =
            Option.flag("plus_group_in_k", false, "whether K counts fish older than the last age");
    static final Option<Boolean> RECRUIT_TIMING =
            Option.flag("recruit_timing", false, "whether recruit weights show that a cohort was born early or late");
    static final Option<Optional<String>> PROPORTION_METHOD = Option.text(
                    "proportion_method", "which rows of the proportions table to fit")
            .unset("the method of the table's first row");
    static final Option<Optional<Integer>> PROPORTION_FIRST_YEAR = Option.integer(
                    "proportion_first_year", ANY, "earlier proportions are left out")
            .unset("all years");
    static final Option<Optional<Integer>> REFERENCE_FIRST_YEAR = Option.integer(
                    "reference_first_year", ANY, "start of the period behind the risk threshold")
            .unset("the first year of weights");
    static final Option<Optional<Integer>> REFERENCE_LAST_YEAR =
            Option.integer("reference_last_year", ANY, "end of that period").unset("the last year of catch");

    private static final List<Option<?>> OPTIONS = List.of(
            STOCK_RECRUIT,
            RESIDUAL_CONSTRAINT,
            M_JUVENILE,
            M_ADULT,
            CATCH_MULTIPLIER,
            AGE1_PULSE_MONTH,
            B_FRACTION,
            HOCKEY_SHARPNESS,
            SIGMA_R_FLOOR,
            SIGMA_P_FLOOR,
            LAMBDA_NOV_SQ,
            K_EGG,
            PLUS_GROUP_IN_K,
            RECRUIT_TIMING,
            PROPORTION_METHOD,
            PROPORTION_FIRST_YEAR,
            REFERENCE_FIRST_YEAR,
            REFERENCE_LAST_YEAR);

    private static final List<Output> OUTPUTS = List.of(
            Output.of("ssb_last", "kt", "spawning biomass in the last November"),
            Output.of("depletion", "", "ssb_last over the carrying capacity"),
            Output.of("carrying_capacity", "kt", "K, the mean unfished spawning biomass"),
            Output.of("a", "billions", "median recruitment of a large stock"),
            Output.of("b", "kt", "biomass at the hockey stick's corner"),
            Output.of("sigma_r", "", "sd of the recruitment residuals"),
            Output.of("sigma_p", "", "sd of the logit proportions at age 1"),
            Output.of("s_cor", "", "serial correlation of the recruitment residuals"),
            Output.of("eps_last", "", "the last recruitment residual"),
            Output.of("eta_last", "", "eps_last over sigma_r"),
            Output.of("ssb_reference_mean", "kt", "mean spawning biomass over the reference period"),
            Output.of("risk_threshold", "kt", "a tenth of ssb_reference_mean"),
            Output.of("max_harvest_fraction", "", "the largest share of a cohort that one catch took"),
            Output.of("eps[year]", "", "the first residual, where the others' sum decides it"),
            Output.of("n[year,age]", "billions", "numbers at age in the last November"),
            Output.of("ssb[year]", "kt", "spawning biomass in November"),
            Output.of("recruits[year]", "billions", "fish born in November"),
            Output.of("recruits_at_survey[year]", "billions", "recruits alive at the recruit survey"),
            Output.of("proportion_age1[year]", "", "share of age 1 among adults in November"));

    private static final Declaration DECLARATION = new Declaration(
            "anchovy",
            "Age-structured assessment of a short-lived pelagic stock",
            "Cunningham and Butterworth, Preliminary Results from the Base Case Assessment of the South African"
                    + " Anchovy Resource, MARAM, University of Cape Town",
            AnchovyTables.SCHEMAS,
            OPTIONS,
            List.of(K_NOV, K_REC, K_PROP, LAMBDA_REC_SQ, LAMBDA_0_SQ, LOG_A, STEEPNESS, EPS),
            OUTPUTS,
            List.of(
                    "ssb_last",
                    "depletion",
                    "carrying_capacity",
                    "ssb_reference_mean",
                    "risk_threshold",
                    "a",
                    "b",
                    "steepness",
                    "sigma_r",
                    "s_cor",
                    "eta_last",
                    "k_nov",
                    "k_rec"),
            Map.of());

    private static Parameter bias(String name, String description) {
        return Parameter.of(name, POSITIVE, description)
                .withPrior("lognormal(0,0.5)")
                .startingAt(1);
    }

    private static Parameter variance(String name, String description, double start) {
        return Parameter.of(name, NON_NEGATIVE, description)
                .withPrior("uniform(0,10000)")
                .startingAt(start);
    }

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public Equations of(Tables tables, Options options) {
        History history = new AnchovyTables(tables, options).history();
        return d -> new Assessment(d, history, options).objective();
    }

    @Override
    public Settings settingsUpTo(int lastYear, Settings full) {
        return full.noLaterThan(lastYear, REFERENCE_LAST_YEAR);
    }

    @Override
    public OperatingModel.Recipe operatingModel() {
        return AnchovyOperatingModel.RECIPE;
    }
}
