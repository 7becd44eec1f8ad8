package dev.shoal.model;

import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A choice that a model leaves to its user.
 *
 * @param choices the words that a {@link Type#CHOICE} or a {@link Type#CHOICE_LIST} accepts
 * @param defaultValue as canonical text; null if the option is unset by default
 * @param whenUnset what happens if an option with no default value is not set
 */
public record Option(
        String name,
        String description,
        Type type,
        Domain domain,
        List<String> choices,
        @Nullable String defaultValue,
        String whenUnset) {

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

    public static Option number(String name, Domain domain, String description) {
        return new Option(name, description, Type.NUMBER, domain, List.of(), null, "");
    }

    public static Option integer(String name, Domain domain, String description) {
        return new Option(name, description, Type.INTEGER, domain, List.of(), null, "");
    }

    /** Empty by default. */
    public static Option integers(String name, String description) {
        return new Option(name, description, Type.INTEGER_LIST, Domain.ANY, List.of(), "", "");
    }

    public static Option flag(String name, boolean byDefault, String description) {
        return new Option(name, description, Type.BOOLEAN, Domain.ANY, List.of(), String.valueOf(byDefault), "");
    }

    /** The choices are the constants' names in lower case. */
    public static Option choice(String name, Enum<?> byDefault, String description) {
        List<String> choices = labels(byDefault.getDeclaringClass());
        return new Option(name, description, Type.CHOICE, Domain.ANY, choices, label(byDefault), "");
    }

    /** Any number of the constants, with at least one by default. */
    public static <E extends Enum<E>> Option choiceList(String name, List<E> byDefault, String description) {
        List<String> choices = labels(byDefault.get(0).getDeclaringClass());
        String chosen = byDefault.stream().map(Option::label).collect(Collectors.joining(","));
        return new Option(name, description, Type.CHOICE_LIST, Domain.ANY, choices, chosen, "");
    }

    public static Option text(String name, String description) {
        return new Option(name, description, Type.TEXT, Domain.ANY, List.of(), null, "");
    }

    public Option byDefault(double value) {
        return new Option(name, description, type, domain, choices, canonical(Decimal.format(value)), "");
    }

    public Option unset(String meaning) {
        return new Option(name, description, type, domain, choices, null, meaning);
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

    private static List<String> labels(Class<? extends Enum<?>> type) {
        return Arrays.stream(type.getEnumConstants()).map(Option::label).toList();
    }

    private static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
