package dev.shoal.assessments.surveybias;

import dev.shoal.data.Tables;
import dev.shoal.model.Calculation;
import dev.shoal.model.Declaration;
import dev.shoal.model.Domain;
import dev.shoal.model.Memory;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.model.Output;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The declaration of the survey bias calculation. */
public final class SurveyBias implements Calculation {
    enum Centre {
        MEDIAN,
        LIKELY_MID
    }

    static final Option<Integer> DRAWS =
            Option.integer("draws", Domain.closed(1000, 10_000_000), 10_000, "draws of each factor");
    static final Option<Centre> VARIABLE_CENTRE =
            Option.choice("variable_centre", Centre.MEDIAN, "which value of a varying factor counts as its usual one");

    private static final List<Option<?>> OPTIONS = List.of(DRAWS, VARIABLE_CENTRE);

    private static final List<Output> OUTPUTS = Stream.of(
                    Stream.of(output("variable_centre", "product of the varying factors' usual values")),
                    summaries("k", "the constant bias, estimate over true biomass"),
                    summaries("annual", "one year's bias over k"),
                    Stream.of(
                            output("lambda", "extra sd from year to year, which is annual_fit_sd"),
                            output("add_var", "lambda squared, to be added to each squared CV")))
            .flatMap(Function.identity())
            .toList();

    private static final Declaration DECLARATION = new Declaration(
            "survey-bias",
            "Bias and extra variance of an acoustic survey, by Monte Carlo over experts' error ranges",
            "de Moor and Butterworth, Further work towards the assessment of the South African round herring"
                    + " (Etrumeus whiteheadi) resource using data from 1987 to 2010, Appendix C",
            List.of(ErrorFactors.SCHEMA),
            OPTIONS,
            List.of(),
            OUTPUTS,
            List.of("k_fit_mean", "k_fit_sd", "lambda", "add_var"),
            Map.of());

    private static Stream<Output> summaries(String name, String meaning) {
        return Stream.of(
                output(name + "_mean", "mean of " + meaning),
                output(name + "_sd", "its sd"),
                output(name + "_q5", "its 5% quantile"),
                output(name + "_q50", "its median"),
                output(name + "_q95", "its 95% quantile"),
                output(name + "_log_mean", "mean of its natural log"),
                output(name + "_log_sd", "sd of its natural log"),
                output(name + "_fit_mean", "mean of the normal curve closest to its density"),
                output(name + "_fit_sd", "sd of that curve"));
    }

    private static Output output(String name, String description) {
        return Output.of(name + "[survey]", "", description);
    }

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public Work of(Tables tables, Options options) {
        // A sample, its logs and a sorted copy.
        Memory.require(3.0 * Double.BYTES * options.get(DRAWS), "The simulation", "Take fewer draws");
        return new BiasSimulation(
                ErrorFactors.read(tables.get("error_factors")), options.get(DRAWS), options.get(VARIABLE_CENTRE));
    }
}
