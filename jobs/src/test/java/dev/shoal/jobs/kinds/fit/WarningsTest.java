package dev.shoal.jobs.kinds.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shoal.chains.Convergence;
import dev.shoal.chains.Draws;
import dev.shoal.chains.Summaries;
import dev.shoal.chains.VariableSummary;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.core.ModelWarnings;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.json.Labels;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.result.Advice;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.ModelTraits;
import dev.shoal.model.Domain;
import dev.shoal.model.Parameter;
import dev.shoal.model.Unknown;
import dev.shoal.model.prior.Prior;
import dev.shoal.sampler.Ending;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WarningsTest {
    private static final int DRAWS = 4000;

    @TempDir
    Path dir;

    private static VariableSummary summary(Draws draws) {
        return Summaries.of(draws, new int[] {0}, ForkJoinPool.commonPool()).get(0);
    }

    /** The bound at which a posterior with this quantile function piles up, for a parameter of at least 0. */
    private static Optional<Double> piled(String prior, DoubleUnaryOperator quantile) {
        double[] values = IntStream.range(0, DRAWS)
                .mapToDouble(i -> quantile.applyAsDouble((i + 0.5) / DRAWS))
                .toArray();
        Draws draws = Draws.of(List.of("x"), new double[][][] {{values}});
        Unknown unknown = new Unknown(Parameter.of("x", Domain.NON_NEGATIVE, ""), Prior.parse(prior), false, 1, 1);
        return ModelWarnings.piledBound(unknown, summary(draws), draws);
    }

    @Test
    void aPosteriorPilesUpWhereItsDensityPeaksAtAChosenBound() {
        assertThat(piled("uniform(1,100)", p -> 1 - Math.log(1 - p))).contains(1.0);
        assertThat(piled("uniform(0,5)", p -> 5 * Math.sqrt(p))).contains(5.0);
        assertThat(piled("uniform(0,100)", p -> -Math.log(1 - p)))
                .as("a natural end")
                .isEmpty();
        assertThat(piled("uniform(1,5)", p -> 1 + 4 * p)).as("the prior itself").isEmpty();
        assertThat(piled("log_uniform(1,1000)", p -> Math.pow(1000, p)))
                .as("the prior itself")
                .isEmpty();
        assertThat(piled("uniform(1,1e6)", p -> 50 + 20 * p / (1 - p)))
                .as("a long tail the other way")
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            normal(0.34,0.083)[0,]     | 0.062 | true
            normal(0.34,0.083)[0,]     | 0.2   | false
            lognormal(0,0.5)           | 4     | true
            lognormal(0,0.5)           | 0.25  | true
            flat_normal(0.6,0.15)      | 0.39  | true
            half_normal(1)             | 3     | true
            half_normal(100)           | 0.1   | false
            uniform(0,10000)           | 0.2   | false
            gamma(0.001,0.001)         | 10    | false
            inverse_gamma(0.001,0.001) | 0.1   | false
            log_flat                   | 1e9   | false
            """)
    void aValueIsFarOutOnlyWhereThePriorDisfavoursIt(String prior, double value, boolean far) {
        assertThat(ModelWarnings.isFarOut(Prior.parse(prior), value)).isEqualTo(far);
    }

    @Test
    void aFitWarnsOfBoundsAndTails() throws IOException {
        FitSummary fit = Jobs.fit(
                Jobs.of("{'model': 'survey-calibration', 'seed': 1, 'priors': {'beta[8]': 'uniform(0,0.5)',"
                        + " 'sigma[5]': 'normal(0.05,0.005)[0,]'}}"),
                dir);
        assertThat(Jobs.warning(fit, "prior_bound")).contains("beta[8] at 0.5.");
        assertThat(Jobs.warning(fit, "prior_tail")).contains("sigma[5] is 0.");
    }

    @Test
    void aFitWarnsOfTheCatchCap() throws IOException {
        FitSummary fit =
                Jobs.fit(Jobs.of("{'model': 'anchovy', 'options': {'catch_multiplier': 20}, %s}", Jobs.BRIEF), dir);
        double share = Jobs.csv(dir, "max_harvest_fraction")
                        .lines()
                        .skip(1)
                        .filter(row -> Double.parseDouble(row.split(",")[3]) > 0.9)
                        .count()
                / 200.0;
        assertThat(Jobs.warning(fit, "catch_cap")).contains("in " + Figures.percent(share) + " of draws");
    }

    @Test
    void aModeOnABoundHasNoStandardErrorThere() throws IOException {
        ModeSummary mode = Jobs.run(
                Jobs.of("{'kind': 'mode', 'model': 'anchovy', 'priors': {'k_nov': 'uniform(0.5,1)'}}"),
                ModeSummary.class);
        assertThat(mode.atBound()).containsExactly("k_nov");
        assertThat(mode.standardErrors().get("k_nov")).isNaN();
        assertThat(mode.standardErrors().get("a"))
                .isCloseTo(mode.derived().get("a") * mode.standardErrors().get("log_a"), withinPercentage(0.01));
        assertThat(Jobs.codes(mode)).containsExactly("prior_bound");
    }

    /** Of eight chains of independent draws, the third of which lies {@code offset} SDs off. */
    private static List<Warning> sampled(double offset, String ending, long divergences, long depthHits, int optima) {
        Random random = new Random(1);
        double[][][] values = new double[8][1][500];
        for (int chain = 0; chain < values.length; chain++) {
            double centre = chain == 2 ? offset : 0;
            Arrays.setAll(values[chain][0], i -> centre + random.nextGaussian());
        }
        Draws draws = Draws.of(List.of("x"), values);
        Convergence verdict = Convergence.of(List.of(summary(draws)), Set.of("x"), 1000, divergences, DRAWS);
        FitSummary.Sampler sampler = new FitSummary.Sampler(
                "nuts", 8, 500, 100, 1, 1, 1, 0, DRAWS, divergences, depthHits, 0.1, 0.8, 1, ending);
        return new SamplerWarnings(
                        draws,
                        new SamplerAdvice(
                                verdict,
                                sampler,
                                Jobs.sampler("{'chains': 8, 'seed': 1}").resolved(),
                                ModelTraits.BUILT_IN))
                .all(optima);
    }

    @Test
    void aCleanRunHasNoWarning() {
        assertThat(sampled(0, "converged", 0, 0, 1)).isEmpty();
    }

    @Test
    void whatDoesNotBlockTheVerdictIsStillReported() {
        assertThat(sampled(0, "time", 1, 7, 2))
                .extracting(Warning::code)
                .containsExactly("stopped_early", "divergences", "tree_depth", "several_optima");
    }

    @Test
    void aStrayChainIsNamed() {
        assertThat(sampled(3, "cap", 0, 0, 1))
                .extracting(Warning::message)
                .satisfiesExactly(
                        verdict -> assertThat(verdict).contains("R-hat is 1.", "for x"),
                        stray -> assertThat(stray).startsWith("Chain 3 sits apart"));
    }

    @ParameterizedTest
    @CsvSource({
        "draws, Go on until it has converged",
        "cap, Go on to 1000 draws a chain",
        "time, Go on from where it stopped",
        "cancelled, Go on from where it stopped",
        "unfinished, Go on from where it stopped"
    })
    void eachEndingHasAdviceThatCanHelp(String ending, String best) {
        assertThat(sampled(3, ending, 0, 0, 1).get(0).advice().get(0).text()).isEqualTo(best);
        assertThat(sampled(0, ending, 41, 0, 1).get(0).advice().get(0).text())
                .as("where 40 divergences are allowed, 41 may be chance")
                .isEqualTo(best);
    }

    @ParameterizedTest
    @ValueSource(strings = {"diverging", "draws", "cap", "time", "cancelled", "unfinished"})
    void aRunThatKeepsDivergingIsNeverToldToGoOn(String ending) {
        List<Warning> warnings = sampled(0, ending, 400, 0, 1);
        assertThat(warnings.get(0).advice()).startsWith(Advice.shorterSteps(0.99));
        assertThat(warnings).flatMap(Warning::advice).map(Advice::action).containsOnly(Advice.Action.RERUN);
    }

    @Test
    void aRunBeyondItsCapIsNotSentBackToItNorToASamplerThatWouldRefuseIt() {
        Draws draws = Draws.of(List.of("x"), new double[][][] {{{1, 2, 3, 4}}, {{5, 6, 7, 8}}});
        SamplerAdvice advice = new SamplerAdvice(
                Convergence.of(List.of(summary(draws)), Set.of("x"), 1000, 0, 8),
                new FitSummary.Sampler("gibbs", 16, 100_000, 100, 1, 1, 1, 0, 8, 0, 0, 0.1, 0.44, 1, "draws"),
                Jobs.sampler("{'algorithm': 'gibbs', 'seed': 1}").resolved(),
                Jobs.stock(Jobs.of("{'source': 'model { a ~ dexp(1) y ~ dpois(round(a)) }', 'data': {'y': 1}}"))
                        .traits());
        assertThat(advice.toFinish())
                .map(Advice::field)
                .containsExactly("sampler.draws", "source", "sampler.seed", "inits");
    }

    @Test
    void aStoredWarningHasItsAdviceTakenOutOfItsWords() throws IOException {
        Warning stored = StoredJob.result(RunFolder.open(Path.of("src/test/resources/format-1")))
                .orElseThrow()
                .warnings()
                .get(0);
        assertThat(stored.message()).endsWith("The run stopped at the draws that were asked for.");
        assertThat(stored.advice()).containsExactly(Advice.converge(1000));
        assertThat(Json.restore(Json.write(stored), Warning.class)).isEqualTo(stored);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | The run reached its time limit. To go on with it: shoal resume RUN
            1 | The run has not finished. If it is no longer running, go on with it: shoal resume RUN
            0 | more than 1% of transitions diverged. The run was stopped. To go on with it: shoal resume RUN
            0 | Draw more with shoal resume RUN --draws 200, or fit again with --sampler nuts
            0 | try another --seed, or for a BUGS model --inits.
            0 | a corner that a longer --warmup would leave.
            1 | Fit again with --target-accept 0.999, or narrow the priors
            0 | Widen the prior (--prior), or be ready to defend it.
            """)
    void noStoredWarningKeepsAFlag(int steps, String message) {
        Warning stored = Json.restore(Json.write(Map.of("code", "any", "message", " " + message)), Warning.class);
        assertThat(stored.message()).doesNotContain("--", "shoal ", "RUN");
        assertThat(stored.advice()).hasSize(steps);
    }

    @Test
    void eachEndingHasItsOwnWords() {
        Stream<String> endings = Stream.of(Ending.values())
                .filter(ending -> ending != Ending.CONVERGED)
                .map(Labels::of);
        List<String> messages = Stream.concat(endings, Stream.of("unfinished"))
                .map(ending -> sampled(0, ending, 400, 0, 1).get(0).message())
                .toList();
        assertThat(messages)
                .doesNotHaveDuplicates()
                .allSatisfy(message -> assertThat(message).contains("more than 1% of transitions"));
    }
}
