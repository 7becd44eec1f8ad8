package dev.shoal.bugs.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SortedMap;
import java.util.stream.Collectors;

/** Writes arrays in the strict form of R dump. */
final class DumpWriter {
    private static final int PER_LINE = 10;

    private DumpWriter() {}

    static String write(SortedMap<String, DataArray> arrays) {
        StringBuilder text = new StringBuilder();
        arrays.forEach((name, array) -> text.append('"' + name + "\" <- " + value(array) + '\n'));
        return text.toString();
    }

    static String value(DataArray array) {
        StringBuilder cells = new StringBuilder();
        for (int i = 0; i < array.size(); i++) {
            cells.append(i == 0 ? "" : i % PER_LINE == 0 ? ",\n  " : ", ").append(number(array.get(i)));
        }
        if (array.shape().size() == 1) {
            return array.size() == 1 ? cells.toString() : "c(" + cells + ")";
        }
        String shape = array.shape().stream().map(n -> n + "L").collect(Collectors.joining(", "));
        return "structure(c(" + cells + "), .Dim = c(" + shape + "))";
    }

    /** Not by {@link Double#toString}, whose digits differ between versions of Java. */
    static String number(double x) {
        if (!Double.isFinite(x)) {
            return Double.isNaN(x) ? "NA" : x > 0 ? "Inf" : "-Inf";
        }
        if (x == Math.rint(x) && Math.abs(x) < 1e15) {
            return (Math.copySign(1, x) < 0 ? "-" : "") + (long) Math.abs(x);
        }
        BigDecimal exact = new BigDecimal(x);
        for (int digits = 15; ; digits++) {
            String text =
                    exact.round(new MathContext(digits)).stripTrailingZeros().toString();
            if (Double.parseDouble(text) == x) {
                return text;
            }
        }
    }
}
