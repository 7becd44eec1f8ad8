package dev.shoal.jobs.source;

import dev.shoal.model.Memory;
import java.util.function.Consumer;

/**
 * What the check of a job works with.
 *
 * @param notices hears of whatever was interpreted, left out or has no effect
 * @param mostNodes of a model's graph, however much memory there is
 * @param jobsAtOnce that share the memory, those being checked included
 */
public record CheckContext(Consumer<String> notices, int mostNodes, int jobsAtOnce) {
    public static final CheckContext SILENT = of(notice -> {});

    /** For a job that has the machine to itself. */
    public static CheckContext of(Consumer<String> notices) {
        return new CheckContext(notices, Integer.MAX_VALUE, 1);
    }

    public CheckContext telling(Consumer<String> other) {
        return new CheckContext(other, mostNodes, jobsAtOnce);
    }

    /** With graphs small enough that the job can hold so many problems at once. */
    public CheckContext holding(int problems) {
        return new CheckContext(notices, Math.min(mostNodes, Memory.nodes(jobsAtOnce, problems)), jobsAtOnce);
    }

    public void notice(String text) {
        notices.accept(text);
    }
}
