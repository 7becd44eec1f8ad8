package dev.shoal.assessments.surplus;

import static dev.shoal.model.Domain.ANY;
import static dev.shoal.model.Domain.NON_NEGATIVE;
import static dev.shoal.model.Domain.POSITIVE;
import static java.util.Map.entry;

import dev.shoal.data.Tables;
import dev.shoal.model.Declaration;
import dev.shoal.model.Domain;
import dev.shoal.model.Equations;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.model.Output;
import dev.shoal.model.Parameter;
import dev.shoal.model.operating.OperatingModel;
import dev.shoal.model.operating.Projectable;
import dev.shoal.model.parts.CatchAndIndex;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The declaration of the state-space surplus-production model. */
public final class SurplusProduction implements Projectable {
    static final Parameter K = Parameter.of("k", POSITIVE, "carrying capacity, in the unit of the catches")
            .withPriorNote("lognormal with a median of 8 times the largest catch, and an sdlog of 0.833")
            .withSpread(0.5);
    static final Parameter R = Parameter.of("r", POSITIVE, "intrinsic rate of growth, per year")
            .withPrior("lognormal(-1.609438,0.5)")
            .withSpread(0.5);
    static final Parameter PSI = Parameter.of("psi", POSITIVE, "depletion in the first year, before process error")
            .withPrior("lognormal(-0.105361,0.246)")
            .withSpread(0.3);
    static final Parameter SHAPE = Parameter.of(
                    "shape", POSITIVE, "m, the shape of the production curve: 2 is Schaefer's, and 1 is Fox's")
            .withPrior("fixed(2)")
            .withSpread(0.3);
    static final Parameter Q = Parameter.of("q[series]", POSITIVE, "catchability: the index over the biomass")
            .withPriorNote("log_uniform, as far as keeps the series' biomass between a quarter of its usual catch and"
                    + " a million times the largest")
            .withSpread(0.5);
    static final Parameter PROCESS_VARIANCE = Parameter.of(
                    "process_variance", NON_NEGATIVE, "variance of the yearly error in log biomass; fixed(0) for none")
            .withPrior("inverse_gamma(4,0.01)")
            .startingAt(0.003)
            .withSpread(0.5);
    static final Parameter OBS_VARIANCE = Parameter.of(
                    "obs_variance[series]", NON_NEGATIVE, "variance of the log index, beyond the square of its CV")
            .withPrior("inverse_gamma(0.001,0.001)")
            .startingAt(0.03)
            .withSpread(0.5);
    static final Parameter LOG_DEPLETION = Parameter.of(
                    "log_depletion[year]", ANY, "log of the biomass at the start of the year, over k")
            .withPriorNote("normal about what the year before leaves, with process_variance")
            .closedToPriors("It follows from the dynamics, and takes no prior. For the first year, give psi a prior.")
            .withSpread(0.1);

    static final Option<Optional<Double>> B_MSY_OVER_K = Option.number(
                    "b_msy_over_k", Domain.closed(0.05, 0.95), "fixes shape so that MSY is taken at this depletion")
            .unset("shape has its prior");

    private static final List<Option<?>> OPTIONS = List.of(B_MSY_OVER_K);

    private static final List<Output> OUTPUTS = List.of(
            Output.of("msy", "t", "maximum sustainable yield"),
            Output.of("b_msy", "t", "the biomass that gives it"),
            Output.of("f_msy", "", "the harvest rate that gives it"),
            Output.of("biomass_current", "t", "biomass at the start of the last year of catch"),
            Output.of("depletion_current", "", "biomass_current over k"),
            Output.of("b_over_b_msy_current", "", "biomass_current over b_msy"),
            Output.of("f_over_f_msy_current", "", "the harvest rate in that year, over f_msy"),
            Output.of("kobe[quadrant]", "", "1 if that year lies in the quadrant, so the mean is its probability"),
            Output.of("sigma_process", "", "sd of the process error"),
            Output.of("sigma_obs[series]", "", "sd of the log index, beyond its CV"),
            Output.of("n_parameters", "", "estimated parameters, without log_depletion"),
            Output.of("depletion[year]", "", "biomass over k"),
            Output.of("biomass[year]", "t", "biomass at the start of the year"),
            Output.of("b_over_b_msy[year]", "", "biomass over b_msy"),
            Output.of("f[year]", "", "harvest rate: the catch over the biomass"),
            Output.of("f_over_f_msy[year]", "", "f over f_msy"),
            Output.of("process_error[year]", "", "log of the biomass over what the year before leaves"),
            Output.of("index_fitted[series,year]", "", "q times the biomass, beside each observation"));

    private static final String SHAPE_HINT = "The production curve is the parameter shape: give it the prior fixed(2)"
            + " for Schaefer's or fixed(1) for Fox's, or set the option b_msy_over_k for Pella and Tomlinson's.";
    private static final String PROCESS_HINT = "Give process_variance a prior, such as fixed(0.01) for an sd of 0.1.";
    private static final String OBS_HINT = "Give obs_variance a prior, such as fixed(0.04) for an sd of 0.2.";

    private static final Declaration DECLARATION = new Declaration(
            "surplus-production",
            "State-space surplus-production model, fitted to catches and abundance indices",
            "Winker, Carvalho and Kapur (2018), JABBA: Just Another Bayesian Biomass Assessment, Fisheries Research"
                    + " 204: 275-288; after Meyer and Millar (1999)",
            List.of(
                    CatchAndIndex.CATCH,
                    CatchAndIndex.index(
                            "Indices of the biomass at the start of the year, such as CPUE, each in any unit",
                            "known sd of its log; 0 or absent if all the error is to be estimated"),
                    CatchAndIndex.INDEX_CV),
            OPTIONS,
            List.of(K, R, PSI, SHAPE, Q, PROCESS_VARIANCE, OBS_VARIANCE, LOG_DEPLETION),
            OUTPUTS,
            List.of(
                    "k",
                    "r",
                    "psi",
                    "shape",
                    "msy",
                    "b_msy",
                    "f_msy",
                    "biomass_current",
                    "depletion_current",
                    "b_over_b_msy_current",
                    "f_over_f_msy_current",
                    "sigma_process",
                    "sigma_obs",
                    "q"),
            Map.ofEntries(
                    entry("m", SHAPE_HINT),
                    entry("model", SHAPE_HINT),
                    entry("model.type", SHAPE_HINT),
                    entry("production", SHAPE_HINT),
                    entry("BmsyK", SHAPE_HINT),
                    entry("sigma_process", PROCESS_HINT),
                    entry("sigma.proc", PROCESS_HINT),
                    entry("sigma_obs", OBS_HINT),
                    entry("fixed.obsE", OBS_HINT)));

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public Equations of(Tables tables, Options options) {
        History history = History.of(tables);
        Optional<Double> peak = options.get(B_MSY_OVER_K);
        return d -> new Assessment(d, new Parameters(d, history, peak)).objective();
    }

    @Override
    public OperatingModel.Recipe operatingModel() {
        return SurplusOperatingModel.RECIPE;
    }
}
