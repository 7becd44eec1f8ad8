package dev.shoal.cli;

import dev.shoal.jobs.catalogue.Catalogue;
import dev.shoal.jobs.result.Headline;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What models take and give, as text. */
final class ModelText {
    private static final String INDENT = "  ";

    private ModelText() {}

    static String list(Catalogue catalogue, Page page) {
        page.table(
                "",
                "lp",
                catalogue.models().stream()
                        .map(model -> List.of(model.id(), model.title()))
                        .toList());
        return page.gap()
                .text("For a model's tables, options, priors and scenarios: shoal models MODEL")
                .toString();
    }

    static String describe(Catalogue.Details model, Page page) {
        page.text(model.id() + ": " + model.title())
                .text("Source: " + model.source())
                .text("Bundled data: " + model.stock());
        page.gap().line("Tables (--data, --table)");
        for (Catalogue.TableEntry table : model.tables()) {
            page.text(
                    INDENT,
                    table.name() + (table.optional() ? " (optional): " : ": ") + sentence(table.description()) + " "
                            + table.rule());
            page.table(
                    INDENT + INDENT,
                    "lp",
                    table.columns().stream()
                            .map(c -> List.of(c.name(), c.description() + " (" + c.rule() + ")"))
                            .toList());
        }
        section(page, "Options (--set), with their defaults", "llp", model.options(), ModelText::option);
        section(
                page,
                "Parameters, with their default priors (--prior)",
                "lp",
                model.parameters(),
                p -> List.of(p.name(), p.description() + ": " + p.prior()));
        section(
                page,
                "Outputs",
                "llp",
                model.outputs(),
                o -> List.of(o.name(), o.unit(), o.description() + (o.onRequest() ? " (only with --variables)" : "")));
        section(
                page,
                "Scenarios (--scenario)",
                "lp",
                model.scenarios(),
                s -> List.of(s.name() + (s.name().equals(model.mainScenario()) ? " (main)" : ""), s.description()));
        return page.toString();
    }

    private static List<String> option(Catalogue.OptionEntry option) {
        String value = option.defaultValue();
        String unset = option.whenUnset().isEmpty() ? "" : "; if unset, " + option.whenUnset();
        return List.of(
                option.name(),
                value == null || value.isEmpty() ? "-" : value,
                option.description() + " (" + option.rule() + unset + ")");
    }

    private static <T> void section(
            Page page, String title, String layout, List<T> entries, Function<T, List<String>> row) {
        if (!entries.isEmpty()) {
            page.gap()
                    .line(title)
                    .table(INDENT, layout, entries.stream().map(row).toList());
        }
    }

    private static String sentence(String text) {
        return text.endsWith(".") ? text : text + ".";
    }

    /** Which model, scenario and stock a result is of. */
    static String subject(String model, @Nullable String scenario, String stock) {
        return model + (scenario == null ? "" : ", scenario " + scenario) + ": " + sentence(stock);
    }

    /** The priors in force. Neighbouring elements of a vector that have the same one share a line. */
    static void priors(Map<String, String> priors, Page page) {
        List<String> names = List.copyOf(priors.keySet());
        List<String> texts = List.copyOf(priors.values());
        List<List<String>> rows = new ArrayList<>();
        for (int first = 0, last = 0; first < names.size(); first = ++last) {
            while (last + 1 < names.size()
                    && base(names.get(last + 1)).equals(base(names.get(first)))
                    && texts.get(last + 1).equals(texts.get(first))) {
                last++;
            }
            rows.add(List.of(names.get(first) + (last > first ? " to " + names.get(last) : ""), texts.get(first)));
        }
        section(page, "Priors", "lp", rows, row -> row);
    }

    /** A variable's name without its index. */
    static String base(String variable) {
        int bracket = variable.indexOf('[');
        return bracket < 0 ? variable : variable.substring(0, bracket);
    }

    /** Each headline's description; those of a vector's later elements are left blank. */
    static Map<String, String> descriptions(List<Headline> headlines) {
        Set<String> told = new HashSet<>();
        Map<String, String> descriptions = new HashMap<>();
        headlines.forEach(each ->
                descriptions.putIfAbsent(each.variable(), told.add(base(each.variable())) ? each.description() : ""));
        return descriptions;
    }

    /** The headlines, and then the other names, less the elements of vectors too long to read. */
    static List<String> worthShowing(List<Headline> headlines, Collection<String> others) {
        Map<String, Long> lengths =
                others.stream().collect(Collectors.groupingBy(ModelText::base, Collectors.counting()));
        Stream<String> few = others.stream().filter(name -> lengths.getOrDefault(base(name), 0L) <= 8);
        return Stream.concat(headlines.stream().map(Headline::variable), few)
                .distinct()
                .toList();
    }
}
