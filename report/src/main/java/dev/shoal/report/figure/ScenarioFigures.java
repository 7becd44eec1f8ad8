package dev.shoal.report.figure;

import dev.shoal.jobs.result.Band;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Indicator;
import dev.shoal.model.display.Series;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Columns;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Panel;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the model displays under several scenarios, on common axes. */
public final class ScenarioFigures {
    /** As many as there are styles that differ. */
    public static final int MOST_SCENARIOS = 28;

    private static final int MOST_SERIES = 12;
    private static final int MOST_INDICATORS = 4;
    /** More bands than this hide each other, and then only the first is drawn. */
    private static final int MOST_BANDS = 3;

    private ScenarioFigures() {}

    /** A series in one scenario. */
    record Trajectory(Axis x, Axis y, String title, QuantileCurve curve) {}

    /** One scenario's series by name, and its indicators by heading. It keeps no draws. */
    public record Scenario(String name, Map<String, Trajectory> series, Map<String, String> indicators) {
        public static Scenario of(String name, boolean converged, Display display, DisplayValues.Source source) {
            List<Series> shown = StockFigures.series(display).limit(MOST_SERIES).toList();
            DisplayValues values = new DisplayValues(
                    source,
                    shown.stream().flatMap(each -> each.points().stream()).map(Series.Point::value),
                    display.indicators().stream().map(Indicator::value));
            Map<String, Trajectory> series = new LinkedHashMap<>();
            for (Series each : shown) {
                QuantileCurve curve = QuantileCurve.of(each.points(), values);
                if (Double.isFinite(Numbers.max(curve.median))) {
                    series.put(
                            each.name(),
                            new Trajectory(
                                    Axis.along(each.x(), curve.x),
                                    Axis.of(each.y()),
                                    each.y().title(),
                                    curve));
                }
            }
            Map<String, String> indicators = new LinkedHashMap<>();
            for (Indicator each : display.indicators()) {
                String heading = Phrases.withUnit(each.subject(), each.unit());
                indicators.put(heading, converged ? cell(values.band(each.value())) : "-");
            }
            return new Scenario(name, series, indicators);
        }
    }

    private static String cell(Band band) {
        return Phrases.rough(band.q50())
                + (band.q5() < band.q95()
                        ? " (" + Phrases.rough(band.q5()) + " to " + Phrases.rough(band.q95()) + ")"
                        : "");
    }

    public static List<Block> status(List<Scenario> scenarios) {
        List<String> headings = scenarios.stream()
                .flatMap(each -> each.indicators().keySet().stream())
                .distinct()
                .limit(MOST_INDICATORS)
                .toList();
        Columns<Scenario> columns = new Columns<>(scenarios).words("Scenario", Scenario::name);
        headings.forEach(
                heading -> columns.number(heading, each -> each.indicators().getOrDefault(heading, "-")));
        boolean intervals = scenarios.stream()
                .flatMap(each -> each.indicators().values().stream())
                .anyMatch(cell -> cell.endsWith(")"));
        Block table =
                columns.titled("Stock status").noting(intervals ? "Medians, with 90% intervals in brackets." : "");
        return headings.isEmpty() ? List.of() : List.of(table);
    }

    public static List<Block> figures(List<Scenario> scenarios, int all) {
        List<Panel> panels = new ArrayList<>();
        Set<String> done = new HashSet<>();
        for (Scenario scenario : scenarios) {
            scenario.series().forEach((name, first) -> {
                if (done.add(name) && differs(name, first, scenarios)) {
                    panels.add(panel(name, first, scenarios));
                }
            });
        }
        boolean bands =
                panels.stream().flatMap(panel -> panel.layers().stream()).anyMatch(Layer.Band.class::isInstance);
        String caption = "A line for each scenario"
                + (!bands
                        ? "."
                        : scenarios.size() <= MOST_BANDS
                                ? ": its median, inside its 90% interval."
                                : ": its median. The band is the first one's 90% interval.")
                + " Lines that coincide hide each other."
                + Phrases.shown(scenarios.size(), all, "scenarios");
        return List.of(new Block.Figure("The scenarios overlaid", caption, Block.Layout.TWO_ACROSS, panels));
    }

    /** Data that every scenario shares, as catches usually are, compare nothing. */
    private static boolean differs(String name, Trajectory first, List<Scenario> scenarios) {
        return scenarios.size() == 1
                || scenarios.stream()
                        .map(each -> each.series().get(name))
                        .anyMatch(own -> own == null || !Arrays.equals(own.curve().median, first.curve().median));
    }

    private static Panel panel(String name, Trajectory first, List<Scenario> scenarios) {
        List<Layer> layers = new ArrayList<>();
        boolean positive = true;
        for (int i = 0; i < scenarios.size(); i++) {
            Trajectory own = scenarios.get(i).series().get(name);
            if (own != null) {
                Style style = Style.series(i);
                if (own.curve().varies() && (i == 0 || scenarios.size() <= MOST_BANDS)) {
                    layers.add(0, own.curve().band(style.faint()));
                }
                layers.add(own.curve()
                        .line((scenarios.size() > Style.COLOURS ? style.light() : style)
                                .named(scenarios.get(i).name())));
                positive &= own.curve().isPositive();
            }
        }
        return new Panel(first.title(), first.x(), positive ? first.y().fromZero() : first.y(), layers);
    }
}
