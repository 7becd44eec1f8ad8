package dev.shoal.data;

/** The numbers that a column allows. */
public record Range(double low, double high, boolean open) {
    static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, true);

    public boolean contains(double x) {
        return open ? x > low && x < high : x >= low && x <= high;
    }

    public boolean isProportion() {
        return low == 0 && high == 1;
    }

    /** Such as "greater than 0"; empty if any number will do. */
    String words() {
        if (Double.isInfinite(high)) {
            if (Double.isInfinite(low)) {
                return "";
            }
            return (open ? "greater than " : "of at least ") + Value.format(low);
        }
        return open
                ? "strictly between " + Value.format(low) + " and " + Value.format(high)
                : "from " + Value.format(low) + " to " + Value.format(high);
    }
}
