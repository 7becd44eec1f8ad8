package dev.shoal.assessments.surplus;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.model.parts.Index;
import dev.shoal.model.parts.Index.Observation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * An index with the parameters that make it a measurement of depletion.
 *
 * @param level log(q k): the log index of an unfished stock
 * @param obsVariance of the log index, beyond the square of its CV
 */
record ScaledIndex(Index index, Expr level, Expr obsVariance) {
    /** What each year's own observations say of its state. The list is the caller's to change. */
    static List<StateLikelihood> byYear(Graph graph, History history, List<ScaledIndex> scaledIndices) {
        StateLikelihood nothing = new StateLikelihood(graph.constant(0), graph.constant(0));
        List<StateLikelihood> years = new ArrayList<>(Collections.nCopies(history.states(), nothing));
        for (ScaledIndex scaled : scaledIndices) {
            for (Observation seen : scaled.index.observations()) {
                int t = seen.year() - history.firstYear();
                Expr weight = scaled.variance(seen).dividing(1);
                years.set(t, years.get(t).plus(new StateLikelihood(weight, weight.times(scaled.logDepletion(seen)))));
            }
        }
        return years;
    }

    Expr variance(Observation seen) {
        return obsVariance.plus(seen.cv() * seen.cv());
    }

    /** The log depletion that an observation alone would give. */
    Expr logDepletion(Observation seen) {
        return level.subtractedFrom(seen.log());
    }
}
