package dev.shoal.data.layout;

import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Field;
import dev.shoal.data.cell.Findings;
import dev.shoal.data.cell.Line;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** How a file's rows become the clean table's: each slice makes at most one clean row of each. */
public record Layout(List<Slice> slices) {
    /** A field for each of the schema's columns, and the rows that it applies to. */
    public record Slice(List<Field> fields, Predicate<Line> appliesTo) {}

    public static Layout of(TableSchema schema, Block block, List<String> picked, Findings findings) {
        Header header = new Header(schema, block, findings);
        Optional<Field> total = schema.summedColumn()
                .flatMap(column -> new Fleets(schema, column, block, header, findings).total(picked));
        if (schema.wideLayout().isEmpty() && total.isEmpty() && !picked.isEmpty()) {
            header.pickValues(picked);
        }
        Layout layout = schema.wideLayout()
                .flatMap(wide -> new WideLayout(schema, wide, block, header, findings).read(picked))
                .orElseGet(() -> {
                    List<Field> fields = schema.columns().stream()
                            .map(column -> total.filter(
                                            sum -> schema.summedColumn().equals(Optional.of(column)))
                                    .orElseGet(() -> header.field(column)))
                            .toList();
                    Predicate<Line> rows = schema.wideLayout()
                            .filter(wide -> !picked.isEmpty())
                            .map(wide -> pickRows(
                                    fields.get(schema.indexOf(wide.label().name())), block, picked, findings))
                            .orElse(line -> true);
                    return new Layout(List.of(new Slice(fields, rows)));
                });
        header.noticeSpare();
        return layout;
    }

    /** In a long table, the picked names choose the series by their rows. */
    private static Predicate<Line> pickRows(Field label, Block block, List<String> picked, Findings findings) {
        List<String> labels = block.rows().stream()
                .map(row -> label.cell(row).text())
                .distinct()
                .toList();
        for (String name : picked) {
            if (labels.stream().noneMatch(name::equalsIgnoreCase)) {
                findings.fault(
                        0, label.header(), "No row has " + Names.quote(name) + ". " + Names.suggest(name, labels));
            }
        }
        return line -> picked.stream().anyMatch(label.cell(line).text()::equalsIgnoreCase);
    }
}
