package dev.shoal.report.kind;

import dev.shoal.chains.Convergence;
import dev.shoal.jobs.checks.Checks;
import dev.shoal.jobs.checks.RunChecks;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FitSummary.Variable;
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
import dev.shoal.report.document.Columns;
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
import java.util.stream.Stream;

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
        return List.of(new Text(verdict().line()), subject(), variables("Variables", fit.variables()));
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
        List<Block> estimates = new ArrayList<>(stock.figures(fit.converged()));
        if (display.series().isEmpty()) {
            Map<String, Band> bands = new LinkedHashMap<>();
            fit.variables().forEach(row -> bands.put(row.variable(), row.band()));
            estimates.add(VectorFigure.of(bands, declaration));
        }
        List<Block> status = stock.status();
        List<Block> sampling = new ArrayList<>(List.of(sampler()));
        sampling.addAll(SamplingFigures.of(fit, run.draws()));
        boolean assessed = !status.isEmpty();
        Heading heading =
                Heading.of(assessed ? "Stock assessment" : "Posterior", fit.model(), fit.scenario(), fit.stock());
        return new Sections(Phrases.mark(fit))
                .add("status", assessed ? "Stock status" : "Main results", status(status))
                .add("stock", assessed ? "The stock" : "Estimates", estimates)
                .add("data", "Fit to the data", CheckSummary.dataSection(checks))
                .add("priors", "Priors", PriorFigures.of(checks.parameters(), declaration))
                .addUnmarked(new Section("sampling", "Sampling", sampling))
                .add(
                        "summary",
                        "Summary",
                        variables("Parameters", "parameter"),
                        variables("Derived quantities", "derived"))
                .document(
                        heading.adding(declaration.title() + "."),
                        verdict(warnings(finished, checks)),
                        InputsSection.of(folder, fit.options(), fit.priors()));
    }

    private List<Warning> warnings(boolean finished, Checks checks) {
        List<Warning> warnings = new ArrayList<>(fit.warnings());
        if (!finished) {
            String message =
                    "The run was stopped before its end, or is still going. This report is of the draws so far.";
            warnings.add(0, new Warning("unfinished", message));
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
                    headlines());
        }
        String reading = "Given the model, the true value has an even chance of being on either side of the median,"
                + " and a 90% chance of being between the 5% and 95% quantiles. A constant has no interval.";
        return Stream.concat(sentences.stream(), Stream.of(headlines().noting(reading)))
                .toList();
    }

    private Table headlines() {
        List<Headline> present = fit.headlines().stream()
                .filter(each -> fit.variable(each.variable()).isPresent())
                .toList();
        return VariableTables.described(
                "Main quantities",
                present,
                columns -> columns.figure("median", each -> row(each).q50())
                        .number(
                                "5%",
                                each -> row(each).sd() == 0
                                        ? ""
                                        : Figures.of(row(each).q5()))
                        .number(
                                "95%",
                                each -> row(each).sd() == 0
                                        ? ""
                                        : Figures.of(row(each).q95())));
    }

    private Variable row(Headline headline) {
        return fit.variable(headline.variable()).orElseThrow();
    }

    private Table variables(String title, String kind) {
        return variables(
                title,
                fit.variables().stream().filter(row -> row.kind().equals(kind)).toList());
    }

    private static Table variables(String title, List<Variable> rows) {
        return new Columns<>(rows)
                .name("variable", Variable::variable)
                .figure("mean", Variable::mean)
                .figure("sd", Variable::sd)
                .figure("5%", Variable::q5)
                .figure("median", Variable::q50)
                .figure("95%", Variable::q95)
                .figure("MCSE", Variable::mcseMean)
                .fixed("bulk ESS", 0, Variable::essBulk)
                .fixed("tail ESS", 0, Variable::essTail)
                .fixed("R-hat", 3, Variable::rhat)
                .bare(title);
    }
}
