package dev.shoal.report.document;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.shoal.jobs.result.Result;
import java.util.List;

/** One piece of a section. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Block {
    /** Says in each title if the numbers cannot be trusted, since tables and figures are copied out of reports. */
    static List<Block> marked(List<? extends Block> blocks, boolean converged) {
        return marked(blocks, converged ? "" : Phrases.UNCONVERGED);
    }

    /** The same for a result that may be a joint mode. */
    static List<Block> marked(List<? extends Block> blocks, Result result) {
        return marked(blocks, Phrases.mark(result));
    }

    private static List<Block> marked(List<? extends Block> blocks, String mark) {
        return blocks.stream().map(block -> block.retitled(mark)).toList();
    }

    /** The same, with more at the end of its title if it is a table or a figure. */
    default Block retitled(String more) {
        return this;
    }

    /** Whether it has nothing to show, and is to be left out. */
    @JsonIgnore
    default boolean isEmpty() {
        return (this instanceof Table table && table.rows().isEmpty())
                || (this instanceof Figure figure && figure.panels().isEmpty());
    }

    /** A paragraph. */
    @JsonTypeName("text")
    record Text(String text) implements Block {}

    /** A paragraph in smaller print, which explains another. */
    @JsonTypeName("note")
    record Note(String text) implements Block {}

    /** Text to be copied as it is. A folded one is closed until it is opened, and is printed only if open. */
    @JsonTypeName("code")
    record Code(String title, String text, boolean folded) implements Block {}

    /**
     * Cells that are formatted already.
     *
     * @param align a letter for each column: l for words, r for numbers, c for names as they are typed
     */
    @JsonTypeName("table")
    record Table(String title, String align, List<String> header, List<List<String>> rows, String note, boolean folded)
            implements Block {
        static final int MOST_ROWS = 1500;

        /** Rows beyond the limit are left out, and the note says so. */
        public static Table of(String title, String align, List<String> header, List<List<String>> rows) {
            return rows.size() <= MOST_ROWS
                    ? new Table(title, align, header, rows, "", false)
                    : new Table(title, align, header, rows.subList(0, MOST_ROWS), "", false)
                            .noting("These are the first " + MOST_ROWS + " of " + rows.size() + " rows.");
        }

        @Override
        public Block retitled(String more) {
            return new Table(title + more, align, header, rows, note, folded);
        }

        public Table noting(String more) {
            return new Table(title, align, header, rows, (note + " " + more.strip()).strip(), folded);
        }

        public Table foldedAbove(int count) {
            return new Table(title, align, header, rows, note, rows.size() > count);
        }
    }

    /**
     * Panels under one title, with one legend.
     *
     * @param caption how to read it
     */
    @JsonTypeName("figure")
    record Figure(String title, String caption, Layout layout, List<Panel> panels) implements Block {
        @Override
        public Block retitled(String more) {
            return new Figure(title + more, caption, layout, panels);
        }
    }

    /** How a figure's panels share a wide page. A narrow one has fewer across. */
    enum Layout {
        /** The figure takes half the width, beside another such. */
        HALF,
        /** The same, but about as high as it is wide. */
        SQUARE,
        WIDE,
        TWO_ACROSS,
        THREE_ACROSS,
        FOUR_ACROSS,
        /** One panel in the first row, two in the second, and so on. */
        TRIANGLE;

        public static Layout across(int panels) {
            return panels == 1 ? HALF : panels <= 4 ? TWO_ACROSS : panels <= 9 ? THREE_ACROSS : FOUR_ACROSS;
        }
    }
}
