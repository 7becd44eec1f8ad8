package dev.shoal.cli;

import dev.shoal.jobs.catalogue.Catalogue;
import dev.shoal.jobs.kinds.calculation.Estimates;
import dev.shoal.jobs.result.Figures;
import dev.shoal.model.CalculationResult;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The result of a calculation, as text. */
final class EstimatesText {
    private EstimatesText() {}

    static void write(Estimates result, Page page) {
        page.text(ModelText.subject(result.model(), result.scenario(), result.stock()))
                .line("Seed " + result.seed() + ".");
        Catalogue.Details declared = Catalogue.describe(result.model());
        List<List<String>> rows = new ArrayList<>();
        for (Catalogue.OutputEntry output : declared.outputs()) {
            String base = ModelText.base(output.name());
            int first = rows.size();
            result.estimates().forEach((name, value) -> {
                if (declared.headlines().contains(base) && ModelText.base(name).equals(base)) {
                    rows.add(List.of(
                            name, Figures.of(value), output.unit(), rows.size() == first ? output.description() : ""));
                }
            });
        }
        page.gap().table("", "lrln", rows);
        List<CalculationResult.Bootstrap> replicates = result.bootstrap().stream()
                .filter(row -> declared.headlines().contains(ModelText.base(row.variable())))
                .toList();
        if (!replicates.isEmpty()) {
            bootstrap(replicates, page);
        }
        page.gap().text("--json has all " + result.estimates().size() + " estimates.");
        for (Estimates.Transfer transfer : result.transfers()) {
            StringBuilder command = new StringBuilder("  shoal fit " + transfer.model());
            transfer.priors()
                    .forEach((name, prior) -> command.append(" --prior ").append(Console.quote(name + "=" + prior)));
            transfer.options()
                    .forEach((name, value) -> command.append(" --set ").append(Console.quote(name + "=" + value)));
            page.gap().text(transfer.description()).line(command.toString());
        }
    }

    private static void bootstrap(List<CalculationResult.Bootstrap> replicates, Page page) {
        List<String> levels = List.copyOf(replicates.get(0).sdByLevel().keySet());
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of("", "sd", "cv", "5%", "95%"), levels.stream())
                .toList());
        for (CalculationResult.Bootstrap row : replicates) {
            Stream<Double> figures = Stream.concat(
                    Stream.of(row.sd(), row.cv(), row.q5(), row.q95()),
                    levels.stream().map(level -> row.sdByLevel().getOrDefault(level, Double.NaN)));
            rows.add(Stream.concat(Stream.of(row.variable()), figures.map(Figures::of))
                    .toList());
        }
        page.gap()
                .text(levels.isEmpty() ? "Bootstrap" : "Bootstrap, and the sd from each level of sampling alone")
                .table("  ", "l" + "r".repeat(4 + levels.size()), rows);
    }
}
