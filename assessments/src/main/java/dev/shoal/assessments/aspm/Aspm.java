package dev.shoal.assessments.aspm;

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
import dev.shoal.model.parts.CatchEquation;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The declaration of the age-structured production model. */
public final class Aspm implements Projectable {
    static final Parameter K_SP = Parameter.of("k_sp", POSITIVE, "K, the unfished spawning biomass, in tonnes")
            .withPriorNote("uniform from 1 to 100 times the largest catch")
            .withSpread(0.5);
    static final Parameter H = Parameter.of("h", Domain.open(0.2, 1), "steepness: recruitment at 0.2 K, over that at K")
            .withPrior("uniform(0.21,0.95)");
    static final Parameter M = Parameter.of("m", POSITIVE, "natural mortality at all ages, per year")
            .withPrior("fixed(0.2)")
            .withSpread(0.5);
    static final Parameter R_SP = Parameter.of("r_sp", Domain.openClosed(0, 1), "depletion before the first year")
            .withPrior("uniform(0.1,1)");
    static final Parameter SEL_A50 = Parameter.of("sel_a50", ANY, "age at which logistic selectivity is a half")
            .withPriorNote("uniform(1,12), adapted to the stock's ages")
            .withSpread(0.5);
    static final Parameter SEL_DELTA = Parameter.of("sel_delta", POSITIVE, "width of the logistic curve, in years")
            .withPrior("uniform(0.1,5)")
            .startingAt(1)
            .withSpread(0.5);
    static final Parameter SEL_SLOPE = Parameter.of(
                    "sel_slope", Domain.atMost(0), "slope of log selectivity above sel_decline_age")
            .withPriorNote("uniform(-0.5,0); fixed(0) if no age is above sel_decline_age")
            .startingAt(-0.05);
    static final Parameter GAMMA = Parameter.of(
                    "gamma", Domain.atLeast(1), "stock-recruit shape: 1 is Beverton-Holt, more is domed")
            .withPrior("fixed(1)");
    static final Parameter LENGTH_CV = Parameter.of("length_cv", POSITIVE, "CV of length at age")
            .withPrior("fixed(0.05)")
            .startingAt(0.1)
            .withSpread(0.5);
    static final Parameter SIGMA_ADD = Parameter.of(
                    "sigma_add[series]", NON_NEGATIVE, "sd of the log index beyond its CV")
            .withPrior("uniform(0,2)")
            .startingAt(0.3)
            .withSpread(0.5);
    static final Parameter REC_DEV = Parameter.of("rec_dev[year]", ANY, "log recruitment residual")
            .withPriorNote("normal(0,sigma_r), with serial correlation rho")
            .startingAt(0);

    enum IndexVariance {
        ADDITIONAL,
        ESTIMATED,
        INPUT
    }

    enum LengthLikelihood {
        WEIGHTED,
        LOGNORMAL,
        NONE
    }

    enum SelectivityForm {
        LOGISTIC,
        INPUT
    }

    static final Option<CatchEquation> CATCH_EQUATION =
            Option.choice("catch_equation", CatchEquation.POPE, "a pulse of fishing at mid-year, or fishing all year");
    static final Option<IndexVariance> INDEX_VARIANCE = Option.choice(
            "index_variance",
            IndexVariance.ADDITIONAL,
            "the CVs plus an estimated variance, one estimated variance alone, or the CVs alone");
    static final Option<LengthLikelihood> LENGTH_LIKELIHOOD = Option.choice(
            "length_likelihood",
            LengthLikelihood.WEIGHTED,
            "whether a bin counts by its observed proportion, all count alike, or lengths are left out");
    static final Option<Double> LENGTH_WEIGHT =
            Option.number("length_weight", POSITIVE, 0.1, "multiplies the likelihood of the lengths");
    static final Option<Optional<Double>> LENGTH_MINUS_MM = Option.number(
                    "length_minus_mm", POSITIVE, "the bin into which shorter fish are pooled")
            .unset("the first bin");
    static final Option<Optional<Double>> LENGTH_PLUS_MM = Option.number(
                    "length_plus_mm", POSITIVE, "the bin into which longer fish are pooled")
            .unset("the last bin");
    static final Option<SelectivityForm> SELECTIVITY =
            Option.choice("selectivity", SelectivityForm.LOGISTIC, "a curve with parameters, or the column of at_age");
    static final Option<Double> SEL_DECLINE_AGE =
            Option.number("sel_decline_age", NON_NEGATIVE, 10, "age above which sel_slope acts");
    static final Option<Optional<Integer>> REC_FIRST_YEAR = Option.integer(
                    "rec_first_year", ANY, "first year with a recruitment residual")
            .unset("recruitment follows the curve exactly");
    static final Option<Optional<Integer>> REC_LAST_YEAR =
            Option.integer("rec_last_year", ANY, "last year with one").unset("recruitment follows the curve exactly");
    static final Option<Double> SIGMA_R = Option.number("sigma_r", POSITIVE, 0.5, "sd of the recruitment residuals");
    static final Option<Double> RHO = Option.number("rho", Domain.open(-1, 1), 0, "their serial correlation");
    static final Option<Integer> PROJECTION_YEARS =
            Option.integer("projection_years", Domain.closed(0, 1000), 20, "years to project after the last catch");
    static final Option<Double> PROJECTION_CATCH_T =
            Option.number("projection_catch_t", NON_NEGATIVE, 0, "the catch in each of them");

