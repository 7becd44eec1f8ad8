package dev.shoal.sampler;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Interval;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/** Distributions whose marginals are known in closed form. */
public final class Targets {
    /** The marginals are those of the first parameters. */
    record Known(String name, Target target, List<RealDistribution> marginals) {
        @Override
        public String toString() {
            return name;
        }
    }

    private Targets() {}

    /** Started at 0 with a spread of 1 times {@code spread}; the parameters are the coordinates. */
    static Target of(int dimension, double spread, Function<List<Expr>, Expr> logDensity) {
        List<Expr> x = inputs(dimension);
        return of(x, logDensity.apply(x), spread, x);
    }

    private static Target of(List<Expr> x, Expr logDensity, double spread, List<Expr> parameters) {
        return new Target(
                x,
                logDensity,
                Collections.nCopies(x.size(), 0.0),
                Collections.nCopies(x.size(), spread),
                IntStream.rangeClosed(1, x.size()).mapToObj(i -> "x[" + i + "]").toList(),
                parameters);
    }

    public static List<Expr> inputs(int count) {
        return Stream.generate(new Graph()::input).limit(count).toList();
    }

    static Expr squares(List<Expr> x) {
        return x.get(0).graph().sum(x.stream().map(Expr::square).toList());
    }

    /** Standard deviations from 0.001 to 100, far from the starts, and neighbours correlated at 0.9. */
    static Known gaussian() {
        double rho = 0.9;
        List<RealDistribution> marginals = IntStream.range(0, 6)
                .<RealDistribution>mapToObj(i -> new NormalDistribution(5 - 3 * i, Math.pow(10, i - 3)))
                .toList();
        Target target = of(marginals.size(), 1, x -> {
            List<Expr> innovations = new ArrayList<>();
            Expr previous = null;
            for (int i = 0; i < x.size(); i++) {
                RealDistribution marginal = marginals.get(i);
                Expr z = x.get(i).minus(marginal.getNumericalMean()).over(Math.sqrt(marginal.getNumericalVariance()));
                innovations.add(
                        previous == null ? z : z.minus(previous.times(rho)).over(Math.sqrt(1 - rho * rho)));
                previous = z;
            }
            return squares(innovations).times(-0.5);
        });
        return new Known("a badly scaled correlated Gaussian", target, marginals);
    }

    /** Beta(0.8, 6), which piles up at 0, and Gamma(1.5, scale 4). */
    static Known skewed() {
        List<Expr> u = inputs(2);
        Interval unit = new Interval(0, 1);
        Expr p = unit.constrain(u.get(0));
        Expr q = Interval.POSITIVE.constrain(u.get(1));
        Expr logDensity = p.log()
                .times(-0.2)
                .plus(p.subtractedFrom(1).log().times(5))
                .plus(q.log().times(0.5).minus(q.over(4)))
                .plus(unit.logJacobian(u.get(0)))
                .plus(Interval.POSITIVE.logJacobian(u.get(1)));
        return new Known(
                "a bounded skewed distribution",
                of(u, logDensity, 1, List.of(p, q)),
                List.of(new BetaDistribution(0.8, 6), new GammaDistribution(1.5, 4)));
    }

    /** Three dimensions and five degrees of freedom. */
    static Known student() {
        return new Known(
                "a Student t",
                of(3, 1, x -> squares(x).over(5).plus(1).log().times(-4)),
                Collections.nCopies(3, new TDistribution(5)));
    }

    /** Neal's: v is normal with an SD of 3, and the rest are normal with variance exp(v). */
    static Known funnel(int dimension) {
        Target target = of(dimension, 1, x -> {
            Expr v = x.get(0);
            return v.square()
                    .over(9)
                    .plus(v.times(dimension - 1))
                    .plus(squares(x.subList(1, dimension)).times(v.negate().exp()))
                    .times(-0.5);
        });
        return new Known("a funnel in " + dimension + " dimensions", target, List.of(new NormalDistribution(0, 3)));
    }

    /** Round Gaussians at -4 and 4 on the first axis. The one at 4 has that weight and SD; the other an SD of 0.5. */
    static Target twoModes(int dimension, double weight, double sd) {
        return of(dimension, 3, x -> {
            Expr left = component(x, -4, 0.5).plus(Math.log(1 - weight));
            Expr right = component(x, 4, sd).plus(Math.log(weight));
            return left.plus(right.minus(left).softplus());
        });
    }

    private static Expr component(List<Expr> x, double mean, double sd) {
        List<Expr> offsets = new ArrayList<>(x);
        offsets.set(0, x.get(0).minus(mean));
        return squares(offsets).over(-2 * sd * sd).minus(x.size() * Math.log(sd));
    }
}
