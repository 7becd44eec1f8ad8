package dev.shoal.bugs;

import dev.shoal.autodiff.Ancestry;
import dev.shoal.autodiff.Copy;
import dev.shoal.autodiff.Expr;
import dev.shoal.data.InputException;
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
        Map<Expr, Stochastic> floors = new LinkedHashMap<>();
        Map<Expr, Stochastic> ceilings = new LinkedHashMap<>();
        for (Stochastic node : network.observed) {
            note(floors, node.law.lower(), node, true);
            note(ceilings, node.law.upper(), node, false);
            if (node.law.is("dunif")) {
                note(floors, node.law.argument(0), node, true);
                note(ceilings, node.law.argument(1), node, false);
            }
        }
        double work = (double) (floors.size() + ceilings.size()) * network.graph.size();
        if (work > 0 && work < MOST_WORK) {
            Function<Expr, Optional<Stochastic>> last = network.lastUnknown();
            floors.forEach((wall, seen) -> narrow(last.apply(wall).orElseThrow(), wall, seen, true));
            ceilings.forEach((wall, seen) -> narrow(last.apply(wall).orElseThrow(), wall, seen, false));
        }
    }

    /** The law of an unknown, cut off where the observations allow no value. Only its support means anything. */
    Conditional of(Stochastic unknown) {
        return narrowed.getOrDefault(unknown, unknown.law);
    }

    /** Keeps for each wall the observation that lies nearest to it. */
    private static void note(Map<Expr, Stochastic> walls, @Nullable Expr wall, Stochastic seen, boolean floor) {
        if (wall != null && !wall.isConstant()) {
            walls.merge(wall, seen, (a, b) -> (value(a) < value(b)) == floor ? a : b);
        }
    }

    private static double value(Stochastic seen) {
        return seen.values.get(0).constantValue();
    }

    private void narrow(Stochastic unknown, Expr wall, Stochastic seen, boolean floor) {
        double value = value(seen);
        if (unknown.values.size() == 1 && !solve(unknown, wall, value, floor) && value > 0 && wall.isPositive()) {
            solve(unknown, wall.log(), StrictMath.log(value), floor);
        }
        try {
            of(unknown).distribution();
        } catch (InputException e) {
            throw seen.refusal("The value " + Refusal.number(value) + " is outside the bounds of " + seen.text()
                    + " for every value that " + unknown.node.name() + " can take. Check the data, or widen "
                    + unknown.text() + " on line " + unknown.node.line() + ".");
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
