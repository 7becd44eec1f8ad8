package dev.shoal.report.kind;

import dev.shoal.jobs.result.Headline;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Phrases;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The quantities that an assessor looks at first. */
final class HeadlineTable {
    private static final int MOST_ROWS = 40;

    private HeadlineTable() {}

    /** Each variable's figures go under the headings. Units and meanings have a column if the model gives any. */
    static Block.Table of(List<Headline> all, List<String> headings, Function<String, List<String>> figures) {
        // Single numbers first, or a long vector could push them out.
        List<Headline> headlines = all.stream()
                .sorted(Comparator.comparing(each -> each.variable().contains("[")))
                .limit(MOST_ROWS)
                .toList();
        boolean described = headlines.stream().anyMatch(each -> !(each.unit() + each.description()).isEmpty());
        Set<String> told = new HashSet<>();
        List<List<String>> rows = new ArrayList<>();
        for (Headline each : headlines) {
            String meaning = told.add(Phrases.vector(each.variable())) ? each.description() : "";
            rows.add(row(
                    each.variable(),
                    figures.apply(each.variable()),
                    described ? List.of(each.unit(), meaning) : List.of()));
        }
        List<String> header = row("Quantity", headings, described ? List.of("Unit", "Meaning") : List.of());
        return Block.Table.of(
                        "Main quantities", "c" + "r".repeat(headings.size()) + (described ? "ll" : ""), header, rows)
                .noting(Phrases.shown(MOST_ROWS, all.size(), "main quantities"));
    }

    private static List<String> row(String name, List<String> figures, List<String> words) {
        List<String> row = new ArrayList<>(List.of(name));
        row.addAll(figures);
        row.addAll(words);
        return row;
    }
}
