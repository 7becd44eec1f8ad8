package dev.shoal.sampler;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Tape;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Synthetic targets of any size, each a linear map of independent variables whose mean is 0 and variance 1. */
final class LargeTargets {
    /** A gamma variate of shape 4 has a log with this mean and sd: digamma(4), and the root of trigamma(4). */
    private static final double LOG_GAMMA_MEAN = 1.2561176684318005;

    private static final double LOG_GAMMA_SD = Math.sqrt(0.28382295573711533);

    /** The tape gives those variables from a draw. */
    record Large(Target target, Tape standardised) {}

    private LargeTargets() {}

    private static Expr normal(Expr e) {
        return e.square().times(-0.5);
    }

    private static Expr skewed(Expr e) {
        Expr log = e.times(LOG_GAMMA_SD).plus(LOG_GAMMA_MEAN);
        return log.times(4).minus(log.exp());
    }

    private static Large of(int n, UnaryOperator<List<Expr>> standardise, UnaryOperator<Expr> logDensity) {
        Target target = Targets.of(
                n,
                1,
                x -> x.get(0)
                        .graph()
                        .sum(standardise.apply(x).stream().map(logDensity).toList()));
        List<Expr> x = Targets.inputs(n);
        return new Large(target, Tape.compile(x, standardise.apply(x)));
    }

    /** Skewed, with scales from 0.2 to 5. */
    static Large independent(int n) {
        return of(
                n,
                x -> IntStream.range(0, n)
                        .mapToObj(i -> x.get(i).over(Math.pow(5, 1 - 2.0 * i / n)))
                        .toList(),
                LargeTargets::skewed);
    }

    /** An AR(1) about 3 with a correlation of 0.99 and skewed innovations. */
    static Large chain(int n) {
        return of(n, x -> innovations(x.stream().map(state -> state.minus(3)).toList()), LargeTargets::skewed);
    }

    /** An AR(1) whose innovations are double-exponential, so that its Hessian is all but 0. */
    static Large kinked(int n) {
        // The second term only makes the density costly.
        return of(
                n,
                LargeTargets::innovations,
                e -> e.abs().times(-Math.sqrt(2)).plus(e.cos().exp().cos().times(1e-9)));
    }

    private static List<Expr> innovations(List<Expr> x) {
        List<Expr> innovations = new ArrayList<>(List.of(x.get(0)));
        for (int t = 1; t < x.size(); t++) {
            innovations.add(x.get(t).minus(x.get(t - 1).times(0.99)).over(Math.sqrt(1 - 0.99 * 0.99)));
        }
        return innovations;
    }

    /** Normal, and 30 times wider than elsewhere along the sum, and 10 times narrower along the alternating sum. */
    static Large factors(int n) {
        return of(n, x -> stretched(stretched(x, 1, 30), -1, 0.1), LargeTargets::normal);
    }

    /** Divides by a scale along (1, sign, 1, sign, ...). */
    private static List<Expr> stretched(List<Expr> x, int sign, double scale) {
        double[] u = IntStream.range(0, x.size())
                .mapToDouble(i -> Math.pow(sign, i) / Math.sqrt(x.size()))
                .toArray();
        Expr along = x.get(0).graph().dot(u, x.toArray(Expr[]::new));
        return IntStream.range(0, x.size())
                .mapToObj(i -> x.get(i).plus(along.times(u[i] * (1 / scale - 1))))
                .toList();
    }

    /** Normal, with every coordinate in every term. */
    static Large mixed(int n) {
        return of(
                n,
                x -> {
                    Random random = new Random(1);
                    Graph graph = x.get(0).graph();
                    return x.stream()
                            .map(own -> own.plus(
                                    graph.dot(random.doubles(n, -0.05, 0.05).toArray(), x.toArray(Expr[]::new))))
                            .toList();
                },
                LargeTargets::normal);
    }

    /** A standard normal with ripples of 0.001%, whose second derivatives of up to 90 say nothing of its shape. */
    static Large rippled(int n) {
        Target target = Targets.of(
                n,
                1,
                x -> x.get(0)
                        .graph()
                        .sum(IntStream.range(1, n)
                                .mapToObj(t ->
                                        x.get(t).minus(x.get(t - 1)).times(3000).cos())
                                .toList())
                        .times(1e-5)
                        .minus(Targets.squares(x).times(0.5)));
        List<Expr> x = Targets.inputs(n);
        return new Large(target, Tape.compile(x, x));
    }
}
