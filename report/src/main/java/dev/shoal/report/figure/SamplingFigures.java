package dev.shoal.report.figure;

import dev.shoal.chains.Draws;
import dev.shoal.jobs.kinds.fit.DrawSample;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FitSummary.Variable;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Headline;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Panel;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Traces, rank plots and pairs. */
public final class SamplingFigures {
    private static final int TRACED = 6;
    private static final int PAIRED = 5;
    private static final int TRACE_POINTS = 3200;
    private static final int CLOUD = 700;
    private static final int DRAWS_A_BIN = 25;
    /** How much of its row a bar takes if the chains agree. */
    private static final double EVEN = 0.5;

    private final FitSummary fit;
    private final List<Variable> traced;
    private final List<String> paired;
    private final ChainSample sample;

    private SamplingFigures(FitSummary fit, Draws draws) {
        this.fit = fit;
        Map<String, Variable> byName =
                fit.variables().stream().collect(Collectors.toMap(Variable::variable, row -> row, (a, b) -> a));
        List<Variable> parameters = fit.variables().stream()
                .filter(row -> row.kind().equals("parameter"))
                .sorted(Comparator.comparing(row -> row.variable().contains("[")))
                .toList();
        List<Variable> headlines = fit.headlines().stream()
                .map(Headline::variable)
                .filter(byName::containsKey)
                .map(byName::get)
                .filter(row -> row.q5() < row.q95())
                .toList();
        List<Variable> judged =
                Stream.concat(parameters.stream(), headlines.stream()).toList();
        traced = Stream.of(
                        judged.stream().max(Comparator.comparingDouble(Variable::rhat)).stream(),
                        judged.stream().min(Comparator.comparingDouble(Variable::essBulk)).stream(),
                        headlines.stream().limit(2),
                        parameters.stream(),
                        headlines.stream())
                .flatMap(Function.identity())
                .distinct()
                .limit(TRACED)
                .toList();
        paired = Stream.concat(
                        parameters.stream().min(Comparator.comparingDouble(Variable::essBulk)).stream(),
                        parameters.stream())
                .map(Variable::variable)
                .distinct()
                .limit(PAIRED)
                .toList();
        sample = new ChainSample(
                draws,
                Stream.concat(traced.stream().map(Variable::variable), paired.stream())
                        .distinct()
                        .toList());
    }

    public static List<Block> of(FitSummary fit, Draws draws) {
        SamplingFigures figures = new SamplingFigures(fit, draws);
        return List.of(figures.traces(), figures.ranks(), figures.pairs());
    }

    private Block traces() {
        int[] kept = Numbers.spread(sample.draws.length, TRACE_POINTS / sample.chains.length);
        double[] x = Numbers.of(kept.length, i -> sample.draws[kept[i]] + 1);
        List<Panel> panels = new ArrayList<>();
        for (Variable row : traced) {
            double[][] chains = sample.byChain(row.variable());
            List<Layer> lines = IntStream.range(0, chains.length)
                    .<Layer>mapToObj(
                            i -> new Layer.Line(Style.series(i).solid().faint(), x, Numbers.pick(chains[i], kept)))
                    .toList();
            String note = "R-hat " + Figures.fixed(row.rhat(), 3) + ", ESS " + Figures.fixed(row.essBulk(), 0);
            panels.add(
                    new Panel(row.variable(), note, Axis.of("Draw", Axis.Ticks.WHOLE), Axis.of(unit(row), ""), lines));
        }
        String caption = "A line for each chain, after warm-up. Chains that have converged cover the same range and"
                + " show no trend. The variables with the worst R-hat and the least ESS come first."
                + Phrases.shown(kept.length, fit.sampler().draws(), "draws of each chain")
                + Phrases.shown(sample.chains.length, fit.sampler().chains(), "chains");
        return new Block.Figure("Traces", caption, Block.Layout.THREE_ACROSS, panels);
    }

