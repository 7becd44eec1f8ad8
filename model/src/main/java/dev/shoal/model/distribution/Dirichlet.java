package dev.shoal.model.distribution;

import dev.shoal.autodiff.Condition;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Special;
import dev.shoal.data.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Proportions that add up to 1. One whose weight is the constant 0 is always 0, and has no coordinate. */
final class Dirichlet implements Distribution {
    /** Observed proportions are rounded, and like JAGS this takes them as they are. */
    private static final double ROUNDING = 0.05;

    private final Graph graph;
    private final List<Expr> weights;
    private final List<Integer> live;
    private final List<Condition> validity = new ArrayList<>();

    Dirichlet(List<Expr> weights) {
        graph = weights.get(0).graph();
        this.weights = weights;
        Rule.NON_NEGATIVE.requireEach("the weights", weights);
        Rule.POSITIVE.require("the sum of the weights", graph.sum(weights));
        live = IntStream.range(0, weights.size())
                .filter(i -> !Rule.is(weights.get(i), 0))
                .boxed()
                .toList();
        live.forEach(i -> validity.addAll(Rule.POSITIVE.tests(weights.get(i))));
    }

    @Override
    public List<Integer> shape() {
        return List.of(weights.size());
    }

    @Override
    public Expr logDensity(List<Expr> x) {
        List<Condition> tests = new ArrayList<>(validity);
        tests.add(addsUp(x));
        List<Expr> terms = new ArrayList<>(List.of(graph.sum(weights).logGamma()));
        for (int i = 0; i < weights.size(); i++) {
            Expr weight = weights.get(i);
            if (Rule.is(weight, 0)) {
                tests.add(x.get(i).equalTo(weight).above(0));
            } else {
                tests.addAll(Rule.NON_NEGATIVE.tests(x.get(i)));
                terms.add(weight.minus(1).timesUnlessZero(x.get(i).log()).minus(weight.logGamma()));
            }
        }
        return Rule.guard(tests, graph.sum(terms));
    }

    private Condition addsUp(List<Expr> x) {
        return graph.sum(x).minus(1).abs().below(ROUNDING);
    }

    @Override
    public void checkObserved(List<Expr> x) {
        Rule.NON_NEGATIVE.requireEach("the proportions", x);
        if (!Rule.hold(List.of(addsUp(x)))) {
            throw new InputException(
                    "The proportions add up to " + Rule.show(graph.sum(x)) + ", not 1. Divide them by their sum.");
        }
        for (int i : live) {
            if (Rule.is(x.get(i), 0) && !Rule.is(weights.get(i), 1)) {
                throw new InputException("Element " + (i + 1) + " of the proportions is 0, where the density is 0 or"
                        + " infinite. Pool that class with another, or add a small constant.");
            }
        }
        Rule.requirePossible(logDensity(x), x);
    }

    /** Gamma variates over their sum, in logs, since those of small weights underflow. */
    @Override
    public List<Expr> draw(Supplier<Expr> noise) {
        List<Expr> logs = onlyLive(weights).stream()
                .map(weight -> Special.logGammaQuantile(weight, Special.normalLogOdds(noise.get())))
                .toList();
        Expr top = logs.stream().reduce(Expr::max).orElseThrow();
        return Rule.orNaN(
                validity,
                withZeros(shares(logs.stream().map(log -> log.minus(top).exp()).toList())));
    }

    @Override
    public List<Expr> typical() {
        return shares(weights);
    }

    @Override
    public int coordinates() {
        return live.size() - 1;
    }

    /** Each coordinate is the logit of a share of what is left. Under this distribution they are independent. */
    @Override
    public Constrained constrain(List<Expr> u) {
        List<Expr> logs = new ArrayList<>();
        Expr logLeft = graph.constant(0);
        for (Expr logit : u) {
            logLeft = logLeft.minus(logit.softplus());
            logs.add(logLeft.plus(logit));
        }
        logs.add(logLeft);
        return new Constrained(withZeros(logs.stream().map(Expr::exp).toList()), graph.sum(logs));
    }

    @Override
    public List<Expr> unconstrain(List<Expr> x) {
        return byBreak(x, (share, rest) -> share.log().minus(rest.log()));
    }

    @Override
    public List<Expr> spread() {
        return byBreak(
                weights, (a, b) -> a.dividing(1).plus(b.dividing(1)).sqrt().min(1));
    }

    private List<Expr> byBreak(List<Expr> cells, BiFunction<Expr, Expr, Expr> ofCellAndRest) {
        List<Expr> kept = onlyLive(cells);
        Expr[] remainders = Categorical.remainders(kept);
        return IntStream.range(0, coordinates())
                .mapToObj(i -> ofCellAndRest.apply(kept.get(i), remainders[i + 1]))
                .toList();
    }

    private List<Expr> shares(List<Expr> parts) {
        Expr total = graph.sum(parts);
        return parts.stream().map(part -> part.over(total)).toList();
    }

    private List<Expr> onlyLive(List<Expr> cells) {
        return live.stream().map(cells::get).toList();
    }

    private List<Expr> withZeros(List<Expr> kept) {
        List<Expr> cells = new ArrayList<>(Collections.nCopies(weights.size(), graph.constant(0)));
        for (int i = 0; i < kept.size(); i++) {
            cells.set(live.get(i), kept.get(i));
        }
        return cells;
    }
}
