package dev.shoal.model.distribution;

/** The scale on which errors are normal. */
public enum Scale {
    NATURAL,
    LOG,
    LOGIT;

    /** A value, on this scale. */
    public double of(double value) {
        return switch (this) {
            case NATURAL -> value;
            case LOG -> StrictMath.log(value);
            case LOGIT -> StrictMath.log(value / (1 - value));
        };
    }

    /** The inverse of {@link #of}. */
    public double back(double scaled) {
        return switch (this) {
            case NATURAL -> scaled;
            case LOG -> StrictMath.exp(scaled);
            case LOGIT -> 1 / (1 + StrictMath.exp(-scaled));
        };
    }
}
