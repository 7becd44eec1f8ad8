package dev.shoal.model.parts;

import dev.shoal.autodiff.Expr;
import dev.shoal.data.Row;
import dev.shoal.data.Table;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.Series;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A run of years, both ends included. */
public record Years(int first, int last) {
    /** Of a table with a row for each year. */
    public static Years of(Table table) {
        List<Row> rows = table.rows();
        return new Years(rows.get(0).integer("year"), rows.get(rows.size() - 1).integer("year"));
    }

    public boolean contains(int year) {
        return first <= year && year <= last;
    }

    public List<Integer> all() {
        return map(year -> year);
    }

    public <T> List<T> map(IntFunction<T> value) {
        return IntStream.rangeClosed(first, last).mapToObj(value).toList();
    }

    public Expr sum(IntFunction<Expr> term) {
        List<Expr> terms = map(term);
        return terms.get(0).graph().sum(terms);
    }

    public Expr mean(IntFunction<Expr> value) {
        return sum(value).over(last - first + 1);
    }

    public Series series(String name, Series.Role role, Axis y, IntFunction<Expr> value) {
        return Series.byYear(name, role, y, first, last, value);
    }

    public Years withoutFirst() {
        return new Years(first + 1, last);
    }

    public Years withoutLast() {
        return new Years(first, last - 1);
    }

    @Override
    public String toString() {
        return first == last ? String.valueOf(first) : first + " to " + last;
    }
}
