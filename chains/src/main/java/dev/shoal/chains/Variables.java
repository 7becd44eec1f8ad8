package dev.shoal.chains;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Lists of variables as users write them, such as {@code k_nov, ssb, n[1984, 0]}. */
public final class Variables {
    private static final Pattern SPACE = Pattern.compile("[\\h\\v]+");
    private static final Pattern WHOLE = Pattern.compile("[0-9]{1,9}");
    private static final Pattern RANGE = Pattern.compile("(" + WHOLE + "):(" + WHOLE + ")");
    private static final int MAX_SUGGESTED = 5;
    private static final int MAX_LISTED = 12;

    private Variables() {}

    /** The names in a list, trimmed. Commas outside brackets separate them; a blank list has none. */
    public static List<String> split(String list) {
        List<String> names = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < list.length(); i++) {
            char c = list.charAt(i);
            if (c == '[') {
                depth++;
            } else if (c == ']' && depth > 0) {
                depth--;
            } else if (c == ',' && depth == 0) {
                names.add(list.substring(start, i));
                start = i + 1;
            }
        }
        names.add(list.substring(start));
        return names.stream().map(String::strip).filter(name -> !name.isEmpty()).toList();
    }

    /**
     * The indices in {@code available} of the wanted variables, each once, in the order first asked for. The name of a
     * vector or array stands for all its elements. Spaces within brackets count only if two names differ by them.
     *
     * @throws UnknownVariableException if a name matches nothing
     */
    public static int[] select(List<String> available, List<String> wanted) {
        Map<String, List<Integer>> byName = new LinkedHashMap<>();
        Map<String, List<Integer>> byBase = new LinkedHashMap<>();
        for (int i = 0; i < available.size(); i++) {
            String name = available.get(i);
            byName.computeIfAbsent(canonical(name), key -> new ArrayList<>()).add(i);
            byBase.computeIfAbsent(base(name), key -> new ArrayList<>()).add(i);
        }
        Set<Integer> selected = new LinkedHashSet<>();
        for (String name : wanted) {
            List<Integer> elements = byBase.getOrDefault(base(name), List.of());
            List<Integer> matches = name.contains("[") ? indexed(name, available, byName, elements) : elements;
            if (matches.isEmpty()) {
                throw new UnknownVariableException(name, advice(base(name), available, byBase));
            }
            selected.addAll(matches);
        }
        return selected.stream().mapToInt(Integer::intValue).toArray();
    }

    /** What a name with brackets means: itself, or else the names that differ by spaces, or else a slice. */
    private static List<Integer> indexed(
            String name, List<String> available, Map<String, List<Integer>> byName, List<Integer> elements) {
        List<Integer> alike = byName.get(canonical(name));
        if (alike == null) {
            return slice(canonical(name), available, elements);
        }
        List<Integer> exact = alike.stream()
                .filter(i -> available.get(i).equals(name.strip()))
                .toList();
        return exact.isEmpty() ? alike : exact;
    }

    /** The elements that fit a name in which an index is empty or a range, as in {@code n[1984:1990,]}. */
    private static List<Integer> slice(String name, List<String> available, List<Integer> elements) {
        List<String> asked = indices(name);
        return elements.stream()
                .filter(element -> {
                    List<String> own = indices(canonical(available.get(element)));
                    return own.size() == asked.size()
                            && IntStream.range(0, own.size()).allMatch(k -> covers(asked.get(k), own.get(k)));
                })
                .toList();
    }

    private static List<String> indices(String name) {
        return name.endsWith("]")
                ? List.of(
                        name.substring(name.indexOf('[') + 1, name.length() - 1).split(",", -1))
                : List.of();
    }

    private static boolean covers(String asked, String index) {
        Matcher range = RANGE.matcher(asked);
        if (range.matches() && WHOLE.matcher(index).matches()) {
            int at = Integer.parseInt(index);
            return Integer.parseInt(range.group(1)) <= at && at <= Integer.parseInt(range.group(2));
        }
        return asked.isEmpty() || asked.equals(index);
    }

    private static String base(String name) {
        int bracket = name.indexOf('[');
        return (bracket < 0 ? name : name.substring(0, bracket)).strip();
    }

    private static String canonical(String name) {
        int bracket = name.indexOf('[');
        return base(name)
                + (bracket < 0 ? "" : SPACE.matcher(name.substring(bracket)).replaceAll(""));
    }

    private static String advice(String base, List<String> available, Map<String, List<Integer>> byBase) {
        List<Integer> elements = byBase.get(base);
        if (elements != null && elements.size() > 1) {
            return "The elements of " + base + " run from " + available.get(elements.get(0)) + " to "
                    + available.get(elements.get(elements.size() - 1)) + ".";
        }
        List<String> near = elements != null ? List.of(available.get(elements.get(0))) : near(base, byBase.keySet());
        if (!near.isEmpty()) {
            return "Did you mean " + String.join(" or ", near) + "?";
        }
        List<String> listed = byBase.keySet().stream().limit(MAX_LISTED).toList();
        int more = byBase.size() - listed.size();
        return "The variables are " + String.join(", ", listed) + (more > 0 ? " and " + more + " more." : ".");
    }

    /** The names that hold the typed one or are a slip or two away from it, nearest first, whatever the case. */
    private static List<String> near(String typed, Set<String> names) {
        String lower = typed.toLowerCase(Locale.ROOT);
        int slips = lower.length() < 3 ? 1 : 2;
        return names.stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).contains(lower) || editDistance(lower, name) <= slips)
                .sorted(Comparator.comparingInt(name -> editDistance(lower, name)))
                .limit(MAX_SUGGESTED)
                .toList();
    }

    /** Levenshtein's distance from a lower-case text to a name in any case. */
    private static int editDistance(String lower, String name) {
        int[] row = new int[name.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 0; i < lower.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (lower.charAt(i) == Character.toLowerCase(name.charAt(j - 1)) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[name.length()];
    }
}
