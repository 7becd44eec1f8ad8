package dev.shoal.report.figure;

import dev.shoal.jobs.checks.PriorCheck;
import dev.shoal.jobs.result.Band;
import dev.shoal.jobs.result.Figures;
import dev.shoal.model.Declaration;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Columns;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Panel;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each parameter's prior against its posterior. */
public final class PriorFigures {
    private static final int MOST_PANELS = 20;
    private static final int MOST_VECTORS = 8;
    private static final int MOST_ELEMENTS = 100;
    /** The elements of a longer vector share a panel. */
    private static final int SHORT_VECTOR = 6;

    private static final String NOT_INFORMED = "not informed";
    private static final String AT_ODDS = "at odds with its prior";

    private PriorFigures() {}

    public static List<Block> of(List<PriorCheck> checks, Declaration declaration) {
        Collection<List<PriorCheck>> groups = byVector(checks);
        List<PriorCheck> singles = groups.stream()
                .filter(group -> !sharesAPanel(group))
                .flatMap(List::stream)
                .toList();
        List<List<PriorCheck>> vectors =
                groups.stream().filter(PriorFigures::sharesAPanel).toList();
        Table table = table(checks)
                .noting("The overlap is the area that the two densities share.")
                .foldedAbove(12);
        return List.of(densities(singles, declaration), intervals(vectors, declaration), table);
    }

    /** Elements that have names, such as those of indices, need not have one scale. */
    private static boolean sharesAPanel(List<PriorCheck> vector) {
        return vector.size() > SHORT_VECTOR
                && (vector.size() > MOST_PANELS / 2 || vector.get(0).parameter().matches(".*\\[[\\d,]+]"));
    }

    private static Block densities(List<PriorCheck> checks, Declaration declaration) {
        List<PriorCheck> shown = checks.stream()
                .sorted(Comparator.comparing(check -> finding(check).isEmpty()))
                .limit(MOST_PANELS)
                .toList();
        List<Panel> panels = shown.stream().map(PriorFigures::panel).toList();
        String caption =
                "Where the bars follow the line, the data have added little, and the result rests on the prior."
                        + " Each panel spans the posterior, so a wide prior lies low. An improper or"
                        + " multivariate prior has no line."
                        + Phrases.shown(panels.size(), checks.size(), "parameters")
                        + meanings(shown.stream(), declaration);
        Block.Layout layout = panels.size() > 6 ? Block.Layout.FOUR_ACROSS : Block.Layout.across(panels.size());
        return new Block.Figure("Priors and posteriors", caption, layout, panels);
    }

    private static Block intervals(List<List<PriorCheck>> vectors, Declaration declaration) {
        List<Panel> panels =
                vectors.stream().limit(MOST_VECTORS).map(PriorFigures::elements).toList();
        String caption = "The median and 90% interval of each element. Where that is as wide as the prior's, the data"
                + " have added little. A prior that is far wider is cut off."
                + Phrases.shown(panels.size(), vectors.size(), "vectors")
                + meanings(vectors.stream().limit(MOST_VECTORS).map(vector -> vector.get(0)), declaration);
        Block.Layout layout = panels.size() == 1 ? Block.Layout.WIDE : Block.Layout.TWO_ACROSS;
        return new Block.Figure("Priors and posteriors of vectors", caption, layout, panels);
    }

    /** A sentence for each that the model describes, with a space before it. */
    private static String meanings(Stream<PriorCheck> checks, Declaration declaration) {
        return checks.map(check -> Phrases.vector(check.parameter()))
                .distinct()
                .flatMap(name -> declaration.parameter(name).stream())
                .filter(parameter -> !parameter.description().isEmpty())
                .map(parameter -> " " + parameter.name() + ": " + parameter.description() + ".")
                .collect(Collectors.joining());
    }

