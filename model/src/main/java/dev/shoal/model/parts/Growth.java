package dev.shoal.model.parts;

/** The von Bertalanffy curve. */
public record Growth(double lInf, double kappa, double t0) {
    /** The mean length at an age in years. */
    public double length(double age) {
        return lInf * (1 - StrictMath.exp(-kappa * (age - t0)));
    }
}
