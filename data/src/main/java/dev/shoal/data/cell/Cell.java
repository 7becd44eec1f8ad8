package dev.shoal.data.cell;

import dev.shoal.data.Limits;
import dev.shoal.data.Names;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cell as the file has it, before any column's rule is applied. */
public record Cell(Kind kind, String text) {
    /** How far the file itself says what the cell is. */
    public enum Kind {
        /** Typed text, in which a number may be spelt in any local way. */
        TEXT,
        /** A workbook's number, spelt as Java does. */
        NUMBER,
        /** A workbook's cell that holds no usable value; the text says why. */
        UNUSABLE,
        /** A workbook's formula with no result; the text says so. */
        UNCALCULATED
    }

    public static final Cell EMPTY = new Cell(Kind.TEXT, "");
    public static final String FAILED_LOOKUP = "#N/A";

    private static final Set<String> MISSING = Set.of("", "NA", "N/A", "<NA>", "NAN", "NULL", FAILED_LOOKUP);
    private static final Pattern PLAIN_NUMBER = Pattern.compile("[-+]?\\d[\\d.,]*+([eE][-+]?\\d+)?");
    private static final Pattern WHOLE = Pattern.compile("0*(\\d+?)(\\.0*)?");
    private static final Pattern SPACES = Pattern.compile("\\p{Zs}+");
    private static final Pattern FULL_WIDTH = Pattern.compile("[\\uFF01-\\uFF5E]+");
    private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\u200E\\u200F\\u2060\\u00AD]");

    /** Text without the differences that cannot be seen: kinds and runs of spaces, forms of accents, width. */
    public static Cell of(String raw) {
        String text = raw;
        if (!isPlain(text)) {
            text = SPACES.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" ");
            text = FULL_WIDTH
                    .matcher(Normalizer.normalize(text, Normalizer.Form.NFC))
                    .replaceAll(
                            wide -> Matcher.quoteReplacement(Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)));
        }
        text = text.strip();
        // Exports write ="0123" to stop a spreadsheet from reformatting the cell.
        if (text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")) {
            text = text.substring(2, text.length() - 1).strip();
        }
        return text.isEmpty() ? EMPTY : new Cell(Kind.TEXT, text);
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    public boolean isMissing() {
        return text.length() <= 4 && MISSING.contains(text.toUpperCase(Locale.ROOT));
    }

    /** Whether it is a number or a slip for one, rather than a word. */
    public boolean looksNumeric() {
        int digit = 0;
        while (digit < text.length() && "+-.,\u2212".indexOf(text.charAt(digit)) >= 0) {
            digit++;
        }
        return digit < text.length() && Character.isDigit(text.charAt(digit));
    }

    /** Whether it looks numeric, or would once it was calculated. */
    public boolean mayBeNumber() {
        return kind == Kind.UNCALCULATED || looksNumeric();
    }

    public boolean isPlainNumber() {
        return PLAIN_NUMBER.matcher(text).matches();
    }

    public boolean isWord() {
        return kind == Kind.TEXT
                && !isMissing()
                && !isPlainNumber()
                && text.chars().anyMatch(Character::isLetter);
    }

    public boolean isUnusable() {
        return kind == Kind.UNUSABLE || kind == Kind.UNCALCULATED;
    }

    /** The same for all spellings of one label: "Trawl" and "trawl", or "01" and "1.0". */
    public String labelKey() {
        if (!looksNumeric()) {
            String key = Names.key(text);
            return key.isEmpty() || key.chars().anyMatch(Character::isDigit)
                    ? text.toLowerCase(Locale.ROOT).replace(" ", "").replace("_", "")
                    : key;
        }
        Matcher whole = WHOLE.matcher(text);
        return text.length() <= Limits.LABEL_LENGTH && whole.matches() ? whole.group(1) : text.toLowerCase(Locale.ROOT);
    }

    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) <= ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }
}
