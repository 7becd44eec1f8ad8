package dev.shoal.jobs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.bugs.BugsInput;
import dev.shoal.bugs.BugsModel;
import dev.shoal.chains.Variables;
import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.json.Fields;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.projection.ProjectionDocument;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.BugsDocument;
import dev.shoal.jobs.source.BuiltInSource;
import dev.shoal.jobs.source.ScenarioChoice;
import dev.shoal.jobs.source.TableDocument;
import dev.shoal.model.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A job as JSON: the body of a request, a job file, and the heart of a run folder. */
public final class JobDocument {
    /** The largest document that is read. */
    public static final int MAX_BYTES = 32 << 20;

    private static final List<String> KEYS = Stream.concat(
                    Stream.of(
                            "kind",
                            "model",
                            "stock",
                            "data",
                            "tables",
                            "scenario",
                            "scenarios",
                            "options",
                            "priors",
                            "sampler",
                            "seed",
                            "posterior",
                            "at",
                            "source",
                            "inits",
                            "monitor"),
                    Study.KEYS.stream())
            .toList();
    private static final Pattern STOCK_NAME = Pattern.compile("[^\\p{Cc}\\p{Cf}]{1,1000}");

    private final Faults faults = new Faults();
    private final Fields job;
    private final boolean projects;
    /** The folder that paths are relative to; null if they are refused. */
    private final @Nullable Path home;

    private JobDocument(JsonNode document, @Nullable Path home) {
        this.home = home;
        projects = ProjectionDocument.describes(document);
        job = new Fields(document, "", projects ? ProjectionDocument.keys() : KEYS, faults);
    }

    /** A job that names no file, as one from the network must. Its faults are an {@link InputException}. */
    public static Job read(JsonNode document) {
        return new JobDocument(document, null).job();
    }

    /** The job in a job file, or the one that made a run folder, given as the folder or as its run.json. */
    public static Job read(Path path) {
        if (Files.isDirectory(path)) {
            return RunFolder.open(path).job();
        }
        JsonNode document = Json.read(path);
        Path home = Objects.requireNonNullElse(path.getParent(), Path.of(""));
        return path.endsWith(RunFolder.MANIFEST) && document.has("format")
                ? RunFolder.open(home).job()
                : read(document, home);
    }

    public static Job read(JsonNode document, Path home) {
        return new JobDocument(document, home).job();
    }

    /** The parameters in a file that holds an object of name to value, or a whole result of mode or eval. */
    public static Map<String, Double> readPoint(Path file) {
        JsonNode document = Json.read(file);
        Faults faults = new Faults();
        JsonNode values = document.path("parameters").isObject() ? document.get("parameters") : document;
        Map<String, Double> point = numbers(new Fields(values, "at", faults));
        faults.throwIfAny();
        return point;
    }

    private Job job() {
        if (projects) {
            Job read = new ProjectionDocument(job, faults, home).read().job(sampler());
            faults.throwIfAny();
            return read;
        }
        String model = job.has("source") && !job.has("model") ? BugsModel.ID : job.text("model");
        JobKind kind = job.parsed("kind", JobKind::named);
        if (kind == null) {
            kind = Stream.of(JobKind.values())
                    .filter(each -> each.isCalculation() && each.label().equals(model))
                    .findFirst()
                    .orElse(JobKind.FIT);
        }
        Job read = new Job(
                kind,
                model,
                stock(BugsModel.ID.equals(model)),
                scenarios(),
                settings(job),
                sampler(),
                job.flag("posterior"),
                numbers(job.child("at")),
                null,
                Study.read(job));
        faults.throwIfAny();
        return read;
    }

    private SamplerOptions sampler() {
        SamplerOptions options = job.attempt(() -> SamplerOptions.of(job.get("sampler")), SamplerOptions.NONE);
        Long seed = job.whole("seed");
        if (seed != null && options.seed() != null) {
            faults.add("The job has both seed and sampler.seed. Keep one.");
        }
        return seed == null ? options : options.orSeed(seed);
    }

    private List<ScenarioChoice> scenarios() {
        List<ScenarioChoice> variants = new ArrayList<>();
        if (job.has("scenario")) {
            addScenario(job.get("scenario"), "scenario", variants);
        }
        if (job.is("scenarios", node -> node.isArray() && !node.isEmpty(), "an array of one or more scenarios")) {
            for (int i = 0; i < job.get("scenarios").size(); i++) {
                addScenario(job.get("scenarios").get(i), "scenarios[" + (i + 1) + "]", variants);
            }
        }
        return variants;
    }

