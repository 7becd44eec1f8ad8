package dev.shoal.model.aspm;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.model.References;
import dev.shoal.model.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The settings behind the reference numbers: the paper's scenarios, and nine more for options that it never runs. */
public final class ReferenceSettings {
    private static final JsonNode ALL = References.read("aspm", "scenarios.json");

    private ReferenceSettings() {}

    public static List<String> names() {
        return ALL.properties().stream().map(Map.Entry::getKey).toList();
    }

    public static Settings of(String name) {
        Map<String, String> options = new LinkedHashMap<>();
        Map<String, String> priors = new LinkedHashMap<>();
        ALL.required(name).forEachEntry((key, value) -> options.put(key, value.asText()));
        options.remove("parameters");
        ALL.required(name).required("parameters").forEachEntry((key, value) -> priors.put(key, prior(value)));
        return new Settings(options, priors);
    }

    private static String prior(JsonNode entry) {
        if (entry.has("fixed")) {
            return "fixed(" + entry.get("fixed") + ")";
        }
        String bounds = entry.get("lower") + "," + entry.get("upper");
        return entry.has("prior")
                ? "flat_normal(" + entry.get("mean") + "," + entry.get("spread") + ")[" + bounds + "]"
                : "uniform(" + bounds + ")";
    }
}
