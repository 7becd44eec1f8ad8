package dev.shoal.omp;

import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.model.Domain;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.model.operating.Background;
import dev.shoal.model.operating.Background.Survey;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A kind of procedure, as users name it.
 *
 * @param own its parameters, besides those of the bounds; one with no default and no meaning when unset must be given
 * @param maker builds it from their values, or throws an {@link InputException}
 */
public record Rule(String name, String description, List<Knob<?>> own, Function<Options, Procedure> maker) {
    /** The parameters that every rule has. */
    public static final List<Knob<?>> BOUNDS = List.of(
            new Knob<>(Bounds.FLOOR, Sizes::catches, false).mass(),
            new Knob<>(Bounds.CEILING, Sizes::catches, false).mass(),
            new Knob<>(Bounds.MAX_CHANGE, sizes -> 0.2, false));

    /**
     * One parameter.
     *
     * @param typical a value of the right size for a stock, which is where tuning begins to look
     * @param defaultsToTypical whether that is also its default
     * @param isMass whether it is in the model's unit of catch and biomass
     */
    public record Knob<T>(
            Option<T> option, ToDoubleFunction<Sizes> typical, boolean defaultsToTypical, boolean isMass) {
        public Knob(Option<T> option, ToDoubleFunction<Sizes> typical, boolean defaultsToTypical) {
            this(option, typical, defaultsToTypical, false);
        }

        public static Knob<Double> of(String name, Domain domain, double byDefault, String description) {
            return new Knob<>(Option.number(name, domain, byDefault, description), sizes -> byDefault, false);
        }

        public static Knob<Integer> count(String name, int least, int byDefault, String description) {
            return new Knob<>(
                    Option.integer(name, Domain.atLeast(least), byDefault, description), sizes -> byDefault, false);
        }

        public static Knob<Double> required(String name, ToDoubleFunction<Sizes> typical, String description) {
            return new Knob<>(Option.number(name, Domain.NON_NEGATIVE, description), typical, false);
        }

        /** One whose default the record suggests, as the last argument says in words. */
        public static Knob<Optional<Double>> suggested(
                String name, ToDoubleFunction<Sizes> value, String description, String words) {
            return new Knob<>(Option.number(name, Domain.POSITIVE, description).unset(words), value, true);
        }

        /** The same, in the model's unit of catch and biomass. */
        public Knob<T> mass() {
            return new Knob<>(option, typical, defaultsToTypical, true);
        }

        T in(Options given) {
            return given.get(option);
        }

        boolean isRequired() {
            return option.defaultValue() == null && option.whenUnset().isEmpty();
        }
    }

    /**
     * The usual sizes of a stock's record.
     *
     * @param recruits NaN without a survey of recruits
     */
    public record Sizes(double catches, double survey, double recruits) {
        /** The followed survey is given by its place. */
        public static Sizes of(Background background, int followed) {
            return new Sizes(
                    background.meanCatch(),
                    background.surveys().get(followed).usual(),
                    background.surveys().stream()
                            .filter(Survey::countsRecruits)
                            .mapToDouble(Survey::usual)
                            .findFirst()
                            .orElse(Double.NaN));
        }
    }

    /** Its own parameters, and then the floor, the ceiling and the largest change. */
    public List<Knob<?>> knobs() {
        return Stream.concat(own.stream(), BOUNDS.stream()).toList();
    }

    public List<String> parameters() {
        return knobs().stream().map(knob -> knob.option().name()).toList();
    }

    /** A parameter's value as it was written, followed by the model's unit if the parameter is a mass. */
    public String withUnit(String parameter, String value, String unit) {
        return knob(parameter).isMass() ? value + " " + unit : value;
    }

    /** The parameter of that name, or else an {@link InputException}. */
    Knob<?> knob(String parameter) {
        if (!parameters().contains(parameter)) {
            throw new InputException(
                    name + " has no parameter '" + parameter + "'. " + Names.suggest(parameter, parameters()));
        }
        return knobs().get(parameters().indexOf(parameter));
    }
}
