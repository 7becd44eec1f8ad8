package dev.shoal.jobs.json;

import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The names that users write for the constants of an enum: lower case, with hyphens. */
public final class Labels {
    private Labels() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The constant with that label, or else an {@link InputException} that calls it {@code what}. */
    public static <E extends Enum<E>> E find(Class<E> type, String label, String what) {
        return find(List.of(type.getEnumConstants()), Labels::of, label, what);
    }

    public static <T> T find(List<T> values, Function<T, String> labelOf, String label, String what) {
        List<String> known = values.stream().map(labelOf).toList();
        if (!known.contains(label)) {
            throw new InputException("There is no " + what + " '" + label + "'. " + Names.suggest(label, known));
        }
        return values.get(known.indexOf(label));
    }
}
