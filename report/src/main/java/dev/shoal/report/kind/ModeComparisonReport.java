package dev.shoal.report.kind;

import dev.shoal.jobs.kinds.compare.ModeComparison;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.kinds.mode.ModelAtMode;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Headline;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Block.Text;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Verdict;
import dev.shoal.report.figure.DisplayValues;
import dev.shoal.report.figure.ScenarioFigures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Several scenarios at their modes. */
record ModeComparisonReport(ModeComparison comparison, Scenarios<ModeSummary> modes) implements ResultReport {
    private static final List<String> TOTALS = List.of("objective", "n_parameters", "aic");

    ModeComparisonReport(ModeComparison comparison) {
        this(comparison, new Scenarios<>(comparison.scenarios(), ModeSummary::scenario));
    }

    @Override
    public Verdict verdict() {
        return modes.verdict("Modes", comparison);
    }

    @Override
    public List<Block> summary() {
        return List.of(new Text(Phrases.subject(comparison.model(), null, comparison.stock())), table(modes::name));
    }

    @Override
    public Document document(RunFolder folder) throws IOException {
        List<ScenarioFigures.Scenario> drawn = modes.results().parallelStream()
                .limit(ScenarioFigures.MOST_SCENARIOS)
                .map(mode -> {
                    ModelAtMode model = ModelAtMode.of(folder, mode);
                    return ScenarioFigures.Scenario.of(
                            modes.label(mode),
                            Phrases.isTrusted(mode),
                            model.display(),
                            DisplayValues.Source.at(model));
                })
                .toList();
        String meanings = modes.merged(ModeSummary::headlines).stream()
                .filter(each -> !each.description().isEmpty())
                .map(each -> Phrases.vector(each.variable()) + ": " + each.description() + ".")
                .distinct()
                .collect(Collectors.joining(" "));
        Table table = table(modes::label)
                .noting("Lower is better. The objective also needs the same priors.")
                .noting(meanings);
        Heading heading = Heading.of("Comparison of modes", comparison.model(), comparison.stock());
        return new Sections("")
                .add("status", "The scenarios", ScenarioFigures.status(drawn))
                .add(
                        "stock",
                        "Trajectories",
                        ScenarioFigures.figures(drawn, modes.results().size()))
                .add("summary", "Estimates", Scenarios.inParts(table))
                .add("settings", "What differs", modes.differences(ModeSummary::options, ModeSummary::priors))
                .document(heading, verdict(), InputsSection.of(folder));
    }

    /** The parameters, the other headlines, and the objective. Each cell ends in a mark or a space, to line up. */
    private Table table(Function<ModeSummary, String> heading) {
        Map<String, String> labels = new LinkedHashMap<>();
        for (Headline each : modes.merged(ModeSummary::headlines)) {
            labels.putIfAbsent(each.variable(), Phrases.withUnit(each.variable(), each.unit()));
        }
        List<String> parameters =
                VariableTables.few(modes.merged(mode -> mode.parameters().keySet()));
        List<String> objective = modes.merged(mode -> mode.components().keySet());
        objective.removeAll(TOTALS);
        objective.addAll(TOTALS);
        List<String> derived = labels.keySet().stream()
                .filter(name -> !parameters.contains(name) && !objective.contains(name))
                .toList();
        List<List<String>> rows = new ArrayList<>();
        for (List<String> names : List.of(parameters, derived)) {
            names.forEach(name -> rows.add(modes.row(labels.getOrDefault(name, name), mode -> estimate(mode, name))));
            rows.add(modes.row("", mode -> ""));
        }
        objective.forEach(name -> rows.add(modes.row(labels.getOrDefault(name, name), mode -> part(mode, name))));
        return modes.table(mode -> heading.apply(mode) + " ", rows)
                .noting("! at a bound; * fixed. AIC compares only scenarios that fit the same data"
                        + " with the same likelihood.");
    }

    private static String estimate(ModeSummary mode, String name) {
        String mark = mode.atBound().contains(name) ? "!" : ModeReport.isFixed(mode, name) ? "*" : " ";
        return mode.value(name).map(value -> Figures.of(value) + mark).orElse("");
    }

    private static String part(ModeSummary mode, String name) {
        int places = name.equals("n_parameters") ? 0 : 2;
        return mode.value(name).map(value -> Figures.fixed(value, places) + " ").orElse("");
    }
}
