package dev.shoal.data;

import java.util.List;
import java.util.Optional;

/** The checked tables of one job. */
public final class Tables {
    private final List<Table> tables;

    public Tables(List<Table> tables) {
        this.tables = List.copyOf(tables);
    }

    /** A table that its schema requires; {@link #find} is for the optional ones. */
    public Table get(String name) {
        return find(name).orElseThrow(() -> new IllegalArgumentException("No table " + name + " was read"));
    }

    public Optional<Table> find(String name) {
        return tables.stream().filter(table -> table.name().equals(name)).findFirst();
    }

    /** In the order of the schemas. */
    public List<Table> all() {
        return tables;
    }
}
