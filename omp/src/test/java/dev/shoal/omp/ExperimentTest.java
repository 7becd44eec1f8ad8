package dev.shoal.omp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.chains.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExperimentTest {
    private static final Trial STOCK = Trials.of(50, 100);

    private static Candidate constant(double limit) {
        return Trials.candidate(STOCK, "constant-catch", "catch", String.valueOf(limit));
    }

    private static List<Replicate> futures(Candidate candidate, int count, String... options) {
        return new ClosedLoop(STOCK, Design.of(20, count, 5, Trials.map(options)), candidate, 8).run(0, count);
    }

    private static void assertClose(String what, double actual, double expected) {
        assertThat(actual).as(what).isCloseTo(expected, within(1e-9 * Math.abs(expected)));
    }

    @Test
    void resultsDependOnNeitherThreadsNorLanes() {
        Design design = Design.of(20, 1301, 7, Trials.map("implementation_cv", "0.2"));
        Candidate rule = Trials.candidate(STOCK, "two-stage");
        List<Performance> all = new ArrayList<>();
        for (int[] machine : new int[][] {{1, 1}, {5, 8}, {2, 3}}) {
            ForkJoinPool pool = new ForkJoinPool(machine[0]);
            Experiment.Machine used = new Experiment.Machine(pool, machine[1], done -> {});
            all.add(new Experiment(List.of(STOCK), List.of(1.0), design, used).run(rule));
            pool.shutdown();
        }
        for (Performance other : all.subList(1, 3)) {
            assertThat(other.statistics()).isEqualTo(all.get(0).statistics());
            assertThat(other.trajectories()).isEqualTo(all.get(0).trajectories());
        }
    }

    @Test
    void theSingleFuturesAreReplicatesThatLieApart() {
        Experiment.Machine machine = new Experiment.Machine(ForkJoinPool.commonPool(), 8, done -> {});
        Trajectories shown = new Experiment(List.of(STOCK), List.of(1.0), Design.of(20, 50, 5, Map.of()), machine)
                .run(constant(50))
                .trajectories();
        List<Double> all = futures(constant(50), 50).stream()
                .map(future -> future.biomass[0])
                .toList();
        assertThat(shown.series().get("biomass").futures())
                .extracting(future -> all.indexOf(future.get(0)))
                .containsExactly(0, 10, 20, 30, 40);
    }

    @Test
    void candidatesMeetTheSameFutures() {
        List<Replicate> light = futures(constant(50), 100);
        List<Replicate> heavy = futures(constant(51), 100);
        for (int i = 0; i < 100; i++) {
            for (int year = 0; year < 20; year++) {
                assertThat(heavy.get(i).biomass[year]).isLessThan(light.get(i).biomass[year]);
            }
        }
        Candidate revising = Trials.candidate(STOCK, "two-stage", "c_min", "50", "c_max", "50", "b_ec", "0");
        assertThat(futures(revising, 100).get(99).biomass).isEqualTo(light.get(99).biomass);
    }

    @Test
    void aProcedureSeesLastYearsSurveyWithItsBiasAndError() {
        Trial one = Trials.of(1, 100);
        Candidate rule = Trials.candidate(one, "constant-fraction", "fraction", "0.01");
        List<Replicate> futures = new ClosedLoop(one, Design.of(2, 4000, 1, Map.of()), rule, 8).run(0, 4000);
        double recorded =
                one.model.historical().surveys().get(0).estimates().lastEntry().getValue();
        assertThat(futures.get(0).limit[0]).isEqualTo(0.01 * recorded);
        double[] errors = futures.stream()
                .mapToDouble(
                        future -> Math.log(future.limit[1] / 0.01 / future.biomass[0] / SyntheticStock.SURVEY_BIAS))
                .toArray();
        // Four standard errors of the mean and of the sd.
        assertThat(Arrays.stream(errors).average().orElseThrow()).isCloseTo(0, within(0.012));
        assertThat(Math.sqrt(Arrays.stream(errors).map(e -> e * e).average().orElseThrow()))
                .isCloseTo(SyntheticStock.SURVEY_SD, within(0.009));
    }

    @Test
    void theRevisionUsesThisYearsRecruitsUnderTheInitialLimit() {
        Trial one = Trials.of(1, 100);
        Candidate rule = Trials.candidate(one, "two-stage", "p", "1", "alpha", "1", "recruits_mean", "80");
        Replicate future = new ClosedLoop(one, Design.of(1, 1, 1, Trials.map("stochastic", "false")), rule, 1)
                .run(0, 1)
                .get(0);
        double revised = 300 * (100 - 255 / 100.0) / 80;
        assertThat(revised).isBetween(256.0, 599.0);
        assertClose("limit", future.limit[0], revised);
        assertClose("biomass", future.biomass[0], SyntheticStock.LAST_BIOMASS / 2 + 6 * 100 - revised);
    }

    @Test
    void implementationErrorHasItsMeanAndCv() {
        double[] ratios = futures(constant(1), 500, "implementation_cv", "0.3", "implementation_bias", "1.1").stream()
                .flatMapToDouble(future -> Arrays.stream(future.taken))
                .toArray();
        double mean = Arrays.stream(ratios).average().orElseThrow();
        double variance = Arrays.stream(ratios)
                .map(r -> (r - mean) * (r - mean))
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(1.1, within(0.013));
        assertThat(Math.sqrt(variance) / mean).isCloseTo(0.3, within(0.012));
    }

    @Test
    void statisticsOfTwoFuturesWorkedByHand() {
        TrialTotals totals = new TrialTotals(STOCK, 4, 10);
        totals.add(future(new double[] {50, 5, 8, 40}, new double[] {100, 0, 50, 100}, new double[] {100, 0, 50, 50}));
        totals.add(future(new double[] {20, 20, 30, 60}, new double[] {30, 30, 30, 30}, new double[] {30, 30, 30, 30}));
        assertThat(new Performance(List.of(totals), List.of(1.0), 4).statistics())
                .containsAllEntriesOf(Map.of(
                        "risk", 0.5,
                        "risk_mcse", 0.5,
                        "risk_1", 0.25,
                        "risk_3", 0.5,
                        "mean_catch", 40.0,
                        "aav", 0.375,
                        "closure", 0.5,
                        "shortfall_years", 0.125,
                        "final_depletion_q95", 0.6,
                        "lowest_depletion_q5", 0.05));
    }

    private static Replicate future(double[] biomass, double[] limit, double[] taken) {
        Replicate future = new Replicate(4, 10, 100);
        System.arraycopy(biomass, 0, future.biomass, 0, 4);
        System.arraycopy(limit, 0, future.limit, 0, 4);
        System.arraycopy(limit, 0, future.attempted, 0, 4);
        System.arraycopy(taken, 0, future.taken, 0, 4);
        return future;
    }

    @Test
    void repeatingADrawDoesNotShrinkItsError() {
        BatchMean mean = new BatchMean(4);
        for (int i = 0; i < 4000; i++) {
            mean.add(i % 4, i % 4 == 0);
        }
        // The standard error of the mean of 1, 0, 0, 0.
        assertThat(mean.estimate(new long[] {1000, 1000, 1000, 1000})).isEqualTo(new Estimate(0.25, 0.25));
    }

    @Test
    void trialsArePooledByWeight() {
        Trial other = Trials.of(20, 80);
        Performance pooled = new Experiment(
                        List.of(STOCK, other), List.of(3.0, 1.0), Design.of(20, 500, 9, Map.of()), Trials.machine())
                .run(constant(200));
        Map<String, Double> first =
                Trials.experiment(STOCK, 500, 9).run(constant(200)).statistics();
        Map<String, Double> second =
                Trials.experiment(other, 500, 9).run(constant(200)).statistics();
        assertThat(pooled.byTrial().stream().map(Performance::statistics)).containsExactly(first, second);
        assertClose("risk", pooled.risk("risk").value(), 0.75 * first.get("risk") + 0.25 * second.get("risk"));

        Quantiles quantiles = new Quantiles(List.of(new double[] {3, 1, 2}, new double[] {0}), List.of(0.75, 0.25));
        assertThat(DoubleStream.of(0.25, 0.26, 0.5, 0.95).map(quantiles::at)).containsExactly(0.0, 1.0, 1.0, 3.0);
    }

    @Test
    void drawsAreSpreadEvenlyOverTheChains() {
        double[][][] values = new double[3][1][10];
        for (int chain = 0; chain < 3; chain++) {
            int offset = 100 * chain;
            Arrays.setAll(values[chain][0], draw -> offset + draw);
        }
        double[][] chosen = new ThinnedDraws(Draws.of(List.of("x"), values), 6).read(List.of("x"));
        assertThat(Stream.of(chosen).map(draw -> draw[0])).containsExactly(2.0, 7.0, 102.0, 107.0, 202.0, 207.0);
        assertThat(IntStream.range(0, 50).map(STOCK::drawOf).distinct()).hasSize(50);
    }
}
