package dev.shoal.report.document;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import java.util.List;

/**
 * Whether a result may be used, the evidence for that, and what to know first.
 *
 * @param line the headline and the main evidence in one sentence, which a terminal prints first
 */
public record Verdict(Tone tone, @JsonIgnore String line, String headline, String evidence, List<Warning> warnings) {
    public static final String NOT_CONVERGED = "NOT CONVERGED";
    public static final String NO_ESTIMATE = "NO ESTIMATE (a joint mode over random effects)";
    public static final String DO_NOT_USE = "Not converged: do not use these results for advice";
    public static final String JOINT_MODE = "No estimate: a joint mode over random effects";

    /** How far a result can be relied on. */
    public enum Tone {
        GOOD,
        CAUTION,
        BAD
    }

    /** The success is said only if the result can be trusted. The facts are a sentence without its capital. */
    public static Verdict of(Result result, String success, String facts) {
        String label = success;
        String headline = success;
        if (!result.converged()) {
            label = NOT_CONVERGED + (result.jointMode() ? ", and " + NO_ESTIMATE : "");
            headline = DO_NOT_USE;
        } else if (result.jointMode()) {
            label = NO_ESTIMATE;
            headline = JOINT_MODE;
        }
        return of(Phrases.isTrusted(result), label + ": " + facts, headline, Phrases.upper(facts), result.warnings());
    }

    /** A result that can be used is marked for caution if anything comes with it. */
    public static Verdict of(boolean usable, String line, String headline, String evidence, List<Warning> warnings) {
        Tone tone = !usable ? Tone.BAD : warnings.isEmpty() ? Tone.GOOD : Tone.CAUTION;
        String notes = tone == Tone.CAUTION ? ", with " + Figures.count(warnings.size(), "point") + " to note" : "";
        return new Verdict(tone, line, headline + notes, evidence, warnings);
    }

    /** With one more sentence of evidence, for which the line has no room. */
    public Verdict adding(String sentence) {
        return new Verdict(tone, line, headline, evidence + " " + sentence, warnings);
    }
}
