package dev.shoal.assessments.herring.subcohort;

import java.util.ArrayList;
import java.util.List;

/**
 * The fish of one age and sub-cohort, or the plus group. A group is counted on its own birthday.
 *
 * @param subcohort 1, 2 or 3 for birthdays on 1 March, June or September; 0 for the plus group, whose is 1 June
 */
record Group(int age, int subcohort) {
    /** The times at which groups are weighed, in months from 1 September. */
    enum Time {
        MAR(6),
        MAY(8.5),
        SEP(0),
        NOV(2.5);

        private final double months;

        Time(double months) {
            this.months = months;
        }
    }

    static List<Group> ofAge(int age, int plusAge) {
        return age == plusAge
                ? List.of(new Group(age, 0))
                : List.of(new Group(age, 1), new Group(age, 2), new Group(age, 3));
    }

    static List<Group> all(int plusAge) {
        List<Group> groups = new ArrayList<>();
        for (int age = 0; age <= plusAge; age++) {
            groups.addAll(ofAge(age, plusAge));
        }
        return groups;
    }

    boolean isPlus() {
        return subcohort == 0;
    }

    /** From the birthday to 1 September, mid-November, the next 1 March or the next mid-May. */
    double monthsTo(Time time) {
        return (isPlus() ? 3 : 9 - 3 * subcohort) + time.months;
    }

    /** Fish born on 1 September are too small to be caught or seen before the new year. */
    boolean isPresent(Time time) {
        return age > 0 || subcohort < 3 || time == Time.MAR || time == Time.MAY;
    }

    /** The age in years that decides the mean length. */
    double trueAge(Time time) {
        return isPlus() ? age + 1 : age + monthsTo(time) / 12;
    }

    @Override
    public String toString() {
        return isPlus() ? "the plus group" : "age " + age + " of sub-cohort " + subcohort;
    }
}
