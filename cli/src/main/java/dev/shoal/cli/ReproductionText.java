package dev.shoal.cli;

import dev.shoal.data.Decimal;
import dev.shoal.jobs.kinds.reproduce.Reproduction;
import dev.shoal.jobs.result.Figures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Published figures beside fresh ones, as text: a table for each scenario, and each model's notes once. */
final class ReproductionText {
    private ReproductionText() {}

    static void write(Reproduction reproduction, Page page) {
        Map<String, List<Reproduction.Figure>> models = grouped(reproduction.figures(), Reproduction.Figure::model);
        models.forEach((model, figures) -> page.text(model + ": " + tally(figures)));
        models.forEach((model, figures) -> writeModel(model, figures, page));
        page.gap()
                .text("Shoal's figures were computed afresh, with seed " + reproduction.seed()
                        + " where they need random"
                        + " numbers. Each model's manual page says how its tolerances were set.");
    }

    private static void writeModel(String model, List<Reproduction.Figure> figures, Page page) {
        List<String> notes = figures.stream()
                .map(Reproduction.Figure::note)
                .filter(note -> !note.isEmpty())
                .distinct()
                .toList();
        grouped(figures, Reproduction.Figure::scenario).forEach((scenario, ofScenario) -> {
            List<List<String>> rows = new ArrayList<>();
            rows.add(List.of("", "published", "Shoal", "difference", "tolerance", "", ""));
            for (Reproduction.Figure figure : ofScenario) {
                boolean plain =
                        figure.statistic().equals("mode") || figure.statistic().equals("estimate");
                rows.add(List.of(
                        figure.variable()
                                + (plain ? "" : ", " + figure.statistic().replace('_', ' ')),
                        Double.isNaN(figure.published()) ? "-" : Decimal.format(figure.published()),
                        Figures.of(figure.shoal()),
                        brief(figure.difference()),
                        brief(figure.tolerance()),
                        words(figure.verdict()),
                        figure.note().isEmpty() ? "" : "[" + (notes.indexOf(figure.note()) + 1) + "]"));
            }
            page.gap().line(model + ", scenario " + scenario).table("  ", "lrrrrll", rows);
        });
        if (!notes.isEmpty()) {
            page.gap()
                    .table(
                            "  ",
                            "lp",
                            notes.stream()
                                    .map(note -> List.of("[" + (notes.indexOf(note) + 1) + "]", note))
                                    .toList());
        }
    }

    /** Three significant digits. */
    private static String brief(double value) {
        return Double.isFinite(value) && Math.abs(value) >= 1e-4
                ? new BigDecimal(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString()
                : Figures.of(value);
    }

    private static String tally(List<Reproduction.Figure> figures) {
        List<String> counts = new ArrayList<>();
        for (Reproduction.Verdict verdict : Reproduction.Verdict.values()) {
            long count = figures.stream()
                    .filter(figure -> figure.verdict() == verdict)
                    .count();
            if (count > 0) {
                counts.add(count + " " + words(verdict).toLowerCase(Locale.ROOT));
            }
        }
        return "of " + Figures.count(figures.size(), "published figure") + ", " + String.join(", ", counts) + ".";
    }

    private static String words(Reproduction.Verdict verdict) {
        return switch (verdict) {
            case REPRODUCED -> "reproduced";
            case NOT_REPRODUCED -> "NOT reproduced";
            case NOT_COMPARABLE -> "not comparable";
        };
    }

    private static Map<String, List<Reproduction.Figure>> grouped(
            List<Reproduction.Figure> figures, Function<Reproduction.Figure, String> key) {
        return figures.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }
}
