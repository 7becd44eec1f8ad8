package dev.shoal.report.kind;

import dev.shoal.chains.Convergence;
import dev.shoal.jobs.checks.Checks;
import dev.shoal.jobs.checks.RunChecks;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.result.Band;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Headline;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.model.Declaration;
import dev.shoal.model.display.Display;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Note;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Block.Text;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Document.Section;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Verdict;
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
import java.util.Set;
import java.util.function.Predicate;

/** A sampled posterior. */
public record FitReport(FitSummary fit) implements ResultReport {
    /** For the bands that the summary does not hold, such as that of a curve. */
    private static final int MOST_DRAWS = 16_000;

    private static final int FEWEST_DRAWS = 500;
    /** Bounds the memory that the model's figures take. */
    private static final int MOST_VALUES = 8_000_000;

    /** These bear on the elpd alone, and so are told beside it. */
    private static final Set<String> ABOUT_LOO = Set.of("pareto_k", "loo_approximate");

    @Override
    public Verdict verdict() {
        return verdict(fit.warnings());
    }

    @Override
    public List<Block> summary() {
        return List.of(subject(), headlines(), VariableTables.priors(fit.priors()), sampler());
    }

    /** The verdict, and a table of all the variables in place of the headlines. */
    public List<Block> everyVariable() {
        return List.of(new Text(verdict().line()), subject(), variables("Variables", row -> true));
    }

    /** The report of a run that has stored no result. */
    public static Document ofDrawsSoFar(RunFolder folder) throws IOException {
        return ofDrawsSoFar(folder, open(folder));
    }

    private static Document ofDrawsSoFar(RunFolder folder, FittedRun run) throws IOException {
        return new FitReport(run.summary(List.of())).document(folder, run, false);
    }

    /** The launcher leaves the optimising compiler off for a report, and vector code crawls without it. */
    private static FittedRun open(RunFolder folder) throws IOException {
        return FittedRun.open(folder, 1);
    }

    @Override
    public Document document(RunFolder folder) throws IOException {
        FittedRun run = open(folder);
        // A run that was resumed has more draws than its stored result.
        return fit.sampler().draws() == run.draws().drawsPerChain()
                ? document(folder, run, true)
                : ofDrawsSoFar(folder, run);
    }

    private Document document(RunFolder folder, FittedRun run, boolean finished) throws IOException {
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
        List<Block> sampling = new ArrayList<>(List.of(sampler()));
        sampling.addAll(SamplingFigures.of(fit, run.draws()));
        List<Block> tables = List.of(
                variables("Parameters", row -> row.kind().equals("parameter")),
                variables("Derived quantities", row -> row.kind().equals("derived")));
        return new Document(
                Heading.of(
                                status.isEmpty() ? "Posterior" : "Stock assessment",
                                Phrases.subject(fit.model(), fit.scenario()),
                                fit.stock())
                        .adding(declaration.title() + "."),
                verdict(warnings(finished, checks)),
                List.of(
                        new Section("status", status.isEmpty() ? "Main results" : "Stock status", status(status)),
                        new Section(
                                "stock", status.isEmpty() ? "Estimates" : "The stock", Block.marked(estimates, fit)),
                        new Section("data", "Fit to the data", Block.marked(CheckSummary.dataSection(checks), fit)),
                        new Section(
                                "priors",
                                "Priors",
                                Block.marked(PriorFigures.of(checks.parameters(), declaration), fit)),
                        new Section("sampling", "Sampling", sampling),
                        new Section("summary", "Summary", Block.marked(tables, fit)),
                        InputsSection.of(folder)
                                .settings(fit.options(), fit.priors())
                                .section()));
    }

    private List<Warning> warnings(boolean finished, Checks checks) {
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
        return warnings;
    }

