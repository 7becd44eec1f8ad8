package dev.shoal.bugs.data;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Named arrays: the data of a model, or one chain's initial values. It is immutable. */
public final class BugsData {
    public static final BugsData EMPTY = new BugsData(Map.of());

    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9._]*+");

    private final SortedMap<String, DataArray> arrays;

    private BugsData(Map<String, DataArray> arrays) {
        this.arrays = Collections.unmodifiableSortedMap(new TreeMap<>(arrays));
    }

    /** Each name must be one that a model can use. */
    public static BugsData of(Map<String, DataArray> arrays) {
        if (!arrays.keySet().stream().allMatch(BugsData::isName)) {
            throw new IllegalArgumentException("Not all are names of the language: " + arrays.keySet());
        }
        return new BugsData(arrays);
    }

    /** Reads back what {@link #text} wrote. */
    public static BugsData parse(String text) {
        Source source = new Source("data", new Budget());
        return DataFiles.merge(
                RReader.read(source, text).stream().flatMap(List::stream).toList());
    }

    static boolean isName(String name) {
        return NAME.matcher(name).matches();
    }

    /** In the order of their characters' codes. */
    public Set<String> names() {
        return arrays.keySet();
    }

    public Optional<DataArray> get(String name) {
        return Optional.ofNullable(arrays.get(name));
    }

    /** An R dump that keeps every bit, and that R and JAGS read too. Equal data have the same text. */
    public String text() {
        return DumpWriter.write(arrays);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof BugsData data && arrays.equals(data.arrays);
    }

    @Override
    public int hashCode() {
        return arrays.hashCode();
    }

    @Override
    public String toString() {
        return text();
    }
}
