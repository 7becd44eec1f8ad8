package dev.shoal.report.kind;

import dev.shoal.jobs.kinds.calculation.Estimates;
import dev.shoal.jobs.kinds.eval.Evaluation;
import dev.shoal.jobs.kinds.reproduce.Reproduction;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Document.Section;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Phrases;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The reports that are only tables. */
public final class PlainReport {
    private PlainReport() {}

    public static Document of(RunFolder folder, Result result) throws IOException {
        InputsSection inputs = InputsSection.of(folder);
        if (result instanceof Evaluation evaluation) {
            return evaluation(evaluation, inputs);
        } else if (result instanceof Estimates estimates) {
            return CalculationReport.of(estimates, inputs);
        } else if (result instanceof Reproduction reproduction) {
            return reproduction(reproduction, inputs);
        }
        throw new IllegalStateException("No report of a " + result.getClass().getSimpleName());
    }

    static Block.Table numbers(String title, Map<String, Double> values) {
        List<List<String>> rows = values.entrySet().stream()
                .map(entry -> List.of(entry.getKey(), Figures.of(entry.getValue())))
                .toList();
        return Block.Table.of(title, "cr", List.of("Name", "Value"), rows).foldedAbove(60);
    }

    private static Document evaluation(Evaluation result, InputsSection inputs) throws IOException {
        List<Block> tables = List.of(
                numbers("Parameters", result.parameters()),
                numbers("The objective's gradient", result.gradient()),
                numbers("Derived quantities", result.derived()));
        return new Document(
                Heading.of("Evaluation", Phrases.subject(result.model(), result.scenario()), result.stock()),
                new Document.Verdict(
                        Document.Tone.CAUTION,
                        "Nothing was estimated",
                        "This is the model at the parameters that were given. Its objective there is "
                                + Figures.fixed(result.objective(), 3) + ".",
                        result.warnings()),
                List.of(
                        new Section("status", "The objective", List.of(numbers("Components", result.components()))),
                        new Section("summary", "Summary", tables),
                        inputs.settings().section()));
    }

    private static Document reproduction(Reproduction result, InputsSection inputs) throws IOException {
        List<Block> tables = new ArrayList<>();
        for (String model : result.figures().stream()
                .map(Reproduction.Figure::model)
                .distinct()
                .toList()) {
            List<List<String>> rows = result.figures().stream()
                    .filter(figure -> figure.model().equals(model))
                    .map(figure -> List.of(
                            figure.scenario(),
                            figure.variable(),
                            figure.statistic(),
                            Figures.of(figure.published()),
                            Figures.of(figure.shoal()),
                            figure.verdict().name().toLowerCase(Locale.ROOT).replace('_', ' '),
                            figure.note()))
                    .toList();
            List<String> header = List.of("Scenario", "Variable", "Statistic", "Published", "Shoal", "Verdict", "Note");
            tables.add(Block.Table.of(model, "lclrrll", header, rows));
        }
        long missed = count(result, Reproduction.Verdict.NOT_REPRODUCED);
        long reproduced = count(result, Reproduction.Verdict.REPRODUCED);
        Document.Verdict verdict = new Document.Verdict(
                !result.converged() ? Document.Tone.BAD : missed > 0 ? Document.Tone.CAUTION : Document.Tone.GOOD,
                (result.converged() ? "" : "Not converged: ") + reproduced + " of " + (reproduced + missed)
                        + " published figures are reproduced",
                "Figures that cannot be compared: " + count(result, Reproduction.Verdict.NOT_COMPARABLE) + ".",
                result.warnings());
        return new Document(
                "Published figures beside Shoal's",
                "Each is computed afresh.",
                verdict,
                List.of(new Section("status", "The figures", tables), inputs.section()));
    }

    private static long count(Reproduction result, Reproduction.Verdict verdict) {
        return result.figures().stream()
                .filter(figure -> figure.verdict() == verdict)
                .count();
    }
}
