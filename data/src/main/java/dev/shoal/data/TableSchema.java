package dev.shoal.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a table must hold. Immutable: each refinement returns a new schema. */
public final class TableSchema {
    /** What a table says of a stock. Other catches together with another index of abundance are another stock. */
    public enum Role {
        CATCH,
        INDEX,
        OTHER
    }

    /** In the wide layout the labels are the headers, and the values stand under them. */
    public record Wide(Column label, Column value) {}

    /** A column of another table, whose rows have the same key. */
    public record Target(String table, String column) {}

    /** The forms that a file may take besides the long one. */
    private record Forms(
            @Nullable Wide wide,
            @Nullable Column summed,
            @Nullable Target target) {}

    private record RowRules(List<Column> key, @Nullable Column consecutive, boolean single) {}

    private final String name;
    private final String description;
    private final List<Column> columns;
    private final RowRules rows;
    private final Forms forms;
    private final boolean optional;
    private final Role role;
    private final Map<String, Column> byHeader = new HashMap<>();

    private TableSchema(
            String name,
            String description,
            List<Column> columns,
            RowRules rows,
            Forms forms,
            boolean optional,
            Role role) {
        this.name = name;
        this.description = description;
        this.columns = columns;
        this.rows = rows;
        this.forms = forms;
        this.optional = optional;
        this.role = role;
        columns.forEach(column -> byHeader.put(Names.key(column.name()), column));
        columns.forEach(column -> column.headers().forEach(alias -> byHeader.putIfAbsent(Names.key(alias), column)));
    }

    public static TableSchema of(String name, String description, Column... columns) {
        if (Stream.of(columns).map(c -> Names.key(c.name())).distinct().count() < columns.length) {
            throw new IllegalArgumentException("Two columns of " + name + " have the same name");
        }
        RowRules none = new RowRules(List.of(), null, false);
        return new TableSchema(
                name, description, List.of(columns), none, new Forms(null, null, null), false, Role.OTHER);
    }

    /** No two rows may agree in all these columns, and rows are sorted by them, blanks last. */
    public TableSchema key(String... names) {
        return with(new RowRules(Stream.of(names).map(this::column).toList(), rows.consecutive(), rows.single()));
    }

    /** The whole numbers in this column, taken over all rows, leave no gap. */
    public TableSchema consecutive(String column) {
        if (!column(column).isWhole()) {
            throw new IllegalArgumentException("Only whole numbers can be consecutive, not " + column);
        }
        return with(new RowRules(rows.key(), column(column), rows.single()));
    }

    public TableSchema singleRow() {
        return with(new RowRules(rows.key(), rows.consecutive(), true));
    }

    /** Also accepts a file with one column of values for each label. A blank there is an absent row. */
    public TableSchema wide(String labelColumn, String valueColumn) {
        Wide layout = new Wide(column(labelColumn), column(valueColumn));
        return with(new Forms(layout, forms.summed(), forms.target()));
    }

    /** Also accepts a file that has, in place of this column, one for each fleet. They are added up. */
    public TableSchema summed(String column) {
        return with(new Forms(forms.wide(), column(column), forms.target()));
    }

    /**
     * The table is optional, and only another way to give one column of a wide table with the same key. It is joined to
     * that table as it is read, and is not among the {@link Tables}.
     */
    public TableSchema fills(String table, String column) {
        return with(new Forms(
                        forms.wide(),
                        forms.summed(),
                        new Target(table, column(column).name())))
                .optional();
    }

    /** The table may be absent. */
    public TableSchema optional() {
        return new TableSchema(name, description, columns, rows, forms, true, role);
    }

    public TableSchema as(Role role) {
        return new TableSchema(name, description, columns, rows, forms, optional, role);
    }

