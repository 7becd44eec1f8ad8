package dev.shoal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.sampler.rounds.Sampling;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SamplingTest {
    private static final Target TARGET = Targets.student().target();
    private static final StoppingRule LONG = new StoppingRule(null, 6000, null);

    @TempDir
    Path dir;

    private Fit run(String folder, SamplerSettings settings, StoppingRule rule, Workers workers, Observer observer)
            throws IOException {
        Sampling sampling = new Sampling(TARGET, Headlines.NONE, settings);
        return Fit.of(dir.resolve(folder), sampling, settings.chains(), rule, workers, observer);
    }

    private Fit run(String folder, SamplerSettings settings, StoppingRule rule) throws IOException {
        return run(folder, settings, rule, Fit.WORKERS, Observer.NONE);
    }

    private static StoppingRule draws(int count) {
        return new StoppingRule(count, 1000, null);
    }

    private static void assertSame(Fit actual, Fit expected) {
        assertThat(actual.tally()).isEqualTo(expected.tally());
        assertThat(Arrays.deepEquals(actual.all(), expected.all())).isTrue();
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void threadsAndLanesChangeNoBitButTheSeedDoes(Algorithm algorithm) throws IOException {
        SamplerSettings settings = SamplerSettings.of(algorithm, 7);
        Fit usual = run("usual", settings, StoppingRule.DEFAULT);
        for (int[] shape : new int[][] {{1, 1}, {1, 8}, {3, 1}, {2, 3}}) {
            Workers workers = new Workers(new ForkJoinPool(shape[0]), shape[1]);
            assertSame(run(shape[0] + "x" + shape[1], settings, StoppingRule.DEFAULT, workers, Observer.NONE), usual);
        }
        Fit other = run("other", SamplerSettings.of(algorithm, 8), StoppingRule.DEFAULT);
        assertThat(other.column("x[1]")[0][0]).isNotEqualTo(usual.column("x[1]")[0][0]);
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void interruptionsChangeNoBit(Algorithm algorithm) throws IOException {
        SamplerSettings settings = SamplerSettings.of(algorithm, 7);
        Observer inWarmup = cancelWhen(progress -> progress.stage() == Progress.Stage.WARMUP);
        Fit first = run("cut", settings, LONG, Fit.WORKERS, inWarmup);
        assertThat(first.ending()).isEqualTo(Ending.CANCELLED);
        assertThat(first.tally()).isNull();

        Observer later = cancelWhen(progress -> progress.stage() == Progress.Stage.SAMPLING && progress.done() >= 150);
        Fit second = run("cut", settings, LONG, Fit.WORKERS, later);
        assertThat(second.ending()).isEqualTo(Ending.CANCELLED);
        assertThat(second.draws().drawsPerChain()).isEqualTo(150);

        assertThat(run("cut", settings, draws(177)).ending()).isEqualTo(Ending.DRAWS);
        Fit timed = run("cut", settings, new StoppingRule(null, LONG.targetEss(), 1e-9));
        assertThat(timed.ending()).isEqualTo(Ending.TIME);
        assertThat(timed.draws().drawsPerChain()).isEqualTo(200);

        Fit whole = run("whole", settings, LONG);
        assertThat(whole.ending()).isEqualTo(Ending.CONVERGED);
        assertSame(run("cut", settings, LONG), whole);
        // A run that has converged gains nothing by being resumed.
        assertSame(run("cut", settings, LONG), whole);
    }

    private static Observer cancelWhen(Predicate<Progress> condition) {
        AtomicBoolean met = new AtomicBoolean();
        return new Observer() {
            @Override
            public void progress(Progress progress) {
                met.compareAndSet(false, condition.test(progress));
            }

            @Override
            public boolean cancelled() {
                return met.get();
            }
        };
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void aSetWarmupIsMetExactly(Algorithm algorithm) throws IOException {
        for (int warmup : new int[] {0, 1, 7, 100, 1003}) {
            Fit fit = run("w" + warmup, new SamplerSettings(algorithm, 3, 1, warmup, 2, null), draws(5));
            assertThat(fit.tally().warmup()).isEqualTo(warmup);
            assertThat(fit.tally().transitions()).isEqualTo(3 * 2 * 5);
            assertThat(fit.column("lp__")).hasDimensions(3, 5);
        }
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void thinningKeepsEveryThirdIteration(Algorithm algorithm) throws IOException {
        double[] all = run("all", new SamplerSettings(algorithm, 2, 1, null, 1, null), draws(30))
                .column("x[2]")[1];
        double[] thinned = run("thin", new SamplerSettings(algorithm, 2, 1, null, 3, null), draws(10))
                .column("x[2]")[1];
        for (int draw = 0; draw < thinned.length; draw++) {
            assertThat(thinned[draw]).isEqualTo(all[3 * draw + 2]);
        }
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void oneChainConverges(Algorithm algorithm) throws IOException {
        Fit fit = run("one", new SamplerSettings(algorithm, 1, 1, null, null, null), StoppingRule.DEFAULT);
        assertThat(fit.ending()).isEqualTo(Ending.CONVERGED);
        assertThat(fit.error(0, Targets.student().marginals().get(0))).isLessThan(4);
    }

    @Test
    void aSetAcceptanceIsMet() throws IOException {
        for (double target : new double[] {0.65, 0.97}) {
            Fit fit = run("a" + target, new SamplerSettings(Algorithm.NUTS, 16, 1, 400, null, target), draws(300));
            double mean = fit.summary(fit.draws().variables().indexOf("accept_stat__"))
                    .mean();
            // Tuning is to within a third of the rejection rate.
            assertThat(mean).isCloseTo(target, within((1 - target) / 3));
        }
    }

    @Test
    void aHeadlineIsStoredAndCanBlockConvergence() throws IOException {
        Headlines chainNumber = new Headlines() {
            @Override
            public List<String> names() {
                return List.of("apart");
            }

            @Override
            public double[][] of(int chain, int firstDraw, int draws, double[][] parameters) {
                return new double[][] {
                    Arrays.stream(parameters[0]).map(x -> x + chain).toArray()
                };
            }
        };
        Sampling sampling =
                new Sampling(TARGET, chainNumber, new SamplerSettings(Algorithm.GIBBS, 16, 1, 99, 999, null));
        Fit fit = Fit.of(dir, sampling, 16, StoppingRule.DEFAULT, Fit.WORKERS, Observer.NONE);
        assertThat(fit.ending()).isEqualTo(Ending.CAP);
        assertThat(fit.draws().drawsPerChain()).isEqualTo(Algorithm.GIBBS.iterationCap() / 999);
        assertThat(fit.column("apart")[5][9]).isEqualTo(fit.column("x[1]")[5][9] + 5);
    }
}
