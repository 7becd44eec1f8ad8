package dev.shoal.assessments.herring.annual;

import static dev.shoal.assessments.herring.Declarations.asPrior;
import static dev.shoal.assessments.herring.Declarations.join;
import static dev.shoal.model.Domain.ANY;
import static dev.shoal.model.Domain.NON_NEGATIVE;

import dev.shoal.assessments.herring.Declarations;
import dev.shoal.assessments.herring.LengthOptions;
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
import dev.shoal.model.parts.Growth;
import java.util.List;
import java.util.Map;

/** The declaration of the round herring model with one cohort a year. */
public final class RoundHerring implements Projectable {
    public static final Parameter LOG_K_NOV = logBias("log_k_nov", "November");
    public static final Parameter LOG_K_MAY = logBias("log_k_may", "May");

    static final Option<Integer> EARLY_SURVEY_LAST_YEAR =
            Option.integer("early_survey_last_year", ANY, 1997, "the last year whose surveys take early_survey_weight");
    static final Option<Double> EARLY_SURVEY_WEIGHT =
            Option.number("early_survey_weight", NON_NEGATIVE, 1, "weight of both surveys up to that year");
    static final Option<Double> F_MONTHS = Option.number(
            "f_months",
            Domain.closed(0, 12),
            Dynamics.CATCH_MONTH,
            "months of mortality behind the exploitable biomass; the paper prints 4.75");
    static final Option<Double> NOV_CATCH_SHARE = Option.number(
            "nov_catch_share", Domain.closed(0, 1), 1, "share of the catch taken before the November survey");
    static final LengthOptions LENGTHS = LengthOptions.of("com", "", "catch_at_length", 13, 21);

    private static final List<Option<?>> OPTIONS =
            List.of(EARLY_SURVEY_LAST_YEAR, EARLY_SURVEY_WEIGHT, F_MONTHS, NOV_CATCH_SHARE);

    private static final List<Output> OUTPUTS = List.of(
            Output.of("ssb_last", "kt", "spawning biomass in the last June"),
            Output.of("ssb_mean", "kt", "mean spawning biomass over all years"),
            Output.of("ssb_relative", "", "ssb_last over ssb_mean"),
            Output.of("k_nov", "", "bias of the November survey"),
            Output.of("k_may", "", "bias of the May survey"),
            Output.of("sigma_com", "", "sd of the catch's log proportions at length, at a proportion of 1"),
            Output.of("ssb[year]", "kt", "spawning biomass on 1 June"),
            Output.of("n[year,age]", "billions", "numbers at age on 1 June").onlyOnRequest(),
            Declarations.proportions("com", "catch_at_length"));

    private static final String K_BOUNDS = asPrior("log_k_nov=uniform(-0.693,0.405), and likewise log_k_may");

    private static final Declaration DECLARATION = new Declaration(
            "round-herring",
            "Age-structured assessment from two acoustic surveys and the lengths of the catch",
            "de Moor and Butterworth (2010), Initial assessment of the South African round herring (Etrumeus"
                    + " whiteheadi) resource using data from 1988 to 2010, MCM/2010/SWG-PEL/40",
            History.SCHEMAS,
            join(List.of(Declarations.options(new Growth(21.15, 0.37, -2), 1, 0, 0), LENGTHS.all(), OPTIONS)),
            List.of(Declarations.RECRUITMENT, Declarations.N_INIT, LOG_K_NOV, LOG_K_MAY, Declarations.LENGTH_CV),
            join(List.of(Declarations.OUTPUTS, OUTPUTS)),
            List.of(
                    "ssb_last",
                    "ssb_mean",
                    "ssb_relative",
                    "nov_biomass_last",
                    "recruitment_mean",
                    "fished_proportion_last",
                    "max_fished_proportion",
                    "k_nov",
                    "k_may",
                    "length_cv",
                    "sigma_com"),
            Declarations.hints(Map.of(
                    "log_k_min",
                    K_BOUNDS,
                    "log_k_max",
                    K_BOUNDS,
                    "k_nov",
                    "The parameter is its log: give a prior such as log_k_nov=normal(-1.1,0.25).",
                    "k_may",
                    "The parameter is its log: give a prior such as log_k_may=normal(-0.9,0.25).")));

    private static Parameter logBias(String name, String month) {
        return Parameter.of(name, ANY, "log of the " + month + " survey's bias")
                .withPrior("uniform(-0.693,0.405)")
                .startingAt(0)
                .withSpread(0.5);
    }

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public Equations of(Tables tables, Options options) {
        History history = History.read(tables, options);
        return d -> new Assessment(d, history, options).objective();
    }

    @Override
    public Settings settingsUpTo(int lastYear, Settings full) {
        return full.noLaterThan(lastYear, EARLY_SURVEY_LAST_YEAR);
    }

    @Override
    public OperatingModel.Recipe operatingModel() {
        return AnnualOperatingModel.RECIPE;
    }
}
