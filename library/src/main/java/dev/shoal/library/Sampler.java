package dev.shoal.library;

import dev.shoal.autodiff.Lanes;
import dev.shoal.chains.DrawStore;
import dev.shoal.sampler.Algorithm;
import dev.shoal.sampler.Ending;
import dev.shoal.sampler.Headlines;
import dev.shoal.sampler.NoFiniteStartException;
import dev.shoal.sampler.Observer;
import dev.shoal.sampler.SamplerSettings;
import dev.shoal.sampler.StoppingRule;
import dev.shoal.sampler.Target;
import dev.shoal.sampler.Workers;
import dev.shoal.sampler.rounds.Sampling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;

/**
 * The no-U-turn sampler, as {@code shoal fit} runs it: by default 16 chains, which go on until they have converged. It
 * is immutable. The same density and settings give the same draws on any machine and with any number of threads.
 */
public final class Sampler {
    private final SamplerSettings settings;
    private final StoppingRule rule;
    private final int threads;

    private Sampler(SamplerSettings settings, StoppingRule rule, int threads) {
        this.settings = settings;
        this.rule = rule;
        this.threads = threads;
    }

    public static Sampler withSeed(long seed) {
        return new Sampler(
                SamplerSettings.of(Algorithm.NUTS, seed),
                StoppingRule.DEFAULT,
                Runtime.getRuntime().availableProcessors());
    }

    public Sampler withChains(int chains) {
        return new Sampler(
                new SamplerSettings(Algorithm.NUTS, chains, settings.seed(), null, null, null), rule, threads);
    }

    /** Keeps exactly so many draws of each chain, converged or not. */
    public Sampler withDraws(int draws) {
        return new Sampler(settings, new StoppingRule(draws, rule.targetEss(), null), threads);
    }

    /** The least bulk effective sample size of a converged run. The default is 1000. */
    public Sampler withTargetEss(double targetEss) {
        return new Sampler(settings, new StoppingRule(rule.draws(), targetEss, null), threads);
    }

    /** The default is one for each processor. */
    public Sampler withThreads(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + threads);
        }
        return new Sampler(settings, rule, threads);
    }

    /**
     * Samples, in a temporary folder. A run that does not converge ends at a cap, and still returns its draws.
     *
     * @throws IllegalArgumentException if the density has no parameters, or is not finite anywhere near their starts
     * @throws CancellationException if the calling thread is interrupted; it stays so
     */
    public Posterior sample(Density density) throws IOException {
        Target target = density.target();
        Sampling sampling = new Sampling(target, Headlines.NONE, settings);
        Thread caller = Thread.currentThread();
        Observer observer = new Observer() {
            @Override
            public boolean cancelled() {
                return caller.isInterrupted();
            }
        };
        Path folder = Files.createTempDirectory("shoal-");
        ForkJoinPool pool = new ForkJoinPool(threads);
        try (DrawStore store = DrawStore.create(folder, sampling.columns(), settings.chains())) {
            if (sampling.run(store, rule, new Workers(pool, Lanes.available()), observer) == Ending.CANCELLED) {
                throw interrupted();
            }
            return new Posterior(
                    target.names(), store.draws(), Sampling.tally(store).orElseThrow(), rule.targetEss(), pool);
        } catch (NoFiniteStartException e) {
            throw new IllegalArgumentException("The density or its gradient is not finite at any start.", e);
        } catch (IOException | UncheckedIOException e) {
            // An interrupt also closes the file that is being written or read.
            if (caller.isInterrupted()) {
                throw interrupted();
            }
            throw e;
        } finally {
            pool.shutdownNow();
            delete(folder);
        }
    }

    private static CancellationException interrupted() {
        return new CancellationException("The thread was interrupted.");
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
