package dev.shoal.jobs.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.bugs.BugsInput;
import dev.shoal.chains.Variables;
import dev.shoal.data.InputException;
import dev.shoal.data.file.TableSource;
import dev.shoal.jobs.json.Field;
import dev.shoal.jobs.json.JsonType;
import dev.shoal.jobs.json.Key;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The model, data, scenarios, options and priors that a job asks for.
 *
 * @param scenarios several for a comparison, and else one at most; empty for the default
 * @param settings laid over each scenario's
 */
public record ProblemChoice(ModelSource source, List<ScenarioChoice> scenarios, Settings settings) {
    private static final Pattern STOCK_NAME = Pattern.compile("[^\\p{Cc}\\p{Cf}]{1,1000}");

    public static final Key<String> MODEL = new Key<>("model", JsonType.TEXT, "A model's id, or `bugs`.");
    static final Key<String> STOCK = new Key<>(
            "stock",
            JsonType.of(
                    "string",
                    "one line of text",
                    node -> node.isTextual()
                            && STOCK_NAME.matcher(node.asText()).matches(),
                    JsonNode::asText),
            "What results call the stock.");
    static final Key<Field> DATA = new Key<>(
            "data",
            JsonType.anyOf(field -> field, TableDocument.TABLE.byName(), BugsDocument.FILES),
            "All the tables of your own stock, by name. For a BUGS model, its data, as `inits` has them.");
    private static final Key<Map<String, TableSource>> TABLES =
            new Key<>("tables", TableDocument.TABLE.byName(), "Tables that replace some of the stock's.");
    private static final Key<Map<String, String>> OPTIONS =
            new Key<>("options", JsonType.VALUES, "The model's options, by name.");
    static final Key<Map<String, String>> PRIORS = new Key<>(
            "priors",
            JsonType.of(
                            "string",
                            "a prior such as \"normal(1,0.3)\" or \"fixed(1)\"",
                            JsonNode::isTextual,
                            JsonNode::asText)
                    .byName(),
            "Such as `normal(0.34,0.08)` or `fixed(0.2)`, by parameter.");
    private static final Key<String> NAME =
            new Key<>("name", JsonType.TEXT.with("type", List.of("string", "null")), "What results call the scenario.");
    private static final JsonType<Field> OWN_SCENARIO = JsonType.object("OwnScenario", List.of(NAME, OPTIONS, PRIORS));
    private static final Key<List<ScenarioChoice>> SCENARIO = new Key<>(
            "scenario",
            JsonType.anyOf(ProblemChoice::readScenarios, JsonType.TEXT, OWN_SCENARIO)
                    .titled("Scenario"),
            "The name of a bundled scenario, or one of your own.");
    private static final Key<List<List<ScenarioChoice>>> SCENARIOS =
            new Key<>("scenarios", SCENARIO.type().array(), "The scenarios of a comparison.");

    public static final List<Key<?>> KEYS = List.of(
            MODEL,
            STOCK,
            DATA,
            TABLES,
            BugsDocument.SOURCE,
            BugsDocument.INITS,
            BugsDocument.MONITOR,
            SCENARIO,
            SCENARIOS,
            OPTIONS,
            PRIORS);

    public ProblemChoice {
        scenarios = List.copyOf(scenarios);
    }

    /** A model's bundled stock, with nothing set. */
    public static ProblemChoice bundled(@Nullable String model, List<ScenarioChoice> scenarios) {
        return new ProblemChoice(new BuiltInSource(model, false, null, Map.of(), null), scenarios, Settings.NONE);
    }

    public static ProblemChoice read(Field job) {
        return read(job, null);
    }

    /** The same, with a model for a job that names none. */
    public static ProblemChoice read(Field job, @Nullable String usualModel) {
        List<ScenarioChoice> scenarios = new ArrayList<>(job.get(SCENARIO, List.of()));
        Field several = job.child(SCENARIOS.name());
        if (several.isGiven()
                && several.is(node -> node.isArray() && !node.isEmpty(), "an array of one or more scenarios")) {
            job.get(SCENARIOS, List.of()).forEach(scenarios::addAll);
        }
        return new ProblemChoice(source(job, job.has(MODEL) ? job.get(MODEL) : usualModel), scenarios, settings(job));
    }

    private static ModelSource source(Field job, @Nullable String model) {
        boolean bugs = BugsDocument.describes(job.node());
        TableDocument tables = new TableDocument();
        Field data = job.child(DATA.name());
        Path folder = null;
        if (!bugs) {
            BugsDocument.refuseKeys(job);
            if (data.node().isTextual()) {
                folder = data.path(data.node().asText(), TableDocument.WITHOUT_PATHS);
            } else {
                tables.add(data, true);
            }
        }
        tables.add(job.child(TABLES.name()), false);
        String name = job.get(STOCK);
        BugsInput input = bugs ? BugsDocument.read(job, data) : null;
        return input != null
                ? new BugsSource(input, tables.tables(), name)
                : new BuiltInSource(model, data.isGiven(), folder, tables.tables(), name);
    }

    private static List<ScenarioChoice> readScenarios(Field given) {
        if (given.node().isTextual()) {
            return Variables.split(given.node().asText()).stream()
                    .map(ScenarioChoice::bundled)
                    .toList();
        }
        return given.is(JsonNode::isObject, "a scenario's name, or an object with its name, options and priors")
                        && given.as(OWN_SCENARIO) != null
                ? List.of(new ScenarioChoice(given.get(NAME), settings(given)))
                : List.of();
    }

    private static Settings settings(Field holder) {
        return new Settings(holder.get(OPTIONS, Map.of()), holder.get(PRIORS, Map.of()));
    }

    /** Writes a choice that is {@link Stock#resolved resolved}, as a run folder holds it. */
    public void write(ObjectNode job, boolean asComparison) {
        source.write(job, RunFolder.TABLES + "/");
        for (ScenarioChoice each : scenarios) {
            ObjectNode scenario =
                    asComparison ? job.withArrayProperty(SCENARIOS.name()).addObject() : job.putObject(SCENARIO.name());
            write(Objects.requireNonNull(each.settings()), scenario.put(NAME.name(), each.name()));
        }
    }

    public static void write(Settings settings, ObjectNode holder) {
        settings.options().forEach(holder.putObject(OPTIONS.name())::put);
        settings.priors().forEach(holder.putObject(PRIORS.name())::put);
    }

    public Stock open(CheckContext context) {
        return source.open(this, Set.of(), context);
    }

    /** The one scenario of a job: the one that it names, else the main one of the bundled stock, else none. */
    public ScenarioChoice scenario(Stock stock) {
        if (scenarios.size() > 1) {
            throw new InputException("This job takes one scenario. To set several side by side, use compare.");
        }
        if (!scenarios.isEmpty()) {
            return scenarios.get(0);
        }
        return stock.own()
                ? new ScenarioChoice(null, Settings.NONE)
                : ScenarioChoice.bundled(
                        new BundledStock(stock.analysis()).mainScenario().name());
    }

    /** Those that the job names, or else its default. */
    public List<ScenarioChoice> scenarios(Stock stock) {
        return scenarios.isEmpty() ? List.of(scenario(stock)) : scenarios;
    }

    /** The problem of the one scenario. */
    public StockProblem build(Stock stock, CheckContext context) {
        return StockProblem.of(stock, scenario(stock), settings, context);
    }
}
