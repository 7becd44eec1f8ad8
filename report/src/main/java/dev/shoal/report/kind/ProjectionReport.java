package dev.shoal.report.kind;

import static dev.shoal.report.figure.ProjectionFigures.number;

import dev.shoal.data.Decimal;
import dev.shoal.jobs.kinds.projection.Projection;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Note;
import dev.shoal.report.document.Block.Text;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Verdict;
import dev.shoal.report.figure.CandidateNames;
import dev.shoal.report.figure.ProjectionFigures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A projection or a tuning. */
record ProjectionReport(Projection result, ProjectionTables tables, CandidateNames names) implements ResultReport {
    private static final String TERMS = "+/- is the Monte Carlo error, AAV the yearly change in catch over the catch,"
            + " and depletion the biomass over its unfished level. Risk and closure are chances from 0 to 1.";

    ProjectionReport(Projection result) {
        this(result, new ProjectionTables(result), new CandidateNames(result));
    }

    @Override
    public Verdict verdict() {
        Projection.Tuning tuning = result.tuning();
        String fits = "Projected from "
                + (result.runs().size() > 1 && fitsConverged() ? "fits that have " : "a fit that has ");
        String headline = fits + "converged";
        String line = fits + (fitsConverged() ? "converged." : Verdict.NOT_CONVERGED + ".");
        String evidence =
                size() + (result.runs().size() > 1 ? " from each fit" : "") + " were simulated in closed loop.";
        if (tuning != null) {
            String value = names.setting(tuning.parameter());
            String meets = (tuning.met() ? value : "No value of " + tuning.parameter()) + " meets ";
            String outcome = tuning.met()
                    ? " Under a fresh seed its risk is " + Figures.fixed(tuning.freshRisk(), 3) + " +/- "
                            + Figures.fixed(tuning.freshRiskMcse(), 3) + "."
                    : " What follows is for " + value + ".";
            headline = meets + "a " + tuning.statistic() + " of " + share(tuning.target());
            line = meets + tuning.statistic() + " " + Decimal.format(tuning.target()) + "." + outcome
                    + (fitsConverged() ? "" : " " + line);
            evidence = outcome.strip() + " " + evidence;
        }
        return Verdict.of(
                result.converged(),
                line,
                fitsConverged() ? headline : "A fit has not converged: do not use this projection for advice",
                evidence,
                result.warnings());
    }

    private String size() {
        return Figures.count(result.replicates(), "replicate") + " of " + Figures.count(result.years(), "year");
    }

    @Override
    public List<Block> summary() {
        boolean alone = result.tradeOff().size() == 1;
        Function<Projection.Outcome, String> typed = each -> names.typed(each.procedure(), names.varied(each));
        List<Block> blocks = new ArrayList<>();
        if (alone) {
            blocks.add(new Text(names.typed(result.procedure(), result.parameters())));
        }
        runs().forEach(line -> blocks.add(new Text(line)));
        blocks.addAll(alone ? List.of(tables.statistics(), tables.years()) : List.of(tables.candidates(typed)));
        blocks.addAll(tables.byRun(typed));
        return blocks;
    }

    @Override
    public Document document(RunFolder folder) throws IOException {
        ProjectionFigures figures = new ProjectionFigures(result);
        boolean trusted = fitsConverged();
        // Among several candidates the first has no claim to be the answer, so the choice between them leads.
        boolean choice = result.tuning() == null && result.tradeOff().size() > 1;
        List<Block> outlook = new ArrayList<>(sentences());
        outlook.addAll(List.of(tables.statistics().noting(TERMS), tables.years()));
        List<Block> tradeOff = new ArrayList<>(choice && trusted ? range() : List.of());
        tradeOff.addAll(List.of(figures.tradeOff(), tables.candidates(names::of).noting(TERMS)));
        tradeOff.addAll(tables.byRun(names::of));
        List<String> procedures = result.tradeOff().stream()
                .map(Projection.Outcome::procedure)
                .distinct()
                .toList();
        String title = (result.tuning() == null ? "Projection: " : "Tuning: ") + Figures.few(procedures);
        return new Sections(trusted ? "" : Phrases.UNCONVERGED)
                .add("status", "Catch against risk", choice ? tradeOff : List.of())
                .add("fans", "The candidates side by side", figures.sideBySide())
                .add(choice ? "outlook" : "status", choice ? "Outlook of the first candidate" : "Outlook", outlook)
                .add("futures", choice ? "Its futures" : "Futures", figures.futures())
                .add("candidates", "Catch against risk", choice ? List.of() : tradeOff)
                .add("runs", "Fits used", runs().stream().map(Note::new).toList())
                .document(
                        new Heading(title, sources()), verdict(), InputsSection.of(folder, result.options(), Map.of()));
    }

