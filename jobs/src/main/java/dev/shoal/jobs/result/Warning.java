package dev.shoal.jobs.result;

import org.jspecify.annotations.Nullable;

/**
 * Something to know before a result is used.
 *
 * @param code a short snake_case name for programs
 * @param message what was seen, and what to do next
 */
public record Warning(String code, String message) {
    /** The same warning, among those of several scenarios. */
    public Warning about(@Nullable String scenario) {
        return scenario == null ? this : new Warning(code, scenario + ": " + message);
    }
}
