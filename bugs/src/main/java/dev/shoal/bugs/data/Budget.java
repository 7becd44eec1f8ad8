package dev.shoal.bugs.data;

/** Counts the numbers of one reading, so that a short text cannot stand for a vast array. */
final class Budget {
    static final int NUMBERS = 1_000_000;
    static final int NAMES = 10_000;
    static final int DEPTH = 20;

    private double spent;

    /** Whether so many more are allowed. */
    boolean take(double numbers) {
        spent += numbers;
        return spent <= NUMBERS;
    }
}
