package dev.shoal.report.kind;

import dev.shoal.jobs.kinds.eval.Evaluation;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Block.Text;
import dev.shoal.report.document.Document;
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
        Heading heading = Heading.of("Evaluation", point.model(), point.scenario(), point.stock());
        return new Sections("")
                .add("status", "Main results", headlines(), VariableTables.components(point.components()))
                .add("summary", "Summary", tables)
                .document(heading, verdict(), InputsSection.of(folder));
    }

    private Table headlines() {
        Map<String, Double> values = new HashMap<>(point.components());
        values.putAll(point.derived());
        values.putAll(point.parameters());
        return VariableTables.described(
                "Main quantities",
                point.headlines(),
                columns -> columns.figure("value", each -> values.getOrDefault(each.variable(), Double.NaN)));
    }

    private static Table numbers(String title, Map<String, Double> values) {
        return VariableTables.values(values)
                .figure("value", Map.Entry::getValue)
                .titled(title);
    }
}
