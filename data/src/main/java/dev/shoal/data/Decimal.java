package dev.shoal.data;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Numbers as they are written in options and priors. */
public final class Decimal {
    private static final Pattern FORM = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    private Decimal() {}

    /** A finite number with a decimal point, or else an {@link InputException}. */
    public static double parse(String text) {
        String bare = text.strip();
        double value = FORM.matcher(bare).matches() ? Double.parseDouble(bare) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new InputException("'" + bare + "' is not a number such as 12, 0.35 or 1e-3.");
        }
        return value + 0.0; // turns -0 into 0
    }

    /** Text that {@link #parse} reads back as the same finite number. */
    public static String format(double value) {
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(decimal.scale()) <= 18 ? decimal.toPlainString() : decimal.toString();
    }
}
