package dev.shoal.report.kind;

import dev.shoal.jobs.result.Headline;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Columns;
import dev.shoal.report.document.Phrases;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Tables of a model's variables and settings that several kinds of result have. */
final class VariableTables {
    /** A vector with more elements is left out of a summary, unless it is a headline. */
    private static final int LONGEST_VECTOR = 8;

    private VariableTables() {}

    /** The names, the columns that are added, and then units and meanings if the model gives any. */
    static Table described(String title, List<Headline> variables, UnaryOperator<Columns<Headline>> figures) {
        Columns<Headline> columns = figures.apply(new Columns<>(variables).name("quantity", Headline::variable));
        if (variables.stream().anyMatch(each -> !(each.unit() + each.description()).isEmpty())) {
            Set<String> told = new HashSet<>();
            columns.words("unit", Headline::unit)
                    .remark("meaning", each -> told.add(Phrases.vector(each.variable())) ? each.description() : "");
        }
        return columns.bare(title);
    }

    /** The variables, less the elements of vectors too long to read. */
    static List<String> few(Collection<String> names) {
        Map<String, Long> lengths =
                names.stream().collect(Collectors.groupingBy(Phrases::vector, Collectors.counting()));
        return names.stream()
                .filter(name -> lengths.getOrDefault(Phrases.vector(name), 0L) <= LONGEST_VECTOR)
                .toList();
    }

    /** The headlines, and then a {@link #few} other variables. */
    static List<Headline> worthShowing(List<Headline> headlines, Collection<String> others) {
        Map<String, Headline> shown = new LinkedHashMap<>();
        headlines.forEach(each -> shown.putIfAbsent(each.variable(), each));
        few(others).forEach(name -> shown.putIfAbsent(name, new Headline(name, "", "")));
        return List.copyOf(shown.values());
    }

    static Columns<Map.Entry<String, Double>> values(Map<String, Double> values) {
        return new Columns<>(values.entrySet()).name("name", Map.Entry::getKey);
    }

    static Table components(Map<String, Double> components) {
        return new Columns<>(components.entrySet())
                .name("", Map.Entry::getKey)
                .fixed("", 4, Map.Entry::getValue)
                .titled("Components of the objective");
    }

    static Table priors(Map<String, String> priors) {
        return Table.of("Priors", "cl", List.of("parameter", "prior"), grouped(priors));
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
