package dev.shoal.autodiff;

/** What a node of the graph, or an instruction of the tape, computes from its arguments a, b, c, d or x[i]. */
enum Op {
    CONSTANT,
    INPUT,
    /** constant + sum of weight[i] x[i]. */
    LINEAR,
    MULTIPLY,
    /** a b, but 0 where a is 0 whatever b is: it keeps the NaN of an unused branch out of a gradient. */
    GUARDED_MULTIPLY,
    DIVIDE,
    EXP,
    LOG,
    SQRT,
    MIN,
    MAX,
    /** c where a is below b, otherwise d. */
    SELECT,
    /** The {@link Primitive} whose number is the constant, of a, b and c. */
    CALL,

    // Graph only. These have derivative rules of their own, and Lowering replaces them before a tape is laid out.
    SOFTPLUS,
    LOGISTIC,
    NORMAL_CDF,
    /** exp(a^2 / 2) Phi(-a), for a of 0 or more. */
    NORMAL_TAIL,
    /** c where a is below b, otherwise minus infinity. The gradient is that of c throughout. */
    GUARD,
    /** The value of a, with no gradient. */
    DETACH,
    /** The value of a, as a node of its own that one can differentiate with respect to. */
    MARK,
    /** The value of a, as the unknown of one equation. No gradient passes. */
    UNKNOWN,
    /** The value of a, which is the {@link #UNKNOWN} b at which c is 0. Its derivative is the implicit one. */
    ROOT,
    /** The value of a, with the gradient of b. */
    STAND_IN,

    // After lowering only, so never differentiated.
    /** The polynomial in a whose coefficients are the weights, lowest power first. */
    POLYNOMIAL,
    /** constant + sum of weight[i] x[2i] x[2i+1]. */
    DOT
}
