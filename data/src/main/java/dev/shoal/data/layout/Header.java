package dev.shoal.data.layout;

import dev.shoal.data.Column;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.Field;
import dev.shoal.data.cell.Findings;
import dev.shoal.data.cell.Line;
import dev.shoal.data.cell.Years;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which of a file's columns is which of the schema's, and which are spare. */
final class Header {
    /** What R, readr and pandas call a column of row names when they save a table again. */
    private static final Pattern ROW_NAMES = Pattern.compile("X(\\.\\d+)?|\\.\\.\\.\\d+|Unnamed: \\d+|(?i)row.?names?");

    private static final Pattern CALENDAR_YEAR = Pattern.compile("(18|19|20)\\d\\d");

    private final TableSchema schema;
    private final Block block;
    private final Findings findings;
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<Integer> spare = new ArrayList<>();
    private final List<Integer> dropped = new ArrayList<>();

    Header(TableSchema schema, Block block, Findings findings) {
        this.schema = schema;
        this.block = block;
        this.findings = findings;
        int width = block.rows().stream().mapToInt(Line::filledWidth).max().orElse(0);
        Optional<Column> seriesValues = valuesOfUnlabelledSeries();
        for (int i = 0; i < Math.max(width, block.header().filledWidth()); i++) {
            String name = block.header().cell(i).text();
            Optional<Column> column = schema.columnFor(name);
            if (column.equals(seriesValues)
                    && column.filter(c -> Names.same(c.name(), name)).isEmpty()) {
                column = Optional.empty();
            }
            if (column.isPresent()) {
                claim(column.get(), i);
            } else if (block.isDropped(i)) {
                dropped.add(i);
            } else if (!block.isServed(i) && holdsAnything(i)) {
                spare.add(i);
            }
        }
        if (block.asWritten().cell(0).isEmpty() && !block.isRenamed(0)) {
            takeYearsFromRowNames();
        }
    }

    /** A first column with no header holds row names. */
    private boolean holdsAnything(int position) {
        return position == 0
                ? hasName(0)
                : !block.header().cell(position).isEmpty()
                        || block.column(position).anyMatch(cell -> !cell.isEmpty());
    }

    boolean has(Column column) {
        return positions.containsKey(column.name());
    }

    /** The positions of the columns that nothing has taken. */
    List<Integer> spare() {
        return List.copyOf(spare);
    }

    /** The spare columns that have a header. */
    List<Integer> named() {
        return spare.stream().filter(this::hasName).toList();
    }

    /** The named spare columns with numbers, less those such as "month" and "area" unless there are no others. */
    List<Integer> measures() {
        List<Integer> numeric = named().stream()
                .filter(position -> block.column(position).anyMatch(Cell::mayBeNumber))
                .filter(position -> !SpictHeaders.isTime(title(position)))
                .toList();
        List<Integer> measures = numeric.stream()
                .filter(position -> !Terms.isLabel(title(position)))
                .toList();
        return measures.isEmpty() ? numeric : measures;
    }

    Field.InFile inFile(int position) {
        return new Field.InFile(position, block.written(position));
    }

    boolean hasName(int position) {
        Cell cell = block.header().cell(position);
        return !cell.isEmpty() && !ROW_NAMES.matcher(cell.text()).matches();
    }

    String title(int position) {
        return block.header().title(position);
    }

    void take(int position) {
        spare.remove(Integer.valueOf(position));
    }

    /** Where a table has one column of values, the picked column is that one, whatever its header. */
    void pickValues(List<String> picked) {
        List<Column> values = schema.columns().stream()
                .filter(column -> !schema.keyColumns().contains(column))
                .toList();
        if (values.size() != 1 || picked.size() != 1) {
            throw findings.stop(
                    0,
                    "These columns cannot be picked for this table. Give the file alone, with the columns "
                            + schema.columnList() + ".");
        }
        release(values.get(0));
        int position = pick(picked).get(0);
        take(position);
        claim(values.get(0), position);
    }

    /** Makes spare the file's column that stood for this one. */
    void release(Column column) {
        Integer replaced = positions.remove(column.name());
        if (replaced != null) {
            spare.add(0, replaced);
        }
    }

