package dev.shoal.cli;

import dev.shoal.jobs.catalogue.Catalogue;
import dev.shoal.jobs.kinds.projection.ProcedureCatalogue;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Note;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Block.Text;
import dev.shoal.report.document.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** What the models and the management procedures take, in the command line's words. */
final class Listings {
    private Listings() {}

    static List<Block> models(Catalogue catalogue) {
        return List.of(
                list("", "cl", catalogue.models(), model -> List.of(model.id(), model.title())),
                new Note("For a model's tables, options, priors and scenarios: shoal models MODEL"));
    }

    static List<Block> model(Catalogue.Details model) {
        List<Block> blocks = new ArrayList<>(List.of(
                new Text(model.id() + ": " + model.title()),
                new Text("Source: " + model.source()),
                new Text("Bundled data: " + model.stock()),
                new Note("Tables (--data, --table)")));
        for (Catalogue.TableEntry table : model.tables()) {
            String title = table.name() + (table.optional() ? " (optional): " : ": ")
                    + Phrases.sentence(table.description()) + " " + table.rule();
            blocks.add(list(
                    title, "cl", table.columns(), c -> List.of(c.name(), c.description() + " (" + c.rule() + ")")));
        }
        blocks.add(list("Options (--set), with their defaults", "ccl", model.options(), Listings::option));
        blocks.add(list(
                "Parameters, with their default priors (--prior)",
                "cl",
                model.parameters(),
                p -> List.of(p.name(), p.description() + ": " + p.prior())));
        blocks.add(list(
                "Outputs",
                "cll",
                model.outputs(),
                o -> List.of(o.name(), o.unit(), o.description() + (o.onRequest() ? " (only with --variables)" : ""))));
        blocks.add(list(
                "Scenarios (--scenario)",
                "cl",
                model.scenarios(),
                s -> List.of(s.name() + (s.name().equals(model.mainScenario()) ? " (main)" : ""), s.description())));
        return blocks;
    }

    private static List<String> option(Catalogue.OptionEntry option) {
        String value = option.defaultValue();
        String unset = option.whenUnset().isEmpty() ? "" : "; if unset, " + option.whenUnset();
        return List.of(
                option.name(),
                value == null || value.isEmpty() ? "-" : value,
                option.description() + " (" + option.rule() + unset + ")");
    }

    static List<Block> procedures(ProcedureCatalogue catalogue) {
        List<Block> blocks = new ArrayList<>();
        catalogue
                .procedures()
                .forEach(each -> blocks.add(settings(each.name() + ": " + each.description(), each.parameters())));
        blocks.add(settings("Any procedure also takes", catalogue.bounds()));
        blocks.add(settings("Any projection takes", catalogue.options()));
        catalogue
                .models()
                .forEach((model, options) -> blocks.add(settings(
                        "A projection of " + model + ", whose catch and biomass are in "
                                + catalogue.units().get(model) + ", also takes",
                        options)));
        blocks.add(new Note("Give any of them as --set NAME=VALUE to shoal project or shoal tune."));
        return blocks;
    }

    private static Block settings(String title, List<ProcedureCatalogue.Setting> settings) {
        return list(
                title,
                "cl",
                settings,
                each -> List.of(
                        each.name(),
                        each.description()
                                + (each.isMass() ? ", in the model's unit of catch" : "")
                                + (each.byDefault() == null ? " (required)" : " (default: " + each.byDefault() + ")")));
    }

    private static <T> Block list(String title, String align, List<T> entries, Function<T, List<String>> row) {
        return Table.of(title, align, List.of(), entries.stream().map(row).toList());
    }
}
