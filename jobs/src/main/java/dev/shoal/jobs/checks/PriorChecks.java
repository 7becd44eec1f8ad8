package dev.shoal.jobs.checks;

import dev.shoal.autodiff.Expr;
import dev.shoal.jobs.core.ModelWarnings;
import dev.shoal.jobs.kinds.fit.AllDraws;
import dev.shoal.jobs.kinds.fit.DrawSample;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.result.Band;
import dev.shoal.model.Problem;
import dev.shoal.model.Unknown;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.model.distribution.ScalarDistribution;
import dev.shoal.model.prior.Prior;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Holds each parameter's posterior against its prior. */
final class PriorChecks {
    /** The prior is cut into this many parts of equal probability, so no change of scale alters the overlap. */
    private static final int PARTS = 20;
    /** A normal posterior overlaps its prior by this much if it has half the variance, or has moved by 0.4 sd. */
    private static final double UNINFORMED_OVERLAP = 0.85;

    private static final int BINS = 30;
    private static final double UNSHOWN_TAIL = 0.0025;

    /**
     * A proper prior.
     *
     * @param cuts its quantiles between the parts
     * @param blur over how many bins to each side its density is averaged, if it is known only by draws
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Marginal(double[] cuts, DoubleUnaryOperator cumulative, int blur) {
        static Marginal of(Prior prior) {
            return new Marginal(
                    IntStream.range(1, PARTS)
                            .mapToDouble(i -> prior.quantile((double) i / PARTS))
                            .toArray(),
                    prior::cumulative,
                    0);
        }

        static Marginal of(double[] draws) {
            double[] sorted =
                    Arrays.stream(draws).filter(x -> !Double.isNaN(x)).sorted().toArray();
            return new Marginal(
                    IntStream.range(1, PARTS)
                            .mapToDouble(i -> sorted[i * sorted.length / PARTS])
                            .toArray(),
                    x -> share(sorted, x),
                    2);
        }

        Band band() {
            return new Band(cuts[0], cuts[PARTS / 2 - 1], cuts[PARTS - 2]);
        }
    }

    /** What makes two simulated priors the same one. */
    private record Stated(String text, List<Expr> parts) {}

    private PriorChecks() {}

    static List<PriorCheck> of(FittedRun run, DrawSample sample) {
        Problem problem = run.problem();
        long seed = run.seed();
        List<Band> bands = AllDraws.parameterBands(run);
        List<Unknown> estimated = problem.estimated();
        List<Optional<ScalarDistribution>> distributions = estimated.stream()
                .map(unknown -> problem.display().prior(unknown.name()).filter(distribution -> unknown.hierarchical()))
                .toList();
        DistributionDraws draws = new DistributionDraws(
                distributions.stream().flatMap(Optional::stream).toList(), sample, seed);
        // The elements of a vector often share one prior.
        Map<Prior, Marginal> stated = new ConcurrentHashMap<>();
        Map<Stated, Optional<Marginal>> simulated = new ConcurrentHashMap<>();
        return IntStream.range(0, estimated.size())
                .parallel()
                .mapToObj(i -> {
                    Unknown unknown = estimated.get(i);
                    ScalarDistribution distribution = distributions.get(i).orElse(null);
                    if (distribution != null) {
                        Stated key = new Stated(unknown.describePrior(), DistributionDraws.parts(distribution));
                        Optional<Marginal> prior = simulated.computeIfAbsent(
                                key,
                                same -> simulate(distribution, draws, DistributionDraws.stream(seed, same.text())));
                        String kind = key.parts().stream().allMatch(Expr::isConstant) ? "proper" : "hierarchical";
                        return check(
                                unknown,
                                kind,
                                prior.orElse(null),
                                hasFixedCentre(distribution),
                                sample.parameter(i),
                                bands.get(i));
                    }
                    boolean proper = !unknown.hierarchical() && unknown.prior().isProper();
                    String kind = proper ? "proper" : unknown.hierarchical() ? "hierarchical" : "improper";
                    Marginal prior = proper ? stated.computeIfAbsent(unknown.prior(), Marginal::of) : null;
                    return check(unknown, kind, prior, true, sample.parameter(i), bands.get(i));
                })
                .toList();
    }

