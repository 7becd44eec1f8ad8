package dev.shoal.model;

import java.util.regex.Pattern;

/** A name such as {@code n[2006,1]}, in its two parts. The index of a single number is empty. */
record VariableName(String base, String index) {
    private static final Pattern COMMA = Pattern.compile(" *+, *+");

    /** Spaces around the parts and around commas are dropped. */
    static VariableName parse(String text) {
        String name = text.strip();
        int open = name.indexOf('[');
        if (open < 0 || !name.endsWith("]")) {
            return new VariableName(name, "");
        }
        String index = COMMA.matcher(name.substring(open + 1, name.length() - 1).strip())
                .replaceAll(",");
        return new VariableName(name.substring(0, open).strip(), index);
    }

    @Override
    public String toString() {
        return index.isEmpty() ? base : base + "[" + index + "]";
    }
}
