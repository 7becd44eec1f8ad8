package dev.shoal.assessments.anchovy;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes catches in one instant. A catch of more than 90% of the fish leaves a remnant that shrinks smoothly towards 0,
 * and earns a penalty, so that the density falls steeply where the catches would empty a cohort, but stays finite.
 */
final class PulseFishery {
    static final double LARGEST_HARVEST = 0.9;

    private final Graph graph;
    /** Fish over catch, 1 / F, for each catch taken. */
    private final List<Expr> covers = new ArrayList<>();

    PulseFishery(Graph graph) {
        this.graph = graph;
    }

    /** The survivors: fish - caught up to F = 0.9, and 0.01 fish / (F - 0.8) beyond. */
    Expr take(Expr fish, Expr caught) {
        if (caught.isConstant() && caught.constantValue() == 0) {
            return fish;
        }
        Expr cover = fish.times(caught.dividing(1));
        covers.add(cover);
        Expr remnant = fish.times(cover).times(0.01).over(cover.times(0.8).subtractedFrom(1));
        return cover.below(1 / LARGEST_HARVEST).select(remnant, fish.minus(caught));
    }

    /** 50 ln(F / 0.9)^2 for each catch so far with F above 0.9. */
    Expr penalty() {
        return graph.sum(covers.stream()
                        .map(cover -> cover.times(LARGEST_HARVEST).min(1).log().square())
                        .toList())
                .times(50);
    }

    /** The largest F so far. */
    Expr largestHarvest() {
        return covers.stream().reduce(Expr::min).map(least -> least.dividing(1)).orElse(graph.constant(0));
    }
}
