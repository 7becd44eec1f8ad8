package dev.shoal.bugs;

import dev.shoal.data.Decimal;
import dev.shoal.data.InputException;
import java.util.List;

/** Words what is wrong with a model, by line and node. */
final class Refusal {
    private static final int LISTED = 12;

    private Refusal() {}

    static InputException at(int line, String message) {
        return new InputException("Line " + line + " of the model: " + message);
    }

    static InputException at(int line, String node, String message) {
        return new InputException("Line " + line + " of the model, node " + node + ": " + message);
    }

    /** Such as "lines 3, 8". */
    static String lines(List<Integer> numbers) {
        List<String> lines =
                numbers.stream().distinct().sorted().map(String::valueOf).toList();
        return (lines.size() == 1 ? "line " : "lines ")
                + String.join(", ", lines.subList(0, Math.min(LISTED, lines.size())))
                + (lines.size() > LISTED ? " and others" : "");
    }

    static String number(double value) {
        return Double.isFinite(value) ? Decimal.format(value) : String.valueOf(value);
    }
}
