package dev.shoal.bugs;

import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Which nodes a run keeps, and which of those it shows first. */
final class Monitors {
    /** Minus twice the log-likelihood, as JAGS names it, unless the model has a node of that name. */
    static final String DEVIANCE = "deviance";

    private static final int MOST_UNASKED = 10_000;
    private static final int MOST_HEADLINES = 40;
    private static final Pattern NAME = Pattern.compile("([^\\[\\]]++)(?:\\[([0-9:,]*+)])?");
    private static final Pattern RANGE = Pattern.compile("([0-9]{1,9})(?::([0-9]{1,9}))?");

    /** The names of the cells, by variable. */
    private final Map<String, Set<String>> kept = new LinkedHashMap<>();

    Monitors(List<Cell> cells, List<String> asked, Consumer<String> notices) {
        Map<String, List<Cell>> variables = cells.stream()
                .collect(
                        Collectors.groupingBy(cell -> cell.node().array.name, LinkedHashMap::new, Collectors.toList()));
        Faults faults = new Faults();
        asked.forEach(name -> faults.attempt(() -> add(name.replaceAll("\\s", ""), variables)));
        faults.throwIfAny();
        if (asked.isEmpty()) {
            cells.stream().filter(Cell::varies).forEach(cell -> keep(cell.node().array.name, cell.name()));
            List<String> small = smallest(MOST_UNASKED);
            List<String> large =
                    kept.keySet().stream().filter(name -> !small.contains(name)).toList();
            if (!large.isEmpty()) {
                notices.accept(String.format(
                        Locale.ROOT,
                        "More than %,d nodes vary, so these are not kept unless they are monitored by name: %s.",
                        MOST_UNASKED,
                        String.join(", ", large)));
                large.forEach(kept::remove);
            }
        }
    }

    private void add(String asked, Map<String, List<Cell>> variables) {
        Matcher parts = NAME.matcher(asked);
        String name = parts.matches() ? parts.group(1) : asked;
        List<Cell> cells = variables.get(name);
        if (cells == null && asked.equals(DEVIANCE)) {
            keep(DEVIANCE, DEVIANCE);
            return;
        }
        if (cells == null) {
            throw refusal(asked, "the model defines no such node. " + Names.suggest(name, variables.keySet()));
        }
        String index = parts.group(2);
        List<Cell> picked = cells.stream()
                .filter(cell -> index == null || matches(index, cell.element()))
                .toList();
        if (picked.isEmpty()) {
            throw refusal(
                    asked,
                    "its cells run from " + cells.get(0).name() + " to "
                            + cells.get(cells.size() - 1).name() + ".");
        }
        picked.forEach(cell -> keep(name, cell.name()));
    }

    /** Each index is a number, a range or empty. */
    private static boolean matches(String index, String element) {
        String[] asked = index.split(",", -1);
        String[] own = (element.isEmpty() ? "1" : element).split(",", -1);
        boolean matches = asked.length == own.length;
        for (int k = 0; matches && k < own.length; k++) {
            Matcher range = RANGE.matcher(asked[k]);
            int at = Integer.parseInt(own[k]);
            matches = asked[k].isEmpty()
                    || (range.matches()
                            && at >= Integer.parseInt(range.group(1))
                            && at <= Integer.parseInt(range.group(range.group(2) == null ? 1 : 2)));
        }
        return matches;
    }

    private static InputException refusal(String asked, String reason) {
        return InputException.at("monitor", "Cannot monitor '" + asked + "': " + reason);
    }

    private void keep(String variable, String cell) {
        kept.computeIfAbsent(variable, key -> new LinkedHashSet<>()).add(cell);
    }

    /** The smallest variables that have no more than so many cells in all, in their order. */
    private List<String> smallest(int most) {
        List<Map.Entry<String, Set<String>>> bySize = new ArrayList<>(kept.entrySet());
        bySize.sort(Comparator.comparingInt(variable -> variable.getValue().size()));
        Set<String> taken = new HashSet<>();
        int total = 0;
        for (Map.Entry<String, Set<String>> variable : bySize) {
            total += variable.getValue().size();
            if (total <= most) {
                taken.add(variable.getKey());
            }
        }
        return kept.keySet().stream().filter(taken::contains).toList();
    }

    List<String> names() {
        return kept.values().stream().flatMap(Set::stream).toList();
    }

    /** A pageful: the single numbers and the shortest vectors, or else the first cells. */
    List<String> headlines() {
        List<String> small = smallest(MOST_HEADLINES);
        return kept.entrySet().stream()
                .filter(variable -> small.isEmpty() || small.contains(variable.getKey()))
                .flatMap(variable -> variable.getValue().stream())
                .limit(MOST_HEADLINES)
                .toList();
    }
}
