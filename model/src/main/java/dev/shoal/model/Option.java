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
 * @param choices the words that a {@link Type#CHOICE} accepts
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
        List<String> choices = Arrays.stream(byDefault.getDeclaringClass().getEnumConstants())
                .map(Option::label)
                .toList();
        return new Option(name, description, Type.CHOICE, Domain.ANY, choices, label(byDefault), "");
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
            case INTEGER_LIST -> canonicalList(lower);
            case BOOLEAN -> {
                require(lower.equals("true") || lower.equals("false"));
                yield lower;
            }
            case CHOICE -> {
                if (!choices.contains(lower)) {
                    throw new InputException("There is no such choice. " + Names.suggest(text, choices));
                }
                yield lower;
            }
            case TEXT -> text;
        };
    }

    private String canonicalNumber(String text) {
        double value = Decimal.parse(text);
        require(domain.contains(value) && (type == Type.NUMBER || value == (int) value));
        return Decimal.format(value);
    }

    private String canonicalList(String text) {
        String items = text.startsWith("[") && text.endsWith("]") ? text.substring(1, text.length() - 1) : text;
        if (items.isBlank() || items.equals(UNSET)) {
            return "";
        }
        return Arrays.stream(items.split(",", -1)).map(this::canonicalNumber).collect(Collectors.joining(","));
    }

    private void require(boolean met) {
        if (!met) {
            throw new InputException("It must be " + rule() + ".");
        }
    }

    private static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
