package dev.shoal.model;

import dev.shoal.data.InputException;
import dev.shoal.data.Tables;

/** A population model: an analysis with parameters, a likelihood and priors. */
public interface Model extends Analysis {
    /**
     * The model of one stock. Each table and option has been checked alone; this checks them against each other.
     *
     * @throws InputException with all the faults found
     */
    Equations of(Tables tables, Options options);
}
