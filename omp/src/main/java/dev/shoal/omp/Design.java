package dev.shoal.omp;

import dev.shoal.data.Decimal;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.model.Domain;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.model.operating.HistoricalData;
import dev.shoal.model.operating.HistoricalData.Survey;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What all candidates of an experiment have in common.
 *
 * @param survey the name of the one that procedures follow; null for the model's first
 * @param implementationBias the mean of the catch that is attempted, over the limit
 * @param implementationCv its CV, for a lognormal error
 * @param stochastic false to make every future error 0
 */
public record Design(
        int years,
        int replicates,
        long seed,
        @Nullable String survey,
        double implementationBias,
        double implementationCv,
        boolean stochastic) {
    private static final Option<Optional<String>> SURVEY =
            Option.text("survey", "the survey that procedures follow").unset("the model's first");
    private static final Option<Double> IMPLEMENTATION_BIAS =
            Option.number("implementation_bias", Domain.POSITIVE, 1, "the mean catch attempted, over the limit");
    private static final Option<Double> IMPLEMENTATION_CV =
            Option.number("implementation_cv", Domain.closed(0, 5), 0, "the CV of the catch attempted");
    private static final Option<Boolean> STOCHASTIC =
            Option.flag("stochastic", true, "whether recruitment, surveys and catches have errors");

    /** The options that any model's projection takes. */
    public static final List<Option<?>> OPTIONS = List.of(SURVEY, IMPLEMENTATION_BIAS, IMPLEMENTATION_CV, STOCHASTIC);

    private static final int MOST_YEARS = 200;
    private static final int MOST_REPLICATES = 10_000_000;

    public Design {
        Faults faults = new Faults();
        if (years < 1 || years > MOST_YEARS) {
            faults.add("years must be from 1 to " + MOST_YEARS + ", not " + years + ".");
        }
        if (replicates < 1 || replicates > MOST_REPLICATES) {
            faults.add("replicates must be from 1 to " + MOST_REPLICATES + ", not " + replicates + ".");
        }
        if (!stochastic && implementationCv > 0) {
            faults.add(
                    "stochastic=false leaves out every error, so implementation_cv has no effect. Give one of them.");
        }
        faults.throwIfAny();
    }

    /** With values for any of the {@link #OPTIONS}. What is wrong is an {@link InputException}. */
    public static Design of(int years, int replicates, long seed, Map<String, String> given) {
        Options options = Options.of("A projection", OPTIONS, given);
        return new Design(
                years,
                replicates,
                seed,
                options.get(SURVEY).orElse(null),
                options.get(IMPLEMENTATION_BIAS),
                options.get(IMPLEMENTATION_CV),
                options.get(STOCHASTIC));
    }

    /** The same, with the survey named. */
    public Design following(String name) {
        return new Design(years, replicates, seed, name, implementationBias, implementationCv, stochastic);
    }

    /** The value of each of the {@link #OPTIONS}. */
    public Map<String, String> options() {
        Map<String, String> given = Map.of(
                SURVEY.name(), Objects.requireNonNullElse(survey, "none"),
                IMPLEMENTATION_BIAS.name(), Decimal.format(implementationBias),
                IMPLEMENTATION_CV.name(), Decimal.format(implementationCv),
                STOCHASTIC.name(), String.valueOf(stochastic));
        return Options.of("A projection", OPTIONS, given).values();
    }

    Design withSeed(long other) {
        return new Design(years, replicates, other, survey, implementationBias, implementationCv, stochastic);
    }

    /** The place of the followed survey, or else an {@link InputException}. */
    public int followed(HistoricalData historical) {
        List<Survey> all = historical.surveys();
        return survey == null ? 0 : all.indexOf(Names.choose(survey, all, Survey::name, "The fit has no survey"));
    }
}