    private static final List<Option<?>> OPTIONS = List.of(
            CATCH_EQUATION,
            INDEX_VARIANCE,
            LENGTH_LIKELIHOOD,
            LENGTH_WEIGHT,
            LENGTH_MINUS_MM,
            LENGTH_PLUS_MM,
            SELECTIVITY,
            SEL_DECLINE_AGE,
            REC_FIRST_YEAR,
            REC_LAST_YEAR,
            SIGMA_R,
            RHO,
            PROJECTION_YEARS,
            PROJECTION_CATCH_T);

    private static final List<Output> OUTPUTS = List.of(
            Output.of("ssb_current", "t", "spawning biomass at the start of the last year of catch"),
            Output.of("depletion_current", "", "ssb_current over K"),
            Output.of("depletion_final", "", "depletion at the start of the last projected year"),
            Output.of("msy", "t", "maximum sustainable yield"),
            Output.of("f_msy", "", "the f that gives it"),
            Output.of("ssb_msy", "t", "the spawning biomass that gives it"),
            Output.of("msyl", "", "ssb_msy over K"),
            Output.of("ssb_current_over_msy", "", "ssb_current over ssb_msy"),
            Output.of("f_current_over_msy", "", "f in the last year of catch, over f_msy"),
            Output.of("r0", "fish", "unfished recruitment"),
            Output.of("f_init", "per year", "fishing mortality before the first year"),
            Output.of("max_harvest_fraction", "", "the largest ratio of a catch to the selected biomass at mid-year"),
            Output.of("q[series]", "per t", "catchability"),
            Output.of("sigma_index[series]", "", "sd of the log index, where index_variance is estimated"),
            Output.of("sigma_len", "", "sd of the log proportions at length, at a weight of 1"),
            Output.of("n_parameters", "", "estimated parameters, without sigma_add"),
            Output.of("aic", "", "2 nll_total + 2 n_parameters"),
            Output.of("selectivity[age]", "", "selectivity of the fishery and the indices"),
            Output.of("ssb[year]", "t", "spawning biomass at the start of the year"),
            Output.of("depletion[year]", "", "ssb over K"),
            Output.of("exploitable_biomass[year]", "t", "selected biomass at mid-year"),
            Output.of("f[year]", "", "harvest fraction (pope) or fishing mortality (baranov) at a selectivity of 1"),
            Output.of("recruitment[year]", "fish", "numbers at the youngest age"),
            Output.of("index_fitted[series,year]", "", "q times the exploitable biomass, beside each observation"),
            Output.of("n[year,age]", "fish", "numbers at the start of the year").onlyOnRequest(),
            Output.of("length_fitted[year,length_mm]", "", "expected share of a pooled bin in the catch")
                    .onlyOnRequest());

    private static final String CAPACITY_HINT =
            "The range of K is the prior of k_sp, such as k_sp=uniform(1000,60000).";
    private static final String MORTALITY_HINT =
            "Natural mortality is the parameter m: give it a prior, such as m=fixed(0.2).";

    private static final Declaration DECLARATION = new Declaration(
            "aspm",
            "Age-structured production model, fitted to abundance indices and catch lengths",
            "Geromont and Butterworth (2011), Preliminary assessment of the western and south-western Cape Carpenter"
                    + " resource using an age-structured production model, MARAM, University of Cape Town",
            AspmTables.SCHEMAS,
            OPTIONS,
            List.of(K_SP, H, M, R_SP, SEL_A50, SEL_DELTA, SEL_SLOPE, GAMMA, LENGTH_CV, SIGMA_ADD, REC_DEV),
            OUTPUTS,
            List.of(
                    "k_sp",
                    "h",
                    "m",
                    "r_sp",
                    "ssb_current",
                    "depletion_current",
                    "depletion_final",
                    "msy",
                    "f_msy",
                    "ssb_msy",
                    "ssb_current_over_msy",
                    "f_current_over_msy",
                    "q"),
            Map.of(
                    "parameters",
                    "Bounds and fixed values are priors, such as h=fixed(0.6), k_sp=uniform(1000,60000) or"
                            + " m=flat_normal(0.2,0.03)[0.05,0.5].",
                    "k",
                    CAPACITY_HINT,
                    "k_min",
                    CAPACITY_HINT,
                    "k_max",
                    CAPACITY_HINT,
                    "steepness",
                    "Steepness is the parameter h: give it a prior, such as h=fixed(0.6).",
                    "natural_mortality",
                    MORTALITY_HINT,
                    "M",
                    MORTALITY_HINT,
                    "stock_recruit",
                    "The curve's shape is the parameter gamma: fixed(1) is Beverton-Holt, and more is domed."));

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public Equations of(Tables tables, Options options) {
        History history = new AspmTables(tables, options).history();
        return d -> new Assessment(d, history, options).objective();
    }

    @Override
    public Settings settingsUpTo(int lastYear, Settings full) {
        return full.noLaterThan(lastYear, REC_LAST_YEAR);
    }

    @Override
    public OperatingModel.Recipe operatingModel() {
        return AspmOperatingModel.RECIPE;
    }
}
