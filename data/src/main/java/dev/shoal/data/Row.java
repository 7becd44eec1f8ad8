package dev.shoal.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One checked row. Asking for a blank cell or an unknown column is a mistake in the caller: see {@link #has}. */
public final class Row {
    private final TableSchema schema;
    private final String file;
    private final int line;
    private final List<String> headers;
    private final List<Value> values;
    /** For a column that was filled from another table, the row there. */
    private final Map<String, Row> origins;

    /** Both lists follow the schema's columns; the headers are as the user wrote them. */
    public Row(TableSchema schema, String file, int line, List<String> headers, List<Value> values) {
        this(schema, file, line, headers, values, Map.of());
    }

    private Row(
            TableSchema schema,
            String file,
            int line,
            List<String> headers,
            List<Value> values,
            Map<String, Row> origins) {
        this.origins = origins;
        this.schema = schema;
        this.file = file;
        this.line = line;
        this.headers = headers;
        this.values = List.copyOf(values);
    }

    /** False if the cell is blank or the column absent. */
    public boolean has(String column) {
        return !value(column).isBlank();
    }

    public int integer(String column) {
        if (!schema.columns().get(schema.indexOf(column)).isWhole()) {
            throw new IllegalArgumentException("Column " + column + " does not hold whole numbers");
        }
        return (int) number(column);
    }

    public double number(String column) {
        Value value = present(column);
        if (value.label() != null) {
            throw new IllegalArgumentException("Column " + column + " does not hold numbers");
        }
        return value.number();
    }

    /** A label, or a number as a clean file spells it. */
    public String text(String column) {
        return present(column).text();
    }

    /** The row in the user's file, from 1. */
    public int line() {
        return line;
    }

    /** A fault in one cell, placed by the header that the user's file has over it. */
    public Fault fault(String column, String message) {
        Row origin = origins.get(column);
        return origin == null
                ? new Fault(message, schema.name(), file, line, header(column))
                : origin.fault(column, message);
    }

    public String header(String column) {
        return headers.get(schema.indexOf(column));
    }

    public List<Value> key() {
        return schema.keyColumns().stream().map(column -> value(column.name())).toList();
    }

    /** With a cell from another table, where its faults are then placed. */
    public Row filled(String column, Row origin) {
        Map<String, Row> more = new HashMap<>(origins);
        more.put(column, origin);
        return new Row(schema, file, line, headers, with(column, origin.value(column)).values, more);
    }

    public Value value(String column) {
        return values.get(schema.indexOf(column));
    }

    public Row with(String column, Value value) {
        List<Value> changed = new ArrayList<>(values);
        changed.set(schema.indexOf(column), value);
        return new Row(schema, file, line, headers, changed, origins);
    }

    List<Value> values() {
        return values;
    }

    private Value present(String column) {
        Value value = value(column);
        if (value.isBlank()) {
            throw new IllegalStateException(fault(column, "is blank").describe());
        }
        return value;
    }
}
