package dev.shoal.assessments.aspm;

import dev.shoal.assessments.aspm.Aspm.IndexVariance;
import dev.shoal.assessments.aspm.Aspm.LengthLikelihood;
import dev.shoal.assessments.aspm.History.Observation;
import dev.shoal.assessments.aspm.History.Series;
import dev.shoal.autodiff.Expr;
import dev.shoal.data.Decimal;
import dev.shoal.model.Definition;
import dev.shoal.model.Options;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.DataSet;
import dev.shoal.model.display.DataSet.PlugIn;
import dev.shoal.model.parts.AgeLengthKey;
import dev.shoal.model.parts.CompositionFit;
import dev.shoal.model.parts.IndexFit;
import dev.shoal.model.parts.LengthFrequencies;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The model's objective: how well a {@link Population} agrees with the indices, the lengths and the priors. */
final class Assessment {
    /** Added to each expected proportion, so that a fish of an unforeseen length has a finite cost. */
    private static final double LEAST_PROPORTION = 1e-12;

    /** The fewest nodes that one age takes in one year. */
    private static final int STEP_NODES = 8;

    private final Definition d;
    private final History history;
    private final Options options;
    private final Population population;

    Assessment(Definition d, History history, Options options) {
        this.d = d;
        this.history = history;
        this.options = options;
        d.expectNodes(leastNodes());
        population = new Population(d, history, options);
    }

    /** Each age is stepped through every year, and shared out over the length bins of each sampled year. */
    private double leastNodes() {
        Biology biology = history.biology();
        double years = history.catches().size() + options.get(Aspm.PROJECTION_YEARS);
        int cells = history.lengths().map(lengths -> lengths.cells().size()).orElse(0);
        return (biology.oldestAge() - biology.recruitAge() + 1) * (STEP_NODES * years + cells);
    }

    Expr objective() {
        history.lengths()
                .flatMap(observed -> observed.groups().gaps("length_frequency"))
                .ifPresent(d::notice);
        Expr lengths = history.lengths().map(this::lengths).orElse(d.constant(0));
        // As in the paper, the additional variances are not counted, so the indices come after the count.
        int counted = d.estimated();
        Expr indices = d.graph().sum(history.indices().stream().map(this::index).toList());
        Expr recruitment = population.residuals.nll();
        Expr logPrior = d.logPriorKernel();
        Expr total = d.graph()
                .sum(
                        d.component("nll_index", indices),
                        d.component("nll_length", lengths),
                        d.component("nll_rec", recruitment),
                        d.component("nll_prior", logPrior.plus(recruitment).negate()),
                        d.component("nll_catch", population.catchPenalty()));
        d.component("nll_total", total);
        d.component("log_prior", logPrior);
        d.output("n_parameters", d.constant(counted));
        d.aic(d.output("aic", total.plus(counted).times(2)));
        if (!d.sampling()) {
            new Status(d, history, population).report(options);
        }
        return total;
    }

    /** (1.20) to (1.25). */
    private Expr index(Series series) {
        List<Observation> observations = series.observations();
        List<Expr> logRatios = observations.stream()
                .map(seen ->
                        population.in(seen.year()).exploitable().log().subtractedFrom(StrictMath.log(seen.value())))
                .toList();
        IndexVariance variance = options.get(Aspm.INDEX_VARIANCE);
        IndexFit fit;
        if (variance == IndexVariance.ESTIMATED) {
            fit = IndexFit.withBestVariance(logRatios);
            d.output("sigma_index", series.name(), fit.variances().get(0).sqrt());
        } else {
            Expr added = variance == IndexVariance.INPUT
                    ? d.constant(0)
                    : d.parameter(Aspm.SIGMA_ADD.at(series.name())).square();
            fit = new IndexFit(
                    logRatios,
                    observations.stream()
                            .map(seen -> added.plus(seen.cv() * seen.cv()))
                            .toList());
        }
        Expr q = d.output("q", series.name(), fit.logQ().exp());
        for (Observation seen : observations) {
            d.output(
                    "index_fitted",
                    series.name() + "," + seen.year(),
                    q.times(population.in(seen.year()).exploitable()));
        }
        d.display().declare(shown -> shown.add(Exhibit.index(series, population, fit, variance)));
        return fit.nll();
    }

    /** (1.30) to (1.35). Empty cells have no log, and are left out. */
    private Expr lengths(LengthFrequencies observed) {
        AgeLengthKey key =
                AgeLengthKey.normal(observed.groups(), history.biology().midYearLength(), d.parameter(Aspm.LENGTH_CV));
        boolean weighted = options.get(Aspm.LENGTH_LIKELIHOOD) == LengthLikelihood.WEIGHTED;
        Map<Integer, List<Expr>> byYear = new HashMap<>();
        List<CompositionFit.Cell> cells = new ArrayList<>();
        for (LengthFrequencies.Cell cell : observed.cells()) {
            List<Expr> expected = byYear.computeIfAbsent(
                    cell.year(),
                    year -> proportions(year, key, observed.groups().labels()));
            cells.add(new CompositionFit.Cell(
                    cell.proportion(), expected.get(cell.group()), weighted ? cell.proportion() : 1));
        }
        CompositionFit fit = new CompositionFit(cells);
        d.output("sigma_len", fit.sigma());
        double weight = options.get(Aspm.LENGTH_WEIGHT);
        d.display().declare(shown -> {
            Expr variance = fit.variance(0);
            var shares = observed.cells().stream()
                    .map(cell -> observed.observation(cell, byYear, variance.over(weighted ? cell.proportion() : 1))
                            .weighted(weight))
                    .toList();
            shown.add(DataSet.composition("length_frequency", "Lengths of the catch", new Axis("Length", "mm"), shares)
                    .withPlugIns(PlugIn.VARIANCE));
        });
        return fit.nll().times(weight);
    }

    private List<Expr> proportions(int year, AgeLengthKey key, List<Double> centres) {
        List<Expr> shares = key.proportions(population.in(year).catchPerF());
        return IntStream.range(0, centres.size())
                .mapToObj(bin -> d.output(
                        "length_fitted",
                        year + "," + Decimal.format(centres.get(bin)),
                        shares.get(bin).plus(LEAST_PROPORTION)))
                .toList();
    }
}
