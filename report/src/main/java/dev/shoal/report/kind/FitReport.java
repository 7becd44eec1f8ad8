package dev.shoal.report.kind;

import dev.shoal.chains.Convergence;
import dev.shoal.jobs.checks.Checks;
import dev.shoal.jobs.checks.Loo;
import dev.shoal.jobs.checks.RunChecks;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.result.Band;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.model.Declaration;
import dev.shoal.model.display.Display;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Document.Section;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.figure.DataFigures;
import dev.shoal.report.figure.LooFigure;
import dev.shoal.report.figure.PosteriorValues;
import dev.shoal.report.figure.PriorFigures;
import dev.shoal.report.figure.SamplingFigures;
import dev.shoal.report.figure.StockFigures;
import dev.shoal.report.figure.VectorFigure;
import dev.shoal.sampler.Algorithm;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The report of a sampled posterior. */
public final class FitReport {
    /** For the bands that the summary does not hold, such as that of a curve. */
    private static final int MOST_DRAWS = 16_000;

    private static final int FEWEST_DRAWS = 500;
    /** Bounds the memory that the model's figures take. */
    private static final int MOST_VALUES = 8_000_000;

    /** These bear on the elpd alone, and so are told beside it. */
    private static final Set<String> ABOUT_LOO = Set.of("pareto_k", "loo_approximate");

    private FitReport() {}

