package dev.shoal.report.document;

import dev.shoal.jobs.result.Figures;
import dev.shoal.report.document.Block.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Makes a table with a row for each item, one column at a time. */
public final class Columns<T> {
    private final List<T> items;
    private final StringBuilder align = new StringBuilder();
    private final List<String> header = new ArrayList<>();
    private final List<Function<T, String>> cells = new ArrayList<>();

    public Columns(Collection<T> items) {
        this.items = List.copyOf(items);
    }

    /** Names as they are typed. */
    public Columns<T> name(String heading, Function<T, String> cell) {
        return add('c', heading, cell);
    }

    public Columns<T> words(String heading, Function<T, String> cell) {
        return add('l', heading, cell);
    }

    /** A last column of words, which plain text may cut short so that the rows of numbers stay together. */
    public Columns<T> remark(String heading, Function<T, String> cell) {
        return add('n', heading, cell);
    }

    /** Numbers that are formatted already. */
    public Columns<T> number(String heading, Function<T, String> cell) {
        return add('r', heading, cell);
    }

    /** Numbers to four significant digits. */
    public Columns<T> figure(String heading, ToDoubleFunction<T> value) {
        return number(heading, item -> Figures.of(value.applyAsDouble(item)));
    }

    public Columns<T> fixed(String heading, int places, ToDoubleFunction<T> value) {
        return number(heading, item -> Figures.fixed(value.applyAsDouble(item), places));
    }

    private Columns<T> add(char letter, String heading, Function<T, String> cell) {
        align.append(letter);
        header.add(heading);
        cells.add(cell);
        return this;
    }

    public Table titled(String title) {
        List<List<String>> rows = items.stream()
                .map(item -> cells.stream().map(cell -> cell.apply(item)).toList())
                .toList();
        return Table.of(title, align.toString(), String.join("", header).isEmpty() ? List.of() : header, rows);
    }

    /** A result's main table, whose title plain text leaves out. */
    public Table bare(String title) {
        return titled(title).inText(Table.InText.BARE);
    }
}
