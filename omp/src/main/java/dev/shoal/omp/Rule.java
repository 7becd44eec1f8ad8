package dev.shoal.omp;

import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.model.Options;
import dev.shoal.model.operating.HistoricalData;
import dev.shoal.model.operating.HistoricalData.Survey;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A kind of procedure, as users name it.
 *
 * @param own its parameters, besides those of the bounds; one with no default and no meaning when unset must be given
 * @param maker builds it from their values, or throws an {@link InputException}
 */
public record Rule(String name, String description, List<RuleParameter<?>> own, Function<Options, Procedure> maker) {
    /** The parameters that every rule has. */
    public static final List<RuleParameter<?>> BOUNDS = List.of(
            new RuleParameter<>(Bounds.FLOOR, Sizes::catches, false).mass(),
            new RuleParameter<>(Bounds.CEILING, Sizes::catches, false).mass(),
            new RuleParameter<>(Bounds.MAX_CHANGE, sizes -> 0.2, false));

    /**
     * The usual sizes of a stock's record.
     *
     * @param recruits NaN without a survey of recruits
     */
    public record Sizes(double catches, double survey, double recruits) {
        /** The followed survey is given by its place. */
        public static Sizes of(HistoricalData historical, int followed) {
            return new Sizes(
                    historical.meanCatch(),
                    historical.surveys().get(followed).usual(),
                    historical.surveys().stream()
                            .filter(Survey::countsRecruits)
                            .mapToDouble(Survey::usual)
                            .findFirst()
                            .orElse(Double.NaN));
        }
    }

    /** Its own parameters, and then the floor, the ceiling and the largest change. */
    List<RuleParameter<?>> allParameters() {
        return Stream.concat(own.stream(), BOUNDS.stream()).toList();
    }

    public List<String> parameters() {
        return allParameters().stream().map(RuleParameter::name).toList();
    }

    /** A parameter's value as it was written, followed by the model's unit if the parameter is a mass. */
    public String withUnit(String parameter, String value, String unit) {
        return parameter(parameter).isMass() ? value + " " + unit : value;
    }

    /** The parameter of that name, or else an {@link InputException}. */
    RuleParameter<?> parameter(String parameter) {
        return Names.choose(parameter, allParameters(), RuleParameter::name, name + " has no parameter");
    }
}
