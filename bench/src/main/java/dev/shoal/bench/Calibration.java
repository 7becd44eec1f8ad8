package dev.shoal.bench;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Lanes;
import dev.shoal.autodiff.Tape;
import dev.shoal.chains.DrawStore;
import dev.shoal.chains.Draws;
import dev.shoal.model.Posterior;
import dev.shoal.model.Problem;
import dev.shoal.model.Unknown;
import dev.shoal.sampler.Algorithm;
import dev.shoal.sampler.Headlines;
import dev.shoal.sampler.Observer;
import dev.shoal.sampler.SamplerSettings;
import dev.shoal.sampler.StoppingRule;
import dev.shoal.sampler.Target;
import dev.shoal.sampler.Workers;
import dev.shoal.sampler.rounds.Sampling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.inference.ChiSquareTest;

/**
 * Simulation-based calibration of the surplus-production model. If a stock is drawn from the priors and its posterior
 * is sampled rightly, the rank of each true value among the draws is uniform.
 */
final class Calibration {
    /** The likelihood is here because a sampler that ignored the data would rank every parameter uniformly. */
    static final List<String> QUANTITIES = List.of(
            "k",
            "r",
            "psi",
            "shape",
            "process_variance",
            "q[cpue]",
            "q[survey]",
            "q[tags]",
            "obs_variance[cpue]",
            "obs_variance[survey]",
            "obs_variance[tags]",
            "depletion[2003]",
            "depletion[2021]",
            "msy",
            "f_over_f_msy_current",
            "nll_index",
            "nll_process");

    /** The chance that a correct sampler fails. */
    static final double FALSE_ALARM = 0.01;

    private static final int CHAINS = 8;
    private static final int KEPT_PER_CHAIN = 4;
    private static final int RANKS = CHAINS * KEPT_PER_CHAIN;
    private static final int BINS = 8;

    private Calibration() {}

    /** The ranks of one quantity's true values, each from 0 to 31. */
    record Ranks(String quantity, List<Integer> ranks) {
        long[] histogram(int bins) {
            long[] counts = new long[bins];
            ranks.forEach(rank -> counts[rank * bins / RANKS]++);
            return counts;
        }

        /** The mean rank's distance from the middle, in standard errors. */
        double shift() {
            double mean = ranks.stream().mapToInt(rank -> rank).average().orElseThrow();
            return (mean - (RANKS - 1) / 2.0) / Math.sqrt((RANKS * RANKS - 1) / 12.0 / ranks.size());
        }

        /** Of the shift and of a chi-square test of the histogram, the smaller, with Bonferroni's correction. */
        double p() {
            int bins = ranks.size() < 10 * BINS ? BINS / 2 : BINS;
            double[] even = DoubleStream.generate(() -> 1).limit(bins).toArray();
            double shape = new ChiSquareTest().chiSquareTest(even, histogram(bins));
            return Math.min(1, 2 * Math.min(shape, Erf.erfc(Math.abs(shift()) / Math.sqrt(2))));
        }
    }

    /** The ranks of all quantities. */
    record Result(List<Ranks> quantities) {
        Ranks worst() {
            return quantities.stream().min(Comparator.comparingDouble(Ranks::p)).orElseThrow();
        }

        /** Corrected for the number of quantities too. */
        double p() {
            return Math.min(1, quantities.size() * worst().p());
        }

        boolean uniform() {
            return p() > FALSE_ALARM;
        }
    }

    private record Trial(Algorithm algorithm, int stocks, List<String> withoutJacobian) {}

