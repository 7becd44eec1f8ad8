package dev.shoal.report.kind;

import dev.shoal.assessments.Models;
import dev.shoal.jobs.kinds.calculation.Estimates;
import dev.shoal.jobs.result.Band;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Headline;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.model.CalculationResult;
import dev.shoal.model.Declaration;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Block.Text;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Document.Section;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Verdict;
import dev.shoal.report.figure.VectorFigure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A calculation that needs no sampler. */
record CalculationReport(Estimates result, Declaration declaration) implements ResultReport {
    CalculationReport(Estimates result) {
        this(result, Models.named(result.model()).declaration());
    }

    @Override
    public Verdict verdict() {
        String facts = Figures.count(result.estimates().size(), "estimate") + ", seed " + result.seed() + ".";
        return Verdict.of(result, "The calculation is complete", facts)
                .adding("It has no chains that need to converge.");
    }

    @Override
    public List<Block> summary() {
        return List.of(
                new Text(Phrases.subject(result.model(), result.scenario(), result.stock())),
                estimates("Estimates", this::isHeadline),
                bootstrap(this::isHeadline).without("mean", "median"));
    }

    @Override
    public Document document(RunFolder folder) throws IOException {
        Map<String, Band> bands = new LinkedHashMap<>();
        result.bootstrap().forEach(row -> bands.put(row.variable(), new Band(row.q5(), row.q50(), row.q95())));
        List<Block> blocks = List.of(
                estimates("Estimates", this::isHeadline),
                VectorFigure.of(bands, declaration).retitled(" in the bootstrap"),
                estimates("Other estimates", name -> !isHeadline(name)),
                bootstrap(name -> true));
        List<Block> transfers = new ArrayList<>();
        for (Estimates.Transfer transfer : result.transfers()) {
            List<List<String>> rows = new ArrayList<>(VariableTables.grouped(transfer.options()));
            rows.addAll(VariableTables.grouped(transfer.priors()));
            transfers.add(Table.of("For " + transfer.model(), "cl", List.of("option or prior", "value"), rows)
                    .noting(transfer.description()));
        }
        return new Document(
                Heading.of("Calculation", Phrases.subject(result.model(), result.scenario()), result.stock()),
                verdict(),
                List.of(
                        new Section("status", "Results", blocks),
                        new Section("transfers", "Carrying them into a model", transfers),
                        InputsSection.of(folder)
                                .settings(result.options(), Map.of())
                                .section()));
    }

    private boolean isHeadline(String variable) {
        return declaration.headlines().contains(Phrases.vector(variable));
    }

    /** In the order in which the calculation declares its outputs. */
    private Table estimates(String title, Predicate<String> wanted) {
        List<Headline> shown = declaration.outputs().stream()
                .flatMap(output -> result.estimates().keySet().stream()
                        .filter(name -> Phrases.vector(name).equals(output.name()) && wanted.test(name))
                        .map(name -> new Headline(name, output.unit(), output.description())))
                .toList();
        return VariableTables.described(
                        title,
                        shown,
                        List.of("value"),
                        name -> List.of(Figures.of(result.estimates().getOrDefault(name, Double.NaN))))
                .foldedAbove(VariableTables.LONGEST_OPEN);
    }

    private Table bootstrap(Predicate<String> wanted) {
        List<CalculationResult.Bootstrap> shown = result.bootstrap().stream()
                .filter(row -> wanted.test(row.variable()))
                .toList();
        List<String> levels = shown.isEmpty()
                ? List.of()
                : List.copyOf(shown.get(0).sdByLevel().keySet());
        List<String> header = Table.row(
                "variable", Stream.concat(Stream.of("mean", "sd", "cv", "5%", "median", "95%"), levels.stream()));
        String title = levels.isEmpty() ? "Bootstrap" : "Bootstrap, and the sd from each level of sampling alone";
        return Table.of(title, "c" + "r".repeat(header.size() - 1), header, shown, row -> {
                    Stream<Double> figures = Stream.concat(
                            Stream.of(row.mean(), row.sd(), row.cv(), row.q5(), row.q50(), row.q95()),
                            levels.stream().map(level -> row.sdByLevel().getOrDefault(level, Double.NaN)));
                    return Table.row(row.variable(), figures.map(Figures::of));
                })
                .foldedAbove(VariableTables.LONGEST_OPEN);
    }
}
