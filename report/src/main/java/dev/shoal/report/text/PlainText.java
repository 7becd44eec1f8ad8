package dev.shoal.report.text;

import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Note;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Block.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Lays blocks out at a given width, with aligned columns and wrapped prose. Figures are left out. */
public final class PlainText {
    private static final String GUTTER = "  ";
    private static final String ELLIPSIS = "...";
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}]");
    /** A last column of prose goes under its row, if it would be narrower than this beside it. */
    private static final int NARROWEST_PROSE = 28;

    private final int width;
    private final StringBuilder text = new StringBuilder();

    private PlainText(int width) {
        this.width = width;
    }

    /** A blank line parts each block from the next, unless both are {@link Text}. */
    public static String of(List<? extends Block> blocks, int width) {
        PlainText page = new PlainText(width);
        boolean afterText = false;
        for (Block block : blocks) {
            if (block.isEmpty() || block instanceof Block.Figure) {
                continue;
            }
            if (!page.text.isEmpty() && !(afterText && block instanceof Text)) {
                page.line("");
            }
            page.write(block);
            afterText = block instanceof Text;
        }
        return page.text.toString();
    }

    /** With a space for each character that a terminal would obey, since a text may hold a user's names. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }

    /** Breaks a paragraph at spaces. A word that is too long gets a line of its own. */
    public static List<String> wrap(String paragraph, int width) {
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

    private void write(Block block) {
        if (block instanceof Text paragraph) {
            paragraph("", paragraph.text());
        } else if (block instanceof Note note) {
            paragraph("", note.text());
        } else if (block instanceof Block.Code code) {
            String indent = title(code.title());
            code.text().lines().forEach(line -> line(indent + line));
        } else if (block instanceof Table table) {
            table(table);
        }
    }

    private void table(Table table) {
        String indent = title(table.inText() == Table.InText.TITLED ? table.title() : "");
        List<Table> parts = table.inText() == Table.InText.SPLIT ? table.split(this::fits) : List.of(table);
        for (Table part : parts) {
            rows(indent, part);
            line("");
        }
        if (table.note().isEmpty()) {
            text.setLength(text.length() - 1);
        } else {
            paragraph("", table.note());
        }
    }

    /** Writes a title, if there is one, and gives the indent of what follows. */
    private String title(String title) {
        if (title.isEmpty()) {
            return "";
        }
        paragraph("", title);
        return GUTTER;
    }

    /** The rows, under the headings of the columns of numbers. Names and words need none. */
    private static List<List<String>> cells(Table table) {
        List<String> header = IntStream.range(0, table.header().size())
                .mapToObj(column ->
                        table.align().charAt(column) == 'r' ? table.header().get(column) : "")
                .toList();
        List<List<String>> cells = new ArrayList<>(table.rows());
        if (!String.join("", header).isEmpty()) {
            cells.add(0, header);
        }
        return cells;
    }

    private static int[] widths(List<List<String>> cells) {
        int[] widths = new int[cells.get(0).size()];
        for (List<String> row : cells) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        return widths;
    }

    private boolean fits(Table table) {
        int[] widths = widths(cells(table));
        return IntStream.of(widths).sum() + GUTTER.length() * (widths.length - 1) <= width;
    }

    /** A last column of words takes the room that the others leave. */
    private void rows(String indent, Table table) {
        List<List<String>> cells = cells(table);
        int[] widths = widths(cells);
        String align = table.align();
        int padded = align.endsWith("r") ? widths.length : widths.length - 1;
        for (List<String> row : cells) {
            StringBuilder start = new StringBuilder(indent);
            for (int column = 0; column < padded; column++) {
                String cell = row.get(column);
                String padding = " ".repeat(widths[column] - cell.length());
                start.append(align.charAt(column) == 'r' ? padding + cell : cell + padding)
                        .append(widths[column] == 0 ? "" : GUTTER);
            }
            String last = padded < widths.length ? row.get(padded) : "";
            prose(start.toString(), indent, align.endsWith("n") ? shorten(last, width - start.length()) : last);
        }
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
            line(start);
            paragraph(indent + GUTTER + GUTTER, prose);
        } else {
            List<String> lines = wrap(prose, room);
            for (int i = 0; i < lines.size(); i++) {
                line((i == 0 ? start : " ".repeat(start.length())) + lines.get(i));
            }
        }
    }

    private void paragraph(String indent, String paragraph) {
        wrap(paragraph, width - indent.length()).forEach(line -> line(indent + line));
    }

    private void line(String line) {
        text.append(printable(line).stripTrailing()).append('\n');
    }
}
