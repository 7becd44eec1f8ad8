package dev.shoal.assessments.surveycalibration;

import dev.shoal.model.likelihood.Datum;
import java.util.List;

/** What is known of one age. Throughout, x is the log of the index, after any correction for maturity. */
record AgeSeries(int age, List<Fitted> fitted, List<NewIndex> newIndices) {
    /** The value is the stock. */
    record Fitted(int year, double x, double value) implements Datum {
        double logStock() {
            return StrictMath.log(value);
        }
    }

    record NewIndex(int year, double x) {}
}
