package dev.shoal.bugs;

import dev.shoal.data.InputException;
import dev.shoal.model.Decimal;

/** Words what is wrong with a model, by line and node. */
final class Refusal {
    private Refusal() {}

    static InputException at(int line, String message) {
        return new InputException("Line " + line + " of the model: " + message);
    }

    static InputException at(int line, String node, String message) {
        return new InputException("Line " + line + " of the model, node " + node + ": " + message);
    }

    static String number(double value) {
        return Double.isFinite(value) ? Decimal.format(value) : String.valueOf(value);
    }
}
