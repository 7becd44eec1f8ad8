package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.data.InputException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The multivariate normal distribution, by its precision matrix. */
final class MultivariateNormal implements Distribution {
    private final Graph graph;
    private final List<Expr> mean;
    private final List<Expr> precision;
    private final Cholesky factor;

    MultivariateNormal(List<Expr> mean, ExprArray precision) {
        graph = mean.get(0).graph();
        this.mean = mean;
        this.precision = precision.cells();
        Rule.FINITE.requireEach("the mean", mean);
        factor = Cholesky.of("the precision matrix", precision);
        if (factor.order != mean.size()) {
            throw new InputException("The mean has " + mean.size() + " values, but the precision matrix has "
                    + factor.order + " rows. Check their indices.");
        }
    }

    @Override
    public List<Integer> shape() {
        return List.of(mean.size());
    }

    @Override
    public Expr logDensity(List<Expr> x) {
        Expr[] gaps = indices().mapToObj(i -> x.get(i).minus(mean.get(i))).toArray(Expr[]::new);
        Expr[] standard =
                indices().mapToObj(j -> graph.dot(factor.column(j), gaps)).toArray(Expr[]::new);
        Expr twice = factor.logDeterminant().minus(graph.dot(standard, standard));
        return Rule.guard(List.of(), twice.times(0.5).minus(mean.size() * Normal.LOG_SQRT_TWO_PI));
    }

    @Override
    public void checkObserved(List<Expr> x) {
        Rule.FINITE.requireEach("the values", x);
    }

    @Override
    public List<Expr> draw(Supplier<Expr> noise) {
        Expr[] gaps =
                factor.solveTransposed(indices().mapToObj(i -> noise.get()).toArray(Expr[]::new));
        return Rule.orNaN(
                List.of(factor.logDeterminant().above(Double.NEGATIVE_INFINITY)),
                indices().mapToObj(i -> mean.get(i).plus(gaps[i])).toList());
    }

    @Override
    public List<Expr> typical() {
        return mean;
    }

    @Override
    public int coordinates() {
        return mean.size();
    }

    @Override
    public Constrained constrain(List<Expr> u) {
        return new Constrained(u, graph.constant(0));
    }

    @Override
    public List<Expr> unconstrain(List<Expr> x) {
        return x;
    }

    /** The standard deviation of each value given the others. */
    @Override
    public List<Expr> spread() {
        return indices()
                .mapToObj(i ->
                        precision.get(i + i * mean.size()).sqrt().dividing(1).min(1))
                .toList();
    }

    private IntStream indices() {
        return IntStream.range(0, mean.size());
    }
}
