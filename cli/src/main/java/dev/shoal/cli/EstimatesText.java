package dev.shoal.cli;

import dev.shoal.jobs.Catalogue;
import dev.shoal.jobs.result.Estimates;
import dev.shoal.jobs.result.Figures;
import dev.shoal.model.CalculationResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The result of a calculation, as text. */
final class EstimatesText {
    private EstimatesText() {}

    static void write(Estimates result, Page page) {
        page.text(ModelText.subject(result.model(), result.scenario(), result.stock()))
                .line("Seed " + result.seed() + ".");
        Map<String, Catalogue.OutputEntry> outputs = new HashMap<>();
        Catalogue.describe(result.model())
                .outputs()
                .forEach(output -> outputs.put(ModelText.base(output.name()), output));
        Set<String> told = new HashSet<>();
        List<List<String>> rows = new ArrayList<>();
        result.estimates().forEach((name, value) -> {
            Catalogue.OutputEntry output = outputs.get(ModelText.base(name));
            if (output != null && !output.onRequest()) {
                rows.add(List.of(
                        name, Figures.of(value), output.unit(), told.add(output.name()) ? output.description() : ""));
            }
        });
        page.gap().table("", "lrlp", rows);
        if (rows.size() < result.estimates().size()) {
            page.text("--json has " + (result.estimates().size() - rows.size()) + " more.");
        }
        if (!result.bootstrap().isEmpty()) {
            bootstrap(result.bootstrap(), page);
        }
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
        rows.add(Stream.concat(
                        Stream.of("", "mean", "sd", "cv", "5%", "median", "95%"),
                        levels.stream().map(level -> "sd: " + level))
                .toList());
        for (CalculationResult.Bootstrap row : replicates) {
            Stream<Double> figures = Stream.concat(
                    Stream.of(row.mean(), row.sd(), row.cv(), row.q5(), row.q50(), row.q95()),
                    levels.stream().map(level -> row.sdByLevel().getOrDefault(level, Double.NaN)));
            rows.add(Stream.concat(Stream.of(row.variable()), figures.map(Figures::of))
                    .toList());
        }
        page.gap().line("Bootstrap").table("  ", "l" + "r".repeat(6 + levels.size()), rows);
    }
}
