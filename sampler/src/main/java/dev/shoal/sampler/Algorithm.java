package dev.shoal.sampler;

import java.util.Locale;

/** The ways to sample. */
public enum Algorithm {
    /** The multinomial no-U-turn sampler. */
    NUTS(20_000),
    /** Metropolis within Gibbs; an iteration is one sweep over the coordinates. */
    GIBBS(500_000),
    /** Random-walk Metropolis with a full covariance. */
    ADAPTIVE_MH(4_000_000);

    /** The depth at which NUTS stops doubling a tree. */
    public static final int MAX_DEPTH = 10;

    private final int iterationCap;

    Algorithm(int iterationCap) {
        this.iterationCap = iterationCap;
    }

    /** The name that users write, such as "adaptive-mh". */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The iterations after which a chain gives up, with the default chains and target ESS. */
    public int iterationCap() {
        return iterationCap;
    }
}
