package dev.shoal.model.distribution;

import dev.shoal.autodiff.Condition;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Special;
import dev.shoal.data.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/**
 * The Wishart distribution with mean df inverse(R). Its coordinates are the lower triangle of the value's Cholesky
 * factor, row by row: the log of each diagonal cell, and the others over their row's diagonal cell, so that they have
 * no units.
 */
final class Wishart implements Distribution {
    private final Graph graph;
    private final List<Expr> rate;
    private final Cholesky factor;
    private final int order;
    private final Expr df;
    private final List<Condition> validity;

    Wishart(ExprArray rate, Expr df) {
        graph = df.graph();
        this.rate = rate.cells();
        this.df = df;
        factor = Cholesky.of("the matrix R", rate);
        order = factor.order;
        Rule.FINITE.require("the number of degrees of freedom", df);
        if (!Rule.hold(List.of(df.above(order - 1)))) {
            throw new InputException("The number of degrees of freedom is " + Rule.show(df) + ", too few for " + order
                    + " rows. Give " + order + " or more.");
        }
        validity = List.of(df.above(order - 1), factor.logDeterminant().above(Double.NEGATIVE_INFINITY));
    }

    @Override
    public List<Integer> shape() {
        return List.of(order, order);
    }

    @Override
    public Expr logDensity(List<Expr> x) {
        Expr logDeterminant = new Cholesky(x, order).logDeterminant();
        List<Expr> terms = new ArrayList<>();
        terms.add(logDeterminant.times(df.minus(order + 1)).times(0.5));
        terms.add(graph.dot(rate.toArray(Expr[]::new), x.toArray(Expr[]::new)).times(-0.5));
        terms.add(factor.logDeterminant()
                .minus(order * StrictMath.log(2))
                .times(df)
                .times(0.5));
        for (int i = 0; i < order; i++) {
            terms.add(
                    halfDf(i).logGamma().plus(0.5 * i * StrictMath.log(Math.PI)).negate());
        }
        List<Condition> definite = List.of(logDeterminant.above(Double.NEGATIVE_INFINITY));
        return Rule.guard(Rule.both(validity, definite), graph.sum(terms));
    }

    @Override
    public void checkObserved(List<Expr> x) {
        Rule.requirePossible(Cholesky.of("the value", new ExprArray(shape(), x)).logDeterminant(), x);
    }

    /** By Bartlett's decomposition. */
    @Override
    public List<Expr> draw(Supplier<Expr> noise) {
        List<Expr[]> columns = new ArrayList<>();
        for (int j = 0; j < order; j++) {
            Expr[] column = new Expr[order];
            Expr logGamma = Special.logGammaQuantile(halfDf(j), Special.normalLogOdds(noise.get()));
            for (int i = 0; i < order; i++) {
                column[i] =
                        i > j ? noise.get() : i == j ? logGamma.exp().times(2).sqrt() : graph.constant(0);
            }
            columns.add(factor.solveTransposed(column));
        }
        return Rule.orNaN(validity, Cholesky.gram(columns));
    }

    @Override
    public List<Expr> typical() {
        return factor.inverse().stream().map(df::times).toList();
    }

    @Override
    public int coordinates() {
        return order * (order + 1) / 2;
    }

    @Override
    public Constrained constrain(List<Expr> u) {
        List<Expr[]> columns = new ArrayList<>();
        List<Expr> logDiagonal = new ArrayList<>();
        for (int j = 0; j < order; j++) {
            Expr[] column = new Expr[order];
            for (int i = 0; i < order; i++) {
                Expr diagonal = u.get(position(i, i)).exp();
                column[i] = i > j ? diagonal.times(u.get(position(i, j))) : i == j ? diagonal : graph.constant(0);
            }
            columns.add(column);
            logDiagonal.add(u.get(position(j, j)));
        }
        // Diagonal cell i, from 0, enters order - i times through L L' and i + 1 times through its row.
        Expr logJacobian = graph.sum(logDiagonal).times(order + 1).plus(order * StrictMath.log(2));
        return new Constrained(Cholesky.gram(columns), logJacobian);
    }

    @Override
    public List<Expr> unconstrain(List<Expr> x) {
        Cholesky root = new Cholesky(x, order);
        List<Expr> u = new ArrayList<>();
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < i; j++) {
                u.add(root.get(i, j).over(root.get(i, i)));
            }
            u.add(root.get(i, i).log());
        }
        return u;
    }

    @Override
    public List<Expr> spread() {
        return Collections.nCopies(coordinates(), df.times(2).sqrt().dividing(1).min(1));
    }

    private Expr halfDf(int row) {
        return df.minus(row).times(0.5);
    }

    private static int position(int row, int column) {
        return row * (row + 1) / 2 + column;
    }
}
