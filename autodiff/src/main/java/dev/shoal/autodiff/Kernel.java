package dev.shoal.autodiff;

/** Carries out one {@link Run}. Calls through this interface keep each kernel a small compilation unit of its own. */
@FunctionalInterface
interface Kernel {
    /** The operands are positions in {@code values} of each slot's first lane. */
    void run(double[] values, int[] operands, double[] numbers, int terms);
}
