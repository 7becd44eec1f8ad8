package dev.shoal.data.file;

import dev.shoal.data.Column;
import dev.shoal.data.InputException;
import dev.shoal.data.Limits;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.CellReader;
import dev.shoal.data.cell.Field;
import dev.shoal.data.cell.Findings;
import dev.shoal.data.cell.Grid;
import dev.shoal.data.cell.Line;
import dev.shoal.data.cell.Numbers;
import dev.shoal.data.layout.Block;
import dev.shoal.data.layout.HeaderSearch;
import dev.shoal.data.layout.Picks;
import dev.shoal.data.layout.Surroundings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads delimited text that has no schema: each column of numbers is a vector, under its header as written. */
public final class NumberColumns {
    private static final Pattern BETWEEN = Pattern.compile("[,;\\t|]");
    private static final Pattern NOTE = Pattern.compile("\"?(#|(?i:sep)=).*");
    private static final Pattern NUMBER = Pattern.compile("[-+\u2212]?[.,]?\\d[\\d.,eE+-]*+|NA");
    private static final Map<String, Double> WORDS =
            Map.of("TRUE", 1.0, "FALSE", 0.0, "INF", Double.POSITIVE_INFINITY, "-INF", Double.NEGATIVE_INFINITY);

    private final Block block;
    private final Findings findings;
    private final Numbers numbers;

    private NumberColumns(Block block, Findings findings, Numbers numbers) {
        this.block = block;
        this.findings = findings;
        this.numbers = numbers;
    }

    /** The text of a file in any encoding that tables may have. */
    public static String decode(String file, byte[] content, Consumer<String> notices) {
        try {
            Limits.checkFileSize(content.length);
            if (FileBytes.isZip(content)) {
                throw new InputException("This is a workbook or an archive, not text. Save the sheet as CSV.");
            }
            return FileBytes.decode(content, notices);
        } catch (InputException e) {
            throw e.placed(null, file);
        }
    }

    /** The columns in order, with NaN for a missing cell. One of words is left out, with a notice. */
    public static Map<String, double[]> read(String file, String text, Consumer<String> notices) {
        try {
            Limits.checkFileSize(text.length());
            TableSchema schema = schemaOfHeader(text);
            HeaderSearch search = new HeaderSearch(schema, Picks.NONE);
            Grid grid = DelimitedText.read(file, text, search);
            Findings findings = new Findings(schema.name(), file, notices);
            Block block = Surroundings.strip(grid, search, findings);
            return new NumberColumns(block, findings, new Numbers(grid.format(), findings)).columns();
        } catch (InputException e) {
            throw e.placed(null, file);
        }
    }

    /** The header is the widest line above the first that has a number. */
    private static TableSchema schemaOfHeader(String text) {
        List<String> names = text.replace("\uFEFF", "")
                .lines()
                .filter(line -> !line.isBlank() && !NOTE.matcher(line).matches())
                .limit(HeaderSearch.ROWS)
                .map(NumberColumns::fields)
                .takeWhile(fields -> fields.stream().noneMatch(NUMBER.asMatchPredicate()))
                .reduce((one, next) -> next.size() >= one.size() ? next : one)
                .orElse(List.of());
        Map<String, Column> columns = new LinkedHashMap<>();
        for (String name : names) {
            columns.putIfAbsent(Names.key(name), Column.number(name, name).optional());
        }
        columns.remove("");
        if (columns.isEmpty()) {
            throw new InputException("No header names the columns. Put a row of names, with no numbers, at the top.");
        }
        return TableSchema.of("data", "Columns of numbers", columns.values().toArray(Column[]::new));
    }

    private static List<String> fields(String line) {
        Stream<String> parts = BETWEEN.matcher(line).find()
                ? BETWEEN.splitAsStream(line)
                : Arrays.stream(line.split(" ", Limits.COLUMNS));
        return parts.limit(Limits.COLUMNS)
                .map(part -> Cell.of(part.replace("\"", "")).text())
                .filter(part -> !part.isEmpty())
                .toList();
    }

    private Map<String, double[]> columns() {
        if (block.rows().isEmpty()) {
            throw findings.stop(0, "There are no rows of numbers below the header.");
        }
        refuseGaps();
        List<Field.InFile> fields = new ArrayList<>();
        for (int i = 0; i < block.header().filledWidth(); i++) {
            Field.InFile field = new Field.InFile(i, block.header().cell(i).text());
            boolean words = block.column(i).noneMatch(cell -> cell.looksNumeric() || word(cell) != null)
                    && !block.column(i).allMatch(Cell::isMissing);
            if (!words && !field.header().isEmpty()) {
                fields.add(field);
                numbers.observe(block.rows(), field);
            } else if (!block.column(i).allMatch(Cell::isMissing)) {
                findings.notice("Column " + Names.quote(block.header().title(i)) + " is left out, since it has "
                        + (words ? "words, not numbers." : "no header."));
            }
        }
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (Field.InFile field : fields) {
            double[] values =
                    block.rows().stream().mapToDouble(row -> value(row, field)).toArray();
            if (columns.put(field.header(), values) != null) {
                findings.fault(block.header().number(), field.header(), "Two columns have this name. Rename one.");
            }
        }
        findings.throwIfAny();
        return columns;
    }

    /** Values are known by position, so an empty row cannot be passed over unless the file is double spaced. */
    private void refuseGaps() {
        List<Line> rows = block.rows();

        boolean spaced = rows.size() > 1
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).number() == block.header().number() + 2 * (i + 1));
        for (int i = 0; i < rows.size() && !spaced; i++) {
            Line above = i == 0 ? block.header() : rows.get(i - 1);
            if (rows.get(i).number() > above.number() + 1) {
                throw findings.stop(
                        rows.get(i).number() - 1,
                        "This row has no values, so the positions of those below it are unclear."
                                + " Delete it, or write NA in its cells.");
            }
        }
    }

    private double value(Line row, Field.InFile field) {
        Cell cell = field.cell(row);
        Double word = word(cell);
        if (word != null || cell.isMissing()) {
            return word == null ? Double.NaN : word;
        }
        try {
            return new CellReader(numbers)
                    .read(cell, Column.number("value", "A number").orBlank())
                    .number();
        } catch (InputException e) {
            findings.fault(row.number(), field.header(), e.faults().get(0).message());
            return Double.NaN;
        }
    }

    private static @Nullable Double word(Cell cell) {
        return WORDS.get(cell.text().toUpperCase(Locale.ROOT));
    }
}