    /** The positions of the spare columns with these headers, from left to right; never empty. */
    List<Integer> pick(List<String> picked) {
        List<String> titles = named().stream().map(this::title).toList();
        List<Integer> found = new ArrayList<>();
        for (String name : picked) {
            List<Integer> matches = named().stream()
                    .filter(position -> title(position).equalsIgnoreCase(name)
                            || block.written(position).equalsIgnoreCase(name))
                    .toList();
            if (matches.size() == 1) {
                found.addAll(matches);
            } else if (matches.isEmpty()) {
                String message = "There is no such column to pick. " + Names.suggest(name, titles);
                findings.fault(block.header().number(), name, message);
            } else {
                fault(matches.get(1), "Column " + (matches.get(0) + 1) + " has the same header. Rename one.");
            }
        }
        if (found.isEmpty()) {
            findings.throwIfAny();
        }
        return found.stream().distinct().sorted().toList();
    }

    void fault(int position, String message) {
        findings.fault(block.header().number(), block.written(position), message);
    }

    /** Where a column's cells come from: the file, the column's default, or nowhere. */
    Field field(Column column) {
        Integer position = positions.get(column.name());
        if (position != null) {
            return inFile(position);
        }
        if (!column.isOptional()) {
            Optional<String> near = likelyHeader(column);
            String cure = near.map(header -> "If " + Names.quote(header) + " holds it, rename that column")
                            .orElse("Add it, or rename the column that holds it")
                    + ", in the file or with " + Picks.howToRename(schema.name(), near.orElse("HEADER"), column.name())
                    + ".";
            String message = "The column is missing (" + column.description() + "). " + cure;
            findings.fault(block.header().number(), column.name(), message);
        }
        return new Field.Fixed(Cell.of(column.fallback().orElse("")), column.name());
    }

    /** Years show themselves, whatever their header. */
    private Optional<String> likelyHeader(Column column) {
        List<String> others = spare.stream()
                .map(this::title)
                .filter(title -> !Terms.isLabel(title))
                .toList();
        return spare.stream()
                .filter(position -> column.kind() == Column.Kind.YEAR && block.mostly(position, Years::looksLikeOne))
                .map(block::written)
                .findFirst()
                .or(() -> Names.closest(column.name(), others));
    }

    void noticeSpare() {
        if (spare.isEmpty() && dropped.isEmpty()) {
            return;
        }
        List<String> titles = Stream.concat(spare.stream(), dropped.stream())
                .map(block::written)
                .toList();
        StringBuilder notice = new StringBuilder("Columns not used: " + Names.list(titles) + ".");
        for (Column column : schema.columns()) {
            if (column.isOptional() && !column.isUnscaled() && !has(column)) {
                Names.closest(column.name(), titles)
                        .ifPresent(near -> notice.append(" If " + Names.quote(near) + " is meant as "
                                + Names.quote(column.name()) + ", rename it."));
            }
        }
        findings.notice(notice.toString());
    }

    /** With no column of series, a header such as "cpue" names one of several, even if it is an alias of the values. */
    private Optional<Column> valuesOfUnlabelledSeries() {
        return schema.wideLayout()
                .filter(wide -> !wide.label().isNumeric())
                .filter(wide -> block.header().cells().stream()
                        .flatMap(cell -> schema.columnFor(cell.text()).stream())
                        .noneMatch(wide.label()::equals))
                .map(TableSchema.Wide::value);
    }

    private void claim(Column column, int position) {
        Integer earlier = positions.putIfAbsent(column.name(), position);
        if (earlier != null) {
            fault(
                    position,
                    "Columns " + (earlier + 1) + " and " + (position + 1) + " both stand for "
                            + Names.quote(column.name()) + ". Delete or rename one.");
        }
    }

    private void takeYearsFromRowNames() {

        Optional<Column> year = schema.yearColumn().filter(column -> !has(column));
        if (year.isPresent() && block.column(0).map(Cell::text).allMatch(CALENDAR_YEAR.asMatchPredicate())) {
            claim(year.get(), 0);
            findings.notice("The first column has no header, and is read as "
                    + Names.quote(year.get().name()) + ".");
        }
    }
}
