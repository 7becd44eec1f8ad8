package dev.shoal.jobs.source;

import dev.shoal.bugs.BugsModel;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Tables;
import dev.shoal.data.file.TableSource;
import dev.shoal.data.read.TablesReader;
import dev.shoal.jobs.Study;
import dev.shoal.jobs.catalogue.Template;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.result.Advice;
import dev.shoal.jobs.result.Warning;
import dev.shoal.model.Analysis;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The checked tables of a job, and the rules that keep the bundled stock and a user's own apart.
 *
 * @param own whether none of the tables is a bundled one
 * @param mostNodes of the graph of any problem that is made of it
 */
public record Stock(Analysis analysis, Tables tables, String description, boolean own, int mostNodes) {
    private static final String OWN = "the user's own tables";

    public Stock(Analysis analysis, Tables tables, String description, boolean own) {
        this(analysis, tables, description, own, Integer.MAX_VALUE);
    }

    public Stock limitedTo(int nodes) {
        return new Stock(analysis, tables, description, own, nodes);
    }

    public static Stock read(Analysis analysis, BuiltInSource choice, Consumer<String> notices) {
        List<TableSchema> schemas = analysis.declaration().tables();
        BundledStock bundled = new BundledStock(analysis);
        Map<String, TableSource> sources = new LinkedHashMap<>();
        Path source = choice.source();
        if (source != null) {
            sources.putAll(TableSource.discover(source, schemas, notices));
            if (Files.exists(source.resolve(Template.JOB_FILE))) {
                notices.accept("Only the tables in " + source + " are read. For the options and priors in its job file"
                        + " too, use: shoal run " + source.resolve(Template.JOB_FILE));
            }
        } else if (!choice.own()) {
            bundled.sources().forEach((name, table) -> sources.put(name, table.asBase()));
        }
        Set<String> given = choice.tables().keySet().stream().map(Names::key).collect(Collectors.toSet());
        Map<String, TableSource> laidOver = laidOver(sources, choice.tables());
        sources.keySet().removeIf(name -> given.contains(Names.key(name)));
        List<String> stillBundled = choice.own() ? List.of() : List.copyOf(sources.keySet());
        List<String> replaced = schemas.stream()
                .map(TableSchema::name)
                .filter(name -> given.contains(Names.key(name)))
                .toList();
        String description = stillBundled.isEmpty() ? OWN : bundled.description();
        if (!stillBundled.isEmpty() && !replaced.isEmpty()) {
            refuseAnotherStock(analysis, replaced, stillBundled);
            notices.accept(
                    "This is a what-if on the bundled stock. Still bundled: " + String.join(", ", stillBundled) + ".");
            description += "; with the user's " + String.join(", ", replaced);
        }
        sources.putAll(laidOver);
        Tables tables = TablesReader.read(schemas, sources, notices);
        return new Stock(
                analysis, tables, Objects.requireNonNullElse(choice.name(), description), stillBundled.isEmpty());
    }

    /** The tables that are given one by one. Picks alone apply to the stock's table of their name. */
    private static Map<String, TableSource> laidOver(Map<String, TableSource> stock, Map<String, TableSource> given) {
        Map<String, TableSource> tables = new LinkedHashMap<>(given);
        stock.forEach((name, under) -> tables.replaceAll(
                (each, table) -> Names.key(each).equals(Names.key(name)) ? table.over(under) : table));
        return tables;
    }

    private static void refuseAnotherStock(Analysis analysis, List<String> replaced, List<String> stillBundled) {
        List<String> catches = withRole(TableSchema.Role.CATCH, analysis, replaced);
        List<String> indices = withRole(TableSchema.Role.INDEX, analysis, replaced);
        if (!catches.isEmpty() && !indices.isEmpty()) {
            throw Study.refusal(
                    "data",
                    "Replacing both " + String.join(" and ", catches) + " and "
                            + String.join(" and ", indices)
                            + " makes another stock, but these tables would still be the bundled stock's: "
                            + String.join(", ", stillBundled) + ". Give all of a stock's tables as its data.");
        }
    }

    private static List<String> withRole(TableSchema.Role role, Analysis analysis, List<String> names) {
        return analysis.declaration().tables().stream()
                .filter(schema -> schema.role() == role)
                .map(TableSchema::name)
                .filter(names::contains)
                .toList();
    }

    /** Of data in the tables that no model can use as they are. */
    public List<Warning> warnings() {
        return tables.all().stream()
                .flatMap(table -> table.unscaledErrorsNote().stream()
                        .map(note -> new Warning(
                                "unused_se",
                                "Table " + table.name() + ": " + note,
                                Advice.rerun(
                                        "Say which scale the standard errors are on",
                                        "data." + table.name() + ".rename"))))
                .toList();
    }

    public String modelId() {
        return analysis.declaration().id();
    }

    /** The choice that gives these tables again, whatever becomes of the files and the bundled stock. */
    public BuiltInSource choice() {
        Map<String, TableSource> sources = new LinkedHashMap<>();
        tables.all()
                .forEach(table -> sources.put(table.name(), TableSource.text(table.name() + ".csv", table.toCsv())));
        return new BuiltInSource(
                true, null, sources, description, analysis instanceof BugsModel bugs ? bugs.input() : null);
    }

    /** The one scenario of a job: the one that it names, else the main one of the bundled stock, else none. */
    public ScenarioChoice scenarioOf(Job job) {
        if (!job.scenarios().isEmpty()) {
            return job.scenarios().get(0);
        }
        return own
                ? new ScenarioChoice(null, Settings.NONE)
                : ScenarioChoice.bundled(
                        new BundledStock(analysis).mainScenario().name());
    }

    /** What a scenario takes from the bundled stock. A job's own scenario builds on the main one, or on nothing. */
    public Settings inherited(ScenarioChoice scenario, Consumer<String> notices) {
        if (scenario.settings() != null) {
            return own
                    ? Settings.NONE
                    : new BundledStock(analysis).mainScenario().settings();
        }
        Settings settings = new BundledStock(analysis)
                .scenario(Objects.requireNonNull(scenario.name()))
                .settings();
        List<String> brought = listed(settings);
        if (own && !brought.isEmpty()) {
            notices.accept("Scenario " + scenario.name() + " was written for the bundled stock. Check that its"
                    + " settings suit yours: " + String.join(", ", brought) + ".");
        }
        return settings;
    }

    /** A template holds the bundled stock's years and priors, which are easily left in when its tables are replaced. */
    void noticeLeftovers(Settings given, Consumer<String> notices) {
        if (analysis instanceof BugsModel) {
            return;
        }
        BundledStock bundled = new BundledStock(analysis);
        List<String> kept = listed(given).stream()
                .filter(listed(bundled.mainScenario().settings())::contains)
                .toList();
        if (own
                && !kept.isEmpty()
                && !tables.all()
                        .equals(read(analysis, BuiltInSource.BUNDLED, notice -> {})
                                .tables()
                                .all())) {
            notices.accept("The tables are your own, but these settings are the same as the bundled stock's: "
                    + String.join(", ", kept) + ". Check that they suit yours, or remove them for the defaults.");
        }
    }

    private static List<String> listed(Settings settings) {
        return Stream.of(settings.options(), settings.priors())
                .flatMap(texts -> texts.entrySet().stream())
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .toList();
    }

    /** What the user set, in the job and in a scenario of the job's own. */
    public static Settings given(ScenarioChoice scenario, Settings settings) {
        return settings.over(Objects.requireNonNullElse(scenario.settings(), Settings.NONE));
    }
}