    public Role role() {
        return role;
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    public List<Column> columns() {
        return columns;
    }

    public boolean isOptional() {
        return optional;
    }

    /** The rules on rows and layout, in plain sentences; empty if there are none. */
    public String rule() {
        List<String> sentences = new ArrayList<>();
        if (rows.single()) {
            sentences.add("One row.");
        }
        if (!rows.key().isEmpty()) {
            List<String> names = rows.key().stream().map(Column::name).toList();
            sentences.add("One row per " + String.join(" and ", names) + ".");
        }
        if (rows.consecutive() != null) {
            sentences.add("No gaps in " + rows.consecutive().name() + ".");
        }
        wideLayout()
                .ifPresent(wide -> sentences.add(
                        "May be wide, with a column for each " + wide.label().name() + "."));
        summedColumn()
                .ifPresent(sum -> sentences.add("May have a column for each fleet in place of " + sum.name() + "."));
        if (!additiveColumns().isEmpty()) {
            sentences.add("Rows by fleet, area or part of the year are added up.");
        }
        return String.join(" ", sentences);
    }

    public List<Column> keyColumns() {
        return rows.key();
    }

    public Optional<Column> consecutiveColumn() {
        return Optional.ofNullable(rows.consecutive());
    }

    public boolean isSingleRow() {
        return rows.single();
    }

    public Optional<Wide> wideLayout() {
        return Optional.ofNullable(forms.wide());
    }

    public Optional<Column> summedColumn() {
        return Optional.ofNullable(forms.summed());
    }

    public Optional<Target> target() {
        return Optional.ofNullable(forms.target());
    }

    /** The layout of a table of indices, or of their CVs, whose labels name series. */
    public Optional<Wide> seriesLayout() {
        return wideLayout().filter(wide -> isOfCatchOrIndex() && !wide.label().isNumeric());
    }

    public boolean isOfCatchOrIndex() {
        return role != Role.OTHER || forms.target() != null;
    }

    public Optional<Column> yearColumn() {
        return rows.key().stream()
                .filter(column -> column.kind() == Column.Kind.YEAR)
                .findFirst();
    }

    public List<Column> additiveColumns() {
        return columns.stream().filter(Column::isAdditive).toList();
    }

    /** The column of catches, if there is just one. */
    public Optional<Column> soleCatchColumn() {
        List<Column> catches = additiveColumns();
        return catches.size() == 1 ? Optional.of(catches.get(0)) : Optional.empty();
    }

    public List<Column> cvColumns() {
        return columns.stream().filter(column -> column.index().isPresent()).toList();
    }

    public Column indexFor(Column cv) {
        return column(cv.index().orElseThrow());
    }

    /** With one more column, for standard errors that cannot be used. */
    public TableSchema withUnscaled(String column, String cures) {
        if (columnFor(column).isPresent()) {
            return this;
        }
        List<Column> more = Stream.concat(columns.stream(), Stream.of(Column.unscaled(column, cures)))
                .toList();
        return new TableSchema(name, description, more, rows, forms, optional, role);
    }

    public boolean isWideLabel(Column column) {
        return wideLayout().filter(wide -> wide.label().equals(column)).isPresent();
    }

    /** The columns as a message lists them. */
    public String columnList() {
        return Names.list(columns.stream()
                .map(c -> c.isOptional() ? c.name() + " (optional)" : c.name())
                .toList());
    }

    /** The column that a user's header means. */
    public Optional<Column> columnFor(String header) {
        return Optional.ofNullable(byHeader.get(Names.key(header)));
    }

    public int indexOf(String column) {
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).name().equals(column)) {
                return i;
            }
        }
        throw new IllegalArgumentException("Table " + name + " has no column " + column);
    }

    private Column column(String column) {
        return columns.get(indexOf(column));
    }

    private TableSchema with(Forms changed) {
        return new TableSchema(name, description, columns, rows, changed, optional, role);
    }

    private TableSchema with(RowRules changed) {
        return new TableSchema(name, description, columns, changed, forms, optional, role);
    }
}
