package dev.shoal.data.read;

import dev.shoal.data.Names;
import dev.shoal.data.Row;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Field;
import dev.shoal.data.cell.Line;
import dev.shoal.data.layout.Block;
import dev.shoal.data.layout.Layout;
import dev.shoal.data.layout.Picks;
import dev.shoal.data.layout.Terms;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Says how to read two rows that have one key, where a column that is not read tells them apart. */
final class Repeats {
    private final TableSchema schema;
    private final Block block;
    private final List<Integer> unread;
    private final Map<Integer, Line> lines = new HashMap<>();

    Repeats(TableSchema schema, Block block, Layout layout) {
        this.schema = schema;
        this.block = block;
        Set<Integer> read = layout.slices().stream()
                .flatMap(slice -> slice.fields().stream())
                .flatMap(field -> field.parts().stream())
                .map(Field.InFile::position)
                .collect(Collectors.toSet());
        unread = block.allPositions().stream()
                .filter(position -> !read.contains(position))
                .toList();
    }

    /** Sentences to follow the fault's own; empty if the rows differ in nothing else. */
    String otherCure(Row earlier, Row later) {
        if (lines.isEmpty()) {
            block.rows().forEach(line -> lines.put(line.number(), line));
        }
        Line first = Objects.requireNonNull(lines.get(earlier.line()));
        Line second = Objects.requireNonNull(lines.get(later.line()));
        return unread.stream()
                .filter(i -> !first.cell(i).isUnusable()
                        && !first.cell(i).labelKey().equals(second.cell(i).labelKey()))
                .min(Comparator.comparing(
                        i -> !Terms.isLabel(block.name(i)) && !first.cell(i).isWord()))
                .map(i -> cure(block.written(i), first.cell(i).text()))
                .orElse("");
    }

    private String cure(String header, String value) {
        String cure = " They differ in " + Names.quote(header) + ": to read only some rows, use "
                + Picks.howToKeep(schema.name(), header, List.of(value)) + ".";
        if (!schema.additiveColumns().isEmpty()) {
            return cure + " To add them up, use " + Picks.howToRename(schema.name(), header, Terms.FLEET) + ".";
        }
        return cure
                + schema.seriesLayout()
                        .map(wide -> " To read each as a series, use "
                                + Picks.howToRename(
                                        schema.name(), header, wide.label().name()) + ".")
                        .orElse("");
    }
}
