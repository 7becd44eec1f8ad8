package dev.shoal.data.read;

import dev.shoal.data.Column;
import dev.shoal.data.InputException;
import dev.shoal.data.Row;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Value;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.CellReader;
import dev.shoal.data.cell.Field;
import dev.shoal.data.cell.Findings;
import dev.shoal.data.cell.Grid;
import dev.shoal.data.cell.Line;
import dev.shoal.data.cell.Numbers;
import dev.shoal.data.cell.Years;
import dev.shoal.data.layout.Block;
import dev.shoal.data.layout.Layout;
import dev.shoal.data.layout.StandardErrors;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the cells of one row, each by its column's rule. */
final class RowReader {
    /**
     * A row, and what the rules that span rows must know of it.
     *
     * @param unread the cells that have their faults already, and must not cause more
     * @param defaulted the columns that the file lacks
     */
    record Reading(Row row, List<Column> unread, List<Column> withPlus, List<Column> defaulted) {
        static Reading whole(Row row) {
            return new Reading(row, List.of(), List.of(), List.of());
        }
    }

    private final TableSchema schema;
    private final Grid grid;
    private final Block block;
    private final Set<Integer> naturalErrors;
    private final boolean ofParts;
    private final Findings findings;
    private final Numbers numbers;
    private final CellReader cells;
    private final Years years;

    /** Rows that are parts of a year's catch may be blank where the year may not. */
    RowReader(StandardErrors errors, Grid grid, Layout layout, boolean ofParts, Findings findings) {
        this.schema = errors.schema();
        this.block = errors.block();
        this.naturalErrors = errors.natural();
        this.grid = grid;
        this.ofParts = ofParts;
        this.findings = findings;
        this.numbers = new Numbers(grid.format(), findings);
        this.cells = new CellReader(numbers);
        this.years = new Years(schema, findings);
        observeNumbers(layout);
    }

    private void observeNumbers(Layout layout) {
        Set<Integer> seen = new HashSet<>();
        for (Layout.Slice slice : layout.slices()) {
            for (int c = 0; c < slice.fields().size(); c++) {
                Column column = schema.columns().get(c);
                for (Field.InFile field : slice.fields().get(c).parts()) {
                    if (column.isNumeric() && !column.isUnscaled() && seen.add(field.position())) {
                        numbers.observe(block.rows(), field);
                    }
                }
            }
        }
    }

    /** What messages call each column. A CV that the file lacks is spoken of at its index. */
    List<String> headers(List<Field> fields) {
        List<String> headers =
                new ArrayList<>(fields.stream().map(Field::header).toList());
        for (Column cv : schema.cvColumns()) {
            int at = schema.indexOf(cv.name());
            if (fields.get(at).isAbsent()) {
                headers.set(at, headers.get(schema.indexOf(schema.indexFor(cv).name())));
            }
        }
        return headers;
    }

    Reading read(List<Field> fields, List<String> headers, Line line) {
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
                    value = value(cell, column);
                } catch (InputException e) {
                    int at = field instanceof Field.Fixed ? block.header().number() : line.number();
                    if (!column.isUnscaled()) {
                        findings.fault(at, field.header(), e.faults().get(0).message());
                    }
                    unread.add(column);
                }
            }
            values.add(value);
        }
        divideNaturalErrors(fields, values);
        return new Reading(new Row(schema, grid.file(), line.number(), headers, values), unread, plusGroups, defaulted);
    }

    private Value value(Cell cell, Column column) {
        if (ofParts && column.isAdditive() && cell.isMissing()) {
            return Value.BLANK;
        }
        return cells.read(column.kind() == Column.Kind.YEAR ? years.whole(cell, column) : cell, column);
    }

    /** CV = standard error / index. */
    private void divideNaturalErrors(List<Field> fields, List<Value> values) {
        for (Column cv : naturalErrors.isEmpty() ? List.<Column>of() : schema.cvColumns()) {
            int at = schema.indexOf(cv.name());
            if (fields.get(at) instanceof Field.InFile field && naturalErrors.contains(field.position())) {
                Value index = values.get(schema.indexOf(schema.indexFor(cv).name()));
                boolean known = !index.isBlank() && !values.get(at).isBlank();
                values.set(at, known ? ratio(values.get(at), index) : Value.BLANK);
            }
        }
    }

    private static Value ratio(Value error, Value index) {
        return Value.of(BigDecimal.valueOf(error.number())
                .divide(BigDecimal.valueOf(index.number()), MathContext.DECIMAL64)
                .doubleValue());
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
