package dev.shoal.report.document;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One piece of what is said about a result, in a report or at a terminal. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Block {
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
     * @param align a letter for each column: l for words, r for numbers, c for names, and n for a remark
     */
    @JsonTypeName("table")
    record Table(
            String title,
            String align,
            List<String> header,
            List<List<String>> rows,
            String note,
            boolean folded,
            @JsonIgnore InText inText)
            implements Block {
        /** How plain text shows a table. */
        public enum InText {
            /** Indented under its title. */
            TITLED,
            /** Without its title, as the main table of a result is. */
            BARE,
            /** Bare, and {@link Table#split} into as many parts as the width needs. */
            SPLIT
        }

        public static Table of(String title, String align, List<String> header, List<List<String>> rows) {
            return new Table(title, align, header, rows, "", false, InText.TITLED);
        }

        public static List<String> row(String first, Stream<String> rest) {
            return Stream.concat(Stream.of(first), rest).toList();
        }

        @Override
        public Table retitled(String more) {
            return new Table(title + more, align, header, rows, note, folded, inText);
        }

        public Table noting(String more) {
            return new Table(title, align, header, rows, (note + " " + more.strip()).strip(), folded, inText);
        }

        public Table foldedAbove(int count) {
            return new Table(title, align, header, rows, note, rows.size() > count, inText);
        }

        public Table inText(InText layout) {
            return new Table(title, align, header, rows, note, folded, layout);
        }

        /** As a report shows it. Rows beyond the limit are left out, and the note says so. */
        Table limited(int longestOpen, int most) {
            Table first = new Table(
                    title,
                    align,
                    header,
                    rows.stream().limit(most).toList(),
                    note,
                    folded || rows.size() > longestOpen,
                    inText);
            return first.noting(
                    rows.size() > most ? "These are the first " + most + " of " + rows.size() + " rows." : "");
        }

        /** Less the columns that have these headings. */
        public Table without(String... headings) {
            return columns(column -> !List.of(headings).contains(header.get(column)));
        }

        /** Parts with the first column and as many others as fit. A part omits the rows that it has no cell in. */
        public List<Table> split(Predicate<Table> fits) {
            List<Table> parts = new ArrayList<>();
            for (int from = 1, to = 2; from < align.length(); from = to++) {
                while (to < align.length() && fits.test(part(from, to + 1))) {
                    to++;
                }
                parts.add(part(from, to));
            }
            return parts;
        }

        private Table part(int from, int to) {
            Table part = columns(column -> column == 0 || (column >= from && column < to));
            List<List<String>> filled = part.rows.stream()
                    .filter(row -> row.get(0).isEmpty() || row.stream().skip(1).anyMatch(cell -> !cell.isEmpty()))
                    .toList();
            return new Table(
                    from == 1 ? title : title + ", continued",
                    part.align,
                    part.header,
                    filled,
                    to == align.length() ? note : "",
                    folded,
                    inText);
        }

        private Table columns(IntPredicate kept) {
            UnaryOperator<List<String>> cut = row -> IntStream.range(0, row.size())
                    .filter(kept)
                    .mapToObj(row::get)
                    .toList();
            String letters = String.join("", cut.apply(List.of(align.split(""))));
            return new Table(
                    title, letters, cut.apply(header), rows.stream().map(cut).toList(), note, folded, inText);
        }
    }

    /**
     * Panels under one title, with one legend.
     *
     * @param caption how to read it
     */
    @JsonTypeName("figure")
    record Figure(String title, String caption, Layout layout, List<Panel> panels) implements Block {

        /** With a single panel. */
        public static Figure of(String title, String caption, Layout layout, Axis x, Axis y, List<Layer> layers) {
            return new Figure(title, caption, layout, List.of(new Panel("", x, y, layers)));
        }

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
