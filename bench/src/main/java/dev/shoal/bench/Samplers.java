package dev.shoal.bench;

import dev.shoal.jobs.kinds.fit.FitSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Effective draws per second in a warm JVM, beside Stan's. */
final class Samplers {
    /** 4000 in all, as Stan keeps. */
    static final String DRAWS = "'draws': 250";

    static final int SEEDS = 5;
    /** The least ESS of a short run varies much, and these runs cost little. */
    private static final int NUTS_SEEDS = 21;

    private static final double AGREEMENT = 4;

    private Samplers() {}

    static void measure() {
        Table table = new Table(
                "Least bulk ESS per second, NUTS",
                "case",
                "Stan",
                "its metric",
                "Shoal",
                "ratio",
                "Shoal's seconds",
                "divergent, %",
                "largest gap, MCSEs");
        List<Double> ratios = new ArrayList<>();
        for (Case subject : Case.values()) {
            subject.warm(DRAWS);
            List<FitSummary> fits = seeded(subject, DRAWS, NUTS_SEEDS);
            Spread shoal = Spread.of(fits, Samplers::essPerSecond);
            double divergent = Spread.of(
                            fits,
                            fit -> (double) fit.sampler().divergences()
                                    / fit.sampler().transitions())
                    .most();
            Optional<List<Peers.StanRun>> stan = Peers.stan(subject).map(Peers.Stan::best);
            Optional<Spread> theirs = stan.map(runs -> Spread.of(runs, Peers.StanRun::essPerSecond));
            double gap = stan.map(runs -> largestGap(runs, fits)).orElse(Double.NaN);
            ratios.add(shoal.median() / theirs.map(Spread::median).orElse(Double.NaN));
            table.row(
                    subject.label(),
                    theirs.map(Spread::toString).orElse(""),
                    stan.map(runs -> runs.get(0).metric() + ", " + runs.size() + " runs")
                            .orElse(""),
                    shoal,
                    ratios.get(ratios.size() - 1),
                    Spread.of(fits, fit -> fit.sampler().seconds()).median(),
                    100 * divergent,
                    gap);
            if (divergent > Peers.MOST_DIVERGENT || gap > AGREEMENT) {
                throw new IllegalStateException(subject.label() + " diverged too often, or disagrees with Stan");
            }
        }
        table.row("geometric mean", "", "", "", Math.exp(mean(ratios, Math::log)), "", "", "");
    }

    static void metropolis() {
        Table table = new Table("Least bulk ESS per second, Metropolis", "case", "`adaptive-mh`", "`gibbs`");
        for (Case subject : Case.values()) {
            table.row(
                    subject.label(),
                    Spread.of(seeded(subject, DRAWS + ", 'algorithm': 'adaptive-mh'"), Samplers::essPerSecond),
                    Spread.of(seeded(subject, DRAWS + ", 'algorithm': 'gibbs'"), Samplers::essPerSecond));
        }
    }

    static List<FitSummary> seeded(Case subject, String sampler) {
        return seeded(subject, sampler, SEEDS);
    }

    private static List<FitSummary> seeded(Case subject, String sampler, int seeds) {
        return IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> subject.fit(sampler + ", 'seed': " + seed))
                .toList();
    }

    private static double essPerSecond(FitSummary fit) {
        return fit.variables().stream()
                        .filter(row -> row.kind().equals("parameter"))
                        .mapToDouble(FitSummary.Variable::essBulk)
                        .min()
                        .orElseThrow()
                / fit.sampler().seconds();
    }

    /** Between the two programs' posterior means, each pooled over its runs, in combined Monte Carlo errors. */
    private static double largestGap(List<Peers.StanRun> stan, List<FitSummary> shoal) {
        double largest = 0;
        for (int i = 0; i < stan.get(0).variables().size(); i++) {
            int place = i;
            List<Peers.Marginal> theirs =
                    stan.stream().map(run -> run.variables().get(place)).toList();
            List<FitSummary.Variable> ours = shoal.stream()
                    .map(fit -> fit.variable(theirs.get(0).variable()).orElseThrow())
                    .toList();
            double variance = mean(theirs, m -> m.mcseMean() * m.mcseMean()) / theirs.size()
                    + mean(ours, m -> m.mcseMean() * m.mcseMean()) / ours.size();
            double gap = mean(theirs, Peers.Marginal::mean) - mean(ours, FitSummary.Variable::mean);
            largest = Math.max(largest, Math.abs(gap) / Math.sqrt(variance));
        }
        return largest;
    }

    private static <T> double mean(List<T> values, ToDoubleFunction<T> measure) {
        return values.stream().mapToDouble(measure).average().orElseThrow();
    }
}
