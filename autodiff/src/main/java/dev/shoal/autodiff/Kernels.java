package dev.shoal.autodiff;

/** The kernels for one width of slot. All sets do the same operations in the same order, and so give the same bits. */
interface Kernels {
    /** The doubles in each slot. */
    int width();

    Kernel kernel(Op op, int terms);
}
