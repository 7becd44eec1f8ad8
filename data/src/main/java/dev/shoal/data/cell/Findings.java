package dev.shoal.data.cell;

import dev.shoal.data.Fault;
import dev.shoal.data.InputException;
import dev.shoal.data.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The faults and notices of one table. Each is told once, though a wide row is read once for each of its labels. */
public final class Findings {
    private final String table;
    private final String file;
    private final Consumer<String> notices;
    private final Set<Fault> faults = new LinkedHashSet<>();
    private final Set<String> topics = new HashSet<>();

    public Findings(String table, String file, Consumer<String> notices) {
        this.table = table;
        this.file = file;
        this.notices = notices;
    }

    public void fault(int row, @Nullable String column, String message) {
        add(new Fault(message, table, file, row, column));
    }

    public void add(Fault fault) {
        faults.add(fault);
        if (faults.size() >= Limits.FAULTS) {
            throw stop(0, "The check stopped after " + Limits.FAULTS + " faults. Mend these, then try again.");
        }
    }

    /** The faults so far, and one more that leaves no way to go on. */
    public InputException stop(int row, String message) {
        return stop(row, null, message);
    }

    public InputException stop(int row, @Nullable String column, String message) {
        List<Fault> all = byRow();
        all.add(new Fault(message, table, file, row, column));
        return new InputException(all);
    }

    public void notice(String message) {
        noticeOnce(message, message);
    }

    /** A notice that stands for all later ones on its topic. */
    public void noticeOnce(String topic, String message) {
        if (topics.add(topic)) {
            notices.accept(new Fault(message, table, file, 0, null).describe());
        }
    }

    public void throwIfAny() {
        if (!faults.isEmpty()) {
            throw new InputException(byRow());
        }
    }

    private List<Fault> byRow() {
        List<Fault> all = new ArrayList<>(faults);
        all.sort(Comparator.comparingInt(Fault::row));
        return all;
    }
}
