package dev.shoal.bench;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Interval;
import dev.shoal.sampler.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Synthetic posteriors of any number of correlated states, each as a BUGS text and as the library would build it. */
enum ManyStates {
    /** It has no text, because BUGS nodes with no data below them are drawn directly. */
    PRIOR("AR(1) prior", ""),
    LIKELIHOOD("AR(1) likelihood", """
            for (t in 1:n) { x[t] ~ dnorm(0, 1.0E-4) }
            y[1] ~ dnorm(x[1], 1)
            for (t in 2:n) { y[t] ~ dnorm(x[t] + 0.99 * (y[t - 1] - x[t - 1]), 1 / 0.0199) }
            """),
    OBSERVED("AR(1) prior, with noisy observations", """
            x[1] ~ dnorm(0, 1)
            for (t in 2:n) { x[t] ~ dnorm(0.99 * x[t - 1], 1 / 0.0199) }
            for (t in 1:n) { y[t] ~ dnorm(x[t], 4) }
            """),
    UNKNOWN("The same, with scale and correlation unknown", """
            sigma ~ dlnorm(-2, 1)
            rho ~ dunif(0, 1)
            x[1] ~ dnorm(0, (1 - rho * rho) / (sigma * sigma))
            for (t in 2:n) { x[t] ~ dnorm(rho * x[t - 1], 1 / (sigma * sigma)) }
            for (t in 1:n) { y[t] ~ dnorm(x[t], 4) }
            """),
    COMMON("A correlation of 0.9 between all states", "");

    private static final double RHO = 0.99;
    private static final double INNOVATION = Math.sqrt(1 - RHO * RHO);
    private static final double NOISE = 0.5;
    private static final double VAGUE = 100;
    private static final double SHARED = 0.9;

    final String label;

    /** The statements of the BUGS model; empty if it has none. */
    final String text;

    ManyStates(String label, String text) {
        this.label = label;
        this.text = text;
    }

    /** In R's dump format. */
    String data(int n) {
        String y = Arrays.stream(observations(n)).mapToObj(Double::toString).collect(Collectors.joining(", "));
        return "n <- " + n + "\ny <- c(" + y + ")\n";
    }

    private static double[] observations(int n) {
        Random random = new Random(1);
        double[] y = new double[n];
        double state = random.nextGaussian();
        for (int t = 0; t < n; t++) {
            y[t] = state + NOISE * random.nextGaussian();
            state = RHO * state + INNOVATION * random.nextGaussian();
        }
        return y;
    }

    Target target(int n) {
        Graph graph = new Graph();
        List<Expr> all =
                Stream.generate(graph::input).limit(this == UNKNOWN ? n + 2 : n).toList();
        List<Expr> x = all.subList(0, n);
        double[] y = observations(n);
        List<Expr> errors =
                IntStream.range(0, n).mapToObj(t -> x.get(t).minus(y[t])).toList();
        Expr rho = graph.constant(RHO);
        Expr sigma = graph.constant(INNOVATION);
        Expr logDensity = switch (this) {
            case PRIOR -> autoregression(x, rho, sigma);
            case LIKELIHOOD -> autoregression(errors, rho, sigma).plus(normal(x, VAGUE));
            case OBSERVED -> autoregression(x, rho, sigma).plus(normal(errors, NOISE));
            case UNKNOWN -> unknown(x, all.get(n), all.get(n + 1)).plus(normal(errors, NOISE));
            case COMMON ->
                normal(x, Math.sqrt(1 - SHARED))
                        .plus(graph.sum(x).square().times(SHARED / (1 - SHARED) / (1 + (n - 1) * SHARED) / 2));
        };
        return new Target(
                all,
                logDensity,
                Collections.nCopies(all.size(), 0.0),
                Collections.nCopies(all.size(), 1.0),
                IntStream.range(0, all.size()).mapToObj(t -> "x" + t).toList(),
                all);
    }

    private static Expr unknown(List<Expr> x, Expr logSigma, Expr logitRho) {
        Interval unit = new Interval(0, 1);
        return autoregression(x, unit.constrain(logitRho), logSigma.exp())
                .plus(unit.logJacobian(logitRho))
                .plus(normal(List.of(logSigma.plus(2)), 1));
    }

    private static Expr autoregression(List<Expr> x, Expr rho, Expr sigma) {
        Expr first = rho.square().subtractedFrom(1).sqrt();
        List<Expr> innovations = new ArrayList<>(List.of(x.get(0).times(first)));
        for (int t = 1; t < x.size(); t++) {
            innovations.add(x.get(t).minus(rho.times(x.get(t - 1))));
        }
        return normal(innovations, 1)
                .over(sigma.square())
                .plus(first.log())
                .minus(sigma.log().times(x.size()));
    }

    private static Expr normal(List<Expr> x, double sd) {
        return x.get(0).graph().sum(x.stream().map(Expr::square).toList()).times(-0.5 / (sd * sd));
    }
}
