package dev.shoal.assessments.surveycalibration;

import java.util.List;

/** What is known of one age. Throughout, x is the log of the index, after any correction for maturity. */
record AgeSeries(int age, List<Fitted> fitted, List<NewIndex> newIndices) {
    record Fitted(int year, double x, double logStock) {}

    record NewIndex(int year, double x) {}
}
