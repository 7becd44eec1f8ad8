package dev.shoal.data.layout;

import dev.shoal.data.Names;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.Findings;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Keeps the rows that the user asked for. */
public final class RowFilter {
    private RowFilter() {}

    public static Block keep(Block given, Map<String, List<String>> where, Findings findings) {
        Block block = given;
        for (Map.Entry<String, List<String>> condition : where.entrySet()) {
            int position = given.require(condition.getKey(), "keep rows by", findings);
            given.refuseUnusable(position, findings);
            refuseAbsent(given, position, condition.getValue(), findings);
            Set<String> wanted = condition.getValue().stream()
                    .map(value -> Cell.of(value).labelKey())
                    .collect(Collectors.toSet());
            block = block.keeping(row -> wanted.contains(row.cell(position).labelKey()))
                    .filteredBy(position);
        }
        if (!where.isEmpty()) {
            findings.throwIfAny();
            String conditions = where.entrySet().stream()
                    .map(each -> Names.quote(each.getKey()) + " is " + String.join(" or ", each.getValue()))
                    .collect(Collectors.joining(" and "));
            if (block.rows().isEmpty()) {
                throw findings.stop(0, "There is no row where " + conditions + ". Ask for less.");
            }
            findings.notice("Only the rows where " + conditions + " are read: "
                    + block.rows().size() + " of " + given.rows().size() + ".");
        }
        return block;
    }

    private static void refuseAbsent(Block block, int position, List<String> values, Findings findings) {
        Set<String> present = block.column(position).map(Cell::labelKey).collect(Collectors.toSet());
        for (String value : values) {
            if (!present.contains(Cell.of(value).labelKey())) {
                findings.fault(
                        0,
                        block.written(position),
                        "No row has " + Names.quote(value) + ". " + Names.suggest(value, block.labels(position)));
            }
        }
    }
}
