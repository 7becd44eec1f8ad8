package dev.shoal.bugs;

import dev.shoal.bugs.data.BugsData;
import dev.shoal.bugs.data.DataFile;
import dev.shoal.bugs.data.DataFiles;
import dev.shoal.data.Fault;
import dev.shoal.data.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a user gives for a BUGS model.
 *
 * @param source the model's text
 * @param inits sets of initial values
 * @param monitor the nodes to keep, such as "r", "B" or "B[1:5]"; empty for all that vary
 * @param notices how the files were read
 */
public record BugsInput(
        String source, BugsData data, List<BugsData> inits, List<String> monitor, List<String> notices) {
    public BugsInput {
        inits = List.copyOf(inits);
        monitor = List.copyOf(monitor);
        notices = List.copyOf(notices);
    }

    /** Reads the files of data and of initial values, in any of their formats. */
    public static BugsInput read(String source, List<DataFile> data, List<DataFile> inits, List<String> monitor) {
        DataFiles.Reading reading = inField("data", () -> DataFiles.read(data));
        List<String> notices = new ArrayList<>(reading.notices());
        List<BugsData> sets = inits.stream()
                .flatMap(file -> inField("inits", () -> DataFiles.readSets(file, notices::add)).stream())
                .filter(set -> !set.names().isEmpty())
                .toList();
        return new BugsInput(source, reading.data(), sets, monitor, notices);
    }

    /** Gives the faults of a step that have no field of a job this one. */
    static <T> T inField(String field, Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw new InputException(e.faults().stream()
                    .map(f -> f.field() == null
                            ? new Fault(f.message(), f.table(), f.file(), f.row(), f.column(), field)
                            : f)
                    .toList());
        }
    }
}
