package dev.shoal.model.aspm;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Growth and maturity, from the age of recruitment to the plus group.
 *
 * @param maturity the share that spawns, for each age
 */
record Biology(int recruitAge, List<Double> maturity, Growth growth) {
    /** Von Bertalanffy length (1.39), and mass as a power of it (1.38). */
    record Growth(double lInf, double kappa, double t0, double gramsAtOneMm, double exponent) {
        double length(double age) {
            return lInf * (1 - StrictMath.exp(-kappa * (age - t0)));
        }

        double tonnes(double age) {
            return 1e-6 * gramsAtOneMm * StrictMath.pow(length(age), exponent);
        }
    }

    int classes() {
        return maturity.size();
    }

    int oldestAge() {
        return recruitAge + classes() - 1;
    }

    /** What one fish adds to the spawning biomass, at the start of the year (1.7). */
    List<Double> spawningMass() {
        return ages().mapToObj(age -> maturity.get(age - recruitAge) * growth.tonnes(age))
                .toList();
    }

    List<Double> midYearMass() {
        return ages().mapToObj(age -> growth.tonnes(age + 0.5)).toList();
    }

    List<Double> midYearLength() {
        return ages().mapToObj(age -> growth.length(age + 0.5)).toList();
    }

    private IntStream ages() {
        return IntStream.rangeClosed(recruitAge, oldestAge());
    }
}
