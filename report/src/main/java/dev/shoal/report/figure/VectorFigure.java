package dev.shoal.report.figure;

import dev.shoal.jobs.result.Band;
import dev.shoal.model.Declaration;
import dev.shoal.model.Output;
import dev.shoal.model.Parameter;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Panel;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Vectors that are not declared as series, each along its first whole index. A matrix gives several. */
public final class VectorFigure {
    private static final int MOST_PANELS = 24;
    private static final int SHORTEST = 3;
    /** So few elements are more likely coefficients than a series, and get no line. */
    private static final int FEW = 10;

    private static final Pattern ELEMENT = Pattern.compile("([^\\[]+\\[(?:[^,\\]]*,)*?)(\\d{1,9})((?:,[^\\]]*)?])");

    private VectorFigure() {}

    public static Block of(Map<String, Band> variables, Declaration declaration) {
        Map<String, String> indices = new HashMap<>();
        Map<String, NavigableMap<Integer, Band>> vectors = new LinkedHashMap<>();
        for (Map.Entry<String, Band> row : variables.entrySet()) {
            Matcher name = ELEMENT.matcher(row.getKey());
            if (name.matches()) {
                String index = index(row.getKey(), name.group(1).split(",", -1).length - 1, declaration);
                String vector = name.group(1) + index + name.group(3);
                indices.put(vector, index);
                vectors.computeIfAbsent(vector, key -> new TreeMap<>())
                        .put(Integer.valueOf(name.group(2)), row.getValue());
            }
        }
        vectors.values().removeIf(elements -> elements.size() < SHORTEST);
        List<Panel> panels = vectors.entrySet().stream()
                .limit(MOST_PANELS)
                .map(vector -> panel(
                        vector.getKey(),
                        vector.getValue(),
                        Axis.of(indices.getOrDefault(vector.getKey(), ""), Axis.Ticks.WHOLE),
                        Axis.of(Phrases.unit(declaration, vector.getKey()), "")))
                .toList();
        String caption = "The median and 90% interval of each vector, along its index."
                + Phrases.shown(panels.size(), vectors.size(), "vectors")
                + (vectors.values().stream().anyMatch(elements -> elements.size() > QuantileCurve.MOST_POINTS)
                        ? " A long one is thinned evenly to " + QuantileCurve.MOST_POINTS + " elements."
                        : "");
        Block.Layout layout = panels.size() > 9 ? Block.Layout.THREE_ACROSS : Block.Layout.across(panels.size());
        return new Block.Figure("Vectors", caption, layout, panels);
    }

    /** What the model calls the index at a place, or else "i". */
    private static String index(String variable, int place, Declaration declaration) {
        String name = Phrases.vector(variable);
        String[] indices = declaration
                .output(name)
                .map(Output::index)
                .or(() -> declaration.parameter(name).map(Parameter::index))
                .orElse("")
                .split(",", -1);
        return place < indices.length && !indices[place].isEmpty() ? indices[place] : "i";
    }

    private static Panel panel(String name, NavigableMap<Integer, Band> elements, Axis along, Axis y) {
        List<Integer> indices = List.copyOf(elements.keySet());
        QuantileCurve curve = new QuantileCurve(Numbers.of(indices), List.copyOf(elements.values()), band -> band);
        if (elements.size() > FEW) {
            return new Panel(name, along, y, curve.layers());
        }
        List<Layer> dots = List.of(
                curve.whiskers(Style.ESTIMATE.light()), new Layer.Points(Style.ESTIMATE, curve.x, curve.median));
        return new Panel(name, along.between(elements.firstKey() - 0.5, elements.lastKey() + 0.5), y, dots);
    }
}
