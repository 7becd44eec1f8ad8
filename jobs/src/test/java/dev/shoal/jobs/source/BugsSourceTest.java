package dev.shoal.jobs.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shoal.data.InputException;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.kinds.eval.Evaluation;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.run.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BugsSourceTest {
    /** The posterior of p is beta(8, 14), and next.y is beta-binomial. */
    private static final String TAGS = "'source': 'model { p ~ dbeta(1, 1) y ~ dbin(p, 20) next.y ~ dbin(p, 10)"
            + " odds <- p / (1 - p) }', 'data': {'y': 7}";

    private static final String EFFECTS = "'source': 'model { s ~ dunif(0, 2) for (i in 1:3) { x[i] ~ dnorm(0, 1/s^2)"
            + " y[i] ~ dpois(exp(x[i])) } }', 'data': 'y <- c(4, 0, NA)'";

    @TempDir
    Path dir;

    private static void assertMean(FitSummary fit, String node, double mean) {
        FitSummary.Variable row = fit.variable(node).orElseThrow();
        assertThat(row.mean()).as(node).isCloseTo(mean, within(4 * row.mcseMean()));
    }

    private static FitSummary resume(Path run, String changes) throws IOException {
        return (FitSummary) Pipeline.resume(RunFolder.open(run), Jobs.sampler(changes), Monitor.NONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"nuts", "gibbs", "adaptive-mh"})
    void eachSamplerFindsAKnownPosterior(String algorithm) throws IOException {
        FitSummary fit = Jobs.fit(Jobs.of("{%s, 'sampler': {'algorithm': '%s', 'seed': 1}}", TAGS, algorithm), dir);
        assertThat(fit.converged()).isTrue();
        assertMean(fit, "p", 8.0 / 22);
        assertMean(fit, "next.y", 80.0 / 22);
        assertMean(fit, "odds", 8.0 / 13);
    }

    @Test
    void aCellThatIsAlwaysZeroAndAProbabilityThatRoundsToOneConverge() throws IOException {
        Job job = Jobs.of("{'source': 'model { p[1:3] ~ ddirch(a) x ~ dmulti(p, 20) s ~ dbeta(0.01, 0.01)"
                + " y ~ dbin(s, 7) }', 'data': {'a': [1, 1, 0], 'x': [5, 15, 0], 'y': 7}, 'sampler': {'seed': 1}}");
        FitSummary fit = Jobs.fit(job, dir);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.sampler().ending()).isEqualTo("converged");
        assertMean(fit, "p[1]", 6.0 / 22);
        assertMean(fit, "s", 7.01 / 7.02);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void vaguePriorsDoNotLeadTheSearchAstray(int seed) throws IOException {
        Job job = Jobs.of(
                "{'source': {'path': '%1$s/model.bug'}, 'data': {'path': '%1$s/data.R'}, 'monitor': ['lnalpha'],"
                        + " 'sampler': {'seed': %2$d, 'warmup': 10, 'draws': 10}}",
                "src/test/resources/vague-salmon", seed);
        // The truth, within three posterior sds.
        assertThat(Jobs.fit(job, dir).variable("lnalpha").orElseThrow().q50()).isCloseTo(1.4, within(1.1));
    }

    @Test
    void aNodeThatWasNotMonitoredIsComputedAfterwardsWithTheSameDraws() throws IOException {
        FitSummary few = Jobs.fit(Jobs.of("{%s, 'monitor': ['odds'], %s}", TAGS, Jobs.BRIEF), dir.resolve("few"));
        assertThat(few.variables()).extracting(FitSummary.Variable::variable).containsExactly("odds");
        Jobs.fit(Jobs.of("{%s, %s}", TAGS, Jobs.BRIEF), dir.resolve("all"));
        assertThat(Jobs.csv(dir.resolve("few"), "p", "next.y")).isEqualTo(Jobs.csv(dir.resolve("all"), "p", "next.y"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"nuts", "gibbs", "adaptive-mh"})
    void aResumedRunOnOtherLanesHasTheDrawsOfAnUnbrokenOne(String algorithm) throws IOException {
        String job = "{%s, 'sampler': {'algorithm': '%s', 'seed': 7, 'chains': 5, 'warmup': 60, %s}}";
        Jobs.fit(Jobs.of(job, EFFECTS, algorithm, "'draws': 40"), dir.resolve("whole"));
        Jobs.fit(Jobs.of(job, EFFECTS, algorithm, "'draws': 13, 'lanes': 1, 'threads': 1"), dir.resolve("part"));
        resume(dir.resolve("part"), "{'draws': 40}");
        assertThat(Jobs.csv(dir.resolve("part"))).hasLineCount(201).isEqualTo(Jobs.csv(dir.resolve("whole")));
    }

    @Test
    void theModeAndAPointAreOnTheModelsOwnScale() throws IOException {
        ModeSummary mode = Jobs.run(Jobs.of("{'kind': 'mode', %s}", TAGS), ModeSummary.class);
        assertThat(mode.parameters().get("p")).isCloseTo(0.35, within(1e-6));
        Evaluation at = Jobs.run(
                Jobs.of("{'kind': 'eval', %s, 'at': {'p': 0.5}, 'monitor': 'deviance'}", TAGS), Evaluation.class);
        // 20 choose 7 is 77520.
        assertThat(at.derived().get("deviance")).isCloseTo(-2 * Math.log(77520 * Math.pow(0.5, 20)), within(1e-10));
        assertThat(at.gradient().get("p")).isCloseTo((13 - 7) / 0.5, within(1e-10));
    }

    @Test
    void aModelWithNoDataIsDrawnFromItsPriors() throws IOException {
        Job job = Jobs.of("{'source': 'model { a ~ dgamma(6, 2) k ~ dpois(a) root <- sqrt(a - 2) }', 'seed': 1}");
        assertThat(Jobs.notices(job)).singleElement().asString().contains("drawn from its prior");
        FitSummary fit = Jobs.fit(job, dir);
        assertMean(fit, "k", 3);
        assertThat(Jobs.warning(fit, "not_finite")).contains("root");
    }

    /** The likelihood is exp(-2), 1 and exp(-8) on the three parts of the prior. */
    @Test
    void aJumpThatDefeatsNutsIsNamedAndGibbsCrossesIt() throws IOException {
        String job = "{'source': 'model { a ~ dunif(0, 10) y ~ dnorm(step(a - 5) + 2 * (a > 8), 4) late <- a > 5 }',"
                + " 'data': {'y': 1}, 'sampler': {'seed': 1, %s}}";
        FitSummary nuts = Jobs.fit(Jobs.of(job, "'chains': 4, 'warmup': 30, 'draws': 30"), dir.resolve("nuts"));
        assertThat(Jobs.warning(nuts, "jumps")).contains("line 1", "gibbs");
        FitSummary gibbs = Jobs.fit(Jobs.of(job, "'algorithm': 'gibbs'"), dir.resolve("gibbs"));
        assertMean(gibbs, "late", 1 - 5 * Math.exp(-2) / (5 * Math.exp(-2) + 3 + 2 * Math.exp(-8)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            %s, 'priors': {'p': 'fixed(1)'}                                     | priors are in its text
            %s, 'options': {'n': 1}                                             | has no options
            %s, 'scenario': 'base'                                              | has no scenarios
            %s, 'tables': {'catch': 'a,b'}                                      | has no tables
            %s, 'kind': 'retro'                                                 | not by retro
            %s, 'monitor': ['q']                                                | Cannot monitor 'q'
            %s, 'inits': {'p': 2}                                               | initial value is impossible
            %s, 'kind': 'eval', 'at': {'p': 0.5}, 'inits': {'p': 0.5}           | has no effect
            'model': 'bugs'                                                     | needs its text
            'model': 'anchovy', 'monitor': ['ssb']                              | monitor
            'source': 'model { y ~ dpois(2) }', 'data': {'y': 1}                | Nothing in the model is unknown
            'source': 'model { a ~ dexp(1) }', 'kind': 'mode'                   | nothing to estimate
            'source': 'model { a ~ dexp(1) y ~ dpois(round(a)) }', 'data': {'y': 1} | Use the sampler gibbs
            """)
    void whatDoesNotApplyIsRefused(String keys, String message) {
        assertThatThrownBy(() -> Jobs.check(Jobs.of("{%s}", keys.formatted(TAGS))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"model.bug", "data.R"})
    void aStoredFileThatWasEditedIsNamed(String file) throws IOException {
        Jobs.fit(Jobs.of("{%s, %s}", TAGS, Jobs.BRIEF), dir);
        Files.writeString(dir.resolve(file), Files.readString(dir.resolve(file)).replaceAll("20|7", "9"));
        assertThatThrownBy(() -> Jobs.csv(dir)).hasMessageContaining(file + " has changed");
    }

    /**
     * Users keep run folders for years, so this sample is never to be written again once its format has been released.
     * It is what this command wrote from the files that it holds, less the empty lock files:
     *
     * <pre>
     * shoal fit model.bug --data data.R --inits inits-1.R --monitor mu,x,y[3] --seed 1 --chains 2 \
     *     --warmup 50 --draws 10
     * </pre>
     */
    @Test
    void aFolderOfFormat1OpensAndGoesOn() throws IOException {
        Path run = Jobs.copy(Path.of("src/test/resources/format-1-bugs"), dir.resolve("old"));
        FitSummary then = RunFolder.open(run).result(FitSummary.class).orElseThrow();
        FitSummary now = FittedRun.open(RunFolder.open(run)).summary(List.of());
        assertThat(now.sampler()).isEqualTo(then.sampler());
        assertThat(then.variables())
                .hasSize(5)
                .allSatisfy(row -> assertThat(
                                now.variable(row.variable()).orElseThrow().q50())
                        .isCloseTo(row.q50(), withinPercentage(1e-7)));
        List<String> firstChain = Jobs.csv(run).lines().limit(11).toList();
        FitSummary longer = resume(run, "{'target_ess': 1000}");
        assertThat(Jobs.csv(run).lines().limit(11)).isEqualTo(firstChain);
        // Two observations with a mean of 2 and a variance of 2 each, under a standard normal prior.
        assertMean(longer, "mu", 1);
        assertMean(longer, "x[2]", (1 + 3) / 2.0);
    }
}
