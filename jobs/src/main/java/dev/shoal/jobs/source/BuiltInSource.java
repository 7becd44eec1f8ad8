package dev.shoal.jobs.source;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.assessments.Models;
import dev.shoal.bugs.BugsModel;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.file.TableSource;
import dev.shoal.data.read.TablesReader;
import dev.shoal.model.Analysis;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A built-in model with its tables, and the rules that keep the bundled stock and a user's own apart.
 *
 * @param own whether the stock is the user's, so that no bundled table is used
 * @param folder or workbook with the tables of the user's stock
 * @param tables they replace the folder's, or the bundled ones
 */
public record BuiltInSource(
        @Nullable String model,
        boolean own,
        @Nullable Path folder,
        Map<String, TableSource> tables,
        @Nullable String stockName)
        implements ModelSource {
    /** The job that a template leaves beside its tables. */
    public static final String JOB_FILE = "job.json";

    private static final String OWN = "the user's own tables";

    public BuiltInSource {
        tables = Collections.unmodifiableMap(new LinkedHashMap<>(tables));
        if (folder != null && !own) {
            throw new IllegalArgumentException("A folder or workbook holds a stock of the user's own");
        }
    }

    /** The built-in model or calculation with that id, or else an {@link InputException}. */
    public static Analysis named(@Nullable String id) {
        if (id == null) {
            List<String> known =
                    Models.all().stream().map(each -> each.declaration().id()).toList();
            throw new InputException("The job needs a model, one of " + String.join(", ", known) + ".");
        }
        if (BugsModel.ID.equals(id)) {
            throw new InputException("bugs stands for a model of your own, so it has no tables, options or priors to"
                    + " show. Fit one by its file, or in a job by its source, with its data.");
        }
        return Models.named(id);
    }

    @Override
    public List<TableSchema> schemas() {
        return model == null ? List.of() : named(model).declaration().tables();
    }

    @Override
    public void requireVariable(String kind) {}

    @Override
    public ProblemChoice resolved(Stock stock, List<ScenarioChoice> scenarios) {
        Map<String, TableSource> texts = new LinkedHashMap<>();
        stock.tables()
                .all()
                .forEach(table -> texts.put(table.name(), TableSource.text(table.name() + ".csv", table.toCsv())));
        return new ProblemChoice(
                new BuiltInSource(model, true, null, texts, stock.description()), scenarios, Settings.NONE);
    }

    @Override
    public void write(ObjectNode job, String prefix) {
        job.put(ProblemChoice.MODEL.name(), model).put(ProblemChoice.STOCK.name(), stockName);
        if (own) {
            ObjectNode data = job.putObject(ProblemChoice.DATA.name());
            tables.keySet().forEach(name -> data.putObject(name).put(TableDocument.FILE, prefix + name + ".csv"));
        }
    }

    @Override
    public Map<String, String> files() {
        return Map.of();
    }

    @Override
    public Stock open(ProblemChoice choice, Set<String> valued, CheckContext context) {
        Analysis analysis = named(model);
        Consumer<String> notices = context.notices();
        List<TableSchema> schemas = analysis.declaration().tables();
        BundledStock bundled = new BundledStock(analysis);
        Map<String, TableSource> sources = new LinkedHashMap<>();

        if (folder != null) {
            sources.putAll(TableSource.discover(folder, schemas, notices));
            if (Files.exists(folder.resolve(JOB_FILE))) {
                notices.accept("Only the tables in " + folder + " are read. For the options and priors in its job file"
                        + " too, use: shoal run " + folder.resolve(JOB_FILE));
            }
        } else if (!own) {
            bundled.sources().forEach((name, table) -> sources.put(name, table.asBase()));
        }
        Set<String> given = tables.keySet().stream().map(Names::key).collect(Collectors.toSet());
        Map<String, TableSource> laidOver = laidOver(sources, tables);
        sources.keySet().removeIf(name -> given.contains(Names.key(name)));
        List<String> stillBundled = own ? List.of() : List.copyOf(sources.keySet());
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

        return new Stock(
                this,
                analysis,
                ModelTraits.BUILT_IN,
                TablesReader.read(schemas, sources, notices),
                Objects.requireNonNullElse(stockName, description),
                stillBundled.isEmpty());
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
            throw InputException.at(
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
}
