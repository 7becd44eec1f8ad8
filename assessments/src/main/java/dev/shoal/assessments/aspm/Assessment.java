package dev.shoal.assessments.aspm;

import static dev.shoal.model.distribution.Gaussian.lognormal;

import dev.shoal.assessments.aspm.Aspm.IndexVariance;
import dev.shoal.assessments.aspm.Aspm.LengthLikelihood;
import dev.shoal.autodiff.Expr;
import dev.shoal.data.Decimal;
import dev.shoal.model.Definition;
import dev.shoal.model.Options;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.DataSet.PlugIn;
import dev.shoal.model.distribution.Scale;
import dev.shoal.model.likelihood.BestVariance;
import dev.shoal.model.likelihood.Data;
import dev.shoal.model.parts.AgeLengthKey;
import dev.shoal.model.parts.Index;
import dev.shoal.model.parts.Index.Observation;
import dev.shoal.model.parts.IndexFit;
import dev.shoal.model.parts.LengthFrequencies;
import dev.shoal.model.parts.LengthFrequencies.Cell;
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
    private Expr index(Index series) {
        List<Observation> observations = series.observations();
        Data<Observation> index = series.data("as given").withPlugIn(PlugIn.CATCHABILITY);
        List<Expr> logRatios = observations.stream()
                .map(seen -> logExploitable(seen).subtractedFrom(seen.log()))
                .toList();
        IndexVariance variance = options.get(Aspm.INDEX_VARIANCE);
        IndexFit fit;
        if (variance == IndexVariance.ESTIMATED) {
            fit = IndexFit.withBestVariance(logRatios);
            index = index.withPlugIn(PlugIn.VARIANCE);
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
        Expr logQ = fit.logQ();
        Expr q = d.output("q", series.name(), logQ.exp());
        for (Observation seen : observations) {
            d.output(
                    "index_fitted",
                    series.name() + "," + seen.year(),
                    q.times(population.in(seen.year()).exploitable()));
        }
        return d.observe(
                index,
                seen -> lognormal(logQ, fit.variances().get(observations.indexOf(seen)))
                        .withOffset(logExploitable(seen))
                        .withoutConstant());
    }

    private Expr logExploitable(Observation seen) {
        return population.in(seen.year()).exploitable().log();
    }

    /** (1.30) to (1.35). Empty cells have no log, and are left out. */
    private Expr lengths(LengthFrequencies observed) {
        AgeLengthKey key =
                AgeLengthKey.normal(observed.groups(), history.biology().midYearLength(), d.parameter(Aspm.LENGTH_CV));
        boolean weighted = options.get(Aspm.LENGTH_LIKELIHOOD) == LengthLikelihood.WEIGHTED;
        Map<Integer, List<Expr>> byYear = new HashMap<>();
        for (Cell cell : observed.cells()) {
            byYear.computeIfAbsent(
                    cell.year(),
                    year -> proportions(year, key, observed.groups().labels()));
        }
        Data<Cell> cells = Data.composition(
                        "length_frequency", "Lengths of the catch", new Axis("Length", "mm"), observed.cells())
                .weighted(options.get(Aspm.LENGTH_WEIGHT));
        BestVariance<Cell> errors = BestVariance.of(
                        cells, Scale.LOG, cell -> cell.in(byYear).log(), cell -> weighted ? cell.value() : 1)
                .withoutConstant();
        d.output("sigma_len", errors.sigma());
        return d.observe(cells, errors);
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
