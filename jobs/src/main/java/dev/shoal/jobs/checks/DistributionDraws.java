package dev.shoal.jobs.checks;

import dev.shoal.autodiff.Expr;
import dev.shoal.jobs.kinds.fit.DrawSample;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.model.distribution.ScalarDistribution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** The arguments of some distributions in each draw of a sample, and replicates from those distributions. */
final class DistributionDraws {
    private final Map<Expr, double[]> values = new HashMap<>();
    private final double[] scores;

    DistributionDraws(List<ScalarDistribution> distributions, DrawSample sample, long seed) {
        List<Expr> needed = distributions.stream()
                .flatMap(distribution -> parts(distribution).stream())
                .distinct()
                .toList();
        double[][] computed = sample.values(needed);
        for (int i = 0; i < computed.length; i++) {
            values.put(needed.get(i), computed[i]);
        }
        // Evenly spaced normal scores in a random order give smoother bands than independent variates would.
        scores = new double[sample.size()];
        UniformRandomProvider random = stream(seed, "");
        for (int i = 0; i < scores.length; i++) {
            int place = random.nextInt(i + 1);
            scores[i] = scores[place];
            scores[place] = Gaussian.standardQuantile((i + 0.5) / scores.length);
        }
    }

    /** The expressions that a distribution is made of. */
    static List<Expr> parts(ScalarDistribution distribution) {
        List<Expr> parts = new ArrayList<>(distribution.parents());
        Expr centre = distribution.centre();
        if (centre != null) {
            parts.add(centre);
        }
        return parts;
    }

    /** Each name has a stream of its own, so one check does not depend on which others there are. */
    static UniformRandomProvider stream(long seed, String name) {
        return new SplitMix64(new SplitMix64(new SplitMix64(~seed).nextLong() + name.hashCode()).nextLong());
    }

    int size() {
        return scores.length;
    }

    /** The draws of one of the distributions' {@link #parts}. Not to be changed. */
    double[] of(Expr part) {
        return Objects.requireNonNull(values.get(part));
    }

    /** A replicate for each draw, on its scale. They serve for bands only, since all use the same variates. */
    double[] spread(Gaussian distribution) {
        double[] mean = of(distribution.centre());
        double[] sd = of(distribution.sd());
        double[] replicates = new double[size()];
        for (int draw = 0; draw < replicates.length; draw++) {
            replicates[draw] = mean[draw] + sd[draw] * scores[draw];
        }
        return replicates;
    }

    /** An independent replicate for one draw in every {@code step}, in the unit of the data. */
    double[] replicates(ScalarDistribution distribution, int step, UniformRandomProvider random) {
        double[] replicates = new double[(size() + step - 1) / step];
        double[][] columns = distribution.parents().stream().map(this::of).toArray(double[][]::new);
        double[] arguments = new double[columns.length];
        for (int draw = 0; draw < replicates.length; draw++) {
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = columns[i][draw * step];
            }
            replicates[draw] = distribution.draw(arguments, random);
        }
        return replicates;
    }
}
