package dev.shoal.autodiff;

/** Consecutive instructions of one shape. */
final class Run {
    final Op op;

    /** The terms of each sum or dot product, the coefficients of each polynomial, the function of a call, or 0. */
    final int terms;

    /** For each instruction, the slot of its result and then those of its arguments. */
    final int[] operands;

    /** For each instruction, its offset (sums and dot products only) and then its weights. */
    final double[] numbers;

    Run(Op op, int terms, int[] operands, double[] numbers) {
        this.op = op;
        this.terms = terms;
        this.operands = operands;
        this.numbers = numbers;
    }
}