    private String unit(Variable row) {
        return fit.headlines().stream()
                .filter(headline -> headline.variable().equals(row.variable()))
                .map(Headline::unit)
                .findFirst()
                .orElse("");
    }

    private Block ranks() {
        int bins = Math.max(4, Math.min(20, sample.draws.length / DRAWS_A_BIN));
        double[] x = Numbers.of(bins, bin -> (bin + 0.5) / bins);
        Axis rank = Axis.of("Rank among all draws", Axis.Ticks.PERCENT).between(0, 1);
        Axis rows = Axis.categories(
                "Chain",
                IntStream.of(sample.chains)
                        .mapToObj(chain -> String.valueOf(chain + 1))
                        .toList());
        List<Panel> panels = new ArrayList<>();
        for (Variable row : traced) {
            double[][] shares = rankShares(sample.byChain(row.variable()), bins);
            // Rows count downwards. All bars shrink together if one would reach into the row above.
            double scale = Math.min(
                    EVEN * bins,
                    0.95 / Stream.of(shares).mapToDouble(Numbers::max).max().orElseThrow());
            List<Layer> layers = new ArrayList<>();
            for (int chain = 0; chain < shares.length; chain++) {
                double base = chain + 0.5;
                double[] top = Numbers.map(shares[chain], share -> base - scale * share);
                layers.add(new Layer.Bars(Style.ESTIMATE, x, Numbers.of(bins, bin -> base), top, 0.92 / bins));
            }
            panels.add(new Panel(row.variable(), rank, rows, layers));
        }
        String caption = "Where each chain's draws fall among those of all chains. If the chains agree, every row is"
                + " level but for noise. A row that leans to one side is a chain that stays low or high.";
        return new Block.Figure("Rank plots", caption, Block.Layout.THREE_ACROSS, panels);
    }

    /** The share of each chain's draws in each of equal bins of rank. Ties share their mean rank. */
    static double[][] rankShares(double[][] chains, int bins) {
        double[] sorted = Stream.of(chains).flatMapToDouble(DoubleStream::of).toArray();
        Arrays.sort(sorted);
        double[][] shares = new double[chains.length][bins];
        for (int chain = 0; chain < chains.length; chain++) {
            for (double value : chains[chain]) {
                double rank = (DrawSample.below(sorted, value) + DrawSample.below(sorted, Math.nextUp(value))) / 2.0;
                shares[chain][Math.min(bins - 1, (int) (rank * bins / sorted.length))] += 1.0 / chains[chain].length;
            }
        }
        return shares;
    }

    private Block pairs() {
        int[] cloud = Numbers.spread(sample.chains.length * sample.draws.length, CLOUD);
        int marked = sample.divergences();
        List<Panel> panels = new ArrayList<>();
        for (int row = 1; row < paired.size(); row++) {
            String y = paired.get(row);
            for (String x : paired.subList(0, row)) {
                List<Layer> layers = new ArrayList<>(List.of(new Layer.Points(
                        Style.ESTIMATE.faint(),
                        Numbers.pick(sample.pooled(x), cloud),
                        Numbers.pick(sample.pooled(y), cloud))));
                if (marked > 0) {
                    layers.add(new Layer.Points(
                            Style.ALERT.named("Divergence"), sample.divergent(x), sample.divergent(y)));
                }
                panels.add(new Panel("", Axis.of(x, ""), Axis.of(y, ""), layers));
            }
        }
        long divergences = fit.sampler().divergences();
        String caption = cloud.length + " draws of a few parameters, starting with the one that has the least ESS. A"
                + " narrow ridge means that the data fix only a combination of the two."
                + (divergences == 0
                        ? ""
                        : " Of " + Figures.count(divergences, "divergence") + ", " + marked + " can be marked among the"
                                + " kept draws. If they cluster, the sampler had trouble in that region.");
        return new Block.Figure("Pairs of parameters", caption, Block.Layout.TRIANGLE, panels);
    }
}
