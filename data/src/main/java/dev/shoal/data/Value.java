package dev.shoal.data;

import java.math.BigDecimal;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A checked cell: a number, a label, or neither. Blanks sort last. */
public record Value(double number, @Nullable String label) implements Comparable<Value> {
    public static final Value BLANK = new Value(Double.NaN, null);

    private static final Comparator<Value> ORDER = Comparator.comparingDouble(Value::number)
            .thenComparing(Value::label, Comparator.nullsLast(Comparator.naturalOrder()));

    public static Value of(double number) {
        // Adding zero turns -0 into 0, which would otherwise be a key of its own.
        return new Value(number + 0.0, null);
    }

    public static Value of(String label) {
        return new Value(Double.NaN, label);
    }

    public boolean isBlank() {
        return label == null && Double.isNaN(number);
    }

    public String text() {
        if (label != null) {
            return label;
        }
        return isBlank() ? "" : format(number);
    }

    /** Digits that give back the same double, without an exponent at everyday sizes. */
    public static String format(double x) {
        double size = Math.abs(x);
        boolean everyday = size == 0 || (size >= 1e-9 && size < 1e15);
        return everyday ? BigDecimal.valueOf(x).stripTrailingZeros().toPlainString() : Double.toString(x);
    }

    @Override
    public int compareTo(Value other) {
        return ORDER.compare(this, other);
    }
}
