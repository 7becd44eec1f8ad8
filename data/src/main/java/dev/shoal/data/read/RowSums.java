package dev.shoal.data.read;

import dev.shoal.data.Column;
import dev.shoal.data.Names;
import dev.shoal.data.Row;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Value;
import dev.shoal.data.cell.Findings;
import dev.shoal.data.cell.Line;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Adds up the rows of a long table of catches to one for each year. */
final class RowSums {
    private final TableSchema schema;
    private final List<Breakdown> breakdowns;
    private final Repeats repeats;
    private final Findings findings;
    private final Map<List<Value>, List<CatchPart>> years = new LinkedHashMap<>();

    RowSums(TableSchema schema, List<Breakdown> breakdowns, Repeats repeats, Findings findings) {
        this.schema = schema;
        this.breakdowns = breakdowns;
        this.repeats = repeats;
        this.findings = findings;
    }

    void add(Row row, Line line) {
        years.computeIfAbsent(row.key(), key -> new ArrayList<>()).add(new CatchPart(row, line));
    }

    List<Row> totals() {
        findings.throwIfAny();
        years.values().forEach(this::refuseRepeats);
        findings.throwIfAny();
        new FalseParts(schema, breakdowns, years.values(), findings).refuse();
        List<Row> totals = years.values().stream().map(this::total).toList();
        findings.throwIfAny();
        if (years.values().stream().anyMatch(parts -> parts.size() > 1)) {
            notice();
            breakdowns.stream().filter(Breakdown::timing).forEach(this::noticeShortYears);
        }
        return totals;
    }

    private void refuseRepeats(List<CatchPart> parts) {
        Map<List<String>, CatchPart> seen = new HashMap<>();
        for (CatchPart part : parts) {
            CatchPart earlier = seen.putIfAbsent(Breakdown.keys(breakdowns, part.line()), part);
            if (earlier != null) {
                String labels = breakdowns.stream()
                        .map(each -> ", " + (each.inYear() ? "time" : each.header()) + " "
                                + Names.quote(each.cell(part.line()).text()))
                        .collect(Collectors.joining());
                findings.add(part.row()
                        .fault(
                                yearName(),
                                "Row " + earlier.row().line() + " already has year "
                                        + part.row().text(yearName()) + labels + ". Correct or delete one of the two."
                                        + repeats.otherCure(earlier.row(), part.row())));
            }
        }
    }

    private Row total(List<CatchPart> parts) {
        Row total = parts.get(0).row();
        for (Column column : schema.columns()) {
            List<Row> given = parts.stream()
                    .map(CatchPart::row)
                    .filter(row -> row.has(column.name()))
                    .toList();
            if (!given.isEmpty()) {
                total = total.with(column.name(), column.isAdditive() ? sum(given, column) : shared(given, column));
            } else if (!column.allowsBlank()) {
                findings.add(total.fault(
                        column.name(), "No row of this year has a value here. Give " + column.expected() + "."));
            }
        }
        return total;
    }

    /** In decimals, so that the order of the rows changes no bit. */
    private static Value sum(List<Row> rows, Column column) {
        return Value.of(rows.stream()
                .map(row -> BigDecimal.valueOf(row.number(column.name())))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue());
    }

    /** A mean weight or a date holds for the whole year, and is no sum. */
    private Value shared(List<Row> rows, Column column) {
        Row first = rows.get(0);
        rows.stream()
                .filter(row -> !row.value(column.name()).equals(first.value(column.name())))
                .findFirst()
                .ifPresent(row -> findings.add(row.fault(
                        column.name(),
                        "Row " + first.line() + " has " + first.text(column.name()) + " for the same year, and this"
                                + " column (" + column.description() + ") cannot be added up. Give the whole year's"
                                + " value in each of its rows.")));
        return first.value(column.name());
    }

    private void notice() {
        String over = breakdowns.stream()
                .map(each -> (each.inYear() ? "its times" : Names.quote(each.header())) + " ("
                        + Names.list(labels(each, all())) + ")")
                .collect(Collectors.joining(" and "));
        List<String> blank = all().stream()
                .filter(part -> !isGiven(part))
                .map(part -> String.valueOf(part.row().line()))
                .toList();
        findings.notice("Each year's rows are added up over " + over + "."
                + (blank.isEmpty() ? "" : " A blank counts as 0 in these rows: " + Names.list(blank) + "."));
    }

    /** Each fleet is held to the times at which it fishes in any year. */
    private void noticeShortYears(Breakdown timing) {
        List<Breakdown> others =
                breakdowns.stream().filter(each -> !each.equals(timing)).toList();
        Map<List<String>, List<CatchPart>> fleets = all().stream()
                .collect(Collectors.groupingBy(
                        part -> Breakdown.keys(others, part.line()), LinkedHashMap::new, Collectors.toList()));
        Map<Integer, Set<String>> lacking = new TreeMap<>();
        for (List<CatchPart> fleet : fleets.values()) {
            Map<String, String> usual = byKey(timing, fleet);
            Map<Integer, Set<String>> present = new HashMap<>();
            for (CatchPart part : fleet) {
                Set<String> times = present.computeIfAbsent(part.row().integer(yearName()), year -> new HashSet<>());
                if (isGiven(part)) {
                    times.add(timing.key(part.line()));
                }
            }
            present.forEach((year, times) -> usual.forEach((key, label) -> {
                if (!times.contains(key)) {
                    lacking.computeIfAbsent(year, each -> new LinkedHashSet<>()).add(label);
                }
            }));
        }
        if (!lacking.isEmpty()) {
            List<String> listed = lacking.entrySet().stream()
                    .map(year -> year.getKey() + " (no " + String.join(", ", year.getValue()) + ")")
                    .toList();
            findings.notice("These years lack a " + (timing.inYear() ? "time" : Names.quote(timing.header()))
                    + " that others have, so their totals may be short: " + Names.list(listed) + ".");
        }
    }

    /** The labels of these rows, each as it is first spelt. */
    static Collection<String> labels(Breakdown breakdown, List<CatchPart> parts) {
        return byKey(breakdown, parts).values();
    }

    private static Map<String, String> byKey(Breakdown breakdown, List<CatchPart> parts) {
        Map<String, String> labels = new LinkedHashMap<>();
        parts.forEach(part -> labels.putIfAbsent(
                breakdown.key(part.line()), breakdown.cell(part.line()).text()));
        return labels;
    }

    private boolean isGiven(CatchPart part) {
        return schema.additiveColumns().stream().allMatch(column -> part.row().has(column.name()));
    }

    private List<CatchPart> all() {
        return years.values().stream().flatMap(List::stream).toList();
    }

    private String yearName() {
        return schema.yearColumn().orElseThrow().name();
    }
}
