package dev.shoal.report.kind;

import dev.shoal.jobs.checks.DataFit;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.kinds.mode.ModelAtMode;
import dev.shoal.jobs.result.Band;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.model.display.DataSet;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Law;
import dev.shoal.model.display.Observation;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Document.Section;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.figure.DataFigures;
import dev.shoal.report.figure.DisplayValues;
import dev.shoal.report.figure.StockFigures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The report of a mode: a fit's figures, without their bands. */
public final class ModeReport {
    /** The normal distribution's 95% point. */
    private static final double Z = 1.6448536269514722;

    private ModeReport() {}

    public static Document of(RunFolder folder, ModeSummary mode) throws IOException {
        ModelAtMode model = ModelAtMode.of(folder, mode);
        DisplayValues.Source source = DisplayValues.Source.at(model);
        StockFigures stock = new StockFigures(model.display(), source);
        boolean trusted = Phrases.isTrusted(mode);
        List<Block> sentences = stock.status();
        List<Block> status = new ArrayList<>(trusted ? sentences : List.of());
        status.add(new Block.Text(
                trusted
                        ? "These are the single best-fitting values. For intervals and chances, sample the posterior"
                                + " with a fit."
                        : (mode.jointMode() ? "A joint mode is no estimate" : "The search did not reach a minimum")
                                + ", so any number in this report may be far off."));
        status.addAll(Block.marked(List.of(headlines(mode)), mode));
        List<Block> tables = List.of(
                PlainReport.numbers("The objective's components", mode.components()),
                estimates("Parameters", mode.parameters(), mode),
                estimates("Derived quantities", mode.derived(), mode));
        return new Document(
                Heading.of("Mode", Phrases.subject(mode.model(), mode.scenario()), mode.stock()),
                verdict(mode),
                List.of(
                        new Section("status", sentences.isEmpty() ? "Main results" : "Stock status", status),
                        new Section("stock", "Estimates", Block.marked(stock.figures(trusted), mode)),
                        new Section("data", "Fit to the data", Block.marked(data(model.display(), source), mode)),
                        new Section("summary", "Summary", Block.marked(tables, mode)),
                        InputsSection.of(folder)
                                .settings(mode.options(), mode.priors())
                                .section()));
    }

    private static Document.Verdict verdict(ModeSummary mode) {
        String headline = !mode.converged()
                ? "Not converged: do not use these results for advice"
                : mode.jointMode() ? Phrases.JOINT_MODE : "The search found a minimum";
        String evidence = "The objective is " + Figures.fixed(mode.objective(), 3) + ", reached from "
                + mode.startsAgreeing() + " of " + Figures.count(mode.starts(), "start")
                + ". Its steepest slope there is "
                + Figures.of(mode.maxGradient()) + ". The AIC is " + Figures.fixed(mode.aic(), 2) + ", with "
                + Figures.count(mode.nParameters(), "parameter") + ".";
        return Phrases.verdict(Phrases.isTrusted(mode), headline, evidence, mode.warnings());
    }

    private static Block headlines(ModeSummary mode) {
        return HeadlineTable.of(
                mode.headlines(),
                List.of("Estimate", "Standard error"),
                name -> List.of(Figures.of(mode.value(name).orElse(Double.NaN)), error(name, mode)));
    }

    private static Block estimates(String title, Map<String, Double> values, ModeSummary mode) {
        List<List<String>> rows = values.entrySet().stream()
                .map(entry -> List.of(entry.getKey(), Figures.of(entry.getValue()), error(entry.getKey(), mode)))
                .toList();
        return Block.Table.of(title, "crr", List.of("Variable", "Estimate", "Standard error"), rows)
                .foldedAbove(60);
    }

    private static String error(String variable, ModeSummary mode) {
        return mode.atBound().contains(variable)
                ? "on a bound"
                : Figures.of(mode.standardErrors().getOrDefault(variable, Double.NaN));
    }

    /** Only normal errors have a band and a residual that can be had without simulation. */
    private static List<Block> data(Display display, DisplayValues.Source source) {
        List<DataSet> sets = display.dataSets().stream()
                .filter(set -> set.observations().stream().allMatch(each -> each.law() instanceof Law.Normal))
                .toList();
        DisplayValues values = new DisplayValues(
                source,
                sets.stream()
                        .flatMap(set -> set.observations().stream())
                        .map(each -> (Law.Normal) each.law())
                        .flatMap(law -> Stream.of(law.mean(), law.sd())));
        List<String> others = Stream.concat(
                        display.dataSets().stream()
                                .filter(set -> !sets.contains(set))
                                .map(DataSet::title),
                        display.unchecked().keySet().stream())
                .toList();
        List<Block> blocks = new ArrayList<>(DataFigures.unchecked(others));
        blocks.addAll(DataFigures.of(sets.stream().map(set -> fit(set, values)).toList()));
        return blocks;
    }

    private static DataFit fit(DataSet set, DisplayValues values) {
        double none = Double.NaN;
        List<String> plugIns = set.plugIns().stream().map(ModeReport::label).toList();
        List<DataFit.Point> points =
                set.observations().stream().map(each -> point(each, values)).toList();
        return new DataFit(
                set.name(),
                set.title(),
                label(set.kind()),
                set.x(),
                set.y(),
                null,
                plugIns,
                none,
                none,
                none,
                null,
                "",
                none,
                points);
    }

    private static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static DataFit.Point point(Observation observation, DisplayValues values) {
        Law.Normal law = (Law.Normal) observation.law();
        double mean = values.draws(law.mean())[0];
        double sd = values.draws(law.sd())[0];
        double fitted = law.scale().back(mean);
        return new DataFit.Point(
                observation.label(),
                observation.x(),
                observation.year(),
                observation.value(),
                new Band(fitted, fitted, fitted),
                new Band(law.scale().back(mean - Z * sd), fitted, law.scale().back(mean + Z * sd)),
                (law.scale().of(observation.value()) - mean) / sd);
    }
}
