package dev.shoal.omp;

import java.util.Arrays;
import java.util.Locale;

/** One simulated future. Each array has a value for each year. */
final class Replicate {
    final double[] biomass;
    final double[] limit;

    /** The limit, with the implementation error. */
    final double[] attempted;

    final double[] taken;

    /** Meaningless for a model without MSY. */
    final Quadrant[] quadrant;

    final double threshold;
    final double unfished;

    /** The corners of a Kobe plot. */
    enum Quadrant {
        GREEN,
        ORANGE,
        YELLOW,
        RED;

        /** From biomass and fishing, each over its value at MSY. */
        static Quadrant of(double biomass, double fishing) {
            if (biomass >= 1) {
                return fishing > 1 ? ORANGE : GREEN;
            }
            return fishing > 1 ? RED : YELLOW;
        }

        String label() {
            return "kobe_" + name().toLowerCase(Locale.ROOT);
        }
    }

    Replicate(int years, double threshold, double unfished) {
        biomass = new double[years];
        limit = new double[years];
        attempted = new double[years];
        taken = new double[years];
        quadrant = new Quadrant[years];
        Arrays.fill(quadrant, Quadrant.YELLOW);
        this.threshold = threshold;
        this.unfished = unfished;
    }
}
