package dev.shoal.data;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Matches the names that users type against the known ones, and words the messages about them. */
public final class Names {
    private static final int LISTED = 30;
    private static final int QUOTED_LENGTH = 60;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\d%]+|(?<=\\p{Ll})(?=\\p{Lu})");

    private Names() {}

    /** A sentence to follow a complaint about an unknown name: the likely one, or else all of them. */
    public static String suggest(String given, Collection<String> known) {
        if (known.isEmpty()) {
            return "There are none.";
        }
        return closest(given, known)
                .map(name -> "Did you mean " + quote(name) + "?")
                .orElseGet(() -> "Known: " + list(known) + ".");
    }

    /** The item of that name, or else an {@link InputException} with the complaint and a suggestion. */
    public static <T> T choose(String given, List<T> items, Function<T, String> name, String complaint) {
        List<String> known = items.stream().map(name).toList();
        if (!known.contains(given)) {
            throw new InputException(complaint + " '" + given + "'. " + suggest(given, known));
        }
        return items.get(known.indexOf(given));
    }

    /** The known name that the given one misspells, shortens or extends. */
    public static Optional<String> closest(String given, Collection<String> known) {
        String typed = key(given);
        String best = null;
        int bestDistance = Integer.MAX_VALUE;
        for (String name : known) {
            String candidate = key(name);
            int shorter = Math.min(typed.length(), candidate.length());
            int longer = Math.max(typed.length(), candidate.length());
            int allowed = Math.min(2, longer / 3);
            int distance = longer - shorter > allowed ? longer - shorter : distance(typed, candidate);
            boolean stem = shorter >= 3 && (typed.startsWith(candidate) || candidate.startsWith(typed));
            if ((distance <= allowed || stem) && distance < bestDistance) {
                best = name;
                bestDistance = distance;
            }
        }
        return Optional.ofNullable(best);
    }

    /** A name without case, spaces or punctuation, so that "Catch (t)" and "catch_t" agree. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (Character.isLetterOrDigit(c) || c == '%') {
                key.append(Character.toLowerCase(c));
            }
        }
        return key.toString();
    }

    /** The words of a name in lower case, so that "FishingYear" and "fishing_year" both have "year". */
    public static List<String> words(String name) {
        return BETWEEN_WORDS
                .splitAsStream(name)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    public static boolean same(String a, String b) {
        return key(a).equals(key(b));
    }

    /** The user's text in quotes, cut short if long. */
    public static String quote(String text) {
        return "'" + shorten(text) + "'";
    }

    public static String list(Collection<String> names) {
        return list(names, LISTED);
    }

    /** The first so many, and a count of the rest. */
    public static String list(Collection<?> items, int most) {
        String listed =
                items.stream().limit(most).map(item -> shorten(item.toString())).collect(Collectors.joining(", "));
        return items.size() > most ? listed + " and " + (items.size() - most) + " more" : listed;
    }

    /** Text that stays on one line and cannot steer a terminal. */
    public static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }

    public static String shorten(String text) {
        return text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    }

    /** Edit distance in which swapping two neighbours counts as one slip. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                d[i][j] = Math.min(d[i - 1][j - 1] + change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
