package dev.shoal.jobs.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Numbers as people read them, the same in every locale. */
public final class Figures {
    private static final MathContext FOUR_DIGITS = new MathContext(4);

    private Figures() {}

    /** Four significant digits, but all of those before the point; a dash for NaN. */
    public static String of(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "-" : value > 0 ? "inf" : "-inf";
        }
        double size = Math.abs(value);
        if (size < 1e9 && (size >= 1000 || value == Math.rint(value))) {
            return String.valueOf(Math.round(value));
        }
        if (size >= 1e9 || size < 1e-4) {
            return String.format(Locale.ROOT, "%.3e", value);
        }
        BigDecimal rounded = new BigDecimal(value).round(FOUR_DIGITS);
        return rounded.setScale(rounded.scale() + FOUR_DIGITS.getPrecision() - rounded.precision())
                .toPlainString();
    }

    /** So many decimal places; a dash for NaN. */
    public static String fixed(double value, int places) {
        return Double.isFinite(value) && Math.abs(value) < 1e9
                ? new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN).toPlainString()
                : of(value);
    }

    /** A share from 0 to 1 as a percentage, with two significant digits. */
    public static String percent(double share) {
        return new BigDecimal(100 * share)
                        .round(new MathContext(2))
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }

    /** Such as "1 chain" and "16 chains". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The first few names, and how many more there are. */
    public static String few(List<String> names) {
        int shown = names.size() <= 5 ? names.size() : 4;
        String first = String.join(", ", names.subList(0, shown));
        return shown == names.size() ? first : first + " and " + (names.size() - shown) + " more";
    }
}
