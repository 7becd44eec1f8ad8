package dev.shoal.model.distribution;

import dev.shoal.autodiff.Condition;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Special;
import dev.shoal.data.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The counts of so many trials in classes, with probabilities in proportion to weights. */
final class Multinomial implements Distribution {
    private final Graph graph;
    private final List<Expr> weights;
    private final Expr trials;
    private final Expr total;
    private final List<Condition> validity;

    Multinomial(List<Expr> weights, Expr trials) {
        graph = trials.graph();
        this.weights = weights;
        this.trials = trials;
        validity = new ArrayList<>(Rule.NON_NEGATIVE.requireEach("the probabilities", weights));
        validity.addAll(Rule.COUNT.require("the number of trials", trials));
        // With no trials the weights do not matter, and may all be 0.
        total = trials.above(0).select(graph.sum(weights), 1);
        validity.addAll(Rule.POSITIVE.require("the sum of the probabilities", total));
    }

    @Override
    public List<Integer> shape() {
        return List.of(weights.size());
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }

    @Override
    public Expr logDensity(List<Expr> x) {
        List<Condition> tests = new ArrayList<>(validity);
        tests.add(graph.sum(x).equalTo(trials).above(0));
        List<Expr> terms = new ArrayList<>(
                List.of(trials.plus(1).logGamma(), trials.times(total.log()).negate()));
        for (int i = 0; i < weights.size(); i++) {
            tests.addAll(Rule.COUNT.tests(x.get(i)));
            terms.add(x.get(i).timesUnlessZero(weights.get(i).log()));
            terms.add(x.get(i).plus(1).logGamma().negate());
        }
        return Rule.guard(tests, graph.sum(terms));
    }

    @Override
    public void checkObserved(List<Expr> x) {
        Rule.COUNT.requireEach("the counts", x);
        if (Rule.is(graph.sum(x).equalTo(trials), 0)) {
            throw new InputException(
                    "The counts add up to " + Rule.show(graph.sum(x)) + ", but the number of trials is "
                            + Rule.show(trials) + ". Give their sum as the number of trials.");
        }
        for (int i = 0; i < weights.size(); i++) {
            if (Rule.is(weights.get(i), 0) && !Rule.is(x.get(i), 0)) {
                throw new InputException("Element " + (i + 1) + " of the counts is " + Rule.show(x.get(i))
                        + ", but its probability is 0. Pool that class with another, or give it a probability.");
            }
        }
    }

    /** Each count is binomial, given those before it. */
    @Override
    public List<Expr> draw(Supplier<Expr> noise) {
        Expr[] remainders = Categorical.remainders(weights);
        List<Expr> counts = new ArrayList<>();
        Expr left = trials;
        for (int i = 0; i < weights.size() - 1; i++) {
            Expr logit = weights.get(i).log().minus(remainders[i + 1].log());
            Expr count = Special.binomialQuantile(logit, left, Special.normalLogOdds(noise.get()));
            counts.add(weights.get(i).above(0).select(count, 0));
            left = left.minus(counts.get(i));
        }
        counts.add(left);
        return Rule.orNaN(validity, counts);
    }

    @Override
    public List<Expr> typical() {
        return draw(() -> graph.constant(0));
    }
}
