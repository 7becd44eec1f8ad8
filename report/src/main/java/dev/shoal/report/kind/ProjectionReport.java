package dev.shoal.report.kind;

import dev.shoal.jobs.kinds.projection.Projection;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.omp.Rules;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Document.Section;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.figure.KobePlot;
import dev.shoal.report.figure.ProjectionFigures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The report of a projection or a tuning. */
public final class ProjectionReport {
    private final Projection result;
    private final ProjectionFigures figures;

    private ProjectionReport(Projection result) {
        this.result = result;
        figures = new ProjectionFigures(result);
    }

    public static Document of(RunFolder folder, Projection result) throws IOException {
        ProjectionReport report = new ProjectionReport(result);
        ProjectionFigures figures = report.figures;
        boolean trusted = report.fitsConverged();
        List<Block> outlook = new ArrayList<>(report.sentences());
        outlook.addAll(Block.marked(List.of(report.statistics()), trusted));
        List<Block> candidates = new ArrayList<>(List.of(figures.tradeOff(), report.candidates()));
        if (result.runs().size() > 1) {
            candidates.add(report.byRun());
        }
        List<Block> tradeOff = Block.marked(candidates, trusted);
        List<Section> sections = new ArrayList<>();
        // Among several candidates the first has no claim to be the answer, so the choice between them leads.
        boolean choice = result.tuning() == null && result.tradeOff().size() > 1;
        if (choice) {
            List<Block> opening = trusted ? report.range() : List.of();
            sections.add(new Section(
                    "status",
                    "Catch against risk",
                    Stream.concat(opening.stream(), tradeOff.stream()).toList()));
        }
        sections.add(new Section("fans", "The candidates side by side", Block.marked(figures.sideBySide(), trusted)));
        sections.add(new Section(
                choice ? "outlook" : "status", choice ? "Outlook of the first candidate" : "Outlook", outlook));
        sections.add(
                new Section("futures", choice ? "Its futures" : "Futures", Block.marked(figures.futures(), trusted)));
        sections.add(new Section("candidates", "Catch against risk", choice ? List.of() : tradeOff));
        sections.add(new Section("runs", "Fits used", List.of(report.runs())));
        sections.add(
                InputsSection.of(folder).settings(result.options(), Map.of()).section());
        return new Document(
                (result.tuning() == null ? "Projection: " : "Tuning: ")
                        + Figures.few(result.tradeOff().stream()
                                .map(Projection.Outcome::procedure)
                                .distinct()
                                .toList()),
                report.sources(),
                report.verdict(),
                sections);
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

    private Document.Verdict verdict() {
        Projection.Tuning tuning = result.tuning();
        String headline =
                "Projected from " + (result.runs().size() == 1 ? "a fit that has" : "fits that have") + " converged";
        String evidence = Figures.count(result.replicates(), "future") + " of " + Figures.count(result.years(), "year")
                + (result.runs().size() == 1 ? "" : " from each fit") + " were simulated in closed loop.";
        if (tuning != null) {
            String tuned = Figures.of(number(result.parameters(), tuning.parameter()));
            String value = tuning.parameter() + " = "
                    + Rules.named(result.procedure()).withUnit(tuning.parameter(), tuned, result.unit());
            String goal = tuning.statistic() + " of " + share(tuning.target());
            headline = tuning.met()
                    ? value + " meets a " + goal
                    : "No value of " + tuning.parameter() + " meets a " + goal;
            evidence += tuning.met()
                    ? " Under a fresh seed, which the search has not seen, the risk is " + share(tuning.freshRisk())
                            + " ± " + share(tuning.freshRiskMcse()) + "."
                    : " What follows is for " + value + ".";
        }
        return Phrases.verdict(
                result.converged(),
                fitsConverged() ? headline : "A fit has not converged: do not use this projection for advice",
                evidence,
                result.warnings());
    }

    private List<Block> sentences() {
        if (!fitsConverged()) {
            return List.of(new Block.Text(
                    "No outlook is given. Until every fit converges, any number in this report may be far off."));
        }
        Map<String, Double> statistics = result.statistics();

        return List.of(
                new Block.Text("Under " + figures.label(result.procedure(), result.parameters())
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
        List<String> risks = result.runs().stream()
                .map(run -> run.biomass() + " falls below " + run.threshold())
                .distinct()
                .toList();
        return (risks.size() == 1 ? risks.get(0) : "biomass falls below each fit's own threshold")
                + " at least once in " + Figures.count(result.years(), "year");
    }

    private List<Block> range() {
        double[] risks = Numbers.of(result.tradeOff(), each -> number(each.statistics(), "risk"));
        return List.of(new Block.Text("Risk is the chance that " + event() + ". Among the " + risks.length
                + " candidates it runs from " + share(Numbers.min(risks)) + " to " + share(Numbers.max(risks))
                + ". With no catch it is " + share(number(result.noCatch(), "risk")) + "."));
    }

    private Block statistics() {
        List<List<String>> rows = new ArrayList<>(List.of(
                row("risk", "Chance of being below the threshold at least once"),
                row("risk_1", "Chance of being below it, on average over the years"),
                row("risk_3", "Chance of being below it, in the worst year"),
                row("mean_catch", "Mean catch (" + result.unit() + " a year)"),
                row("aav", "Yearly change in catch, over the catch"),
                row("closure", "Chance that the fishery is closed at least once"),
                row("shortfall_years", "Share of years in which the stock cannot give the catch"),
                row("final_depletion", "Median biomass at the end, over unfished"),
                row("lowest_depletion", "Median of the lowest biomass, over unfished")));
        for (KobePlot.Zone zone : KobePlot.Zone.values()) {
            if (result.statistics().containsKey("kobe_" + zone.colour)) {
                rows.add(row("kobe_" + zone.colour, "Share of years " + Phrases.lower(zone.label())));
            }
        }
        List<String> header = List.of("Statistic", "Meaning", "This procedure", "Monte Carlo error", "No catch");
        return Block.Table.of("Performance", "clrrr", header, rows);
    }

    private List<String> row(String name, String meaning) {
        return List.of(
                name,
                meaning,
                cell(result.statistics(), name),
                cell(result.statistics(), name + "_mcse"),
                cell(result.noCatch(), name));
    }

    private Block candidates() {
        List<List<String>> rows = new ArrayList<>(List.of(line("no catch", result.noCatch())));
        result.tradeOff().forEach(each -> rows.add(line(figures.label(each), each.statistics())));
        return Block.Table.of("Every candidate", "lrrrrr", header("Candidate"), rows)
                .foldedAbove(40);
    }

    private Block byRun() {
        List<List<String>> rows = new ArrayList<>();
        for (int run = 0; run < result.runs().size(); run++) {
            for (Projection.Outcome each : result.tradeOff()) {
                rows.add(line(
                        result.runs().get(run).run() + ": " + figures.label(each),
                        each.byRun().get(run)));
            }
        }
        return Block.Table.of("Each fit alone", "lrrrrr", header("Fit and candidate"), rows)
                .foldedAbove(40);
    }

    private List<String> header(String first) {
        return List.of(
                first, "Risk", "Mean catch (" + result.unit() + ")", "Change in catch", "Final depletion", "Closure");
    }

    private static List<String> line(String label, Map<String, Double> statistics) {
        List<String> cells = new ArrayList<>(List.of(label));
        List.of("risk", "mean_catch", "aav", "final_depletion", "closure")
                .forEach(name -> cells.add(cell(statistics, name)));
        return cells;
    }

    private Block runs() {
        List<List<String>> rows = result.runs().stream()
                .map(run -> List.of(
                        run.run(),
                        Phrases.subject(run.model(), run.scenario()),
                        Figures.fixed(run.weight(), 2),
                        String.valueOf(run.draws()),
                        run.converged() ? "yes" : "NO",
                        run.biomass() + " below " + run.threshold()))
                .toList();
        return Block.Table.of(
                "Operating models", "clrrll", List.of("Run", "Model", "Weight", "Draws", "Converged", "Risk"), rows);
    }

    private static String cell(Map<String, Double> statistics, String name) {
        double value = number(statistics, name);
        return name.startsWith("mean_catch") ? Figures.of(value) : share(value);
    }

    private static String share(double value) {
        if (value > 0 && value < 0.0005) {
            return "under 0.1%";
        }
        return Double.isFinite(value) ? Figures.fixed(100 * value, 1) + "%" : "-";
    }

    public static double number(Map<String, Double> numbers, String name) {
        return numbers.getOrDefault(name, Double.NaN);
    }
}
