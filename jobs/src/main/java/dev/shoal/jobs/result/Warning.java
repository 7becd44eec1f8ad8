package dev.shoal.jobs.result;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Something to know before a result is used.
 *
 * @param code a short snake_case name for programs
 * @param message what was seen and what it means, in words that suit any client: no flag and no command
 * @param advice best first
 */
public record Warning(String code, String message, List<Advice> advice) {
    public static final String JOINT_MODE = "joint_mode";
    public static final String NOT_CONVERGED = "not_converged";

    public Warning {
        advice = List.copyOf(advice);
    }

    public Warning(String code, String message, Advice... advice) {
        this(code, message, List.of(advice));
    }

    @JsonCreator
    static Warning stored(
            @JsonProperty("code") String code,
            @JsonProperty("message") String message,
            @JsonProperty("advice") @Nullable List<Advice> advice) {
        return advice == null ? WordedAdvice.separate(code, message) : new Warning(code, message, advice);
    }

    /** The same warning, among those of several scenarios. */
    public Warning about(@Nullable String scenario) {
        return scenario == null ? this : new Warning(code, scenario + ": " + message, advice);
    }

    public Warning withAdvice(UnaryOperator<Advice> change) {
        return new Warning(code, message, advice.stream().map(change).toList());
    }
}
