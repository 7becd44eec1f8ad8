package dev.shoal.jobs.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import org.jspecify.annotations.Nullable;

/**
 * A step that answers a warning. A client can word it as a command, a button or a sentence.
 *
 * @param action resume this job, or submit it again with a change
 * @param text a short imperative with no full stop
 * @param field the key of the job that is to change, such as "sampler.draws"
 * @param value what to set it to: a number, a string or a boolean; null if the user must choose
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Advice(
        Action action,
        String text,
        @Nullable String field,
        @Nullable JsonNode value) {
    public static final String DRAWS = "sampler.draws";

    public static final Advice GO_ON = new Advice(Action.RESUME, "Go on from where it stopped", null, null);

    /** For a mode or a profile. */
    public static final Advice FIT = rerun("Sample the posterior with a fit", "kind", "fit");

    /** What {@link #FIT} is to a comparison. */
    public static final Advice FIT_EACH =
            new Advice(Action.RERUN, "Compare the posteriors", "posterior", BooleanNode.TRUE);

    /** Whether the job goes on with the draws that it has, or a changed job begins afresh. */
    public enum Action {
        RESUME,
        RERUN
    }

    public Advice {
        // Jackson reads a value that is left out as a node.
        value = value == null || value.isNull() ? null : value;
    }

    public static Advice converge(double targetEss) {
        return new Advice(Action.RESUME, "Go on until it has converged", "sampler.target_ess", number(targetEss));
    }

    public static Advice extend(int draws) {
        return new Advice(Action.RESUME, "Go on to " + draws + " draws a chain", DRAWS, number(draws));
    }

    public static Advice shorterSteps(double targetAccept) {
        return rerun("Run again with a target acceptance of " + targetAccept, "sampler.target_accept", targetAccept);
    }

    public static Advice rerun(String text, String field) {
        return new Advice(Action.RERUN, text, field, null);
    }

    public static Advice rerun(String text, String field, String value) {
        return new Advice(Action.RERUN, text, field, TextNode.valueOf(value));
    }

    public static Advice rerun(String text, String field, double value) {
        return new Advice(Action.RERUN, text, field, number(value));
    }

    /** The node that a parser would give, so that stored advice equals fresh. */
    private static JsonNode number(double value) {
        return value == (int) value ? IntNode.valueOf((int) value) : DoubleNode.valueOf(value);
    }
}
