package dev.shoal.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Turns one source into a checked table, or into all of its faults. */
final class TableReader {
    private final TableSchema schema;
    private final Grid grid;
    private final Findings findings;
    private final Numbers numbers;
    private final CellReader cells;
    private final RowChecks checks;

    private TableReader(TableSchema schema, Grid grid, Findings findings) {
        this.schema = schema;
        this.grid = grid;
        this.findings = findings;
        this.numbers = new Numbers(grid.format(), findings);
        this.cells = new CellReader(numbers);
        this.checks = new RowChecks(schema, findings);
    }

    static Table read(TableSchema schema, TableSource source, Consumer<String> notices) {
        try {
            Grid grid = source.open(schema, new Findings(schema.name(), source.label(), notices)::notice);
            return new TableReader(schema, grid, new Findings(schema.name(), grid.file(), notices))
                    .read(source.picked());
        } catch (InputException e) {
            throw e.placed(schema.name(), source.label());
        }
    }

    private Table read(List<String> picked) {
        Block block = Block.find(grid, schema, findings);
        Layout layout = Layout.of(schema, block, picked, findings);
        observeNumbers(block, layout);
        List<List<String>> headers = layout.slices().stream()
                .map(slice -> slice.fields().stream().map(Field::header).toList())
                .toList();
        List<Row> rows = new ArrayList<>();
        for (Line line : block.rows()) {
            if (line.cells().stream().anyMatch(cell -> cell.text().equals(Cell.FAILED_LOOKUP))) {
                findings.noticeOnce("lookup", "#N/A, first in row " + line.number() + ", is read as missing.");
            }
            for (int s = 0; s < headers.size(); s++) {
                Layout.Slice slice = layout.slices().get(s);
                if (slice.appliesTo().test(line) && holdsData(slice, line)) {
                    rows.add(row(
                            slice.fields(), headers.get(s), line, block.header().number()));
                }
            }
            Limits.check(rows.size(), Limits.ROWS, "rows");
        }
        if (rows.isEmpty()) {
            String cure = schema.isOptional() ? "Fill it in, or leave the table out." : "Fill it in below the header.";
            throw findings.stop(0, "The table has no data. " + cure);
        }
        checks.finish();
        findings.throwIfAny();
        List<String> present = IntStream.range(0, schema.columns().size())
                .filter(c -> layout.slices().stream()
                        .anyMatch(slice -> !slice.fields().get(c).isAbsent()))
                .mapToObj(c -> schema.columns().get(c).name())
                .toList();
        return new Table(schema, grid.file(), present, rows);
    }

    private void observeNumbers(Block block, Layout layout) {
        Set<Integer> seen = new HashSet<>();
        for (Layout.Slice slice : layout.slices()) {
            for (int c = 0; c < slice.fields().size(); c++) {
                for (Field.InFile field : slice.fields().get(c).parts()) {
                    if (schema.columns().get(c).isNumeric() && seen.add(field.position())) {
                        numbers.observe(block.rows(), field);
                    }
                }
            }
        }
    }

    /** False for a row that has something only in the columns that are not used. */
    private static boolean holdsData(Layout.Slice slice, Line line) {
        return slice.fields().stream()
                .anyMatch(f -> !f.parts().isEmpty() && !f.cell(line).isMissing());
    }

    private Row row(List<Field> fields, List<String> headers, Line line, int headerRow) {
        List<Value> values = new ArrayList<>();
        List<Column> unread = new ArrayList<>();
        List<Column> plusGroups = new ArrayList<>();
        List<Column> defaulted = new ArrayList<>();
        for (int c = 0; c < fields.size(); c++) {
            Column column = schema.columns().get(c);
            Field field = fields.get(c);
            Cell cell = field.cell(line);
            Value value = Value.BLANK;
            if (cell.text().endsWith("+") && cell.looksNumeric() && mayBePlusGroup(column)) {
                cell = Cell.of(cell.text().substring(0, cell.text().length() - 1));
                plusGroups.add(column);
            }
            if (field instanceof Field.Fixed && column.isNumeric() && !cell.isEmpty()) {
                // Already spelt as Java does, whatever the file's decimal mark.
                cell = new Cell(Cell.Kind.NUMBER, cell.text());
            }
            if (field instanceof Field.Fixed && field.header().equals(column.name())) {
                defaulted.add(column);
            }
            if (field.isAbsent() && !column.allowsBlank()) {
                unread.add(column);
            } else if (field instanceof Field.Sum && !cell.isMissing()) {
                value = total(field.parts(), column, line);
            } else {
                try {
                    value = cells.read(cell, column);
                } catch (InputException e) {
                    int at = field instanceof Field.Fixed ? headerRow : line.number();
                    findings.fault(at, field.header(), e.faults().get(0).message());
                    unread.add(column);
                }
            }
            values.add(value);
        }
        Row row = new Row(schema, grid.file(), line.number(), headers, values);
        checks.add(row, unread, plusGroups, defaulted);
        return row;
    }

    /** In decimals, so that the order of the columns changes no bit. */
    private Value total(List<Field.InFile> parts, Column column, Line line) {
        BigDecimal total = BigDecimal.ZERO;
        for (Field.InFile part : parts) {
            try {
                if (!part.cell(line).isMissing()) {
                    total = total.add(BigDecimal.valueOf(
                            cells.read(part.cell(line), column).number()));
                }
            } catch (InputException e) {
                findings.fault(line.number(), part.header(), e.faults().get(0).message());
            }
        }
        return Value.of(total.doubleValue());
    }

    private boolean mayBePlusGroup(Column column) {
        return column.isAge() || (column.isNumeric() && schema.isWideLabel(column));
    }
}
