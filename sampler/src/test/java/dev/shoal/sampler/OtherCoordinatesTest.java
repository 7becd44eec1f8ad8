package dev.shoal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.autodiff.Expr;
import dev.shoal.chains.DrawStore;
import dev.shoal.sampler.rounds.Sampling;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One posterior, with ln a ~ N(0, 1/2) and b ~ N(3, 1), is begun in some coordinates and resumed in others. */
class OtherCoordinatesTest {
    private static final int CHAINS = 8;
    private static final int BEFORE = 40;

    @TempDir
    Path dir;

    private enum Coordinates {
        FIRST,
        SHEARED,
        /** The same log density at the same position, which stands for other parameters. */
        MIRRORED,
        /** With a coordinate that no parameter depends on. */
        PADDED;

        Target target() {
            List<Expr> u = Targets.inputs(this == PADDED ? 3 : 2);
            Expr logA = switch (this) {
                case SHEARED -> u.get(0).times(3).plus(u.get(1));
                case MIRRORED -> u.get(0).negate();
                default -> u.get(0);
            };
            Expr b = this == SHEARED ? u.get(1).plus(2) : u.get(1);
            Expr squares = logA.times(2).square().plus(b.minus(3).square());
            List<Double> ones = u.stream().map(each -> 1.0).toList();
            Expr logDensity = (this == PADDED ? squares.plus(u.get(2).square()) : squares).times(-0.5);
            return new Target(u, logDensity, ones, ones, List.of("a", "b"), List.of(logA.exp(), b));
        }
    }

    private record Multiple(double factor) implements Headlines {
        @Override
        public List<String> names() {
            return List.of("multiple");
        }

        @Override
        public double[][] of(int chain, int firstDraw, int draws, double[][] parameters) {
            return new double[][] {
                Arrays.stream(parameters[0]).map(a -> factor * a).toArray()
            };
        }
    }

    private Fit run(Coordinates coordinates, SamplerSettings settings, Integer draws, Observer observer)
            throws IOException {
        Sampling sampling = new Sampling(coordinates.target(), new Multiple(2), settings);
        return Fit.of(dir, sampling, CHAINS, new StoppingRule(draws, 2000, null), Fit.WORKERS, observer);
    }

    private static SamplerSettings settings(Algorithm algorithm) {
        return new SamplerSettings(algorithm, CHAINS, 1, null, null, null);
    }

    /** Stops once a warm-up has been stored, before the first draw after it. */
    private static Observer untilWarm() {
        AtomicBoolean warm = new AtomicBoolean();
        return new Observer() {
            @Override
            public void progress(Progress progress) {
                warm.set(progress.stage() == Progress.Stage.SAMPLING);
            }

            @Override
            public boolean cancelled() {
                return warm.get();
            }
        };
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void theDrawsAreKeptAndThePosteriorIsTheSame(Algorithm algorithm) throws IOException {
        Fit first = run(Coordinates.FIRST, settings(algorithm), BEFORE, Observer.NONE);
        double[][] kept = first.column("a");

        Fit resumed = run(Coordinates.SHEARED, settings(algorithm), null, Observer.NONE);

        assertThat(resumed.ending()).isEqualTo(Ending.CONVERGED);
        assertThat(resumed.tally().restartDraw()).isEqualTo(BEFORE);
        assertThat(resumed.tally().warmup()).isGreaterThan(first.tally().warmup());
        assertThat(resumed.tally().thin()).isEqualTo(first.tally().thin());
        for (int chain = 0; chain < CHAINS; chain++) {
            assertThat(resumed.column("a")[chain]).startsWith(kept[chain]);
        }
        assertThat(resumed.error(0, new LogNormalDistribution(0, 0.5))).isLessThan(4);
        assertThat(resumed.error(1, new NormalDistribution(3, 1))).isLessThan(4);
    }

    /** With no warm-up, a chain that rejects its first move shows where it began. */
    @ParameterizedTest
    @EnumSource(names = {"SHEARED", "MIRRORED", "PADDED"})
    void eachChainGoesOnFromItsLastDraw(Coordinates other) throws IOException {
        SamplerSettings unwarmed = new SamplerSettings(Algorithm.ADAPTIVE_MH, CHAINS, 1, 0, 1, null);
        run(Coordinates.FIRST, unwarmed, BEFORE, Observer.NONE);

        Fit resumed = run(other, unwarmed, BEFORE + 1, Observer.NONE);

        assertThat(resumed.tally().restartDraw()).isEqualTo(BEFORE);
        assertThat(Arrays.asList(resumed.column("a")))
                .filteredOn(a -> Math.abs(a[BEFORE] / a[BEFORE - 1] - 1) < 1e-5)
                .hasSizeGreaterThanOrEqualTo(CHAINS / 4);
    }

    @Test
    void aRunThatNeedsNoDrawIsLeftAsItIs() throws IOException {
        Fit first = run(Coordinates.FIRST, settings(Algorithm.NUTS), BEFORE, Observer.NONE);
        assertThat(run(Coordinates.SHEARED, settings(Algorithm.NUTS), BEFORE, Observer.NONE)
                        .tally())
                .isEqualTo(first.tally());
    }

    @Test
    void aWarmupWithNoDrawsIsKeptOnlyInItsOwnCoordinates() throws IOException {
        SamplerSettings settings = settings(Algorithm.NUTS);
        assertThat(run(Coordinates.FIRST, settings, BEFORE, untilWarm()).draws().drawsPerChain())
                .isZero();
        AtomicBoolean searched = new AtomicBoolean();
        Observer watching = new Observer() {
            private final Observer stopper = untilWarm();

            @Override
            public void progress(Progress progress) {
                searched.compareAndSet(false, progress.stage() == Progress.Stage.SEARCH);
                stopper.progress(progress);
            }

            @Override
            public boolean cancelled() {
                return stopper.cancelled();
            }
        };
        run(Coordinates.FIRST, settings, BEFORE, watching);
        assertThat(searched).isFalse();

        Fit other = run(Coordinates.SHEARED, settings, null, Observer.NONE);
        assertThat(other.tally().restartDraw()).isZero();
        assertThat(other.summary(1).mean())
                .isCloseTo(3, within(4 * other.summary(1).mcseMean()));
    }

    @Test
    void onlyOtherHeadlinesMakeItAnotherModel() throws IOException {
        SamplerSettings settings = settings(Algorithm.NUTS);
        run(Coordinates.FIRST, settings, BEFORE, Observer.NONE);
        try (DrawStore store = DrawStore.openToRead(dir)) {
            Target target = Coordinates.SHEARED.target();
            assertThat(new Sampling(target, new Multiple(2 + 1e-9), settings).continues(store))
                    .isTrue();
            assertThat(new Sampling(target, new Multiple(2.001), settings).continues(store))
                    .isFalse();
        }
    }
}
