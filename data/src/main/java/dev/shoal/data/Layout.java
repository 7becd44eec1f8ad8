package dev.shoal.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** How a file's rows become the clean table's: each slice makes at most one clean row of each. */
record Layout(List<Slice> slices) {
    /** A field for each of the schema's columns, and the rows that it applies to. */
    record Slice(List<Field> fields, Predicate<Line> appliesTo) {}

    static Layout of(TableSchema schema, Block block, List<String> picked, Findings findings) {
        Header header = new Header(schema, block, findings);
        Optional<Layout> wide =
                schema.wideLayout().flatMap(w -> new WideLayout(schema, w, block, header, findings).read(picked));
        Layout layout = wide.orElseGet(() -> {
            List<Field> fields = schema.columns().stream().map(header::field).toList();
            return new Layout(List.of(new Slice(fields, pickRows(schema, fields, block, picked, findings))));
        });
        header.noticeSpare();
        return layout;
    }

    /** In a long table, the picked names choose the series by their rows. */
    private static Predicate<Line> pickRows(
            TableSchema schema, List<Field> fields, Block block, List<String> picked, Findings findings) {
        if (picked.isEmpty()) {
            return line -> true;
        }
        Field label = schema.wideLayout()
                .map(wide -> fields.get(schema.indexOf(wide.label().name())))
                .orElseThrow(() -> findings.stop(
                        0,
                        "Columns can be picked only from a table that may be wide. Give the file alone, with the"
                                + " columns " + schema.columnList() + "."));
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
