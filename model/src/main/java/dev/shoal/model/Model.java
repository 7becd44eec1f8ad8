package dev.shoal.model;

import dev.shoal.data.InputException;
import dev.shoal.data.Tables;
import dev.shoal.model.operating.OperatingModel;
import java.util.Optional;

/** A population model: an analysis with parameters, a likelihood and priors. */
public interface Model extends Analysis {
    /**
     * The model of one stock. Each table and option has been checked alone; this checks them against each other.
     *
     * @throws InputException with all the faults found
     */
    Equations of(Tables tables, Options options);

    /** How to project a fit under a management procedure; empty if that cannot be done. */
    default Optional<OperatingModel.Recipe> operatingModel() {
        return Optional.empty();
    }
}