    private static Panel elements(List<PriorCheck> all) {
        List<PriorCheck> elements = Numbers.spread(all, MOST_ELEMENTS);
        String name = Phrases.vector(all.get(0).parameter());
        double[] x = Numbers.of(elements.size(), i -> i);
        Band none = new Band(Double.NaN, Double.NaN, Double.NaN);
        QuantileCurve prior =
                new QuantileCurve(x, elements, each -> Objects.requireNonNullElse(each.priorBand(), none));
        QuantileCurve posterior = new QuantileCurve(x, elements, PriorCheck::posterior);
        List<Layer> layers = new ArrayList<>();
        if (prior.varies()) {
            layers.add(new Layer.Bars(Style.MUTED.faint().named("Prior"), x, prior.low, prior.high, 0.8));
        }
        layers.add(posterior.whiskers(Style.ESTIMATE.light()));
        layers.add(new Layer.Points(Style.ESTIMATE.light().named("Posterior"), x, posterior.median));
        for (String finding : List.of(NOT_INFORMED, AT_ODDS)) {
            double[] marked = Numbers.of(
                    x.length, i -> finding(elements.get(i)).equals(finding) ? posterior.median[i] : Double.NaN);
            if (Double.isFinite(Numbers.max(marked))) {
                Style style = finding.equals(AT_ODDS) ? Style.DATA : Style.ALERT;
                layers.add(new Layer.Points(style.named("Posterior, " + finding), x, marked));
            }
        }
        double low = Numbers.min(posterior.low);
        double high = Numbers.max(posterior.high);
        double bottom = low - 0.3 * (high - low);
        boolean positive = low >= 0 && Numbers.min(prior.low) >= 0;
        Axis y = Axis.of("", "").between(positive ? Math.max(0, bottom) : bottom, high + 0.3 * (high - low));
        List<String> indices = elements.stream()
                .map(each -> each.parameter().replaceAll("^[^\\[]*\\[|]$", ""))
                .toList();
        boolean states = prior.varies() && all.stream().anyMatch(each -> each.informed() == null);
        String note = ((states ? "Its prior has learnt from the data too, so the two may look alike." : "")
                        + Phrases.shown(elements.size(), all.size(), "elements"))
                .strip();
        return new Panel(name, note, Axis.categories("Element", indices), y, layers);
    }

    private static String finding(PriorCheck check) {
        return check.conflict() ? AT_ODDS : Boolean.FALSE.equals(check.informed()) ? NOT_INFORMED : "";
    }

    private static Panel panel(PriorCheck check) {
        double[] x = Numbers.of(check.densities().x());
        Style bars = finding(check).isEmpty()
                ? Style.ESTIMATE.named("Posterior")
                : Style.ALERT.named("Posterior, with a note beside its name");
        List<Layer> layers = new ArrayList<>();
        double width = x.length > 1 ? x[1] - x[0] : 1;
        layers.add(new Layer.Bars(
                bars.light(),
                x,
                new double[x.length],
                Numbers.of(check.densities().posterior()),
                width));
        if (!check.densities().prior().isEmpty()) {
            layers.add(new Layer.Line(
                    Style.DATA.light().named("Prior"),
                    x,
                    Numbers.of(check.densities().prior())));
        }
        return new Panel(
                check.parameter(),
                finding(check),
                Axis.of("", ""),
                Axis.of("", Axis.Ticks.NONE).fromZero(),
                layers);
    }

    public static Table table(List<PriorCheck> checks) {
        return new Columns<>(checks)
                .name("parameter", PriorCheck::parameter)
                .words("prior", PriorCheck::prior)
                .number("prior 5% to 95%", check -> interval(check.priorBand(), check.priorKind()))
                .number("posterior", check -> interval(check.posterior(), ""))
                .fixed("overlap", 2, PriorCheck::overlap)
                .words("finding", PriorFigures::finding)
                .titled("Priors against posteriors");
    }

    /** All but the elements of long vectors of which there is nothing to remark. */
    public static List<PriorCheck> notable(List<PriorCheck> checks) {
        return byVector(checks).stream()
                .flatMap(vector -> vector.stream()
                        .filter(check ->
                                vector.size() <= SHORT_VECTOR || !finding(check).isEmpty()))
                .toList();
    }

    private static Collection<List<PriorCheck>> byVector(List<PriorCheck> checks) {
        return checks.stream()
                .collect(Collectors.groupingBy(
                        check -> Phrases.vector(check.parameter()), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private static String interval(@Nullable Band band, String otherwise) {
        return band == null ? otherwise : Figures.of(band.q5()) + " to " + Figures.of(band.q95());
    }
}
