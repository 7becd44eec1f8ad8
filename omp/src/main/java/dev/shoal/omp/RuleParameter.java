package dev.shoal.omp;

import dev.shoal.data.Decimal;
import dev.shoal.data.InputException;
import dev.shoal.model.Domain;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.omp.Rule.Sizes;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * One parameter of a {@link Rule}.
 *
 * @param typical a value of the right size for a stock, which is where tuning begins to look
 * @param defaultsToTypical whether that is also its default
 * @param isMass whether it is in the model's unit of catch and biomass
 */
public record RuleParameter<T>(
        Option<T> option, ToDoubleFunction<Sizes> typical, boolean defaultsToTypical, boolean isMass) {
    RuleParameter(Option<T> option, ToDoubleFunction<Sizes> typical, boolean defaultsToTypical) {
        this(option, typical, defaultsToTypical, false);
    }

    static RuleParameter<Double> of(String name, Domain domain, double byDefault, String description) {
        return new RuleParameter<>(Option.number(name, domain, byDefault, description), sizes -> byDefault, false);
    }

    static RuleParameter<Integer> count(String name, int least, int byDefault, String description) {
        return new RuleParameter<>(
                Option.integer(name, Domain.atLeast(least), byDefault, description), sizes -> byDefault, false);
    }

    static RuleParameter<Double> required(String name, ToDoubleFunction<Sizes> typical, String description) {
        return new RuleParameter<>(Option.number(name, Domain.NON_NEGATIVE, description), typical, false);
    }

    /** One whose default the record suggests, as the last argument says in words. */
    static RuleParameter<Optional<Double>> suggested(
            String name, ToDoubleFunction<Sizes> value, String description, String words) {
        return new RuleParameter<>(
                Option.number(name, Domain.POSITIVE, description).unset(words), value, true);
    }

    /** The same, in the model's unit of catch and biomass. */
    RuleParameter<T> mass() {
        return new RuleParameter<>(option, typical, defaultsToTypical, true);
    }

    String name() {
        return option.name();
    }

    /** Refuses a value of this parameter that is above that of another. */
    void requireAtMost(RuleParameter<?> other, double own, double others) {
        if (own > others) {
            throw new InputException(name() + ", " + Decimal.format(own) + ", is above " + other.name() + ", "
                    + Decimal.format(others) + ".");
        }
    }

    T in(Options given) {
        return given.get(option);
    }

    boolean isRequired() {
        return option.defaultValue() == null && option.whenUnset().isEmpty();
    }
}
