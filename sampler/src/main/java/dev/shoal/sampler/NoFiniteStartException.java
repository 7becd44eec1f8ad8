package dev.shoal.sampler;

/** The density or its gradient is not finite at any of the starts. */
public final class NoFiniteStartException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final double[] parameters;

    public NoFiniteStartException(double[] parameters) {
        super("The density or its gradient is not finite at any start");
        this.parameters = parameters.clone();
    }

    /** The parameters at the first start, from which the model can tell which term is at fault. */
    public double[] parameters() {
        return parameters.clone();
    }
}