    private void addScenario(JsonNode scenario, String place, List<ScenarioChoice> variants) {
        if (scenario.isTextual()) {
            Variables.split(scenario.asText()).forEach(name -> variants.add(ScenarioChoice.bundled(name)));
        } else if (scenario.isObject()) {
            Fields own = new Fields(scenario, place, List.of("name", "options", "priors"), faults);
            faults.attempt(() -> variants.add(new ScenarioChoice(own.text("name"), settings(own))));
        } else {
            faults.add(place + " must be a scenario's name, or an object with its name, options and priors.");
        }
    }

    /** Values of any simple type, as a flag would give them. */
    public static Map<String, String> texts(Fields given) {
        Map<String, String> options = new LinkedHashMap<>();
        for (String name : given.keys()) {
            JsonNode value = given.get(name);
            if (value.isNull()) {
                options.put(name, "none");
            } else if (given.is(name, node -> !node.isObject(), "a number, text, true, false or an array")) {
                options.put(name, value.isArray() ? value.toString() : value.asText());
            }
        }
        return options;
    }

    private static Settings settings(Fields holder) {
        Map<String, String> options = texts(holder.child("options"));
        Map<String, String> priors = new LinkedHashMap<>();
        Fields stated = holder.child("priors");
        for (String name : stated.keys()) {
            if (stated.is(name, JsonNode::isTextual, "a prior such as \"normal(1,0.3)\" or \"fixed(1)\"")) {
                priors.put(name, stated.get(name).asText());
            }
        }
        return new Settings(options, priors);
    }

    private static Map<String, Double> numbers(Fields fields) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (String name : fields.keys()) {
            Double value = fields.number(name);
            if (value != null) {
                numbers.put(name, value);
            }
        }
        return numbers;
    }

    private BuiltInSource stock(boolean bugs) {
        TableDocument tables = new TableDocument(faults, home);
        Path source = null;
        BugsInput input = null;
        if (bugs) {
            input = new BugsDocument(job, faults, home).read();
        } else if (job.get("data").isTextual()) {
            source = tables.path("data", job.get("data").asText());
        } else {
            tables.add(job.child("data"), true);
        }
        BugsDocument.KEYS.stream()
                .filter(key -> !bugs && job.has(key))
                .forEach(key -> faults.add(Fault.at(key, key + " belongs to a job whose model is bugs.")));
        tables.add(job.child("tables"), false);
        boolean named = job.is(
                "stock",
                node -> node.isTextual() && STOCK_NAME.matcher(node.asText()).matches(),
                "one line of text");
        return new BuiltInSource(
                bugs || job.has("data"), source, tables.tables(), named ? job.text("stock") : null, input);
    }

    /** Writes a job whose tables lie beside the document, each as the prefix, its name and ".csv". */
    public static ObjectNode write(Job job, String prefix) {
        ObjectNode json = Json.object()
                .put("kind", job.kind().label())
                .put("model", job.model())
                .put("stock", job.stock().name());
        BugsInput bugs = job.stock().bugs();
        if (bugs != null) {
            BugsDocument.write(bugs, json);
        } else if (job.stock().own()) {
            ObjectNode data = json.putObject("data");
            job.stock().tables().keySet().forEach(name -> data.putObject(name).put("path", prefix + name + ".csv"));
        }
        for (ScenarioChoice variant : bugs == null ? job.scenarios() : List.<ScenarioChoice>of()) {
            ObjectNode scenario = job.kind() == JobKind.COMPARE
                    ? json.withArrayProperty("scenarios").addObject()
                    : json.putObject("scenario");
            put(Objects.requireNonNull(variant.settings()), scenario.put("name", variant.name()));
        }
        if (job.scenarios().isEmpty() && job.stock().own() && bugs == null) {
            put(job.settings(), json);
        }
        if (job.projection() != null) {
            ProjectionDocument.write(job.projection(), json);
        }
        job.study().write(json);
        if (job.posterior()) {
            json.put("posterior", true);
        }
        job.at().forEach((name, value) -> json.withObjectProperty("at").put(name, value));
        if (!job.sampler().given().isEmpty()) {
            json.set("sampler", job.sampler().toJson());
        }
        return json.removeNulls();
    }

    private static void put(Settings settings, ObjectNode holder) {
        settings.options().forEach(holder.putObject("options")::put);
        settings.priors().forEach(holder.putObject("priors")::put);
    }
}
