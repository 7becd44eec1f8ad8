package dev.shoal.report;

import dev.shoal.jobs.result.Band;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.PriorCheck;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Each parameter's prior against its posterior. */
final class PriorFigures {
    private static final int MOST_PANELS = 20;
    /** The elements of a longer vector are left to the table. */
    private static final int SHORT_VECTOR = 6;

    private PriorFigures() {}

    static List<Block> of(List<PriorCheck> checks) {
        if (checks.isEmpty()) {
            return List.of();
        }
        Map<String, Long> lengths =
                checks.stream().collect(Collectors.groupingBy(PriorFigures::vector, Collectors.counting()));
        List<PriorCheck> singles = checks.stream()
                .filter(check -> lengths.getOrDefault(vector(check), 0L) <= SHORT_VECTOR)
                .toList();
        List<Panel> panels = (singles.isEmpty() ? checks : singles)
                .stream()
                        .sorted(Comparator.comparing(check -> finding(check).isEmpty()))
                        .limit(MOST_PANELS)
                        .map(PriorFigures::panel)
                        .toList();
        String caption =
                "Where the bars follow the line, the data have added little, and the result rests on the prior."
                        + " Each panel spans the posterior, so a wide prior lies low. An improper prior has no line."
                        + Words.shown(panels.size(), checks.size(), "parameters");
        return List.of(
                new Block.Figure("Priors and posteriors", caption, Block.Layout.across(panels.size()), panels),
                table(checks));
    }

    private static String vector(PriorCheck check) {
        return Words.vector(check.parameter());
    }

    private static String finding(PriorCheck check) {
        return check.conflict()
                ? "at odds with its prior"
                : Boolean.FALSE.equals(check.informed()) ? "not informed" : "";
    }

    private static Panel panel(PriorCheck check) {
        double[] x = Numbers.of(check.densities().x());
        Pen bars = finding(check).isEmpty()
                ? Pen.ESTIMATE.named("Posterior")
                : Pen.ALERT.named("Posterior, of a parameter to look at");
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
                    Pen.DATA.light().named("Prior"),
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

    private static Block table(List<PriorCheck> checks) {
        List<List<String>> rows = checks.stream()
                .map(check -> List.of(
                        check.parameter(),
                        check.prior(),
                        interval(check.priorBand()),
                        interval(check.posterior()),
                        Words.percent(check.overlap()),
                        finding(check)))
                .toList();
        List<String> header =
                List.of("Parameter", "Prior", "Its 90% interval", "The posterior's", "Overlap", "Finding");
        return Block.Table.of("Every parameter's prior and posterior", "clrrrl", header, rows)
                .noting("The overlap is the area that the two densities share.")
                .foldedAbove(12);
    }

    private static String interval(@Nullable Band band) {
        return band == null ? "-" : Figures.of(band.q5()) + " to " + Figures.of(band.q95());
    }
}
