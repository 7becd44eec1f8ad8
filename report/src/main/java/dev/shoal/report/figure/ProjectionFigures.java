package dev.shoal.report.figure;

import dev.shoal.jobs.kinds.projection.Projection;
import dev.shoal.jobs.kinds.projection.Projection.Outcome;
import dev.shoal.jobs.result.Figures;
import dev.shoal.omp.Trajectories;
import dev.shoal.omp.Trajectories.Fan;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Panel;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Fans of the futures, their risk by year, and catch against risk. */
public final class ProjectionFigures {
    private static final int SINGLE_FUTURES = 3;
    private static final String FAN =
            "Half of the futures lie in the dark band in any year, and nine in ten in the pale one."
                    + " The thin lines are single futures, which are rougher than the median.";
    private static final String CATCH =
            "What is taken each year: the catch limit, or less if the stock cannot give that much.";

    private final Projection result;
    private final CandidateNames names;

    public ProjectionFigures(Projection result) {
        this.result = result;
        names = new CandidateNames(result);
    }

    private Fan series(String name) {
        return series(result.trajectories(), name);
    }

    private static Fan series(Trajectories trajectories, String name) {
        return Objects.requireNonNull(trajectories.series().get(name));
    }

    private static Layer.Rule threshold(Map<String, Double> statistics) {
        return new Layer.Rule(Style.ALERT.dashed().named("Risk threshold"), true, number(statistics, "threshold"));
    }

    /** Empty unless the result has each candidate's own futures. */
    public List<Block> sideBySide() {
        String scale = " All panels have one scale, and all candidates meet the same random events.";
        return List.of(
                sideBySide("Biomass", "biomass", List.of(threshold(result.statistics())), FAN + scale),
                sideBySide("Catch", "catch", List.of(), CATCH));
    }

    private Block sideBySide(String title, String name, List<Layer.Rule> levels, String caption) {
        Map<String, Fan> fans = new LinkedHashMap<>();
        for (Outcome each : result.tradeOff()) {
            if (each.trajectories() != null) {
                fans.put(names.of(each), series(each.trajectories(), name));
            }
        }
        double top = fans.values().stream()
                .mapToDouble(fan -> top(fan, levels))
                .max()
                .orElse(0);
        List<Panel> panels = new ArrayList<>();
        fans.forEach((label, fan) -> panels.add(
                new Panel(label, Axis.years(), Axis.of(title, fan.unit()).between(0, top), layers(fan, levels))));
        Block.Layout layout =
                panels.size() == 2 || panels.size() == 4 ? Block.Layout.TWO_ACROSS : Block.Layout.THREE_ACROSS;
        return new Block.Figure(title + " under each candidate", caption, layout, panels);
    }

    public List<Block> futures() {
        Map<String, Double> statistics = result.statistics();
        double low = number(statistics, "threshold_q5");
        double high = number(statistics, "threshold_q95");
        String uncertain = low < high
                ? " Each future has a threshold of its own: the line is their median, and nine in ten are from "
                        + Phrases.rough(low) + " to " + Phrases.amount(Phrases.rough(high), result.unit()) + "."
                : "";
        List<Block> blocks = new ArrayList<>();
        if (result.tradeOff().size() > 1) {
            blocks.add(new Block.Text("These are the futures of "
                    + (result.tuning() == null
                            ? "the first of the " + result.tradeOff().size() + " candidates, "
                            : "") + names.first() + "."));
        }
        blocks.add(fan("Biomass", series("biomass"), List.of(threshold(statistics)), FAN + uncertain));
        blocks.add(fan("Catch", series("catch"), List.of(), CATCH));
        blocks.add(fan("Depletion", series("depletion"), List.of(), "Biomass over its unfished level."));
        blocks.add(riskByYear());
        if (result.trajectories().probabilities().containsKey("kobe_green")) {
            blocks.add(kobeByYear());
        }
        return blocks;
    }

    private static Block fan(String title, Fan fan, List<Layer.Rule> levels, String caption) {
        Axis y = Axis.of(title, fan.unit()).between(0, top(fan, levels));
        return Block.Figure.of(title, caption, Block.Layout.HALF, Axis.years(), y, layers(fan, levels));
    }

    /** A single future may run far outside the fan, and must not flatten it. */
    private static double top(Fan fan, List<Layer.Rule> levels) {
        return 1.15 * Math.max(Numbers.max(Numbers.of(fan.q95())), Numbers.max(Numbers.of(levels, Layer.Rule::at)));
    }

    private static List<Layer> layers(Fan fan, List<Layer.Rule> levels) {
        double[] x = Numbers.of(fan.year());
        double[] high = Numbers.of(fan.q95());
        List<Layer> layers = new ArrayList<>();
        layers.add(new Layer.Band(Style.ESTIMATE.light().named("90% of futures"), x, Numbers.of(fan.q5()), high));
        layers.add(new Layer.Band(Style.ESTIMATE.named("50%"), x, Numbers.of(fan.q25()), Numbers.of(fan.q75())));
        fan.futures().stream()
                .limit(SINGLE_FUTURES)
                .forEach(future -> layers.add(new Layer.Line(Style.DATA.faint(), x, Numbers.of(future))));
        layers.add(Layer.line(Style.ESTIMATE.named("Median"), x, Numbers.of(fan.q50())));
        layers.addAll(levels);
        return layers;
    }

