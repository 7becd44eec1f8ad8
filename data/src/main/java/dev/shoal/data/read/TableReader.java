package dev.shoal.data.read;

import dev.shoal.data.InputException;
import dev.shoal.data.Limits;
import dev.shoal.data.Row;
import dev.shoal.data.Table;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.Findings;
import dev.shoal.data.cell.Grid;
import dev.shoal.data.cell.Line;
import dev.shoal.data.file.TableSource;
import dev.shoal.data.layout.Block;
import dev.shoal.data.layout.HeaderSearch;
import dev.shoal.data.layout.Layout;
import dev.shoal.data.layout.LongHeaders;
import dev.shoal.data.layout.Metrics;
import dev.shoal.data.layout.Picks;
import dev.shoal.data.layout.Renames;
import dev.shoal.data.layout.RowFilter;
import dev.shoal.data.layout.SpictHeaders;
import dev.shoal.data.layout.StandardErrors;
import dev.shoal.data.layout.Surroundings;
import dev.shoal.data.layout.YearHeader;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Turns one source into a checked table, or into all of its faults. */
final class TableReader {
    private final TableSchema schema;
    private final Grid grid;
    private final Findings findings;
    private final Optional<Units> units;
    private final List<Breakdown> breakdowns;
    private final Block block;
    private final Layout layout;
    private final RowReader reader;

    /** Settles what each column is, and which rows are read. The user's picks come before every rule. */
    private TableReader(HeaderSearch search, Grid grid, Picks picks, boolean cvsElsewhere, Findings findings) {
        this.grid = grid;
        this.findings = findings;
        TableSchema wanted = search.schema();
        Block found = Surroundings.strip(grid, search, findings);
        found = new Renames(wanted, findings).apply(found, picks.rename());
        found = SpictHeaders.translate(found, wanted, picks);
        found = YearHeader.find(found, wanted, findings);
        found = RowFilter.keep(found, picks.where(), findings);
        found = new Metrics(wanted, findings).select(found);
        found = new LongHeaders(wanted, picks, findings).find(found);
        StandardErrors errors = new StandardErrors(wanted, found, picks, cvsElsewhere, findings);
        schema = errors.schema();
        units = Units.find(schema, errors.block(), findings);
        found = units.map(Units::position).map(errors.block()::served).orElse(errors.block());
        breakdowns = Breakdown.find(schema, found, picks, findings);
        for (Breakdown breakdown : breakdowns) {
            found = found.served(breakdown.position());
        }
        block = found;
        layout = Layout.of(schema, block, picks.columns(), findings);
        reader = new RowReader(errors, grid, layout, !breakdowns.isEmpty(), findings);
    }

    /** @param cvsElsewhere whether another table gives this one's CVs */
    static Table read(TableSchema schema, TableSource source, boolean cvsElsewhere, Consumer<String> notices) {
        try {
            HeaderSearch search = new HeaderSearch(schema, source.picks());
            Grid grid = source.open(search, new Findings(schema.name(), source.label(), notices)::notice);
            Findings findings = new Findings(schema.name(), grid.file(), notices);
            return new TableReader(search, grid, source.picks(), cvsElsewhere, findings).table();
        } catch (InputException e) {
            throw e.placed(schema.name(), source.label());
        }
    }

    private Table table() {
        Repeats repeats = new Repeats(schema, block, layout);
        RowChecks checks = new RowChecks(schema, repeats, findings);
        if (breakdowns.isEmpty()) {
            readRows((reading, line) -> checks.add(reading));
        } else {
            RowSums sums = new RowSums(schema, breakdowns, repeats, findings);
            readRows((reading, line) -> sums.add(reading.row(), line));
            sums.totals().forEach(row -> checks.add(RowReader.Reading.whole(row)));
        }
        List<Row> rows = checks.finish();
        findings.throwIfAny();
        List<String> present = IntStream.range(0, schema.columns().size())
                .filter(c -> layout.slices().stream()
                        .anyMatch(slice -> !slice.fields().get(c).isAbsent()))
                .mapToObj(c -> schema.columns().get(c).name())
                .toList();
        Table table = new Table(schema, grid.file(), present, rows);
        table.unscaledErrorsNote().ifPresent(findings::notice);
        return table;
    }

    private void readRows(BiConsumer<RowReader.Reading, Line> next) {
        List<List<String>> headers = layout.slices().stream()
                .map(slice -> reader.headers(slice.fields()))
                .toList();
        int count = 0;
        for (Line line : block.rows()) {
            if (line.cells().stream().anyMatch(cell -> cell.text().equals(Cell.FAILED_LOOKUP))) {
                findings.noticeOnce("lookup", "#N/A, first in row " + line.number() + ", is read as missing.");
            }
            for (int s = 0; s < headers.size(); s++) {
                Layout.Slice slice = layout.slices().get(s);
                if (slice.appliesTo().test(line) && holdsData(slice, line)) {
                    RowReader.Reading reading = reader.read(slice.fields(), headers.get(s), line);
                    units.ifPresent(column -> column.check(reading.row(), line));
                    next.accept(reading, line);
                    count++;
                }
            }
            Limits.check(count, Limits.ROWS, "rows");
        }
        if (count == 0) {
            String cure = schema.isOptional() ? "Fill it in, or leave the table out." : "Fill it in below the header.";
            throw findings.stop(0, "The table has no data. " + cure);
        }
    }

    /** False for a row that has something only in the columns that are not used. */
    private static boolean holdsData(Layout.Slice slice, Line line) {
        return slice.fields().stream()
                .anyMatch(f -> !f.parts().isEmpty() && !f.cell(line).isMissing());
    }
}
