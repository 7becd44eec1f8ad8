package dev.shoal.model;

import dev.shoal.autodiff.Expr;
import java.util.Optional;

/** The one text from which a model's objective, density, gradient and outputs all come. */
public interface Equations {
    /**
     * Writes the equations into a graph. It is called twice: once over the parameters themselves, and once over the
     * coordinates that are {@link Definition#sampling sampled}.
     *
     * @return the objective: minus the log posterior density of the parameters, with the paper's constants
     */
    Expr define(Definition d);

    /** The density to sample, if the model writes that itself. Then {@link #define} is called only once. */
    default Optional<Posterior> posterior() {
        return Optional.empty();
    }
}
