package dev.shoal.assessments.herring;

import dev.shoal.model.Options;

/** Natural mortality per year, at age 0 and from age 1. */
public record Mortality(double juvenile, double adult) {
    public static Mortality of(Options options) {
        return new Mortality(options.get(Declarations.M_JUVENILE), options.get(Declarations.M_ADULT));
    }

    public double survival(int age, double months) {
        return StrictMath.exp(-(age == 0 ? juvenile : adult) * months / 12);
    }
}
