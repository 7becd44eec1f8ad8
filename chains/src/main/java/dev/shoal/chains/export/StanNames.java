package dev.shoal.chains.export;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Variables as Stan names and orders them. Its readers rebuild an array from columns such as {@code n.2.1}, whose
 * indices start at 1, have no gaps, and run first index fastest. So elements that fill a grid are numbered afresh, and
 * any others become scalars that keep their labels, such as {@code n_1984_3}.
 */
final class StanNames {
    private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z]\\w*(?<!__)");
    private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,8}");
    /** R's read.csv puts a dot after these, which rstan then takes for an index. */
    private static final Set<String> RESERVED =
            Set.of(("if else repeat while function for in next break TRUE FALSE NULL Inf NaN"
                            + " NA NA_integer_ NA_real_ NA_character_ NA_complex_")
                    .split(" "));

    /** What Stan calls a variable. */
    record Column(String name, String variable) {}

    /** A scalar or an array, with its columns named by their indices alone. */
    private record Group(String base, List<Column> columns) {}

    private StanNames() {}

    static List<Column> of(List<String> variables) {
        Map<String, List<String>> byBase = new LinkedHashMap<>();
        for (String variable : variables) {
            String key = isElement(variable) ? base(variable) + "[]" : variable;
            byBase.computeIfAbsent(key, base -> new ArrayList<>()).add(variable);
        }
        List<Group> groups = new ArrayList<>();
        for (List<String> elements : byBase.values()) {
            array(elements)
                    .ifPresentOrElse(
                            groups::add,
                            () -> elements.forEach(name -> groups.add(new Group(name, List.of(new Column("", name))))));
        }
        List<String> bases = Renaming.distinct(groups.stream().map(Group::base).toList(), StanNames::identifier);
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < groups.size(); i++) {
            for (Column column : groups.get(i).columns()) {
                columns.add(new Column(bases.get(i) + column.name(), column.variable()));
            }
        }
        return columns;
    }

    /** ASCII letters, digits and underscores, from a letter on. Two underscores at the end would mean a statistic. */
    static String identifier(String name) {
        if (IDENTIFIER.matcher(name).matches() && !RESERVED.contains(name)) {
            return name;
        }
        String plain = Normalizer.normalize(name, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9]+", "_")
                .replaceAll("^_|_$", "");
        if (plain.isEmpty()) {
            return "v";
        }
        return Character.isLetter(plain.charAt(0)) && !RESERVED.contains(plain) ? plain : "v_" + plain;
    }

    private static boolean isElement(String variable) {
        return variable.contains("[") && variable.endsWith("]");
    }

    private static String base(String element) {
        return element.substring(0, element.indexOf('['));
    }

    private static Optional<Group> array(List<String> elements) {
        if (!isElement(elements.get(0))) {
            return Optional.empty();
        }
        List<String[]> labels = labels(elements);
        // A lone r[9] as r.1 would mislead.
        if (elements.size() == 1 && !Arrays.stream(labels.get(0)).allMatch("1"::equals)) {
            return Optional.empty();
        }
        int rank = labels.get(0).length;
        int[][] indices = new int[elements.size()][rank];
        double cells = 1;
        for (int d = 0; d < rank; d++) {
            int dimension = d;
            int[] places = places(labels.stream().map(label -> label[dimension]).toList());
            for (int i = 0; i < places.length; i++) {
                indices[i][d] = places[i];
            }
            cells *= IntStream.of(places).max().orElseThrow();
        }
        if (cells != elements.size()) {
            return Optional.empty();
        }
        List<Column> columns = IntStream.range(0, elements.size())
                .boxed()
                .sorted(Comparator.comparing(i -> indices[i], StanNames::firstIndexFastest))
                .map(i -> new Column(dotted(indices[i]), elements.get(i)))
                .toList();
        return Optional.of(new Group(base(elements.get(0)), columns));
    }

    /** Where a comma within a label hides the number of dimensions, all that is in the brackets is one label. */
    private static List<String[]> labels(List<String> elements) {
        List<String> within = elements.stream()
                .map(name -> name.substring(name.indexOf('[') + 1, name.length() - 1))
                .toList();
        boolean even = within.stream()
                        .map(text -> text.split(",", -1).length)
                        .distinct()
                        .count()
                == 1;
        return within.stream().map(text -> text.split(",", even ? -1 : 1)).toList();
    }

    /** From 1: whole numbers count from the least, so that their gaps show, and other labels in order of appearance. */
    private static int[] places(List<String> labels) {
        if (labels.stream().allMatch(WHOLE.asMatchPredicate())) {
            int least = labels.stream().mapToInt(Integer::parseInt).min().orElseThrow();
            return labels.stream()
                    .mapToInt(label -> Integer.parseInt(label) - least + 1)
                    .toArray();
        }
        Map<String, Integer> places = new LinkedHashMap<>();
        labels.forEach(label -> places.putIfAbsent(label, places.size() + 1));
        return labels.stream().mapToInt(places::get).toArray();
    }

    private static int firstIndexFastest(int[] a, int[] b) {
        int d = a.length - 1;
        while (d > 0 && a[d] == b[d]) {
            d--;
        }
        return Integer.compare(a[d], b[d]);
    }

    private static String dotted(int[] indices) {
        return IntStream.of(indices).mapToObj(index -> "." + index).collect(Collectors.joining());
    }
}
