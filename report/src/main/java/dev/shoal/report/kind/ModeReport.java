package dev.shoal.report.kind;

import dev.shoal.jobs.checks.DataFit;
import dev.shoal.jobs.json.Labels;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.kinds.mode.ModelAtMode;
import dev.shoal.jobs.result.Band;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Headline;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.model.display.DataSet;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Observation;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Block.Text;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Verdict;
import dev.shoal.report.figure.DataFigures;
import dev.shoal.report.figure.DisplayValues;
import dev.shoal.report.figure.StockFigures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A mode. Its report has a fit's figures, without their bands. */
record ModeReport(ModeSummary mode) implements ResultReport {
    /** The normal distribution's 95% point. */
    private static final double Z = 1.6448536269514722;

    @Override
    public Verdict verdict() {
        String facts = "objective " + Figures.fixed(mode.objective(), 4) + ", AIC " + Figures.fixed(mode.aic(), 2)
                + ", "
                + Figures.count(mode.nParameters(), "parameter") + "; reached from " + mode.startsAgreeing() + " of "
                + mode.starts() + " starts.";
        return Verdict.of(mode, "Mode found", facts)
                .adding("The steepest slope there is " + Figures.of(mode.maxGradient()) + ".");
    }

    @Override
    public List<Block> summary() {
        return List.of(
                new Text(Phrases.subject(mode.model(), mode.scenario(), mode.stock())),
                headlines(),
                VariableTables.components(mode.components()),
                VariableTables.priors(mode.priors()));
    }

    @Override
    public Document document(RunFolder folder) throws IOException {
        ModelAtMode model = ModelAtMode.of(folder, mode);
        DisplayValues.Source source = DisplayValues.Source.at(model);
        StockFigures stock = new StockFigures(model.display(), source);
        boolean trusted = Phrases.isTrusted(mode);
        List<Block> sentences = stock.status();
        Block caveat = new Text(
                trusted
                        ? "These are the single best-fitting values."
                                + " For intervals and chances, sample the posterior with a fit."
                        : (mode.jointMode() ? "A joint mode is no estimate" : "The search did not reach a minimum")
                                + ", so any number in this report may be far off.");
        List<Block> tables = List.of(
                VariableTables.components(mode.components()),
                estimates("Parameters", mode.parameters()),
                estimates("Derived quantities", mode.derived()));
        String title = sentences.isEmpty() ? "Main results" : "Stock status";
        Heading heading = Heading.of("Mode", mode.model(), mode.scenario(), mode.stock());
        return new Sections(Phrases.mark(mode))
                .add("status", title, trusted ? sentences : List.of(), caveat, headlines())
                .add("stock", "Estimates", stock.figures(trusted))
                .add("data", "Fit to the data", data(model.display(), source))
                .add("summary", "Summary", tables)
                .document(heading, verdict(), InputsSection.of(folder, mode.options(), mode.priors()));
    }

    private Table headlines() {
        List<Headline> shown =
                VariableTables.worthShowing(mode.headlines(), mode.parameters().keySet());
        return VariableTables.described(
                "Main quantities",
                shown,
                columns -> columns.figure(
                                "estimate", each -> mode.value(each.variable()).orElse(Double.NaN))
                        .number("std. error", each -> error(each.variable())));
    }

    private Table estimates(String title, Map<String, Double> values) {
        return VariableTables.values(values)
                .figure("estimate", Map.Entry::getValue)
                .number("std. error", entry -> error(entry.getKey()))
                .titled(title);
    }

    private String error(String variable) {
        if (isFixed(mode, variable)) {
            return "fixed";
        }
        return mode.atBound().contains(variable)
                ? "at bound"
                : Figures.of(mode.standardErrors().getOrDefault(variable, Double.NaN));
    }

    static boolean isFixed(ModeSummary mode, String variable) {
        return mode.parameters().containsKey(variable) && !mode.standardErrors().containsKey(variable);
    }

    /** Only normal errors have a band and a residual that can be had without simulation. */
    private static List<Block> data(Display display, DisplayValues.Source source) {
        List<DataSet> sets = display.dataSets().stream()
                .filter(set ->
                        DataFit.normalErrors(set).size() == set.observations().size())
                .toList();
        DisplayValues values = new DisplayValues(
                source,
                sets.stream()
                        .flatMap(set -> DataFit.normalErrors(set).stream())
                        .flatMap(normal -> Stream.of(normal.centre(), normal.sd())));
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
        List<String> plugIns = set.plugIns().stream().map(Labels::of).toList();
        List<Gaussian> errors = DataFit.normalErrors(set);
        List<DataFit.Point> points = IntStream.range(0, errors.size())
                .mapToObj(i -> point(set.observations().get(i), errors.get(i), values))
                .toList();
        return new DataFit(
                set.name(),
                set.title(),
                Labels.of(set.kind()),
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

    private static DataFit.Point point(Observation observation, Gaussian normal, DisplayValues values) {
        double mean = values.draws(normal.centre())[0];
        double sd = values.draws(normal.sd())[0];
        double fitted = normal.scale().back(mean);
        return new DataFit.Point(
                observation.label(),
                observation.x(),
                observation.year(),
                observation.value(),
                new Band(fitted, fitted, fitted),
                new Band(
                        normal.scale().back(mean - Z * sd),
                        fitted,
                        normal.scale().back(mean + Z * sd)),
                (normal.scale().of(observation.value()) - mean) / sd);
    }
}
