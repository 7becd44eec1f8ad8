package dev.shoal.bugs.data;

import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One file while it is read: what it may still hold, and what the user should be told of it. */
final class Source {
    private static final int QUOTED = 40;
    private static final int LISTED = 10;

    private final String file;
    private final Budget budget;
    private final Map<String, List<String>> notes = new LinkedHashMap<>();
    private int names;

    /** An array, with its name and where it was given. */
    record Entry(String name, DataArray array, String place) {}

    Source(String file, Budget budget) {
        this.file = file;
        this.budget = budget;
    }

    /** The line counts from 1, and is 0 for none. */
    InputException fault(int line, String message) {
        return new InputException(place(line) + ": " + message);
    }

    void spend(int line, double numbers) {
        if (!budget.take(numbers)) {
            throw fault(
                    line,
                    "The data have more than " + Budget.NUMBERS + " values, which is the limit."
                            + " Keep only what the model uses.");
        }
    }

    void checkDepth(int line, int depth) {
        if (depth > Budget.DEPTH) {
            throw fault(
                    line,
                    "There are more than " + Budget.DEPTH + " levels of brackets or dimensions, which is the"
                            + " limit. Give plain vectors, matrices and arrays.");
        }
    }

    /** The entry, or none if no model could use its name. */
    List<Entry> entry(int line, String name, DataArray array) {
        if (!BugsData.isName(name)) {
            return leaveOut(
                    line, name, "a model's names have only letters, digits, dots and _, and start with a letter");
        }
        count(line);
        return List.of(new Entry(name, array, place(line)));
    }

    List<Entry> leaveOut(int line, String name, String reason) {
        count(line);
        note(name, "Left out, since " + (name.startsWith(".RNG.") ? "the job's seed sets the random numbers" : reason));
        return List.of();
    }

    private void count(int line) {
        if (++names > Budget.NAMES) {
            throw fault(line, "There are more than " + Budget.NAMES + " names, which is the limit. Use arrays.");
        }
    }

    /** One notice lists all the names of which the same is said. */
    void note(String name, String remark) {
        notes.computeIfAbsent(remark, key -> new ArrayList<>()).add(quote(name));
    }

    List<String> notices() {
        return notes.entrySet().stream()
                .map(note ->
                        Names.printable(file + ": " + note.getKey() + ": " + Names.list(note.getValue(), LISTED) + "."))
                .toList();
    }

    static String quote(String text) {
        return "'" + (text.length() > QUOTED ? text.substring(0, QUOTED) + "..." : text) + "'";
    }

    private String place(int line) {
        return line > 0 ? file + ", line " + line : file;
    }
}
