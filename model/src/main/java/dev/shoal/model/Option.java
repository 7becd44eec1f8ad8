package dev.shoal.model;

import dev.shoal.data.Decimal;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A choice that a model leaves to its user. It is a typed key: a {@link Declaration} lists the constant, and the
 * equations give the same constant to {@link Options#get}.
 *
 * @param <T> what reading it gives; an {@link Optional} if it may be {@link #unset}
 * @param choices the words that a {@link Type#CHOICE} or a {@link Type#CHOICE_LIST} accepts
 * @param defaultValue as canonical text; null if the option is unset by default
 * @param whenUnset what happens if an option with no default value is not set
 * @param reader from the canonical text, which is empty if there is no value
 */
public record Option<T>(
        String name,
        String description,
        Type type,
        Domain domain,
        List<String> choices,
        @Nullable String defaultValue,
        String whenUnset,
        Function<Optional<String>, T> reader) {

    /** What a value looks like. */
    public enum Type {
        NUMBER,
        INTEGER,
        /** Whole numbers with commas between them, perhaps none. */
        INTEGER_LIST,
        BOOLEAN,
        CHOICE,
        /** Choices with commas between them, perhaps none. */
        CHOICE_LIST,
        TEXT
    }

    /** The value that takes an option with no default back to being unset, whatever a scenario says. */
    static final String UNSET = "none";

    private static <T> Option<T> of(
            String name,
            String description,
            Type type,
            Domain domain,
            List<String> choices,
            @Nullable String defaultValue,
            Function<String, T> parser) {
        return new Option<>(
                name, description, type, domain, choices, defaultValue, "", text -> parser.apply(text.orElseThrow()));
    }

    public static Option<Double> number(String name, Domain domain, String description) {
        return of(name, description, Type.NUMBER, domain, List.of(), null, Double::valueOf);
    }

    public static Option<Double> number(String name, Domain domain, double byDefault, String description) {
        return number(name, domain, description).byDefault(byDefault);
    }

    public static Option<Integer> integer(String name, Domain domain, String description) {
        return of(name, description, Type.INTEGER, domain, List.of(), null, Integer::valueOf);
    }

    public static Option<Integer> integer(String name, Domain domain, int byDefault, String description) {
        return integer(name, domain, description).byDefault(byDefault);
    }

    /** Empty by default. */
    public static Option<List<Integer>> integers(String name, String description) {
        return of(name, description, Type.INTEGER_LIST, Domain.ANY, List.of(), "", each(Integer::valueOf));
    }

    public static Option<Boolean> flag(String name, boolean byDefault, String description) {
        return of(name, description, Type.BOOLEAN, Domain.ANY, List.of(), String.valueOf(byDefault), Boolean::valueOf);
    }

    /** The choices are the constants' names in lower case. */
    public static <E extends Enum<E>> Option<E> choice(String name, E byDefault, String description) {
        Class<E> type = byDefault.getDeclaringClass();
        return of(name, description, Type.CHOICE, Domain.ANY, labels(type), label(byDefault), constantOf(type));
    }

    /** Any number of the constants, with at least one by default. They are read each once and in their own order. */
    public static <E extends Enum<E>> Option<List<E>> choiceList(String name, List<E> byDefault, String description) {
        Class<E> type = byDefault.get(0).getDeclaringClass();
        String chosen = byDefault.stream().map(Option::label).collect(Collectors.joining(","));
        return of(name, description, Type.CHOICE_LIST, Domain.ANY, labels(type), chosen, each(constantOf(type)));
    }

    public static Option<String> text(String name, String description) {
        return of(name, description, Type.TEXT, Domain.ANY, List.of(), null, Function.identity());
    }

    /** The same key, with a default. Models that share a key may each declare it with their own. */
    public Option<T> byDefault(double value) {
        return new Option<>(name, description, type, domain, choices, canonical(Decimal.format(value)), "", reader);
    }

    /** The same key, with other limits. */
    public Option<T> within(Domain values) {
        return new Option<>(name, description, type, values, choices, defaultValue, whenUnset, reader);
    }

    /** An option that needs no value, with what then happens in words. */
    public Option<Optional<T>> unset(String meaning) {
        return new Option<>(
                name, description, type, domain, choices, null, meaning, text -> text.map(given -> reader.apply(text)));
    }

    /** What it accepts, in plain words. */
    public String rule() {
        return switch (type) {
            case NUMBER -> ("a number " + domain.describe()).strip();
            case INTEGER -> ("a whole number " + domain.describe()).strip();
            case INTEGER_LIST -> "whole numbers separated by commas";
            case BOOLEAN -> "true or false";
            case CHOICE -> "one of " + String.join(", ", choices);
            case CHOICE_LIST -> "any of " + String.join(", ", choices) + ", separated by commas, or " + UNSET;
            case TEXT -> "text";
        };
    }

    /** The one spelling of a value that a user wrote. */
    String canonical(String written) {
        String text = written.strip();
        String lower = text.toLowerCase(Locale.ROOT);
        if (defaultValue == null && lower.equals(UNSET)) {
            return UNSET;
        }
        return switch (type) {
            case NUMBER, INTEGER -> canonicalNumber(text);
            case INTEGER_LIST ->
                items(lower).stream().map(this::canonicalNumber).collect(Collectors.joining(","));
            case BOOLEAN -> {
                require(lower.equals("true") || lower.equals("false"));
                yield lower;
            }
            case CHOICE -> canonicalChoice(text);
            case CHOICE_LIST -> {
                List<String> chosen =
                        items(lower).stream().map(this::canonicalChoice).toList();
                yield choices.stream().filter(chosen::contains).collect(Collectors.joining(","));
            }
            case TEXT -> text;
        };
    }

    private String canonicalNumber(String text) {
        double value = Decimal.parse(text);
        require(domain.contains(value) && (type == Type.NUMBER || value == Math.rint(value)));
        if (type != Type.NUMBER && value != (int) value) {
            throw new InputException(text + " is too large.");
        }
        return Decimal.format(value);
    }

    private String canonicalChoice(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        if (!choices.contains(lower)) {
            throw new InputException("There is no such choice. " + Names.suggest(text, choices));
        }
        return lower;
    }

    /** A list may stand in brackets, and its items in quotes, as JSON has them. */
    private static List<String> items(String text) {
        String list = text.startsWith("[") && text.endsWith("]") ? text.substring(1, text.length() - 1) : text;
        if (list.isBlank() || list.equals(UNSET)) {
            return List.of();
        }
        return Arrays.stream(list.split(",", -1))
                .map(item -> item.strip().replaceFirst("^\"(.*)\"$", "$1"))
                .toList();
    }

    private void require(boolean met) {
        if (!met) {
            throw new InputException("It must be " + rule() + ".");
        }
    }

    private static <T> Function<String, List<T>> each(Function<String, T> parser) {
        return list -> items(list).stream().map(parser).toList();
    }

    private static <E extends Enum<E>> Function<String, E> constantOf(Class<E> type) {
        return label -> Enum.valueOf(type, label.toUpperCase(Locale.ROOT));
    }

    private static List<String> labels(Class<? extends Enum<?>> type) {
        return Arrays.stream(type.getEnumConstants()).map(Option::label).toList();
    }

    private static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
