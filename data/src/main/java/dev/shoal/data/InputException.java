package dev.shoal.data;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Bad input of any kind: the user can mend it, and the faults say how. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LISTED = 50;

    private final Fault[] faults;

    public InputException(String message) {
        this(List.of(Fault.of(message)));
    }

    public InputException(List<Fault> faults) {
        super(list(faults));
        this.faults = faults.toArray(new Fault[0]);
    }

    /** The refusal of one field of a job. A form shows it beside that field. */
    public static InputException at(String field, String message) {
        return new InputException(List.of(Fault.at(field, message)));
    }

    public List<Fault> faults() {
        return List.of(faults);
    }

    /** The same faults, with those that name no file put in this one. */
    public InputException placed(@Nullable String table, String file) {
        return new InputException(faults().stream()
                .map(f -> f.file() == null ? new Fault(f.message(), table, file, f.row(), f.column()) : f)
                .toList());
    }

    private static String list(List<Fault> faults) {
        if (faults.isEmpty()) {
            throw new IllegalArgumentException("Bad input needs at least one fault");
        }
        String lines = faults.stream().limit(LISTED).map(Fault::describe).collect(Collectors.joining("\n"));
        return faults.size() > LISTED ? lines + "\nand " + (faults.size() - LISTED) + " more" : lines;
    }
}
