package dev.shoal.jobs.json;

import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import java.util.List;
import java.util.Locale;

/** The names that users write for the constants of an enum: lower case, with hyphens. */
public final class Labels {
    private Labels() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The constant with that label, or else an {@link InputException} that calls it {@code what}. */
    public static <E extends Enum<E>> E find(Class<E> type, String label, String what) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> known = constants.stream().map(Labels::of).toList();
        if (!known.contains(label)) {
            throw new InputException("There is no " + what + " '" + label + "'. " + Names.suggest(label, known));
        }
        return constants.get(known.indexOf(label));
    }
}
