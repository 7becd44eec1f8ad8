package dev.shoal.jobs.catalogue;

import dev.shoal.assessments.Models;
import dev.shoal.data.InputException;
import dev.shoal.data.TableSchema;
import dev.shoal.jobs.kinds.fit.FitRequest;
import dev.shoal.jobs.source.BuiltInSource;
import dev.shoal.model.Analysis;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Declaration;
import dev.shoal.model.Model;
import dev.shoal.model.Option;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The built-in models. */
public record Catalogue(List<Entry> models) {
    /**
     * A model in one line.
     *
     * @param kind of the job that runs it
     * @param stock the bundled one
     */
    public record Entry(String id, String kind, String title, String stock) {}

    /** All that a model declares, and the scenarios of its bundled stock. */
    public record Details(
            String id,
            String kind,
            String title,
            String source,
            String stock,
            List<TableEntry> tables,
            List<OptionEntry> options,
            List<ParameterEntry> parameters,
            List<OutputEntry> outputs,
            List<String> headlines,
            String mainScenario,
            List<ScenarioEntry> scenarios) {}

    /** A table, with its rules in words. */
    public record TableEntry(
            String name,
            String description,
            TableSchema.Role role,
            boolean optional,
            String rule,
            List<ColumnEntry> columns) {}

    /** A column, with what it accepts in words. */
    public record ColumnEntry(String name, String description, boolean optional, String rule) {}

    /** An option. With no default value, {@code whenUnset} says what happens. */
    public record OptionEntry(
            String name,
            String description,
            String type,
            String rule,
            List<String> choices,
            @Nullable String defaultValue,
            String whenUnset) {}

    /**
     * A parameter with its default prior.
     *
     * @param name with the index of a vector, as in "eps[year]"
     * @param takesPrior false if no prior can be stated for it
     */
    public record ParameterEntry(String name, String description, String domain, String prior, boolean takesPrior) {}

    /** A derived quantity. A summary lists one that is {@code onRequest} only if it is named. */
    public record OutputEntry(String name, String unit, String description, boolean onRequest) {}

    /** A scenario, with all that it sets. */
    public record ScenarioEntry(
            String name, String description, Map<String, String> options, Map<String, String> priors) {}

    /** The tables of a bundled stock, as CSV text by name. */
    public record Tables(Map<String, String> tables) {}

    public static Catalogue list() {
        return new Catalogue(Models.all().stream()
                .map(each -> new Entry(
                        each.declaration().id(),
                        kind(each),
                        each.declaration().title(),
                        new BundledStock(each).description()))
                .toList());
    }

    /** One model, or else an {@link InputException}. */
    public static Details describe(String id) {
        Analysis analysis = BuiltInSource.named(id);
        Declaration declared = analysis.declaration();
        BundledStock stock = new BundledStock(analysis);
        return new Details(
                id,
                kind(analysis),
                declared.title(),
                declared.source(),
                stock.description(),
                declared.tables().stream().map(Catalogue::table).toList(),
                declared.options().stream().map(Catalogue::option).toList(),
                declared.parameters().stream()
                        .map(p -> new ParameterEntry(
                                indexed(p.name(), p.index()),
                                p.description(),
                                p.domain().describe(),
                                p.describePrior(),
                                p.takesPrior()))
                        .toList(),
                declared.outputs().stream()
                        .map(o ->
                                new OutputEntry(indexed(o.name(), o.index()), o.unit(), o.description(), o.onRequest()))
                        .toList(),
                declared.headlines(),
                stock.mainScenario().name(),
                stock.scenarios().stream()
                        .map(s -> new ScenarioEntry(
                                s.name(),
                                s.description(),
                                s.settings().options(),
                                s.settings().priors()))
                        .toList());
    }

    /** One model's bundled tables, or else an {@link InputException}. */
    public static Tables tables(String id) {
        return new Tables(new BundledStock(Models.named(id)).tables());
    }

    static String kind(Analysis analysis) {
        return analysis instanceof Model
                ? FitRequest.KIND.label()
                : analysis.declaration().id();
    }

    private static TableEntry table(TableSchema schema) {
        List<ColumnEntry> columns = schema.columns().stream()
                .map(column -> new ColumnEntry(column.name(), column.description(), column.isOptional(), column.rule()))
                .toList();
        return new TableEntry(
                schema.name(), schema.description(), schema.role(), schema.isOptional(), schema.rule(), columns);
    }

    private static OptionEntry option(Option<?> option) {
        String type = option.type().name().toLowerCase(Locale.ROOT);
        return new OptionEntry(
                option.name(),
                option.description(),
                type,
                option.rule(),
                option.choices(),
                option.defaultValue(),
                option.whenUnset());
    }

    private static String indexed(String name, String index) {
        return index.isEmpty() ? name : name + "[" + index + "]";
    }
}
