package dev.shoal.jobs.core;

import dev.shoal.jobs.json.Field;
import dev.shoal.jobs.json.Key;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunFolder;
import java.util.List;
import java.util.function.Function;

/**
 * A kind of job, as the doors and the API's description see it.
 *
 * @param label the name of the kind and of its command
 * @param description one sentence
 * @param keys those of its JSON that the reader takes
 * @param results what a job of the kind can give; its request says which
 */
public record Kind(
        String label,
        String description,
        List<Key<?>> keys,
        Function<Field, Request> reader,
        List<Class<? extends Result>> results) {
    /** Whether a folder holds a job of this kind. */
    public boolean made(RunFolder folder) {
        return folder.kind().equals(label);
    }
}
