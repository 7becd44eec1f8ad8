package dev.shoal.model.operating;

import dev.shoal.autodiff.Expr;
import java.util.List;

/**
 * A table with a line for each row and draw.
 *
 * @param keys the names of the columns that tell the rows apart
 * @param columns the names of the values
 */
public record Sheet(String name, List<String> keys, List<String> columns, List<Row> rows) {
    /** The keys and values of one row. */
    public record Row(List<Integer> keys, List<Expr> values) {}
}
