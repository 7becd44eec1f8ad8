package example;

import dev.shoal.autodiff.Expr;
import dev.shoal.library.Density;
import dev.shoal.library.Posterior;
import dev.shoal.library.Sampler;
import dev.shoal.library.Summary;
import java.io.IOException;

/** Fish caught per hour on two grounds: Poisson counts, with a gamma(2, 0.5) prior on each rate. */
public final class CatchRates {
    // Synthetic hauls, as [ground][haul].
    private static final int[][] FISH = {{4, 9, 3, 7}, {1, 0, 2}};
    private static final double[][] HOURS = {{1, 2, 0.5, 1.5}, {1, 0.5, 2}};

    private CatchRates() {}

    static Posterior fit() throws IOException {
        Density density = new Density();
        for (int ground = 0; ground < FISH.length; ground++) {
            Expr rate = density.parameter("rate[" + (ground + 1) + "]", 1, 0, Double.POSITIVE_INFINITY);
            density.add(rate.log().minus(rate.times(0.5)));
            for (int haul = 0; haul < FISH[ground].length; haul++) {
                Expr expected = rate.times(HOURS[ground][haul]);
                density.add(expected.log().times(FISH[ground][haul]).minus(expected));
            }
        }
        return Sampler.withSeed(1).sample(density);
    }

    public static void main(String[] args) throws IOException {
        Posterior posterior = fit();
        System.out.println(posterior.converged() ? "Converged." : "Not converged.");
        for (String name : posterior.parameters()) {
            Summary rate = posterior.summary(name);
            System.out.printf("%s  %.2f  (%.2f to %.2f)%n", name, rate.q50(), rate.q5(), rate.q95());
        }
    }
}
