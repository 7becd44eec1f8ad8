package dev.shoal.sampler;

/** Why sampling stopped. */
public enum Ending {
    CONVERGED,
    /** The draws that were asked for have been drawn. */
    DRAWS,
    /** The iterations have reached their cap. */
    CAP,
    /** So many transitions diverge that further draws cannot bring convergence. */
    DIVERGING,
    TIME,
    CANCELLED
}
