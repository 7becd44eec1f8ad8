package dev.shoal.jobs.kinds.projection;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.shoal.assessments.Models;
import dev.shoal.model.Option;
import dev.shoal.model.Output;
import dev.shoal.model.operating.Projector;
import dev.shoal.omp.Design;
import dev.shoal.omp.Rule;
import dev.shoal.omp.RuleParameter;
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
 * @param units the unit of catch and biomass of each of those models
 */
public record ProcedureCatalogue(
        List<Entry> procedures,
        List<Setting> bounds,
        List<Setting> options,
        Map<String, List<Setting>> models,
        Map<String, String> units) {
    private static final List<String> MASS_UNITS = List.of("t", "kt");

    /** One procedure. */
    public record Entry(String name, String description, List<Setting> parameters) {}

    /**
     * A parameter or an option.
     *
     * @param byDefault a value, or words; null if it must be given
     * @param isMass whether it is in the model's unit of catch and biomass
     */
    public record Setting(
            String name,
            String description,
            String accepts,
            @Nullable String byDefault,
            @JsonProperty("is_mass") boolean isMass) {}

    public static ProcedureCatalogue current() {
        Map<String, List<Setting>> models = new LinkedHashMap<>();
        Map<String, String> units = new LinkedHashMap<>();
        for (String id : Models.projectable()) {
            models.put(
                    id,
                    settings(Projector.options(Models.projectable(id)).stream()
                            .filter(each -> !Projector.RISK.contains(each))));
            units.put(id, massUnit(id));
        }
        return new ProcedureCatalogue(
                Rules.all().stream()
                        .map(rule -> new Entry(rule.name(), rule.description(), parameters(rule.own())))
                        .toList(),
                parameters(Rule.BOUNDS),
                settings(Stream.concat(Projector.RISK.stream(), Design.OPTIONS.stream())),
                models,
                units);
    }

    /** A model is projected in the unit in which it declares its masses. */
    private static String massUnit(String model) {
        return Models.named(model).declaration().outputs().stream()
                .map(Output::unit)
                .filter(MASS_UNITS::contains)
                .findFirst()
                .orElseThrow();
    }

    private static List<Setting> parameters(List<RuleParameter<?>> parameters) {
        return parameters.stream()
                .map(parameter -> setting(parameter.option(), parameter.isMass()))
                .toList();
    }

    private static List<Setting> settings(Stream<Option<?>> options) {
        return options.map(option -> setting(option, option.equals(Projector.RISK_THRESHOLD)))
                .toList();
    }

    private static Setting setting(Option<?> option, boolean isMass) {
        String byDefault = option.whenUnset().isEmpty() ? option.defaultValue() : option.whenUnset();
        return new Setting(option.name(), option.description(), option.rule(), byDefault, isMass);
    }
}
