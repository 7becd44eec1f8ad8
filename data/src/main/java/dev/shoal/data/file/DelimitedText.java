package dev.shoal.data.file;

import dev.shoal.data.Fault;
import dev.shoal.data.InputException;
import dev.shoal.data.Limits;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.Grid;
import dev.shoal.data.cell.Line;
import dev.shoal.data.layout.HeaderSearch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Cuts text into cells, by the delimiter under which the table's header appears. */
final class DelimitedText {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    private static final int LONGEST_LINE = 1 << 18;
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[,;\\t ]*+(?=[\\r\\n])");
    private static final Pattern SWALLOWED_ROW = Pattern.compile("^[,;\\t|]|[\\r\\n][^\\r\\n,;\\t|]{0,64}+[,;\\t|]\\d");

    private DelimitedText() {}

    static Grid read(String file, String content, HeaderSearch search) {
        String text = content.replace("\uFEFF", "").replace("\u001A", "");
        refuseLongLines(text);
        Matcher declared = DECLARED.matcher(text);
        if (declared.lookingAt()) {
            // The line's end stays, so that rows keep their numbers.
            return split(file, text.substring(declared.end()), declared.group(1).charAt(0));
        }
        return split(file, text, detect(text, search));
    }

    /** The parser holds a whole row in memory before its cells can be counted. */
    private static void refuseLongLines(String text) {
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == '\n' || text.charAt(i) == '\r') {
                start = i + 1;
            }
            Limits.check(i - start, LONGEST_LINE, "characters in one line");
        }
    }

    private static char detect(String text, HeaderSearch search) {
        List<String> top = text.lines()
                .filter(line -> !line.isBlank())
                .limit(HeaderSearch.ROWS)
                .toList();
        char best = ',';
        long bestScore = 0;
        for (char delimiter : DELIMITERS) {
            long score = score(top, delimiter, search);
            if (score > bestScore) {
                best = delimiter;
                bestScore = score;
            }
        }
        // Spaces are the last resort, since any title has them.
        boolean noHeader = bestScore < HeaderSearch.SCORE_PER_NAME;
        return noHeader && score(top, ' ', search) >= HeaderSearch.SCORE_PER_NAME && isSpaced(top) ? ' ' : best;
    }

    private static boolean isSpaced(List<String> top) {
        return top.get(top.size() - 1).strip().contains(" ");
    }

    private static long score(List<String> top, char delimiter, HeaderSearch search) {
        Pattern between = Pattern.compile(Pattern.quote(String.valueOf(delimiter)));
        return search.bestScore(top.stream()
                .map(line -> between.splitAsStream(line)
                        .limit(Limits.COLUMNS)
                        .map(cell -> Cell.of(cell.replace("\"", "")))
                        .toList())
                .map(cells -> new Line(0, cells, false))
                .toList());
    }

    private static Grid split(String file, String content, char delimiter) {
        String text = delimiter == ' ' ? content.replaceAll(" ++", " ").replaceAll("(?m)^ | $", "") : content;
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
        Grid grid = new Grid(file, formatOf(delimiter));
        int row = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                Limits.check(record.size(), Limits.SHEET_COLUMNS, "cells in one row");
                List<Cell> cells = new ArrayList<>(record.size());
                for (int i = 0; i < record.size(); i++) {
                    cells.add(cell(record.get(i), row));
                }
                grid.add(new Line(row++, cells, text.startsWith("\"", (int) record.getCharacterPosition())));
            }
        } catch (IOException | UncheckedIOException e) {
            throw strayQuote(row);
        }
        return grid;
    }

    /** Two stray quotes, such as ditto marks, make one valid cell of all the rows between them. */
    private static Cell cell(String raw, int row) {
        if ((raw.indexOf('\n') >= 0 || raw.indexOf('\r') >= 0)
                && SWALLOWED_ROW.matcher(raw).find()) {
            throw strayQuote(row);
        }
        return Cell.of(raw);
    }

    private static InputException strayQuote(int row) {
        String message = "A cell opens with a quote (\") that does not close at the cell's end. Remove or close it.";
        return new InputException(List.of(new Fault(message, null, null, row, null)));
    }

    private static Grid.Format formatOf(char delimiter) {
        return switch (delimiter) {
            case ',' -> Grid.Format.COMMAS;
            case ';' -> Grid.Format.SEMICOLONS;
            case ' ' -> Grid.Format.SPACES;
            default -> Grid.Format.TABS_OR_BARS;
        };
    }
}
