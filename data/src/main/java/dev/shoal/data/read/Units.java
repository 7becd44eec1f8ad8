package dev.shoal.data.read;

import dev.shoal.data.Names;
import dev.shoal.data.Row;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.Findings;
import dev.shoal.data.cell.Line;
import dev.shoal.data.layout.Block;
import dev.shoal.data.layout.Picks;
import dev.shoal.data.layout.Terms;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A column that gives each row's unit. Units are never converted, so a series, or the catch, must have just one. */
final class Units {
    private static final Set<String> HEADERS = Set.of("unit", Terms.UNITS, "uom");
    private static final String TONNES = "t";

    private final TableSchema schema;
    private final Findings findings;
    private final int position;
    private final String header;
    private final Map<String, Line> firstOfSeries = new HashMap<>();
    private final Set<List<String>> refused = new HashSet<>();

    private Units(TableSchema schema, Block block, int position, Findings findings) {
        this.schema = schema;
        this.findings = findings;
        this.position = position;
        this.header = block.written(position);
    }

    static Optional<Units> find(TableSchema schema, Block block, Findings findings) {
        return block.allPositions().stream()
                .filter(position -> schema.role() != TableSchema.Role.OTHER
                        && HEADERS.contains(Names.key(block.name(position)))
                        && block.column(position).anyMatch(Cell::isWord))
                .findFirst()
                .map(position -> new Units(schema, block, position, findings));
    }

    int position() {
        return position;
    }

    void check(Row row, Line line) {
        Cell unit = line.cell(position);
        if (unit.isMissing()) {
            return;
        }
        String series = schema.seriesLayout()
                .map(wide -> row.value(wide.label().name()).text())
                .orElse("");
        Line first = firstOfSeries.computeIfAbsent(series, name -> line);
        Cell expected = first.cell(position);
        if (!key(unit).equals(key(expected))) {
            if (refused.add(List.of(series, key(unit)))) {
                findings.fault(
                        line.number(),
                        header,
                        (series.isEmpty() ? "The table" : "The series " + Names.quote(series)) + " mixes units: "
                                + Names.quote(unit.text()) + " here, and " + Names.quote(expected.text()) + " in row "
                                + first.number()
                                + ". Units are never converted. Give all in one unit, or keep one with "
                                + Picks.howToKeep(schema.name(), header, List.of(expected.text())) + ".");
            }
        } else if (!key(unit).equals(TONNES)) {
            schema.soleCatchColumn()
                    .ifPresent(column -> findings.noticeOnce(
                            "units",
                            "The catches are in " + Names.quote(unit.text())
                                    + ", and are not converted: the model takes"
                                    + " these numbers as " + Names.quote(column.name()) + " (" + column.description()
                                    + ")."));
        }
    }

    private static String key(Cell unit) {
        String key = Names.key(unit.text());
        return key.matches("mt|tonnes?|metricton(ne)?s?") ? TONNES : key;
    }
}
