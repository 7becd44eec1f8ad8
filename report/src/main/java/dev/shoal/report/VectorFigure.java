package dev.shoal.report;

import dev.shoal.jobs.result.Band;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Vectors that are not declared as series, each along its first whole index. A matrix gives several. */
final class VectorFigure {
    private static final int MOST_PANELS = 24;
    private static final int SHORTEST = 3;
    /** So few elements are more likely coefficients than a series, and get no line. */
    private static final int FEW = 6;

    private static final Pattern ELEMENT = Pattern.compile("([^\\[]+\\[(?:[^,\\]]*,)*?)(\\d{1,9})((?:,[^\\]]*)?])");

    private VectorFigure() {}

    /** The unit of a variable is empty if it has none. */
    static Block of(Map<String, Band> variables, UnaryOperator<String> unit) {
        Map<String, NavigableMap<Integer, Band>> vectors = new LinkedHashMap<>();
        for (Map.Entry<String, Band> row : variables.entrySet()) {
            Matcher name = ELEMENT.matcher(row.getKey());
            if (name.matches()) {
                String vector = name.group(1) + "i" + name.group(3);
                vectors.computeIfAbsent(vector, key -> new TreeMap<>())
                        .put(Integer.valueOf(name.group(2)), row.getValue());
            }
        }
        vectors.values().removeIf(elements -> elements.size() < SHORTEST);
        List<Panel> panels = vectors.entrySet().stream()
                .limit(MOST_PANELS)
                .map(vector -> panel(vector.getKey(), vector.getValue(), Axis.of(unit.apply(vector.getKey()), "")))
                .toList();
        String caption = "The median and 90% interval of each vector, along its index i."
                + Words.shown(panels.size(), vectors.size(), "vectors")
                + (vectors.values().stream().anyMatch(elements -> elements.size() > Course.MOST_POINTS)
                        ? " A long one is thinned evenly to " + Course.MOST_POINTS + " elements."
                        : "");
        Block.Layout layout = panels.size() > 9 ? Block.Layout.THREE_ACROSS : Block.Layout.across(panels.size());
        return new Block.Figure("Vectors", caption, layout, panels);
    }

    private static Panel panel(String name, NavigableMap<Integer, Band> elements, Axis y) {
        Course course = new Course(Numbers.of(List.copyOf(elements.keySet())), new ArrayList<>(elements.values()));
        Axis along = Axis.of("i", Axis.Ticks.WHOLE);
        if (elements.size() > FEW) {
            return new Panel(name, along, y, course.layers());
        }
        List<Layer> dots =
                List.of(course.whiskers(Pen.ESTIMATE.light()), new Layer.Points(Pen.ESTIMATE, course.x, course.median));
        return new Panel(name, along.between(elements.firstKey() - 0.5, elements.lastKey() + 0.5), y, dots);
    }
}