    private double[] chance(String name) {
        return Numbers.of(
                Objects.requireNonNull(result.trajectories().probabilities().get(name)));
    }

    private Block riskByYear() {
        double[] x = Numbers.of(series("biomass").year());
        double[] risk = chance("below_threshold");
        Axis y = Axis.of("Chance", Axis.Ticks.PERCENT).between(0, Math.min(1, Math.max(0.05, 1.1 * Numbers.max(risk))));
        Layer bars = new Layer.Bars(Style.ALERT.named("Below the threshold"), x, new double[x.length], risk, 0.8);
        String caption = Numbers.max(risk) > 0
                ? "The chance of being below the threshold in each year. That of being below it at least once"
                        + " is no less than the highest bar."
                : "No future is below the threshold in any year.";
        return Block.Figure.of("Risk by year", caption, Block.Layout.HALF, Axis.years(), y, List.of(bars));
    }

    private Block kobeByYear() {
        double[] x = Numbers.of(series("biomass").year());
        List<Layer> layers = new ArrayList<>();
        double[] top = new double[x.length];
        for (KobePlot.Zone zone : KobePlot.Zone.values()) {
            double[] base = top;
            double[] chance = chance("kobe_" + zone.colour);
            top = Numbers.of(x.length, year -> base[year] + chance[year]);
            layers.add(new Layer.Bars(Style.of(zone.colour).named(zone.label()), x, base, top, 0.9));
        }
        Axis y = Axis.of("Chance", Axis.Ticks.PERCENT).between(0, 1);
        String caption = "The chance of each state in each year, stacked from the bottom in the legend's order.";
        return Block.Figure.of("Kobe quadrants by year", caption, Block.Layout.WIDE, Axis.years(), y, layers);
    }

    public Block tradeOff() {
        Projection.Tuning tuning = result.tuning();
        String risk = tuning == null ? "risk" : tuning.statistic();
        List<Outcome> all = result.tradeOff();
        List<Layer> layers = new ArrayList<>();
        List<String> procedures =
                all.stream().map(Outcome::procedure).distinct().toList();
        for (int i = 0; i < procedures.size(); i++) {
            String procedure = procedures.get(i);
            List<Outcome> own = all.stream()
                    .filter(each -> each.procedure().equals(procedure))
                    .sorted(Comparator.comparingDouble(each -> number(each.statistics(), "mean_catch")))
                    .toList();
            double[] x = Numbers.of(own, each -> number(each.statistics(), "mean_catch"));
            double[] y = Numbers.of(own, each -> number(each.statistics(), risk));
            double[] error = Numbers.of(own, each -> 2 * number(each.statistics(), risk + "_mcse"));
            if (names.varied(own.get(0)).size() == 1) {
                layers.add(new Layer.Line(Style.series(i).light(), x, y));
            }
            layers.add(new Layer.Segments(
                    Style.series(i).solid().light(),
                    x,
                    Numbers.of(x.length, k -> y[k] - error[k]),
                    x,
                    Numbers.of(x.length, k -> y[k] + error[k])));
            layers.add(new Layer.Points(Style.series(i).named(procedure), x, y));
        }
        List<String> labels = new ArrayList<>(all.stream()
                .map(each -> procedures.size() > 1 || all.size() == 1 ? names.of(each) : names.settings(each))
                .toList());
        List<Map<String, Double>> places =
                new ArrayList<>(all.stream().map(Outcome::statistics).toList());
        labels.add("no catch");
        places.add(result.noCatch());
        layers.add(new Layer.Points(Style.MUTED, Numbers.one(0), Numbers.one(number(result.noCatch(), risk))));
        layers.add(new Layer.Labels(
                Style.DATA,
                Numbers.of(places, each -> number(each, "mean_catch")),
                Numbers.of(places, each -> number(each, risk)),
                labels));
        if (tuning != null) {
            layers.add(
                    0,
                    new Layer.Rule(
                            Style.ALERT.light().dashed().named("Target of " + Figures.percent(tuning.target())),
                            true,
                            tuning.target()));
        }
        Axis y = Axis.of(risk.equals("risk") ? "Risk" : "Risk (" + risk + ")", Axis.Ticks.PERCENT);
        double highest = Numbers.max(Numbers.of(places, each -> number(each, risk)));
        Panel panel = new Panel(
                "",
                Axis.of("Mean catch", result.unit() + " a year"),
                highest > 0 || tuning != null ? y : y.between(-0.002, 0.05),
                layers);
        String caption =
                "Further right is more catch, and lower is safer. The strokes are two Monte Carlo errors either way."
                        + (all.size() == 1 ? " Project several candidates at once to see the whole curve." : "");
        return new Block.Figure("The trade-off", caption, Block.Layout.WIDE, List.of(panel));
    }

    /** NaN if it is absent. */
    public static double number(Map<String, Double> numbers, String name) {
        return numbers.getOrDefault(name, Double.NaN);
    }
}
