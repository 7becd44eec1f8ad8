package dev.shoal.model.likelihood;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.display.Display;

/** Some data with their joint distribution. Each way in which data may depend on each other is one of these. */
public interface Likelihood {
    /** The objective's term: the negative log-likelihood, with the paper's weights and constants. */
    Expr nll();

    /**
     * Shows each datum with its distribution, and with a log-likelihood such that all add up to minus {@link #nll}, but
     * for a constant. It is called only if someone asks what there is to show.
     */
    void addTo(Display.Shown shown);
}
