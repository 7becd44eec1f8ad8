package dev.shoal.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Options and priors as text, by name, in the order given. They are checked when a {@link Problem} is made. */
public record Settings(Map<String, String> options, Map<String, String> priors) {
    public static final Settings NONE = new Settings(Map.of(), Map.of());

    public Settings {
        options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
        Map<String, String> named = new LinkedHashMap<>();
        priors.forEach((name, prior) -> named.put(VariableName.parse(name).toString(), prior));
        priors = Collections.unmodifiableMap(named);
    }

    /** These settings, in which a year that is set is no later than the given one. The options must be canonical. */
    public Settings noLaterThan(int year, Option<?> option) {
        Map<String, String> earlier = new LinkedHashMap<>(options);
        earlier.computeIfPresent(
                option.name(), (name, value) -> String.valueOf(Math.min(Integer.parseInt(value), year)));
        return new Settings(earlier, priors);
    }

    /** These settings laid over others. A prior on a whole vector also replaces the others' priors on its elements. */
    public Settings over(Settings base) {
        Map<String, String> allOptions = new LinkedHashMap<>(base.options);
        allOptions.putAll(options);
        Map<String, String> allPriors = new LinkedHashMap<>(base.priors);
        allPriors
                .keySet()
                .removeIf(name -> priors.containsKey(VariableName.parse(name).base()));
        allPriors.putAll(priors);
        return new Settings(allOptions, allPriors);
    }
}
