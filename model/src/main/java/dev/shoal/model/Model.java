package dev.shoal.model;

import dev.shoal.data.InputException;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Tables;
import java.util.List;

/** A population model: an analysis with parameters, a likelihood and priors. */
public interface Model extends Analysis {
    /**
     * The model of one stock. Each table and option has been checked alone; this checks them against each other.
     *
     * @throws InputException with all the faults found
     */
    Equations of(Tables tables, Options options);

    /** The years that a retrospective may end in, in order: those of the catches. Empty for a model without any. */
    default List<Integer> years(Tables tables) {
        return declaration().tables().stream()
                .filter(schema -> schema.role() == TableSchema.Role.CATCH)
                .flatMap(schema -> tables.find(schema.name()).stream())
                .filter(table -> table.hasColumn("year"))
                .flatMap(table -> table.rows().stream())
                .map(row -> row.integer("year"))
                .distinct()
                .sorted()
                .toList();
    }

    /** A fit's settings for tables that end in an earlier year: a period that an option ends must end by then too. */
    default Settings settingsUpTo(int lastYear, Settings full) {
        return full;
    }
}
