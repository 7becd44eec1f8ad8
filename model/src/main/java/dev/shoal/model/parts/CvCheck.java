package dev.shoal.model.parts;

import dev.shoal.data.Faults;
import dev.shoal.data.Row;

/** Catches a coefficient of variation that was written as a percentage. */
public final class CvCheck {
    /** A CV above this is taken for a percentage: as a log-sd it would mean an error of a factor of 150. */
    private static final double LARGEST = 5;

    private CvCheck() {}

    /** A blank passes. */
    public static void refusePercentage(Row row, String column, Faults faults) {
        if (row.has(column) && row.number(column) > LARGEST) {
            faults.add(
                    row.fault(column, "A CV of " + row.text(column) + " looks like a percentage. Write 25% as 0.25."));
        }
    }
}