    public static Document of(RunFolder folder) throws IOException {
        // The launcher leaves the optimising compiler off for a report, and vector code crawls without it.
        FittedRun run = FittedRun.open(folder, 1);
        Optional<FitSummary> stored = folder.result(FitSummary.class)
                .filter(summary -> summary.sampler().draws() == run.draws().drawsPerChain());
        FitSummary fit = stored.orElseGet(() -> run.summary(List.of()));
        Declaration declaration = run.problem().declaration();
        Display display = run.problem().display();
        long expressions = Math.max(1, StockFigures.needs(display).count());
        int most = (int) Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, MOST_VALUES / expressions));
        StockFigures stock = new StockFigures(display, new PosteriorValues(run, fit, most));
        Checks checks = RunChecks.of(run);
        boolean trusted = fit.converged();
        List<Block> estimates = new ArrayList<>(stock.figures(trusted));
        if (display.series().isEmpty()) {
            Map<String, Band> bands = new LinkedHashMap<>();
            fit.variables().forEach(row -> bands.put(row.variable(), new Band(row.q5(), row.q50(), row.q95())));
            estimates.add(VectorFigure.of(bands, declaration));
        }
        List<Block> status = stock.status();
        return new Document(
                Heading.of(
                                status.isEmpty() ? "Posterior" : "Stock assessment",
                                Phrases.subject(fit.model(), fit.scenario()),
                                fit.stock())
                        .adding(declaration.title() + "."),
                verdict(fit, stored.isPresent(), checks),
                List.of(
                        new Section("status", status.isEmpty() ? "Main results" : "Stock status", status(fit, status)),
                        new Section(
                                "stock", status.isEmpty() ? "Estimates" : "The stock", Block.marked(estimates, fit)),
                        new Section("data", "Fit to the data", Block.marked(data(checks), fit)),
                        new Section(
                                "priors",
                                "Priors",
                                Block.marked(PriorFigures.of(checks.parameters(), declaration), fit)),
                        new Section("sampling", "Sampling", SamplingFigures.of(fit, run.draws())),
                        new Section("summary", "Summary", Block.marked(summary(fit), fit)),
                        InputsSection.of(folder)
                                .sampled(fit.sampler())
                                .settings(fit.options(), fit.priors())
                                .section()));
    }

    private static Document.Verdict verdict(FitSummary fit, boolean finished, Checks checks) {
        List<Warning> warnings = new ArrayList<>(fit.warnings());
        if (!finished) {
            warnings.add(
                    0,
                    new Warning(
                            "unfinished",
                            "The run was stopped before its end, or is still going. This report"
                                    + " is of the draws so far."));
        }
        // What the checks find in chains that have not converged may be no more than that.
        if (fit.converged()) {
            checks.warnings().stream()
                    .filter(each -> !ABOUT_LOO.contains(each.code()))
                    .forEach(warnings::add);
        }
        String headline =
                fit.converged() ? "The chains have converged" : "Not converged: do not use these results for advice";
        return Phrases.verdict(fit.converged(), headline, evidence(fit), warnings);
    }

    private static String evidence(FitSummary fit) {
        FitSummary.Worst worst = fit.diagnostics();
        FitSummary.Sampler sampler = fit.sampler();
        String size = Figures.count(sampler.chains(), "chain") + " of " + Figures.count(sampler.draws(), "draw") + ". ";
        if (Double.isNaN(worst.rhat())) {
            return size + "There are too few distinct draws to judge.";
        }
        // Rounding must not hide which side of the limit it is on.
        int places = Math.abs(worst.rhat() - Convergence.MAX_RHAT) < 0.0005 ? 5 : 3;
        return size + "The worst R-hat is " + Figures.fixed(worst.rhat(), places) + " (limit " + Convergence.MAX_RHAT
                + "). The least effective sample size (ESS) is " + Figures.fixed(worst.essBulk(), 0)
                + " in the bulk (target "
                + Figures.of(worst.targetEss()) + ") and " + Figures.fixed(worst.essTail(), 0)
                + " in the tails (target "
                + Figures.of(Convergence.MIN_ESS_TAIL) + ")."
                + (sampler.algorithm().equals(Algorithm.NUTS.label())
                        ? " Of " + sampler.transitions() + " transitions, "
                                + (sampler.divergences() == 0 ? "none" : sampler.divergences()) + " diverged."
                        : "");
    }

    private static List<Block> status(FitSummary fit, List<Block> sentences) {
        List<Block> blocks = new ArrayList<>(
                fit.converged()
                        ? sentences
                        : List.of(new Block.Text((sentences.isEmpty() ? "" : "No status is given. ")
                                + "Until the chains converge, any number in this report may be far off. The tables and"
                                + " figures are here to help find out why they have not.")));
        Block.Table table = HeadlineTable.of(
                fit.headlines(),
                List.of("Median", Phrases.INTERVAL),
                name -> fit.variable(name).map(FitReport::interval).orElse(List.of("-", "-")));
        String reading = "Given the model, the true value has an even chance of being on either side of the median,"
                + " and a 90% chance of being in the interval.";
        blocks.add(fit.converged() ? table.noting(reading) : table.retitled(Phrases.UNCONVERGED));
        return blocks;
    }

    private static List<String> interval(FitSummary.Variable row) {
        return List.of(
                Figures.of(row.q50()),
                row.sd() == 0 ? "constant" : Figures.of(row.q5()) + " to " + Figures.of(row.q95()));
    }

    private static List<Block> data(Checks checks) {
        List<Block> blocks = new ArrayList<>(List.of(DataFigures.table(checks.dataSets())));
        blocks.addAll(DataFigures.unchecked(checks.unchecked()));
        blocks.addAll(DataFigures.of(checks.dataSets()));
        Loo loo = checks.loo();
        if (loo != null) {
            blocks.add(LooFigure.of(loo, checks.dataSets()));
        }
        return blocks;
    }

    private static List<Block> summary(FitSummary fit) {
        return List.of(summary(fit, "parameter", "Parameters"), summary(fit, "derived", "Derived quantities"));
    }

    private static Block.Table summary(FitSummary fit, String kind, String title) {
        List<List<String>> rows = fit.variables().stream()
                .filter(row -> row.kind().equals(kind))
                .map(row -> List.of(
                        row.variable(),
                        Figures.of(row.mean()),
                        Figures.of(row.sd()),
                        Figures.of(row.q5()),
                        Figures.of(row.q50()),
                        Figures.of(row.q95()),
                        Figures.fixed(row.essBulk(), 0),
                        Figures.fixed(row.essTail(), 0),
                        Figures.fixed(row.rhat(), 3)))
                .toList();
        List<String> header = List.of("Variable", "Mean", "SD", "5%", "Median", "95%", "Bulk ESS", "Tail ESS", "R-hat");
        return Block.Table.of(title, "crrrrrrrr", header, rows).foldedAbove(60);
    }
}
