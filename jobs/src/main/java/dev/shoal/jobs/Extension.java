package dev.shoal.jobs;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.json.Key;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A new stopping rule for a job that is resumed. Each part is null unless it was given.
 *
 * @param draws of each chain, with those that it has already
 */
public record Extension(@Nullable Integer draws, @Nullable Double targetEss) {
    public static final Extension NONE = new Extension(null, null);

    public static final List<Key<?>> KEYS = List.of(SamplerOptions.DRAWS, SamplerOptions.TARGET_ESS);

    /** Reads a user's document, or throws an {@link InputException}. */
    public static Extension read(JsonNode document) {
        if (!document.isObject()) {
            throw new InputException("The body must be a JSON object, such as {\"target_ess\": 2000}.");
        }
        Faults faults = new Faults();
        document.forEachEntry((name, value) -> {
            if (!Key.names(KEYS).contains(name)) {
                faults.add("A resume takes only draws and target_ess, not '" + name
                        + "'. To change anything else, submit a new job.");
            }
        });
        faults.throwIfAny();
        SamplerOptions options = SamplerOptions.of(document);
        return new Extension(options.draws(), options.targetEss());
    }

    /** Throws an {@link InputException} unless a run that has saved so much can go on under this rule. */
    public SamplerOptions requireSuited(SavedWork saved) {
        if (!saved.samples()) {
            throw new InputException(
                    "draws and target_ess steer the sampler, and this job has no draws." + " Resume it without them.");
        }
        if (draws != null && draws < saved.draws()) {
            throw InputException.at(
                    "sampler.draws",
                    "The job already has " + saved.draws() + " draws a chain, and draws counts those too. Give a"
                            + " larger number than that, not " + draws + ".");
        }
        return new SamplerOptions(null, saved.chains(), null, draws, null, targetEss, null, null, null, null, null);
    }
}