    private String sources() {
        Projection.Run first = result.runs().get(0);
        return result.runs().size() == 1
                ? "From the posterior of " + Phrases.subject(first.model(), first.scenario()) + "."
                : "From " + result.runs().size() + " fits of "
                        + Figures.few(result.runs().stream()
                                .map(Projection.Run::model)
                                .distinct()
                                .toList()) + ", pooled.";
    }

    private boolean fitsConverged() {
        return result.runs().stream().allMatch(Projection.Run::converged);
    }

    /** The fits that were projected, and what risk means in each. */
    private List<String> runs() {
        List<String> lines = new ArrayList<>();
        Map<String, List<String>> risks = new LinkedHashMap<>();
        for (Projection.Run run : result.runs()) {
            lines.add(run.run() + ": " + run.model() + (run.scenario() == null ? "" : ", " + run.scenario()) + ", "
                    + Figures.count(run.draws(), "draw")
                    + (result.runs().size() > 1 ? ", weight " + Figures.fixed(run.weight(), 2) : "")
                    + (run.converged() ? "" : Phrases.UNCONVERGED));
            risks.computeIfAbsent(fall(run), key -> new ArrayList<>()).add(run.run());
        }
        lines.add(size() + ", seed " + result.seed() + ". Catch and biomass are in " + result.unit()
                + "; the survey followed is " + result.options().get("survey") + ".");
        risks.forEach((fall, runs) -> lines.add("Risk" + (risks.size() > 1 ? " in " + Figures.few(runs) : "")
                + " is the chance that " + fall + " at least once."));
        return lines;
    }

    private static String fall(Projection.Run run) {
        return run.biomass() + " falls below " + run.threshold();
    }

    private List<Block> sentences() {
        if (!fitsConverged()) {
            return List.of(new Block.Text(
                    "No outlook is given. Until every fit converges, any number in this report may be far off."));
        }
        Map<String, Double> statistics = result.statistics();

        return List.of(
                new Block.Text("Under " + names.first()
                        + ", the chance that " + event() + " is "
                        + share(number(statistics, "risk"))
                        + ". With no catch it is " + share(number(result.noCatch(), "risk")) + "."),
                new Block.Text("The catch averages "
                        + Phrases.amount(Phrases.rough(number(statistics, "mean_catch")), result.unit())
                        + " a year. At the end, biomass is " + Phrases.percent(number(statistics, "final_depletion"))
                        + " of its unfished level (" + Phrases.INTERVAL + " "
                        + Phrases.percent(number(statistics, "final_depletion_q5"))
                        + " to " + Phrases.percent(number(statistics, "final_depletion_q95")) + ")."));
    }

    private String event() {
        List<String> risks =
                result.runs().stream().map(ProjectionReport::fall).distinct().toList();
        return (risks.size() == 1 ? risks.get(0) : "biomass falls below each fit's own threshold")
                + " at least once in " + Figures.count(result.years(), "year");
    }

    private List<Block> range() {
        double[] risks = Numbers.of(result.tradeOff(), each -> number(each.statistics(), "risk"));
        return List.of(new Block.Text("Risk is the chance that " + event() + ". Among the " + risks.length
                + " candidates it runs from " + share(Numbers.min(risks)) + " to " + share(Numbers.max(risks))
                + ". With no catch it is " + share(number(result.noCatch(), "risk")) + "."));
    }

    private static String share(double value) {
        if (value > 0 && value < 0.0005) {
            return "under 0.1%";
        }
        return Double.isFinite(value) ? Figures.fixed(100 * value, 1) + "%" : "-";
    }
}
