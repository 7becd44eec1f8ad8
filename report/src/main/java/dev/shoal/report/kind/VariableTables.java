package dev.shoal.report.kind;

import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Headline;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Phrases;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tables of a model's variables and settings that several kinds of result have. */
final class VariableTables {
    /** A report folds a table that has more rows. */
    static final int LONGEST_OPEN = 60;
    /** A vector with more elements is left out of a summary, unless it is a headline. */
    private static final int LONGEST_VECTOR = 8;

    private VariableTables() {}

    /** Each variable's figures go under the headings. Units and meanings have a column if the model gives any. */
    static Table described(
            String title, List<Headline> variables, List<String> headings, Function<String, List<String>> figures) {
        Set<String> told = new HashSet<>();
        List<List<String>> rows = new ArrayList<>();
        for (Headline each : variables) {
            String meaning = told.add(Phrases.vector(each.variable())) ? each.description() : "";
            rows.add(Table.row(
                    each.variable(),
                    Stream.concat(figures.apply(each.variable()).stream(), Stream.of(each.unit(), meaning))));
        }
        List<String> header = Table.row("quantity", Stream.concat(headings.stream(), Stream.of("unit", "meaning")));
        Table table = Table.of(title, "c" + "r".repeat(headings.size()) + "ln", header, rows)
                .inText(Table.InText.BARE);
        return variables.stream().allMatch(each -> (each.unit() + each.description()).isEmpty())
                ? table.without("unit", "meaning")
                : table;
    }

    /** The headlines, and then the other variables, less the elements of vectors too long to read. */
    static List<Headline> worthShowing(List<Headline> headlines, Collection<String> others) {
        Map<String, Long> lengths =
                others.stream().collect(Collectors.groupingBy(Phrases::vector, Collectors.counting()));
        Map<String, Headline> shown = new LinkedHashMap<>();
        headlines.forEach(each -> shown.putIfAbsent(each.variable(), each));
        others.stream()
                .filter(name -> lengths.getOrDefault(Phrases.vector(name), 0L) <= LONGEST_VECTOR)
                .forEach(name -> shown.putIfAbsent(name, new Headline(name, "", "")));
        return List.copyOf(shown.values());
    }

    static Table components(Map<String, Double> components) {
        return Table.of(
                        "Components of the objective",
                        "cr",
                        List.of(),
                        components.entrySet(),
                        entry -> List.of(entry.getKey(), Figures.fixed(entry.getValue(), 4)))
                .foldedAbove(LONGEST_OPEN);
    }

    static Table priors(Map<String, String> priors) {
        return Table.of("Priors", "cl", List.of("parameter", "prior"), grouped(priors))
                .foldedAbove(LONGEST_OPEN);
    }

    /** Rows of a name and a value. Neighbouring elements of a vector that have one value share a row. */
    static List<List<String>> grouped(Map<String, String> values) {
        List<String> names = List.copyOf(values.keySet());
        List<String> texts = List.copyOf(values.values());
        List<List<String>> rows = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= names.size(); next++) {
            if (next == names.size()
                    || !Phrases.vector(names.get(next)).equals(Phrases.vector(names.get(first)))
                    || !texts.get(next).equals(texts.get(first))) {
                String span = next - first > 1 ? " to " + names.get(next - 1) : "";
                rows.add(List.of(names.get(first) + span, texts.get(first)));
                first = next;
            }
        }
        return rows;
    }
}
