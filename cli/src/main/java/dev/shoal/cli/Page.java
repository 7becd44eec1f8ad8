package dev.shoal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Plain text of a given width: paragraphs and tables. */
final class Page {
    private static final String GUTTER = "  ";
    private static final String ELLIPSIS = "...";
    /** A last column of prose goes under its row, if it would be narrower than this beside it. */
    private static final int NARROWEST_PROSE = 28;

    private final int width;
    private final StringBuilder text = new StringBuilder();

    Page(int width) {
        this.width = width;
    }

    int width() {
        return width;
    }

    /** A line that is never broken, such as a command to copy. */
    Page line(String line) {
        text.append(line.stripTrailing()).append('\n');
        return this;
    }

    Page text(String paragraph) {
        return text("", paragraph);
    }

    Page text(String indent, String paragraph) {
        wrap(paragraph, width - indent.length()).forEach(line -> line(indent + line));
        return this;
    }

    Page gap() {
        return line("");
    }

    /**
     * Each column has a letter in the layout: l or r for the side it keeps to. The last may be p, for prose that is
     * wrapped, or n, for a note that is cut short so that the rows of numbers stay together.
     */
    Page table(String indent, String layout, List<List<String>> rows) {
        int fixed = layout.endsWith("p") || layout.endsWith("n") ? layout.length() - 1 : layout.length();
        int[] widths = IntStream.range(0, fixed)
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(indent);
            for (int column = 0; column < fixed; column++) {
                String cell = row.get(column);
                String padding = " ".repeat(widths[column] - cell.length());
                line.append(layout.charAt(column) == 'r' ? padding + cell : cell + padding)
                        .append(widths[column] == 0 ? "" : GUTTER);
            }
            String last = fixed < layout.length() ? row.get(fixed) : "";
            prose(line.toString(), indent, layout.endsWith("n") ? shorten(last, width - line.length()) : last);
        }
        return this;
    }

    private static String shorten(String note, int room) {
        if (note.length() <= room) {
            return note;
        }
        int space = note.lastIndexOf(' ', room - ELLIPSIS.length());
        return space < 0 ? "" : note.substring(0, space) + ELLIPSIS;
    }

    private void prose(String start, String indent, String prose) {
        int room = width - start.length();
        if (prose.length() <= room || prose.isEmpty()) {
            line(start + prose);
        } else if (room < NARROWEST_PROSE) {
            line(start).text(indent + GUTTER + GUTTER, prose);
        } else {
            List<String> lines = wrap(prose, room);
            for (int i = 0; i < lines.size(); i++) {
                line((i == 0 ? start : " ".repeat(start.length())) + lines.get(i));
            }
        }
    }

    /** Breaks a paragraph at spaces. A word that is too long gets a line of its own. */
    static List<String> wrap(String paragraph, int width) {
        List<String> lines = new ArrayList<>();
        String rest = paragraph;
        while (rest.length() > width) {
            int space = rest.lastIndexOf(' ', width);
            int end = space > 0 ? space : rest.indexOf(' ', width);
            if (end < 0) {
                break;
            }
            lines.add(rest.substring(0, end));
            rest = rest.substring(end + 1);
        }
        lines.add(rest);
        return lines;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
