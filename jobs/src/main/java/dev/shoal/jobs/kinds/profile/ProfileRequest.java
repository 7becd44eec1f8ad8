package dev.shoal.jobs.kinds.profile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.jobs.core.Kind;
import dev.shoal.jobs.core.ModelRequest;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.json.JsonType;
import dev.shoal.jobs.json.Key;
import dev.shoal.jobs.kinds.fit.FitRequest;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.jobs.source.ProblemChoice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks for the least objective at each of {@code points} values of a parameter. An end that is null is to be found. */
public record ProfileRequest(
        ProblemChoice problem,
        @Nullable String parameter,
        @Nullable Double from,
        @Nullable Double to,
        int points) implements ModelRequest {
    public static final int USUAL_POINTS = 15;

    /** It is not required of the document, so that a preview, or the refusal, can list the parameters. */
    private static final Key<String> PARAMETER =
            new Key<>("parameter", JsonType.TEXT, "The parameter to profile, even a fixed one.");

    private static final Key<Double> FROM = new Key<>("from", JsonType.NUMBER, "The parameter's least value.");
    private static final Key<Double> TO = new Key<>("to", JsonType.NUMBER, "The parameter's largest value.");
    private static final Key<Integer> POINTS =
            new Key<>("points", JsonType.INTEGER, "How many values (default: " + USUAL_POINTS + ").");

    public static final Kind KIND = new Kind(
            "profile",
            "Profiles the likelihood over one parameter, by data set.",
            Key.concat(ProblemChoice.KEYS, PARAMETER, FROM, TO, POINTS),
            job -> new ProfileRequest(
                    ProblemChoice.read(job),
                    job.get(PARAMETER),
                    job.get(FROM),
                    job.get(TO),
                    job.get(POINTS, USUAL_POINTS)),
            List.of(Profile.class));

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public void write(ObjectNode job) {
        problem.write(job, false);
        job.put(PARAMETER.name(), parameter)
                .put(FROM.name(), from)
                .put(TO.name(), to)
                .put(POINTS.name(), points);
    }

    @Override
    public FitRequest sampled() {
        return new FitRequest(problem);
    }

    @Override
    public Plan<Profile> plan(SamplerOptions sampler, CheckContext context) {
        return ProfilePlan.of(this, sampler, context);
    }
}
