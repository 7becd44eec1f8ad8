package dev.shoal.bugs;

import dev.shoal.autodiff.Copy;
import dev.shoal.autodiff.Expr;
import dev.shoal.data.InputException;
import java.util.List;
import java.util.stream.IntStream;

/** A node that has a distribution. Its values are constants if it is observed, and else inputs of the graph. */
final class Stochastic {
    final Node node;
    final Conditional law;
    final int[] cells;
    final List<Expr> values;
    final boolean discrete;

    /**
     * Whether its bounds are an observation, as I(,) is in WinBUGS: the density is cut off at them, and is not scaled
     * back to a total of 1.
     */
    final boolean censored;

    Stochastic(Node node, Conditional law, int[] cells, List<Expr> values, boolean discrete, boolean censored) {
        this.censored = censored;
        this.node = node;
        this.law = law;
        this.cells = cells;
        this.values = values;
        this.discrete = discrete;
    }

    boolean isObserved() {
        return values.get(0).isConstant();
    }

    boolean isEffect() {
        return EffectPrior.describes(law);
    }

    /** The name of each value. */
    List<String> labels() {
        return IntStream.of(cells).mapToObj(node.array::label).toList();
    }

    /** The distribution as it was written. */
    String text() {
        return ((Syntax.Random) node.relation).text();
    }

    void replace(Copy copy, List<Expr> replacements) {
        for (int i = 0; i < values.size(); i++) {
            copy.replace(values.get(i), replacements.get(i));
        }
    }

    Expr logDensity(Copy copy) {
        Conditional here = law.in(copy);
        return censored
                ? here.cutOff(copy.of(values.get(0)))
                : here.distribution().logDensity(copy.of(values));
    }

    InputException refusal(String message) {
        return node.refusal(message);
    }
}
