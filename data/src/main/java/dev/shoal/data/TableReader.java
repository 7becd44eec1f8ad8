package dev.shoal.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a clean, long CSV table. */
final class TableReader {
    private TableReader() {}

    static Table read(TableSchema schema, TableSource source, Consumer<String> notices) {
        Faults faults = new Faults();
        List<String> names = schema.columns().stream().map(Column::name).toList();
        try (CSVParser parser = CSVParser.parse(
                source.csv(), CSVFormat.DEFAULT.builder().setHeader().get())) {
            List<String> header = parser.getHeaderNames();
            header.stream().filter(h -> !names.contains(h)).forEach(h -> notices.accept("Unused column " + h));
            List<Row> rows = new ArrayList<>();
            for (CSVRecord record : parser) {
                int line = (int) record.getRecordNumber() + 1;
                List<Value> values = new ArrayList<>();
                for (Column c : schema.columns()) {
                    String text = record.isSet(c.name())
                            ? record.get(c.name())
                            : c.fallback().orElse("");
                    Value value = text.isEmpty()
                            ? Value.BLANK
                            : c.isNumeric() ? Value.of(Double.parseDouble(text)) : Value.of(text);
                    if (value.isBlank()
                            ? !c.allowsBlank()
                            : c.isNumeric() && !c.range().contains(value.number())) {
                        faults.add(
                                new Fault("Give " + c.expected() + ".", schema.name(), source.label(), line, c.name()));
                    }
                    values.add(value);
                }
                rows.add(new Row(schema, source.label(), line, names, values));
            }
            faults.throwIfAny();
            List<String> present = schema.columns().stream()
                    .filter(c -> header.contains(c.name()) || c.fallback().isPresent())
                    .map(Column::name)
                    .toList();
            return new Table(schema, source.label(), present, rows);
        } catch (IOException | NumberFormatException e) {
            throw new InputException("Cannot read " + source.label() + ": " + e.getMessage());
        }
    }
}
