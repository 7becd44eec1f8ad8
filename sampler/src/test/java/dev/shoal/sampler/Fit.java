package dev.shoal.sampler;

import dev.shoal.autodiff.Lanes;
import dev.shoal.chains.DrawStore;
import dev.shoal.chains.Draws;
import dev.shoal.chains.Summaries;
import dev.shoal.chains.VariableSummary;
import dev.shoal.sampler.ensemble.RunStatistics;
import dev.shoal.sampler.rounds.Sampling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.RealDistribution;

/** A run in a folder, as a test sees it once sampling has stopped. The tally is null if warm-up did not end. */
public record Fit(Ending ending, RunStatistics tally, Draws draws) {
    public static final Workers WORKERS = new Workers(new ForkJoinPool(2), Lanes.available());

    /** A default run in a new folder under {@code parent}. */
    static Fit of(Path parent, Target target, Algorithm algorithm, long seed) {
        try {
            Sampling sampling = new Sampling(target, Headlines.NONE, SamplerSettings.of(algorithm, seed));
            Path dir = Files.createTempDirectory(parent, "run");
            return of(dir, sampling, SamplerSettings.DEFAULT_CHAINS, StoppingRule.DEFAULT, WORKERS, Observer.NONE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts a run in the folder, or goes on with the one that is there. */
    static Fit of(Path dir, Sampling sampling, int chains, StoppingRule rule, Workers workers, Observer observer)
            throws IOException {
        try (DrawStore store = Files.exists(dir.resolve("checkpoint"))
                ? DrawStore.openToAppend(dir)
                : DrawStore.create(dir, sampling.columns(), chains)) {
            Ending ending = sampling.run(store, rule, workers, observer);
            return new Fit(ending, Sampling.tally(store).orElse(null), store.draws());
        }
    }

    VariableSummary summary(int variable) {
        return Summaries.of(draws, new int[] {variable}, WORKERS.pool()).get(0);
    }

    /** [chain][draw] */
    double[][] column(String name) {
        int[] variable = {draws.variables().indexOf(name)};
        return IntStream.range(0, draws.chains())
                .mapToObj(chain -> {
                    DoubleStream.Builder values = DoubleStream.builder();
                    draws.read(chain, variable, block -> Arrays.stream(block[0]).forEach(values));
                    return values.build().toArray();
                })
                .toArray(double[][]::new);
    }

    /** [variable][chain][draw] */
    double[][][] all() {
        return draws.variables().stream().map(this::column).toArray(double[][][]::new);
    }

    /** The largest error of the mean and the three quantiles, in Monte Carlo standard errors. */
    double error(int variable, RealDistribution truth) {
        VariableSummary s = summary(variable);
        return DoubleStream.of(
                        (s.mean() - truth.getNumericalMean()) / s.mcseMean(),
                        (s.q5() - truth.inverseCumulativeProbability(0.05)) / s.mcseQ5(),
                        (s.q50() - truth.inverseCumulativeProbability(0.5)) / s.mcseQ50(),
                        (s.q95() - truth.inverseCumulativeProbability(0.95)) / s.mcseQ95())
                .map(Math::abs)
                .max()
                .orElseThrow();
    }
}
