package dev.shoal.report.kind;

import dev.shoal.jobs.kinds.eval.Evaluation;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Block.Text;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Document.Section;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Verdict;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A model at given parameters. */
record EvaluationReport(Evaluation point) implements ResultReport {
    @Override
    public Verdict verdict() {
        String line = "Objective " + Figures.fixed(point.objective(), 4) + " at the given parameters.";
        return new Verdict(Verdict.Tone.CAUTION, line, "Nothing was estimated", line, point.warnings());
    }

    @Override
    public List<Block> summary() {
        return List.of(
                new Text(Phrases.subject(point.model(), point.scenario(), point.stock())),
                headlines(),
                VariableTables.components(point.components()));
    }

    @Override
    public Document document(RunFolder folder) throws IOException {
        List<Block> tables = List.of(
                numbers("Parameters", point.parameters()),
                numbers("The objective's gradient", point.gradient()),
                numbers("Derived quantities", point.derived()));
        return new Document(
                Heading.of("Evaluation", Phrases.subject(point.model(), point.scenario()), point.stock()),
                verdict(),
                List.of(
                        new Section(
                                "status",
                                "Main results",
                                List.of(headlines(), VariableTables.components(point.components()))),
                        new Section("summary", "Summary", tables),
                        InputsSection.of(folder).settings().section()));
    }

    private Table headlines() {
        Map<String, Double> values = new HashMap<>(point.components());
        values.putAll(point.derived());
        values.putAll(point.parameters());
        return VariableTables.described(
                "Main quantities",
                point.headlines(),
                List.of("value"),
                name -> List.of(Figures.of(values.getOrDefault(name, Double.NaN))));
    }

    private static Table numbers(String title, Map<String, Double> values) {
        return Table.of(
                        title,
                        "cr",
                        List.of("name", "value"),
                        values.entrySet(),
                        entry -> List.of(entry.getKey(), Figures.of(entry.getValue())))
                .foldedAbove(VariableTables.LONGEST_OPEN);
    }
}
