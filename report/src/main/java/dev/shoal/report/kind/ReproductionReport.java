package dev.shoal.report.kind;

import dev.shoal.data.Decimal;
import dev.shoal.jobs.kinds.reproduce.Reproduction;
import dev.shoal.jobs.kinds.reproduce.Reproduction.Figure;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Note;
import dev.shoal.report.document.Block.Text;
import dev.shoal.report.document.Columns;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Verdict;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Published figures beside fresh ones: a table for each scenario, and each model's notes once. */
record ReproductionReport(Reproduction result) implements ResultReport {
    @Override
    public Verdict verdict() {
        boolean missed =
                result.figures().stream().anyMatch(figure -> figure.verdict() == Reproduction.Verdict.NOT_REPRODUCED);
        String tally = tally(result.figures());
        String line = result.converged() ? Phrases.upper(tally) : Verdict.NOT_CONVERGED + ": " + tally;
        Verdict.Tone tone = !result.converged() ? Verdict.Tone.BAD : missed ? Verdict.Tone.CAUTION : Verdict.Tone.GOOD;
        return new Verdict(tone, line + ".", line, method(), result.warnings());
    }

    @Override
    public List<Block> summary() {
        List<Block> blocks = new ArrayList<>();
        Map<String, List<Figure>> models = grouped(result.figures(), Figure::model);
        if (models.size() > 1) {
            models.forEach((model, figures) -> blocks.add(new Text(model + ": " + tally(figures) + ".")));
        }
        blocks.addAll(tables());
        blocks.add(new Note(method()));
        return blocks;
    }

    @Override
    public Document document(RunFolder folder) throws IOException {
        return new Sections("")
                .add("status", "The figures", tables())
                .document(new Heading("Published figures beside Shoal's", ""), verdict(), InputsSection.of(folder));
    }

    private String method() {
        return "Shoal's figures were computed afresh, with seed " + result.seed() + " where they need random"
                + " numbers. Each model's manual page says how its tolerances were set.";
    }

    private List<Block> tables() {
        List<Block> tables = new ArrayList<>();
        grouped(result.figures(), Figure::model).forEach((model, figures) -> {
            List<String> notes = figures.stream()
                    .map(Figure::note)
                    .filter(note -> !note.isEmpty())
                    .distinct()
                    .toList();
            grouped(figures, Figure::scenario)
                    .forEach((scenario, own) ->
                            tables.add(columns(own, notes).titled(Phrases.subject(model, scenario))));
            tables.add(new Columns<>(notes)
                    .words("", note -> mark(note, notes))
                    .words("", note -> note)
                    .titled("Notes on " + model));
        });
        return tables;
    }

    private static Columns<Figure> columns(List<Figure> figures, List<String> notes) {
        return new Columns<>(figures)
                .name("figure", ReproductionReport::name)
                .number("published", each -> Double.isNaN(each.published()) ? "-" : Decimal.format(each.published()))
                .figure("Shoal", Figure::shoal)
                .number("difference", each -> brief(each.difference()))
                .number("tolerance", each -> brief(each.tolerance()))
                .words("verdict", each -> words(each.verdict()))
                .words("note", each -> mark(each.note(), notes));
    }

    private static String name(Figure figure) {
        boolean plain = figure.statistic().equals("mode") || figure.statistic().equals("estimate");
        return figure.variable() + (plain ? "" : ", " + figure.statistic().replace('_', ' '));
    }

    private static String mark(String note, List<String> notes) {
        return note.isEmpty() ? "" : "[" + (notes.indexOf(note) + 1) + "]";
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

    private static String tally(List<Figure> figures) {
        StringBuilder tally = new StringBuilder("of " + Figures.count(figures.size(), "published figure"));
        for (Reproduction.Verdict verdict : Reproduction.Verdict.values()) {
            long count = figures.stream()
                    .filter(figure -> figure.verdict() == verdict)
                    .count();
            tally.append(count == 0 ? "" : ", " + count + " " + words(verdict).toLowerCase(Locale.ROOT));
        }
        return tally.toString();
    }

    private static String words(Reproduction.Verdict verdict) {
        return switch (verdict) {
            case REPRODUCED -> "reproduced";
            case NOT_REPRODUCED -> "NOT reproduced";
            case NOT_COMPARABLE -> "not comparable";
        };
    }

    private static Map<String, List<Figure>> grouped(List<Figure> figures, Function<Figure, String> key) {
        return figures.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }
}
