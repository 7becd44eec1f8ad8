package dev.shoal.jobs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import dev.shoal.data.InputException;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Kind;
import dev.shoal.jobs.core.Request;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.json.Field;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.json.JsonType;
import dev.shoal.jobs.json.Key;
import dev.shoal.jobs.kinds.Kinds;
import dev.shoal.jobs.kinds.calculation.CalculationRequest;
import dev.shoal.jobs.kinds.fit.FitRequest;
import dev.shoal.jobs.kinds.projection.ProjectionRequest;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.ProblemChoice;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a job of any kind from JSON: the body of a request, a job file, or a run folder's. */
public final class JobDocument {
    private static final Key<Kind> KIND = new Key<>(
            Job.KIND_KEY,
            JsonType.choice(Kinds.ALL, Kind::label, "kind of job"),
            "`fit` unless given; `project` if the job has `runs`.");

    /** A key that more kinds have is not said to belong to them, as the list would tell little. */
    private static final int MOST_OWNERS = 2;

    private JobDocument() {}

    /** All the keys of a job of a kind. */
    public static List<Key<?>> keys(Kind kind) {
        return Stream.of(List.<Key<?>>of(KIND), kind.keys(), List.<Key<?>>of(SamplerOptions.KEY, SamplerOptions.SEED))
                .flatMap(List::stream)
                .toList();
    }

    /** A job that names no file, as one from the network must. Its faults are an {@link InputException}. */
    public static Job read(JsonNode document) {
        return Field.read(document, "", null, JobDocument::job);
    }

    /** The job in a job file, or the one that made a run folder, given as the folder or as its run.json. */
    public static Job read(Path path) {
        if (Files.isDirectory(path)) {
            return StoredJob.read(RunFolder.open(path));
        }
        JsonNode document = Json.read(path);
        Path home = Objects.requireNonNullElse(path.getParent(), Path.of(""));
        return path.endsWith(RunFolder.MANIFEST) && document.has("format")
                ? StoredJob.read(RunFolder.open(home))
                : read(document, home);
    }

    /** A job whose paths are relative to a folder. */
    public static Job read(JsonNode document, Path home) {
        return Field.read(document, "", home, JobDocument::job);
    }

    /** Null if its kind is at fault, since that decides what the other keys mean. */
    static @Nullable Job job(Field job) {
        Kind kind = job.has(KIND) ? job.get(KIND) : impliedKind(job);
        if (kind == null) {
            return null;
        }
        checkKeys(job, kind);
        Request request = kind.reader().apply(job);
        SamplerOptions sampler = job.get(SamplerOptions.KEY, SamplerOptions.NONE);
        Long seed = job.get(SamplerOptions.SEED);
        if (seed != null && sampler.seed() != null) {
            job.fault("The job has both seed and sampler.seed. Keep one.");
        }
        return new Job(request, seed == null ? sampler : sampler.orSeed(seed));
    }

    private static Kind impliedKind(Field job) {
        String model = job.node().path(ProblemChoice.MODEL.name()).asText();
        return CalculationRequest.KINDS.stream()
                .filter(kind -> kind.label().equals(model))
                .findFirst()
                .orElse(job.has(ProjectionRequest.RUNS) ? ProjectionRequest.KIND : FitRequest.KIND);
    }

    private static void checkKeys(Field job, Kind kind) {
        List<String> known = Key.names(keys(kind));
        job.members().forEach((name, value) -> {
            if (known.contains(name)) {
                return;
            }
            List<String> owners = Kinds.ALL.stream()
                    .filter(each -> Key.names(each.keys()).contains(name))
                    .map(Kind::label)
                    .toList();
            if (owners.isEmpty()) {
                job.refuseUnknown(name, known);
            } else if (asksForSomething(value.node())) {
                value.fault(
                        owners.size() <= MOST_OWNERS
                                ? name + " belongs to a job of kind " + String.join(" or ", owners) + ", not "
                                        + kind.label() + "."
                                : "Unknown key '" + name + "' for a job of kind " + kind.label() + ", which "
                                        + Character.toLowerCase(
                                                kind.description().charAt(0))
                                        + kind.description().substring(1));
            }
        });
        for (Key<?> key : kind.keys()) {
            if (key.required() && !job.has(key)) {
                job.child(key.name())
                        .fault("A job of kind " + kind.label() + " needs " + key.name() + ". " + key.description());
            }
        }
    }

    /** A program may write every key that it knows, with an empty value for those that it does not use. */
    private static boolean asksForSomething(JsonNode value) {
        return !value.isNull() && !value.equals(BooleanNode.FALSE) && !value.equals(Json.object());
    }
}
