package dev.shoal.jobs.source;

import dev.shoal.bugs.BugsInput;
import dev.shoal.data.file.TableSource;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a job's tables come from.
 *
 * @param own whether the stock is the user's, so that no bundled table is used
 * @param source a folder or workbook with the tables of the user's stock
 * @param tables given one by one; they replace the source's, or the bundled ones
 * @param name what results call the stock; null for a description of where it came from
 * @param bugs for a BUGS model, its text and data, which take the place of tables
 */
public record BuiltInSource(
        boolean own,
        @Nullable Path source,
        Map<String, TableSource> tables,
        @Nullable String name,
        @Nullable BugsInput bugs) {
    public static final BuiltInSource BUNDLED = new BuiltInSource(false, null, Map.of(), null);

    public BuiltInSource(boolean own, @Nullable Path source, Map<String, TableSource> tables, @Nullable String name) {
        this(own, source, tables, name, null);
    }

    public BuiltInSource {
        tables = Collections.unmodifiableMap(new LinkedHashMap<>(tables));
        if (source != null && !own) {
            throw new IllegalArgumentException("A folder or workbook holds a stock of the user's own");
        }
    }
}
