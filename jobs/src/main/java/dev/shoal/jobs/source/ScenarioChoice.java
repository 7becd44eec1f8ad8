package dev.shoal.jobs.source;

import dev.shoal.data.InputException;
import dev.shoal.model.Settings;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A scenario that a job asks for: a bundled one by its name, or the job's own.
 *
 * @param name null for a job's own that has no name
 * @param settings null for a bundled one
 */
public record ScenarioChoice(
        @Nullable String name, @Nullable Settings settings) {
    /** A comparison keeps each scenario's draws in a folder of its name. */
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,63}");

    public ScenarioChoice {
        if (name == null && settings == null) {
            throw new IllegalArgumentException("A scenario needs a name or settings");
        }
        if (name != null && settings != null && !NAME.matcher(name).matches()) {
            throw new InputException("'" + name + "' cannot name a scenario. Use up to 64 letters, digits, '_', '-'"
                    + " and '.', and begin with a letter or a digit.");
        }
    }

    public static ScenarioChoice bundled(String name) {
        return new ScenarioChoice(name, null);
    }

    /** What the user set: the job's settings, over those of a scenario of the job's own. */
    public Settings given(Settings ofJob) {
        return ofJob.over(Objects.requireNonNullElse(settings, Settings.NONE));
    }
}
