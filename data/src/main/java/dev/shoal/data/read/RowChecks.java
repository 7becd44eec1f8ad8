package dev.shoal.data.read;

import dev.shoal.data.Column;
import dev.shoal.data.Limits;
import dev.shoal.data.Names;
import dev.shoal.data.Row;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Value;
import dev.shoal.data.cell.Findings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The rules that span rows: repeats, gaps, plus groups, the spelling of labels, and the limits on years and bins. */
final class RowChecks {
    private record PlusGroup(Row row, Column column) {}

    private final TableSchema schema;
    private final Repeats repeats;
    private final Findings findings;
    private final List<Row> rows = new ArrayList<>();
    private final Map<List<Value>, Row> byKey = new HashMap<>();
    private final Set<Column> incomplete = new HashSet<>();
    private final List<PlusGroup> plusGroups = new ArrayList<>();

    RowChecks(TableSchema schema, Repeats repeats, Findings findings) {
        this.schema = schema;
        this.repeats = repeats;
        this.findings = findings;
    }

    void add(RowReader.Reading reading) {
        Row row = reading.row();
        List<Column> unread = reading.unread();
        rows.add(row);
        incomplete.addAll(unread);
        reading.withPlus().stream()
                .filter(c -> !unread.contains(c))
                .forEach(c -> plusGroups.add(new PlusGroup(row, c)));
        List<Column> key = schema.keyColumns();
        if (key.isEmpty() || !Collections.disjoint(key, unread)) {
            return;
        }
        Row earlier = byKey.putIfAbsent(row.key(), row);
        if (earlier != null) {
            String repeated = key.stream()
                    .map(c -> c.name() + " " + (row.has(c.name()) ? row.text(c.name()) : "(blank)"))
                    .collect(Collectors.joining(", "));
            String otherCure = key.stream()
                    .filter(reading.defaulted()::contains)
                    .map(c -> ", or tell them apart in a column " + Names.quote(c.name()))
                    .findFirst()
                    .orElse("");
            fault(
                    row,
                    key.get(key.size() - 1),
                    "Row " + earlier.line() + " already has " + repeated + ". Correct or delete one of the two"
                            + otherCure + "." + repeats.otherCure(earlier, row));
        }
    }

    /** Returns the rows. */
    List<Row> finish() {
        if (schema.isSingleRow() && rows.size() > 1) {
            findings.fault(rows.get(1).line(), null, "The table takes one row, but has " + rows.size() + ". Keep one.");
        }
        for (Column column : schema.columns()) {
            boolean isLabel = schema.isWideLabel(column);
            if (column.isNumeric() && !column.isWhole() && !isLabel && !column.isAge()) {
                continue;
            }
            NavigableMap<Value, Row> distinct = new TreeMap<>();
            rows.stream()
                    .filter(r -> r.has(column.name()))
                    .forEach(r -> distinct.putIfAbsent(r.value(column.name()), r));
            if (distinct.isEmpty()) {
                continue;
            }
            if (isLabel) {
                checkCount(column, distinct.size());
            }
            if (column.isNumeric()) {
                checkPlusGroups(column, distinct.lastKey());
                checkSequence(column, distinct);
            } else {
                checkSpelling(column, distinct);
            }
        }
        return rows;
    }

    private void checkCount(Column column, int count) {
        int limit = column.isNumeric() ? Limits.BINS : Limits.SERIES;
        if (count > limit) {
            String message = "There are " + count + " different values, and the limit is " + limit + ". Pool them.";
            findings.fault(0, column.name(), message);
        }
    }

    private void checkPlusGroups(Column column, Value last) {
        plusGroups.stream()
                .filter(plus -> plus.column().equals(column)
                        && !plus.row().value(column.name()).equals(last))
                .findFirst()
                .ifPresent(plus -> fault(
                        plus.row(),
                        column,
                        "Only the last " + column.name() + ", " + last.text() + ", can be a plus group. Use the same"
                                + " plus group throughout."));
    }

    private void checkSequence(Column column, NavigableMap<Value, Row> distinct) {
        Map.Entry<Value, Row> first = distinct.firstEntry();
        Map.Entry<Value, Row> last = distinct.lastEntry();
        if (column.kind() == Column.Kind.YEAR
                && last.getKey().number() - first.getKey().number() >= Limits.YEARS) {
            fault(
                    last.getValue(),
                    column,
                    "The years run from " + first.getKey().text() + " (row "
                            + first.getValue().line() + ") to "
                            + last.getKey().text() + ", and the limit is " + Limits.YEARS
                            + " years. Check both, and write years in full.");
        } else if (schema.consecutiveColumn().filter(column::equals).isPresent() && !incomplete.contains(column)) {
            long expected = (long) first.getKey().number();
            for (Map.Entry<Value, Row> entry : distinct.entrySet()) {
                long found = (long) entry.getKey().number();
                if (found > expected) {
                    String gap = found - expected == 1 ? "" + expected : expected + " to " + (found - 1);
                    fault(
                            entry.getValue(),
                            column,
                            "There is no row for " + column.name() + " " + gap + ", and the table may have no gaps."
                                    + " Add what is missing, with 0 where the value really was zero.");
                }
                expected = found + 1;
            }
        }
    }

    /** "CPUE" beside "cpue" is far more often one series than two, but only the user knows. */
    private void checkSpelling(Column column, NavigableMap<Value, Row> distinct) {
        Map<String, Row> bySpelling = new HashMap<>();
        distinct.forEach((label, row) -> {
            String spelling =
                    label.text().toLowerCase(Locale.ROOT).replace('_', ' ').replaceFirst("[.;:]+$", "");
            Row other = bySpelling.putIfAbsent(spelling, row);
            if (other != null) {
                fault(
                        row,
                        column,
                        Names.quote(label.text()) + " differs only in case or punctuation from "
                                + Names.quote(other.text(column.name())) + " in row " + other.line()
                                + ". Spell them alike, or give them different names.");
            }
        });
    }

    private void fault(Row row, Column column, String message) {
        findings.add(row.fault(column.name(), message));
    }
}
