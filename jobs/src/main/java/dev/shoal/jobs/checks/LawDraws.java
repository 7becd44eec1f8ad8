package dev.shoal.jobs.checks;

import dev.shoal.autodiff.Expr;
import dev.shoal.jobs.kinds.fit.DrawSample;
import dev.shoal.model.display.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** The arguments of some laws in each draw of a sample, and replicates from those laws. */
final class LawDraws {
    private final Map<Expr, double[]> values = new HashMap<>();
    private final double[] scores;

    LawDraws(List<Law> laws, DrawSample sample, long seed) {
        List<Expr> needed =
                laws.stream().flatMap(law -> parts(law).stream()).distinct().toList();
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
            scores[place] = normalQuantile((i + 0.5) / scores.length);
        }
    }

    /** The expressions that a law is made of. */
    static List<Expr> parts(Law law) {
        if (law instanceof Law.Normal normal) {
            return List.of(normal.mean(), normal.sd());
        }
        Law.General general = (Law.General) law;
        List<Expr> parts = new ArrayList<>(general.arguments());
        if (general.centre() != null) {
            parts.add(general.centre());
        }
        return parts;
    }

    /** Each name has a stream of its own, so one check does not depend on which others there are. */
    static UniformRandomProvider stream(long seed, String name) {
        return new SplitMix64(new SplitMix64(new SplitMix64(~seed).nextLong() + name.hashCode()).nextLong());
    }

    static double normalQuantile(double probability) {
        return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    }

    int size() {
        return scores.length;
    }

    /** The draws of one of the laws' {@link #parts}. Not to be changed. */
    double[] of(Expr part) {
        return Objects.requireNonNull(values.get(part));
    }

    /** A replicate for each draw, on the law's scale. They serve for bands only: all laws share the same variates. */
    double[] spread(Law.Normal law) {
        double[] mean = of(law.mean());
        double[] sd = of(law.sd());
        double[] replicates = new double[size()];
        for (int draw = 0; draw < replicates.length; draw++) {
            replicates[draw] = mean[draw] + sd[draw] * scores[draw];
        }
        return replicates;
    }

    /** An independent replicate for each draw, in the unit of the data. */
    double[] replicates(Law law, UniformRandomProvider random) {
        if (law instanceof Law.Normal normal) {
            double[] replicates = new double[size()];
            double[] mean = of(normal.mean());
            double[] sd = of(normal.sd());
            Arrays.setAll(
                    replicates,
                    draw -> normal.scale().back(mean[draw] + sd[draw] * normalQuantile(random.nextDouble())));
            return replicates;
        }
        return replicates((Law.General) law, 1, random);
    }

    /** The same, for one draw in every {@code step}. */
    double[] replicates(Law.General general, int step, UniformRandomProvider random) {
        double[] replicates = new double[(size() + step - 1) / step];
        double[][] columns = general.arguments().stream().map(this::of).toArray(double[][]::new);
        double[] arguments = new double[columns.length];
        for (int draw = 0; draw < replicates.length; draw++) {
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = columns[i][draw * step];
            }
            replicates[draw] = general.replicator().draw(arguments, random);
        }
        return replicates;
    }
}
