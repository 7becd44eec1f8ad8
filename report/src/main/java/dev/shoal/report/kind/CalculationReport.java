package dev.shoal.report.kind;

import dev.shoal.assessments.Models;
import dev.shoal.jobs.kinds.calculation.Estimates;
import dev.shoal.jobs.result.Band;
import dev.shoal.jobs.result.Figures;
import dev.shoal.model.Declaration;
import dev.shoal.model.Output;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Document.Section;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.figure.VectorFigure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The report of a calculation that needs no sampler. */
final class CalculationReport {

    private CalculationReport() {}

    static Document of(Estimates result, InputsSection inputs) throws IOException {
        Declaration declaration = Models.named(result.model()).declaration();
        Map<String, Band> bands = new LinkedHashMap<>();
        result.bootstrap().forEach(row -> bands.put(row.variable(), new Band(row.q5(), row.q50(), row.q95())));
        List<Block> blocks = List.of(
                estimates("Estimates", result, declaration, name -> !VectorFigure.isElement(name)),
                VectorFigure.of(bands, declaration).retitled(" in the bootstrap"),
                estimates("Estimates of vectors", result, declaration, VectorFigure::isElement),
                bootstrap(result));
        List<Block> transfers = new ArrayList<>();
        for (Estimates.Transfer transfer : result.transfers()) {
            List<List<String>> rows = new ArrayList<>(InputsSection.rows(transfer.options()));
            rows.addAll(InputsSection.rows(transfer.priors()));
            transfers.add(Block.Table.of("For " + transfer.model(), "cl", List.of("Option or prior", "Value"), rows)
                    .noting(transfer.description()));
        }
        return new Document(
                Heading.of("Calculation", Phrases.subject(result.model(), result.scenario()), result.stock()),
                Phrases.verdict(
                        true,
                        "The calculation is complete",
                        "It has no chains that need to converge.",
                        result.warnings()),
                List.of(
                        new Section("status", "Results", blocks),
                        new Section("transfers", "Carrying them into a model", transfers),
                        inputs.settings(result.options(), Map.of()).section()));
    }

    private static Block estimates(String title, Estimates result, Declaration declaration, Predicate<String> wanted) {
        List<List<String>> rows = new ArrayList<>();
        String before = "";
        for (Map.Entry<String, Double> estimate : result.estimates().entrySet()) {
            String name = estimate.getKey();
            if (wanted.test(name)) {
                String meaning =
                        declaration.output(name).map(Output::description).orElse("");
                rows.add(List.of(
                        name,
                        Figures.of(estimate.getValue()),
                        Phrases.unit(declaration, name),
                        Phrases.vector(name).equals(before) ? "" : meaning));
                before = Phrases.vector(name);
            }
        }
        return Block.Table.of(title, "crll", List.of("Quantity", "Value", "Unit", "Meaning"), rows)
                .foldedAbove(60);
    }

    private static Block bootstrap(Estimates result) {
        List<List<String>> rows = result.bootstrap().stream()
                .map(row -> List.of(
                        row.variable(),
                        Figures.of(row.mean()),
                        Figures.of(row.sd()),
                        Figures.of(row.cv()),
                        Figures.of(row.q5()),
                        Figures.of(row.q50()),
                        Figures.of(row.q95())))
                .toList();
        List<String> header = List.of("Variable", "Mean", "SD", "CV", "5%", "Median", "95%");
        return Block.Table.of("Bootstrap", "crrrrrr", header, rows).foldedAbove(60);
    }
}