    static void measure() throws IOException {
        Table table = new Table(
                "Simulation-based calibration of `surplus-production`",
                "sampler",
                "Jacobian removed",
                "stocks",
                "least uniform",
                "its ranks, in eighths",
                "p, corrected");
        for (Trial trial : List.of(
                new Trial(Algorithm.NUTS, 2400, List.of()),
                new Trial(Algorithm.GIBBS, 240, List.of()),
                new Trial(Algorithm.ADAPTIVE_MH, 240, List.of()),
                new Trial(Algorithm.NUTS, 80, List.of("process_variance")),
                new Trial(Algorithm.GIBBS, 80, List.of("process_variance")),
                new Trial(Algorithm.ADAPTIVE_MH, 80, List.of("process_variance")))) {
            Result result;
            try (Scratch scratch = new Scratch()) {
                result = run(trial.algorithm, trial.stocks, trial.withoutJacobian, scratch.path("runs"));
            }
            table.row(
                    "`" + trial.algorithm.label() + "`",
                    trial.withoutJacobian.isEmpty() ? "none" : "that of log `" + trial.withoutJacobian.get(0) + "`",
                    trial.stocks,
                    "`" + result.worst().quantity() + "`",
                    Arrays.stream(result.worst().histogram(BINS))
                            .mapToObj(Long::toString)
                            .collect(Collectors.joining(" ")),
                    "%.2g".formatted(result.p()));
            if (result.uniform() != trial.withoutJacobian.isEmpty()) {
                throw new IllegalStateException("The calibration came out wrong for " + trial);
            }
        }
    }

    /** Each parameter that is named loses the Jacobian of its logarithm, which makes the sampled density wrong. */
    static Result run(Algorithm algorithm, int stocks, List<String> withoutJacobian, Path dir) throws IOException {
        List<Ranks> all = QUANTITIES.stream()
                .map(quantity -> new Ranks(quantity, new ArrayList<>()))
                .toList();
        for (int seed = 1; seed <= stocks; seed++) {
            SimulatedStock stock = new SimulatedStock(seed);
            Problem problem = stock.problem();
            Tape quantities = problem.tape(QUANTITIES);
            double[] truth = quantities.evaluate(stock.truth(problem));
            SamplerSettings settings = settings(algorithm, seed);
            List<double[]> draws = sample(target(problem, withoutJacobian), settings, dir.resolve("" + seed)).stream()
                    .limit(RANKS - 1)
                    .map(quantities::evaluate)
                    .toList();
            for (int i = 0; i < truth.length; i++) {
                int at = i;
                all.get(i).ranks().add((int)
                        draws.stream().filter(draw -> draw[at] < truth[at]).count());
            }
        }
        return new Result(all);
    }

    /** The thinning leaves nearly independent draws. Left to themselves, Metropolis warm-ups are ten times as long. */
    private static SamplerSettings settings(Algorithm algorithm, int seed) {
        return switch (algorithm) {
            case NUTS -> new SamplerSettings(algorithm, CHAINS, seed, 50, 6, null);
            case GIBBS -> new SamplerSettings(algorithm, CHAINS, seed, 100, 25, null);
            case ADAPTIVE_MH -> new SamplerSettings(algorithm, CHAINS, seed, 5000, 600, null);
        };
    }

    private static Target target(Problem problem, List<String> withoutJacobian) {
        Posterior posterior = problem.posterior();
        List<String> names = problem.estimated().stream().map(Unknown::name).toList();
        Expr density = posterior.logDensity();
        for (String name : withoutJacobian) {
            density = density.minus(
                    posterior.parameters().get(names.indexOf(name)).log());
        }
        return new Target(
                posterior.coordinates(), density, posterior.start(), posterior.spread(), names, posterior.parameters());
    }

    private static List<double[]> sample(Target target, SamplerSettings settings, Path dir) throws IOException {
        Sampling sampling = new Sampling(target, Headlines.NONE, settings);
        Workers workers = new Workers(ForkJoinPool.commonPool(), Lanes.available());
        try (DrawStore store = DrawStore.create(Files.createDirectories(dir), sampling.columns(), CHAINS)) {
            sampling.run(store, new StoppingRule(KEPT_PER_CHAIN, 1, null), workers, Observer.NONE);
            return points(store.draws(), target.names().size());
        }
    }

    private static List<double[]> points(Draws draws, int parameters) {
        List<double[]> points = new ArrayList<>();
        for (int chain = 0; chain < CHAINS; chain++) {
            draws.read(
                    chain,
                    IntStream.range(0, parameters).toArray(),
                    block -> IntStream.range(0, block[0].length)
                            .mapToObj(draw -> Arrays.stream(block)
                                    .mapToDouble(column -> column[draw])
                                    .toArray())
                            .forEach(points::add));
        }
        return points;
    }
}
