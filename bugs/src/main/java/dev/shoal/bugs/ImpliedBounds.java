package dev.shoal.bugs;

import dev.shoal.autodiff.Ancestry;
import dev.shoal.autodiff.Copy;
import dev.shoal.autodiff.Expr;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The bounds that observations put on unknowns, as y ~ dunif(0, theta) keeps theta above y. The posterior is often
 * highest right at such a wall, where a trajectory that crosses it diverges. So the wall becomes a bound of the
 * coordinate, wherever it or its log is linear in the last unknown that it depends on. Any other stays a wall.
 */
final class ImpliedBounds {
    /** Each wall takes a sweep over the graph. This bounds the nodes swept. */
    private static final double MOST_WORK = 2e8;

    private final Network network;
    private final Map<Stochastic, Conditional> narrowed = new HashMap<>();

    ImpliedBounds(Network network) {
        this.network = network;
        Map<Expr, Double> floors = new LinkedHashMap<>();
        Map<Expr, Double> ceilings = new LinkedHashMap<>();
        for (Stochastic node : network.observed) {
            double value = node.values.get(0).constantValue();
            note(floors, node.law.lower(), value, true);
            note(ceilings, node.law.upper(), value, false);
            if (node.law.is("dunif")) {
                note(floors, node.law.argument(0), value, true);
                note(ceilings, node.law.argument(1), value, false);
            }
        }
        double work = (double) (floors.size() + ceilings.size()) * network.graph.size();
        if (work > 0 && work < MOST_WORK) {
            Function<Expr, Optional<Stochastic>> last = network.lastUnknown();
            floors.forEach((wall, value) -> narrow(last.apply(wall).orElseThrow(), wall, value, true));
            ceilings.forEach((wall, value) -> narrow(last.apply(wall).orElseThrow(), wall, value, false));
        }
    }

    /** The law of an unknown, cut off where the observations allow no value. Only its support means anything. */
    Conditional of(Stochastic unknown) {
        return narrowed.getOrDefault(unknown, unknown.law);
    }

    private static void note(Map<Expr, Double> walls, @Nullable Expr wall, double value, boolean floor) {
        if (wall != null && !wall.isConstant()) {
            walls.merge(wall, value, floor ? Math::min : Math::max);
        }
    }

    private void narrow(Stochastic unknown, Expr wall, double value, boolean floor) {
        if (unknown.values.size() == 1 && !solve(unknown, wall, value, floor) && value > 0 && wall.isPositive()) {
            solve(unknown, wall.log(), StrictMath.log(value), floor);
        }
    }

    private boolean solve(Stochastic unknown, Expr wall, double value, boolean floor) {
        double slope = Ancestry.linearSlope(wall, unknown.values.get(0));
        if (!Double.isFinite(slope) || slope == 0) {
            return false;
        }
        Copy atZero = new Copy(network.graph, network.graph);
        atZero.replace(unknown.values.get(0), network.graph.constant(0));
        Expr root = atZero.of(wall).subtractedFrom(value).over(slope);
        Conditional law = of(unknown);
        narrowed.put(unknown, floor == (slope > 0) ? law.below(root) : law.above(root));
        return true;
    }
}