    private Verdict verdict(List<Warning> warnings) {
        FitSummary.Worst worst = fit.diagnostics();
        // In a report, rounding must not hide which side of the limit R-hat is on.
        int places = Math.abs(worst.rhat() - Convergence.MAX_RHAT) < 0.0005 ? 5 : 3;
        return Verdict.of(
                        fit.converged(),
                        (fit.converged() ? "Converged" : Verdict.NOT_CONVERGED) + ": " + diagnostics(3),
                        fit.converged() ? "The chains have converged" : Verdict.DO_NOT_USE,
                        size() + ": " + diagnostics(places),
                        warnings)
                .adding("The limit of R-hat is " + Convergence.MAX_RHAT + ". The target of the least effective sample"
                        + " size (ESS) is " + Figures.of(worst.targetEss()) + " in the bulk and "
                        + Figures.of(Convergence.MIN_ESS_TAIL) + " in the tails.");
    }

    private String diagnostics(int rhatPlaces) {
        FitSummary.Worst worst = fit.diagnostics();
        if (Double.isNaN(worst.rhat())) {
            return "too few distinct draws to judge.";
        }
        String divergences = fit.sampler().algorithm().equals(Algorithm.NUTS.label())
                ? ", " + Figures.count(fit.sampler().divergences(), "divergence")
                : "";
        return "worst R-hat " + Figures.fixed(worst.rhat(), rhatPlaces) + ", bulk ESS "
                + Figures.fixed(worst.essBulk(), 0) + ", tail ESS " + Figures.fixed(worst.essTail(), 0) + divergences
                + ".";
    }

    private String size() {
        return Figures.count(fit.sampler().chains(), "chain") + " of "
                + Figures.count(fit.sampler().draws(), "draw");
    }

    private Block subject() {
        return new Text(Phrases.subject(fit.model(), fit.scenario(), fit.stock()));
    }

    private Block sampler() {
        FitSummary.Sampler sampler = fit.sampler();
        return new Note(sampler.algorithm() + ", seed " + fit.seed() + ": " + size()
                + (sampler.thin() > 1 ? ", one kept in " + sampler.thin() : "") + ", after " + sampler.warmup()
                + " of warm-up; " + Figures.fixed(sampler.seconds(), 1) + " s on "
                + Figures.count(sampler.threads(), "thread") + " of " + Figures.count(sampler.lanes(), "lane") + ".");
    }

    private List<Block> status(List<Block> sentences) {
        if (!fit.converged()) {
            return List.of(
                    new Text((sentences.isEmpty() ? "" : "No status is given. ")
                            + "Until the chains converge, any number in this report may be far off. The tables and"
                            + " figures are here to help find out why they have not."),
                    headlines().retitled(Phrases.UNCONVERGED));
        }
        List<Block> blocks = new ArrayList<>(sentences);
        blocks.add(headlines()
                .noting("Given the model, the true value has an even chance of being on either side of"
                        + " the median, and a 90% chance of being between the 5%"
                        + " and 95% quantiles. A constant has no interval."));
        return blocks;
    }

    private Table headlines() {
        List<Headline> present = fit.headlines().stream()
                .filter(each -> fit.variable(each.variable()).isPresent())
                .toList();
        return VariableTables.described("Main quantities", present, List.of("median", "5%", "95%"), name -> {
            FitSummary.Variable row = fit.variable(name).orElseThrow();
            return row.sd() == 0
                    ? List.of(Figures.of(row.q50()), "", "")
                    : List.of(Figures.of(row.q50()), Figures.of(row.q5()), Figures.of(row.q95()));
        });
    }

    private Table variables(String title, Predicate<FitSummary.Variable> wanted) {
        List<String> header =
                List.of("variable", "mean", "sd", "5%", "median", "95%", "MCSE", "bulk ESS", "tail ESS", "R-hat");
        return Table.of(
                        title,
                        "crrrrrrrrr",
                        header,
                        fit.variables().stream().filter(wanted).toList(),
                        row -> List.of(
                                row.variable(),
                                Figures.of(row.mean()),
                                Figures.of(row.sd()),
                                Figures.of(row.q5()),
                                Figures.of(row.q50()),
                                Figures.of(row.q95()),
                                Figures.of(row.mcseMean()),
                                Figures.fixed(row.essBulk(), 0),
                                Figures.fixed(row.essTail(), 0),
                                Figures.fixed(row.rhat(), 3)))
                .foldedAbove(VariableTables.LONGEST_OPEN)
                .inText(Table.InText.BARE);
    }
}
