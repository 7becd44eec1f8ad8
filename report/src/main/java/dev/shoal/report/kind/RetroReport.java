package dev.shoal.report.kind;

import dev.shoal.jobs.kinds.retro.Retrospective;
import dev.shoal.jobs.kinds.retro.Retrospective.Quantity;
import dev.shoal.jobs.kinds.retro.Retrospective.Trajectory;
import dev.shoal.jobs.result.Band;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Note;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Block.Text;
import dev.shoal.report.document.Columns;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Panel;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import dev.shoal.report.document.Verdict;
import dev.shoal.report.figure.QuantileCurve;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A retrospective analysis. */
record RetroReport(Retrospective retro) implements ResultReport {
    @Override
    public Verdict verdict() {
        return Verdict.of(
                        retro,
                        "Every fit has converged",
                        "a retrospective with " + Figures.count(retro.peels(), "peel") + ", seed " + retro.seed() + ".")
                .adding("The model was fitted to all the data, and each peel removes one more year from their end.");
    }

    @Override
    public List<Block> summary() {
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Text(Phrases.subject(retro.model(), retro.scenario(), retro.stock())));
        retro.quantities().forEach(quantity -> blocks.add(table(quantity)));
        return blocks;
    }

    @Override
    public Document document(RunFolder folder) throws IOException {
        List<Block> status = new ArrayList<>();
        if (retro.converged()) {
            retro.quantities().forEach(quantity -> status.add(sentence(quantity)));
            status.add(new Note("By a rule of thumb (Hurtado-Ferro and others 2015), a rho for biomass is a"
                    + " cause for concern outside -0.15 to 0.20 in a long-lived stock, and outside -0.22 to 0.30 in a"
                    + " short-lived one. Errors of opposite signs cancel in it, so look at each."));
        }
        retro.quantities().forEach(quantity -> status.add(table(quantity)));
        status.add(new Note("A relative error is a peel's last median over the full fit's median for that year, less 1."
                + " Mohn's rho is the mean of the relative errors."));
        List<Block> figures = retro.quantities().stream().map(this::figure).toList();
        Heading heading = Heading.of("Retrospective analysis", retro.model(), retro.scenario(), retro.stock());
        return new Sections(Phrases.mark(retro))
                .add("status", "Retrospective pattern", status)
                .add("stock", "Trajectories", figures)
                .document(heading, verdict(), InputsSection.of(folder));
    }

    private static Block sentence(Quantity quantity) {
        double rho = quantity.mohnRho();
        return new Block.Text("Mohn's rho for " + Phrases.lower(quantity.title()) + " is "
                + (Double.isFinite(rho)
                        ? Figures.fixed(rho, 2) + ": on average, a shortened fit puts its last year "
                                + Phrases.percent(Math.abs(rho)) + (rho < 0 ? " below" : " above")
                                + " the full fit's figure for that year."
                        : "not defined."));
    }

    private Table table(Quantity quantity) {
        String title = Phrases.withUnit(quantity.title(), quantity.unit());
        return new Columns<>(quantity.peels())
                .name("fit", peel -> retro.fits().get(peel.peel()).scenario())
                .figure("last year", peel -> atEnd(peel, peel).year())
                .figure("median", peel -> atEnd(peel, peel).q50())
                .figure(
                        "in the full fit",
                        peel -> atEnd(peel, quantity.peels().get(0)).q50())
                .number("relative error", peel -> peel.peel() == 0 ? "" : Figures.fixed(peel.relativeError(), 3))
                .words("", peel -> retro.fits().get(peel.peel()).converged() ? "" : "not converged")
                .titled(title + ": Mohn's rho " + Figures.fixed(quantity.mohnRho(), 3));
    }

    /** A trajectory's point in a peel's last year. */
    private static Retrospective.Point atEnd(Trajectory peel, Trajectory trajectory) {
        return trajectory.points().get(peel.points().size() - 1);
    }

    private Block figure(Quantity quantity) {
        Map<Integer, Double> full = quantity.peels().get(0).points().stream()
                .collect(Collectors.toMap(Retrospective.Point::year, Retrospective.Point::q50));
        List<Layer> levels = new ArrayList<>();
        List<Layer> changes = new ArrayList<>(List.of(new Layer.Rule(Style.DATA.light(), true, 0)));
        for (Trajectory peel : quantity.peels()) {
            QuantileCurve curve = new QuantileCurve(
                    Numbers.of(peel.points(), Retrospective.Point::year),
                    peel.points(),
                    point -> new Band(point.q5(), point.q50(), point.q95()));
            if (peel.peel() == 0) {
                levels.add(curve.band(Style.MUTED.light().named("90% interval of the full fit")));
                levels.add(curve.line(Style.DATA.named("The full fit")));
                continue;
            }
            Style style = Style.series(peel.peel() - 1).named(Figures.count(peel.peel(), "year") + " removed");
            levels.addAll(ending(style, curve.x, curve.median));
            changes.addAll(ending(
                    style,
                    curve.x,
                    Numbers.of(
                            curve.x.length,
                            i -> curve.median[i] / full.getOrDefault((int) curve.x[i], Double.NaN) - 1)));
        }
        String caption =
                "Each line is a median, and ends in a dot at its last year. If the dots keep above the full fit,"
                        + " today's estimate is likely to be revised down as data come in; if below, up.";
        return new Block.Figure(
                quantity.title(),
                caption,
                Block.Layout.TWO_ACROSS,
                List.of(
                        new Panel(
                                "",
                                Axis.years(),
                                Axis.of(quantity.title(), quantity.unit()).fromZero(),
                                levels),
                        new Panel(
                                "",
                                Axis.years(),
                                Axis.of("Difference from the full fit", Axis.Ticks.PERCENT),
                                changes)));
    }

    private static List<Layer> ending(Style style, double[] x, double[] y) {
        int last = x.length - 1;
        return List.of(
                new Layer.Line(style.light(), x, y),
                new Layer.Points(style.named(""), Numbers.one(x[last]), Numbers.one(y[last])));
    }
}
