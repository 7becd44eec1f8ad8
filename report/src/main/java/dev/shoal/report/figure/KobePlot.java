package dev.shoal.report.figure;

import dev.shoal.autodiff.Expr;
import dev.shoal.jobs.kinds.fit.DrawSample;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Series;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Panel;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Biomass against fishing pressure, each over its level at MSY, in the years that have both. */
final class KobePlot {
    static final Block TERMS = new Block.Note("BMSY and FMSY are the biomass and the fishing pressure that give the"
            + " maximum sustainable yield (MSY). A stock is called overfished below BMSY, and subject to"
            + " overfishing above FMSY.");

    private static final int CLOUD = 600;

    private final Series biomass;
    private final Series fishing;
    private final List<Series.Point> x;
    private final List<Series.Point> y;

    /** The four states of a stock. One that is exactly at MSY is green. */
    enum Zone {
        GREEN("green", false, false),
        YELLOW("yellow", true, false),
        ORANGE("orange", false, true),
        RED("red", true, true);

        final String colour;
        final boolean overfished;
        final boolean overfishing;

        Zone(String colour, boolean overfished, boolean overfishing) {
            this.colour = colour;
            this.overfished = overfished;
            this.overfishing = overfishing;
        }

        String stock() {
            return overfished ? "Overfished" : "Not overfished";
        }

        String fishery() {
            return overfishing ? "overfishing" : "no overfishing";
        }

        String label() {
            return stock() + ", " + fishery();
        }
    }

    private KobePlot(Series biomass, Series fishing) {
        this.biomass = biomass;
        this.fishing = fishing;
        x = inYearsOf(fishing, biomass);
        y = inYearsOf(biomass, fishing);
    }

    static Optional<KobePlot> of(Display display) {
        return display.series(Series.Role.BIOMASS_OVER_MSY)
                .flatMap(biomass ->
                        display.series(Series.Role.FISHING_OVER_MSY).map(fishing -> new KobePlot(biomass, fishing)))
                .filter(kobe -> !kobe.x.isEmpty());
    }

    private static List<Series.Point> inYearsOf(Series other, Series series) {
        List<Integer> years = other.points().stream().map(Series.Point::x).toList();
        return series.points().stream()
                .filter(point -> years.contains(point.x()))
                .toList();
    }

    Stream<Expr> needs() {
        return Stream.concat(x.stream(), y.stream()).map(Series.Point::value);
    }

    /** The chances are counted from these. */
    Stream<Expr> quoted() {
        return Stream.of(x, y).map(points -> points.get(points.size() - 1).value());
    }

    private int lastYear() {
        return x.get(x.size() - 1).x();
    }

    private static double[] last(List<Series.Point> points, DisplayValues values) {
        return values.draws(points.get(points.size() - 1).value());
    }

    /** The draws that have an MSY. */
    private int[] defined(DisplayValues values) {
        double[] b = last(x, values);
        double[] f = last(y, values);
        return IntStream.range(0, b.length)
                .filter(i -> !Double.isNaN(b[i]) && !Double.isNaN(f[i]))
                .toArray();
    }

    boolean exists(DisplayValues values) {
        return defined(values).length > 0;
    }

    private double share(Zone zone, DisplayValues values) {
        double[] b = last(x, values);
        double[] f = last(y, values);
        return IntStream.of(defined(values))
                .mapToDouble(i -> (b[i] < 1) == zone.overfished && (f[i] > 1) == zone.overfishing ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    Block sentence(DisplayValues values) {
        int draws = last(x, values).length;
        if (draws == 1) {
            Zone zone = Stream.of(Zone.values())
                    .filter(each -> share(each, values) > 0)
                    .findFirst()
                    .orElseThrow();
            return new Block.Text("In " + lastYear() + " the stock is in the " + zone.colour
                    + " quadrant of the Kobe plot: " + Phrases.lower(zone.label()) + ".");
        }
        return new Block.Text("The chance that in " + lastYear() + " the stock is neither overfished nor subject to"
                + " overfishing is " + Phrases.chance(share(Zone.GREEN, values)) + ", and that it is both, "
                + Phrases.chance(share(Zone.RED, values)) + StatusSentence.among(defined(values).length, draws) + ".");
    }

    /** The shares are left off unless they can be trusted. */
    Block figure(DisplayValues values, boolean trusted) {
        double[] b = last(x, values);
        double[] f = last(y, values);
        boolean sampled = b.length > 1;
        List<Layer> layers = new ArrayList<>();
        for (Zone zone : Zone.values()) {
            List<String> label = new ArrayList<>(List.of(zone.stock() + ",", zone.fishery()));
            if (sampled && trusted) {
                label.add("Chance: " + Phrases.chance(share(zone, values)));
            }
            layers.add(new Layer.Quadrant(Style.of(zone.colour), 1, 1, !zone.overfished, zone.overfishing, label));
        }
        layers.add(new Layer.Rule(Style.MUTED.light(), true, 1));
        layers.add(new Layer.Rule(Style.MUTED.light(), false, 1));
        if (sampled) {
            int[] cloud = Numbers.spread(b.length, CLOUD);
            Style style = Style.ESTIMATE.faint().named("Draws for " + lastYear());
            layers.add(new Layer.Points(style, Numbers.pick(b, cloud), Numbers.pick(f, cloud)));
        }
        double[] pathX = QuantileCurve.of(x, values).median;
        double[] pathY = QuantileCurve.of(y, values).median;
        int[] ends = Numbers.spread(pathX.length, 2);
        List<String> years = List.of(String.valueOf(x.get(0).x()), String.valueOf(lastYear()));
        layers.add(new Layer.Line(
                Style.DATA.light().named(sampled ? "Yearly medians" : "Yearly estimates"), pathX, pathY));
        layers.add(new Layer.Points(Style.DATA.light(), pathX, pathY));
        layers.add(new Layer.Points(Style.DATA, Numbers.pick(pathX, ends), Numbers.pick(pathY, ends)));
        layers.add(new Layer.Labels(Style.DATA, Numbers.pick(pathX, ends), Numbers.pick(pathY, ends), years));
        Panel panel = new Panel("", axis(biomass, pathX, b), axis(fishing, pathY, f), layers);
        String caption = "Left of 1, biomass is below its level at maximum sustainable yield (overfished). Above 1,"
                + " fishing is harder than at that yield (overfishing)."
                + (sampled && trusted ? " The percentages are each quadrant's chance in " + lastYear() + "." : "");
        return new Block.Figure("Kobe plot", caption, Block.Layout.SQUARE, List.of(panel));
    }

    /** A few far draws would squeeze the rest, so those may fall outside. */
    private static Axis axis(Series series, double[] path, double[] cloud) {
        double reach = Numbers.max(new double[] {
            2, 1.1 * Numbers.max(path), 1.25 * DrawSample.band(cloud).q95()
        });
        return Axis.of(series.y()).between(0, reach);
    }
}
