package dev.shoal.model.surplus;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.surplus.History.Index;
import dev.shoal.model.surplus.History.Observation;

/**
 * An index with the parameters that make it a measurement of depletion.
 *
 * @param level log(q k): the log index of an unfished stock
 * @param obsVariance of the log index, beyond the square of its CV
 */
record Sighting(Index index, Expr level, Expr obsVariance) {
    Expr variance(Observation seen) {
        return obsVariance.plus(seen.cv() * seen.cv());
    }

    /** The log depletion that an observation alone would give. */
    Expr logDepletion(Observation seen) {
        return level.subtractedFrom(seen.log());
    }
}
