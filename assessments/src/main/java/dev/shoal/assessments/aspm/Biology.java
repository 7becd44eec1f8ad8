package dev.shoal.assessments.aspm;

import dev.shoal.model.parts.Growth;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Growth and maturity, from the age of recruitment to the plus group.
 *
 * @param maturity the share that spawns, for each age
 * @param weightA grams are weightA mm^weightB (1.38)
 */
record Biology(int recruitAge, List<Double> maturity, Growth growth, double weightA, double weightB) {

    int classes() {
        return maturity.size();
    }

    int oldestAge() {
        return recruitAge + classes() - 1;
    }

    /** What one fish adds to the spawning biomass, at the start of the year (1.7). */
    List<Double> spawningMass() {
        return ages().mapToObj(age -> maturity.get(age - recruitAge) * tonnes(age))
                .toList();
    }

    List<Double> midYearMass() {
        return ages().mapToObj(age -> tonnes(age + 0.5)).toList();
    }

    List<Double> midYearLength() {
        return ages().mapToObj(age -> growth.length(age + 0.5)).toList();
    }

    double tonnes(double age) {
        return 1e-6 * weightA * StrictMath.pow(growth.length(age), weightB);
    }

    private IntStream ages() {
        return IntStream.rangeClosed(recruitAge, oldestAge());
    }
}
