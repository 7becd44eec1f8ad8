package dev.shoal.cli;

import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.sampler.Algorithm;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that decide the draws, with those that can change while a run goes on. */
final class SamplerFlags {
    static final String SEED = "Repeats a result bit for bit (default: random, and printed).";

    @Option(names = "--sampler", paramLabel = "NAME", description = "nuts (default), gibbs or adaptive-mh.")
    @Nullable
    String algorithm;

    @Option(names = "--chains", paramLabel = "N", description = "Default: 16.")
    @Nullable
    Integer chains;

    @Option(
            names = "--warmup",
            paramLabel = "N",
            description = "Iterations per chain before the first draw (default: automatic).")
    @Nullable
    Integer warmup;

    @Option(names = "--thin", paramLabel = "N", description = "Iterations per kept draw (default: automatic).")
    @Nullable
    Integer thin;

    @Option(
            names = "--target-accept",
            paramLabel = "P",
            description = "The acceptance rate to tune steps to (default: automatic).")
    @Nullable
    Double targetAccept;

    @Option(names = "--seed", paramLabel = "N", description = SEED)
    @Nullable
    Long seed;

    @Mixin
    Stopping stopping = new Stopping();

    SamplerOptions options() {
        Algorithm chosen = algorithm == null ? null : SamplerOptions.algorithm(algorithm);
        return new SamplerOptions(
                chosen,
                chains,
                warmup,
                stopping.draws,
                thin,
                stopping.targetEss,
                targetAccept,
                stopping.maxSeconds,
                seed,
                null,
                null);
    }

    static SamplerOptions seed(@Nullable Long seed) {
        return seed == null ? SamplerOptions.NONE : SamplerOptions.NONE.orSeed(seed);
    }

    /** When to stop. */
    static final class Stopping {
        @Option(
                names = "--draws",
                paramLabel = "N",
                description = "Keep just so many draws per chain, converged or not (default: go on until converged).")
        @Nullable
        Integer draws;

        @Option(
                names = "--target-ess",
                paramLabel = "N",
                description = "The least bulk ESS of a converged run (default: 1000).")
        @Nullable
        Double targetEss;

        @Option(
                names = "--max-seconds",
                paramLabel = "S",
                description = "Begin no further round of draws after this time.")
        @Nullable
        Double maxSeconds;

        SamplerOptions options() {
            return SamplerOptions.stopping(draws, targetEss, maxSeconds);
        }
    }

    /** What to use of the machine. It changes no result. */
    static final class Machine {
        @Option(names = "--threads", paramLabel = "N", description = "Default: one per core.")
        @Nullable
        Integer threads;

        @Option(
                names = "--lanes",
                paramLabel = "N",
                description = "Chains per SIMD pass; 1 forces the scalar path (default: all).")
        @Nullable
        Integer lanes;

        SamplerOptions over(SamplerOptions base) {
            return SamplerOptions.NONE.onMachine(threads, lanes).over(base);
        }
    }
}
