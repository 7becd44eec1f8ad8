package dev.shoal.jobs;

import dev.shoal.data.InputException;
import java.util.function.Consumer;

final class RetroPlan {
    private RetroPlan() {}

    @SuppressWarnings("DoNotCallSuggester")
    static Plan of(Job job, Stock stock, Consumer<String> notices) {
        throw new InputException("A job of kind " + job.kind().label() + " cannot be run yet.");
    }
}
