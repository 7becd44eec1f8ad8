package dev.shoal.data;

import java.util.ArrayList;
import java.util.List;

/** Collects faults, so that the user hears of them all at once. */
public final class Faults {
    private final List<Fault> found = new ArrayList<>();

    public void add(Fault fault) {
        found.add(fault);
    }

    public void add(String message) {
        add(Fault.of(message));
    }

    public boolean isEmpty() {
        return found.isEmpty();
    }

    /** Runs a step, and keeps the faults of an {@link InputException} that it throws. */
    public void attempt(Runnable step) {
        try {
            step.run();
        } catch (InputException e) {
            found.addAll(e.faults());
        }
    }

    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw new InputException(found);
        }
    }
}