    /** Replicates are dear, and few will do for a prior that can never show its parameter to be uninformed. */
    private static Optional<Marginal> simulate(
            ScalarDistribution distribution, DistributionDraws draws, UniformRandomProvider random) {
        double[] replicates = distribution instanceof Gaussian normal
                ? Arrays.stream(draws.spread(normal)).map(normal.scale()::back).toArray()
                : draws.replicates(distribution, hasFixedCentre(distribution) ? 1 : 4, random);
        return Arrays.stream(replicates).allMatch(Double::isNaN)
                ? Optional.empty()
                : Optional.of(Marginal.of(replicates));
    }

    /** A prior that is centred on other parameters has learnt from the data through them, as a state's has. */
    private static boolean hasFixedCentre(ScalarDistribution distribution) {
        Expr centre = distribution.centre();
        return centre == null
                ? DistributionDraws.parts(distribution).stream().allMatch(Expr::isConstant)
                : centre.isConstant();
    }

    private static PriorCheck check(
            Unknown unknown,
            String kind,
            @Nullable Marginal prior,
            boolean fixedCentre,
            double[] draws,
            Band posterior) {
        double[] sorted = draws.clone();
        Arrays.sort(sorted);
        double overlap = prior == null ? Double.NaN : overlap(prior, sorted);
        boolean informed = overlap < UNINFORMED_OVERLAP;
        boolean known = informed || (prior != null && fixedCentre);
        return new PriorCheck(
                unknown.name(),
                unknown.describePrior(),
                kind,
                prior == null ? null : prior.band(),
                posterior,
                overlap,
                known ? informed : null,
                !unknown.hierarchical() && ModelWarnings.isFarOut(unknown.prior(), posterior.q50()),
                densities(prior, sorted));
    }

    private static double overlap(Marginal prior, double[] sorted) {
        double overlap = 0;
        double before = 0;
        for (int part = 0; part < PARTS; part++) {
            double upTo = part < PARTS - 1 ? share(sorted, prior.cuts()[part]) : 1;
            overlap += Math.min(upTo - before, 1.0 / PARTS);
            before = upTo;
        }
        return overlap;
    }

    private static PriorCheck.Densities densities(@Nullable Marginal prior, double[] sorted) {
        int unshown = (int) (UNSHOWN_TAIL * sorted.length);
        double from = sorted[unshown];
        double width = (sorted[sorted.length - 1 - unshown] - from) / BINS;
        if (!(width > 0)) {
            return new PriorCheck.Densities(List.of(), List.of(), List.of());
        }
        return new PriorCheck.Densities(
                IntStream.range(0, BINS)
                        .mapToObj(bin -> from + (bin + 0.5) * width)
                        .toList(),
                prior == null ? List.of() : histogram(prior.cumulative(), from, width, prior.blur()),
                histogram(x -> share(sorted, x), from, width, 0));
    }

    private static List<Double> histogram(DoubleUnaryOperator cumulative, double from, double width, int blur) {
        double[] below = IntStream.rangeClosed(0, BINS)
                .mapToDouble(edge -> cumulative.applyAsDouble(from + edge * width))
                .toArray();
        return IntStream.range(0, BINS)
                .mapToObj(bin -> {
                    int reach = Math.min(blur, Math.min(bin, BINS - 1 - bin));
                    return (below[bin + 1 + reach] - below[bin - reach]) / (width * (2 * reach + 1));
                })
                .toList();
    }

    /** The share of the values that are below x. */
    private static double share(double[] sorted, double x) {
        return (double) DrawSample.below(sorted, x) / sorted.length;
    }
}
