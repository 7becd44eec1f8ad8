package dev.shoal.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing wrong with a user's input, and where it is.
 *
 * @param message the cause and the cure
 * @param row the row in the user's file, from 1; 0 for none
 * @param field the place in a job document, such as "options.m_adult"
 */
public record Fault(
        String message,
        @Nullable String table,
        @Nullable String file,
        int row,
        @Nullable String column,
        @Nullable String field)
        implements Serializable {

    public Fault(String message, @Nullable String table, @Nullable String file, int row, @Nullable String column) {
        this(message, table, file, row, column, null);
    }

    /** A fault in one field of a job. The message names the field too. */
    public static Fault at(String field, String message) {
        return new Fault(message, null, null, 0, null, field);
    }

    /** A fault that belongs to no table. */
    public static Fault of(String message) {
        return new Fault(message, null, null, 0, null);
    }

    /** The place and the message on one line. */
    public String describe() {
        List<String> place = new ArrayList<>();
        if (table != null) {
            place.add("table " + Names.quote(table) + (file == null ? "" : " (" + file + ")"));
        } else if (file != null) {
            place.add(file);
        }
        if (row > 0) {
            place.add("row " + row);
        }
        if (column != null) {
            place.add("column " + Names.quote(column));
        }
        return Names.printable(place.isEmpty() ? message : String.join(", ", place) + ": " + message);
    }
}
