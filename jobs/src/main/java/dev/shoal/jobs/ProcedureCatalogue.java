package dev.shoal.jobs;

import dev.shoal.model.Option;
import dev.shoal.model.operating.Projector;
import dev.shoal.omp.Design;
import dev.shoal.omp.Rule;
import dev.shoal.omp.Rules;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a projection can be told.
 *
 * @param bounds the parameters that every procedure has
 * @param options those of any projection
 * @param models the further options of each model that can be projected
 */
public record ProcedureCatalogue(
        List<Entry> procedures, List<Setting> bounds, List<Setting> options, Map<String, List<Setting>> models) {
    /** One procedure. */
    public record Entry(String name, String description, List<Setting> parameters) {}

    /**
     * A parameter or an option.
     *
     * @param byDefault a value, or words; null if it must be given
     */
    public record Setting(
            String name,
            String description,
            String accepts,
            @Nullable String byDefault) {}

    public static ProcedureCatalogue current() {
        Map<String, List<Setting>> models = new LinkedHashMap<>();
        for (String id : Projector.models()) {
            models.put(id, settings(Projector.options(id).stream().filter(each -> !Projector.RISK.contains(each))));
        }
        return new ProcedureCatalogue(
                Rules.all().stream()
                        .map(rule -> new Entry(
                                rule.name(),
                                rule.description(),
                                settings(rule.own().stream().map(Rule.Knob::option))))
                        .toList(),
                settings(Rule.BOUNDS.stream().map(Rule.Knob::option)),
                settings(Stream.concat(Projector.RISK.stream(), Design.OPTIONS.stream())),
                models);
    }

    private static List<Setting> settings(Stream<Option> options) {
        return options.map(option -> new Setting(
                        option.name(),
                        option.description(),
                        option.rule(),
                        option.whenUnset().isEmpty() ? option.defaultValue() : option.whenUnset()))
                .toList();
    }
}
