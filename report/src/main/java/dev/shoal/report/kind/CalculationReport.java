package dev.shoal.report.kind;

import dev.shoal.assessments.Models;
import dev.shoal.jobs.kinds.calculation.Estimates;
import dev.shoal.jobs.result.Band;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Headline;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.model.CalculationResult.Bootstrap;
import dev.shoal.model.Declaration;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Block.Text;
import dev.shoal.report.document.Columns;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Verdict;
import dev.shoal.report.figure.VectorFigure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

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
        Heading heading = Heading.of("Calculation", result.model(), result.scenario(), result.stock());
        return new Sections("")
                .add("status", "Results", blocks)
                .add("transfers", "Carrying them into a model", transfers)
                .document(heading, verdict(), InputsSection.of(folder, result.options(), Map.of()));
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
        Map<String, Double> values = result.estimates();
        return VariableTables.described(
                title,
                shown,
                columns -> columns.figure("value", each -> values.getOrDefault(each.variable(), Double.NaN)));
    }

    private Table bootstrap(Predicate<String> wanted) {
        List<Bootstrap> shown = result.bootstrap().stream()
                .filter(row -> wanted.test(row.variable()))
                .toList();
        Columns<Bootstrap> columns = new Columns<>(shown)
                .name("variable", Bootstrap::variable)
                .figure("mean", Bootstrap::mean)
                .figure("sd", Bootstrap::sd)
                .figure("cv", Bootstrap::cv)
                .figure("5%", Bootstrap::q5)
                .figure("median", Bootstrap::q50)
                .figure("95%", Bootstrap::q95);
        Set<String> levels =
                shown.isEmpty() ? Set.of() : shown.get(0).sdByLevel().keySet();
        levels.forEach(level -> columns.figure(level, row -> row.sdByLevel().getOrDefault(level, Double.NaN)));
        return columns.titled("Bootstrap" + (levels.isEmpty() ? "" : ", and the sd from each level of sampling alone"));
    }
}
