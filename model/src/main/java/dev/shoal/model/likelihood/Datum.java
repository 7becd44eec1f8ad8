package dev.shoal.model.likelihood;

/** One observed number. A model's own record adds what its distribution needs, such as a CV. */
public interface Datum {
    int year();

    double value();

    /** Its place on the horizontal axis of its data set. */
    default double position() {
        return year();
    }

    /** Unique in its data set. */
    default String label() {
        return String.valueOf(year());
    }
}
