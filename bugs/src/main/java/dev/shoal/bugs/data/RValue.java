package dev.shoal.bugs.data;

import java.util.List;
import java.util.Optional;

/** A value as R's syntax gives it, before its attributes are understood. */
sealed interface RValue {
    /** Text, or nothing at all: a value with no numbers. */
    record NoNumbers(boolean text) implements RValue {}

    /** A vector of numbers, with NaN for NA. */
    final class Numbers implements RValue {
        final double[] cells;

        /** Whether it is written as only R writes whole numbers: 2L or 2:3. */
        final boolean typedWhole;

        Numbers(boolean typedWhole, double... cells) {
            this.cells = cells;
            this.typedWhole = typedWhole;
        }
    }

    /** What list(...) holds. */
    record Members(List<Argument> members) implements RValue {}

    /** A call of structure(...). It is {@code tagged} if it names its content .Data, as BUGS does. */
    record Structure(RValue content, boolean tagged, List<Argument> attributes) implements RValue {
        Optional<RValue> attribute(String name) {
            return attributes.stream()
                    .filter(a -> a.name().equals(name))
                    .map(Argument::value)
                    .findFirst();
        }
    }

    /** A value in a call, with its name or an empty one. */
    record Argument(String name, RValue value, int line) {}
}
