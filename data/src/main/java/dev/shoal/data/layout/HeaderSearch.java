package dev.shoal.data.layout;

import dev.shoal.data.Column;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.Findings;
import dev.shoal.data.cell.Line;
import dev.shoal.data.cell.Years;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Tells a table's header from the titles above it and the data below it. */
public final class HeaderSearch {
    /** How many rows are searched. */
    public static final int ROWS = 100;

    public static final long SCORE_PER_NAME = 1_000_000;

    private final TableSchema schema;
    private final Map<String, String> renamed = new HashMap<>();

    public HeaderSearch(TableSchema schema, Picks picks) {
        this.schema = schema;
        picks.rename().forEach((header, column) -> renamed.put(Names.key(header), column));
        renamed.remove("");
    }

    public TableSchema schema() {
        return schema;
    }

    /** The score of the row that is most like the header; at least {@link #SCORE_PER_NAME} if it names a column. */
    public long bestScore(List<Line> lines) {
        return IntStream.range(0, Math.min(lines.size(), ROWS))
                .mapToLong(i -> score(lines, i))
                .max()
                .orElse(0);
    }

    int headerIndex(List<Line> lines, Findings findings) {
        int best = 0;
        long bestScore = 0;
        boolean numbersSince = false;
        for (int i = 0; i < Math.min(lines.size(), ROWS); i++) {
            long score = score(lines, i);
            if (score > bestScore || (score == bestScore && score >= SCORE_PER_NAME && !numbersSince)) {
                best = i;
                bestScore = score;
                numbersSince = false;
            } else {
                numbersSince |= lines.get(i).hasNumber();
            }
        }
        Line widest = lines.get(best);
        // A matrix saved by R has its years as row names, and so no header that names a column.
        boolean matrix = schema.wideLayout().isPresent() && widest.cell(0).isEmpty();
        if (bestScore < SCORE_PER_NAME && !matrix) {
            String found = Names.list(widest.filled().stream().map(Cell::text).toList());
            throw findings.stop(
                    widest.number(),
                    "No header names the table's columns. Put " + schema.columnList()
                            + " in a row above the data, or say which header is which with "
                            + Picks.howToRename(schema.name(), "HEADER", "COLUMN") + ". This row has: " + found + ".");
        }
        return best;
    }

    /** How like the header a row is: by the columns that it names, then by its width. */
    private long score(List<Line> lines, int index) {
        Line line = lines.get(index);
        int named = namedColumns(lines, index);
        // The empty corner of a matrix counts, or its header would be narrower than its rows.
        boolean corner = named == 0
                && schema.wideLayout().isPresent()
                && line.cell(0).isEmpty()
                && !line.cell(1).isEmpty();
        return named * SCORE_PER_NAME + (corner ? 1 : 0) + line.filled().size();
    }

    private int namedColumns(List<Line> lines, int index) {
        Line line = lines.get(index);
        Set<String> named = new HashSet<>();
        for (Cell cell : line.filled()) {
            String meant = renamed.get(Names.key(cell.text()));
            Optional<String> column =
                    schema.columnFor(meant == null ? cell.text() : meant).map(Column::name);
            column.or(() -> Optional.ofNullable(meant)).ifPresent(named::add);
        }
        if (line.filled().size() > 1 && index + 1 < lines.size() && headsYears(line, lines.get(index + 1))) {
            schema.yearColumn().map(Column::name).ifPresent(named::add);
        }
        // A row of a long table may hold the word "catch", but beside numbers and with no word for the year.
        boolean isData = !schema.keyColumns().isEmpty()
                && schema.keyColumns().stream().map(Column::name).noneMatch(named::contains)
                && line.cells().stream().anyMatch(cell -> cell.isPlainNumber() || Years.looksLikeOne(cell));
        return isData ? 0 : named.size();
    }

    /** A title may speak of years too, but it has none right below it. */
    private static boolean headsYears(Line line, Line next) {
        int rowNames = next.cells().size() == line.cells().size() + 1
                        && next.cell(0).text().equals("1")
                ? 1
                : 0;
        return IntStream.range(0, line.cells().size())
                .anyMatch(i -> SpictHeaders.isTime(line.cell(i).text())
                        || (YearHeader.mayBe(line.cell(i).text()) && Years.looksLikeOne(next.cell(i + rowNames))));
    }
}
