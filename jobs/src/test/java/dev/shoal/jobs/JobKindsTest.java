package dev.shoal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.assessments.Models;
import dev.shoal.jobs.catalogue.Template;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.calculation.Estimates;
import dev.shoal.jobs.kinds.compare.FitComparison;
import dev.shoal.jobs.kinds.compare.ModeComparison;
import dev.shoal.jobs.kinds.eval.EvalRequest;
import dev.shoal.jobs.kinds.eval.Evaluation;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.kinds.reproduce.ReproducePlan;
import dev.shoal.jobs.kinds.reproduce.ReproduceRequest;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Published;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Evaluation, comparison, reproduction and the calculations, each against a job of another kind. */
class JobKindsTest {
    private static final String MODEL = "'model': 'survey-calibration'";

    @TempDir
    Path dir;

    private static Job eval(Map<String, Double> at, String more) {
        return Jobs.of("{'kind': 'eval', 'model': 'anchovy', 'at': %s %s}", Json.write(at), more);
    }

    @Test
    void anEvaluationMatchesTheReferenceMode() throws IOException {
        JsonNode reference =
                Json.read(Path.of("../reference/anchovy/modes.json")).get("base");
        Files.writeString(dir.resolve("mode.json"), Json.write(reference));
        Map<String, Double> at = new HashMap<>(EvalRequest.readPoint(dir.resolve("mode.json")));
        Evaluation point = Jobs.run(eval(at, ""), Evaluation.class);
        assertThat(point.objective()).isCloseTo(reference.get("objective").asDouble(), within(1e-8));
        assertThat(point.derived().get("a"))
                .isCloseTo(reference.at("/derived/a").asDouble(), within(1e-8));
        assertThat(point.gradient().values())
                .hasSize(31)
                .allSatisfy(slope -> assertThat(slope).isCloseTo(0, within(1e-3)));
        assertThat(point.warnings()).isEmpty();
        assertThat(Jobs.codes(Jobs.run(eval(at, ", 'priors': {'k_nov': 'uniform(2,3)'}"), Evaluation.class)))
                .containsExactly("outside_prior");
        assertThatThrownBy(() -> Jobs.check(eval(at, ", 'priors': {'k_nov': 'fixed(1)'}")))
                .hasMessageContaining("k_nov is fixed(1)");
        at.put("k_recs", at.remove("k_rec"));
        at.put("k_prop", -1.0);
        assertThatThrownBy(() -> Jobs.check(eval(at, "")))
                .hasMessageContainingAll("Did you mean 'k_rec'?", "no value for k_rec", "k_prop must be above 0");
    }

    @Test
    void aComparisonHoldsEachScenariosOwnMode() throws IOException {
        Job job = Jobs.of(
                "{'kind': 'compare', %s, 'scenarios': ['constant_q',"
                        + " {'name': 'mine', 'options': {'exclude_years': []}}]}",
                MODEL);
        ModeComparison comparison = (ModeComparison) Pipeline.run(Jobs.check(job), dir, Monitor.NONE);
        assertThat(comparison.scenarios().get(0)).isEqualTo(Jobs.mode("survey-calibration", "constant_q"));
        assertThat(comparison.scenarios().get(1).objective())
                .isEqualTo(Jobs.mode("survey-calibration", "with_1988").objective());
        assertThat(StoredJob.result(RunFolder.open(dir))).contains(comparison);
        assertThat(Jobs.run(JobDocument.read(dir), ModeComparison.class)).isEqualTo(comparison);
        assertThatThrownBy(() -> Jobs.csv(dir)).hasMessageContaining("has no draws");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'kind': 'compare', " + MODEL,
                "'kind': 'mode', " + MODEL,
                "'kind': 'reproduce'",
                "'kind': 'survey-index'"
            })
    void aJobWithoutDrawsCanBeCancelledToo(String job) {
        Monitor impatient = new Monitor() {
            @Override
            public boolean cancelled() {
                return true;
            }
        };
        assertThatThrownBy(() -> Pipeline.run(Jobs.check(Jobs.of("{%s}", job)), impatient))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void aScenarioThatCannotRunIsLeftOutUnlessItWasNamed() {
        Job all = Jobs.of("{'kind': 'compare', 'model': 'anchovy'}");
        assertThat(Jobs.check(all).job().problem().orElseThrow().scenarios()).hasSize(10);
        assertThat(Jobs.notices(all))
                .hasSize(3)
                .allSatisfy(notice -> assertThat(notice).contains("cutoff_1", "is left out"));
        assertThatThrownBy(() ->
                        Jobs.check(Jobs.of("{'kind': 'compare', 'model': 'anchovy', 'scenario': 'base,cutoff_10'}")))
                .hasMessageStartingWith("Scenario cutoff_10: ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'scenarios': ['power', {'name': 'POWER'}] | listed twice
            'scenarios': [{'options': {}}]            | needs a name
            'scenarios': [{'name': '../up'}]          | cannot name a scenario
            'options': {'relation': 'cubic'}          | relation=cubic
            """)
    void aBadComparisonIsRefused(String part, String cause) {
        assertThatThrownBy(() -> Jobs.check(Jobs.of("{'kind': 'compare', %s, %s}", MODEL, part)))
                .hasMessageContaining(cause);
    }

    @Test
    void aUsersStockIsNotPutThroughTheBundledScenariosUnasked() throws IOException {
        Template.write("survey-calibration", null, dir, "");
        assertThatThrownBy(() -> Jobs.check(Jobs.of("{'kind': 'compare', %s, 'data': '%s'}", MODEL, dir)))
                .hasMessageContaining("name them");
    }

    @Test
    void aComparisonOfPosteriorsIsAFitForEachScenarioAndResumes() throws IOException {
        Path run = dir.resolve("both");
        Job job = Jobs.of(
                "{'kind': 'compare', 'posterior': true, %s, 'scenario': 'power,constant_q', %s}", MODEL, Jobs.BRIEF);
        Monitor untilTheFirstIsDone = new Monitor() {
            @Override
            public boolean cancelled() {
                return Files.exists(run.resolve("scenarios/power/summary.json"));
            }
        };
        assertThatThrownBy(() -> Pipeline.run(Jobs.check(job), run, untilTheFirstIsDone))
                .isInstanceOf(CancellationException.class);
        FitComparison comparison =
                (FitComparison) Pipeline.resume(RunFolder.open(run), SamplerOptions.NONE, Monitor.NONE);
        assertThat(comparison.converged()).isFalse();
        for (FitSummary fit : comparison.scenarios()) {
            Path alone = dir.resolve(fit.scenario());
            Jobs.fit(Jobs.of("{%s, 'scenario': '%s', %s}", MODEL, fit.scenario(), Jobs.BRIEF), alone);
            assertThat(Jobs.csv(RunFolder.open(run).scenario(fit.scenario()).path()))
                    .isEqualTo(Jobs.csv(alone));
        }
        assertThatThrownBy(() -> Jobs.csv(run)).hasMessageContaining("power, constant_q");
    }

    @Test
    void aVerdictFollowsFromTheFreshDifference() throws IOException {
        ModeSummary mode = Jobs.mode("survey-calibration", "power");
        FitSummary.Variable posterior = Jobs.fit(Jobs.of("{%s, 'seed': 1}", MODEL), dir)
                .variable("beta[8]")
                .orElseThrow();
        List<Published> figures = List.of(
                new Published("power", "aic", Published.Statistic.MODE, mode.aic() + 0.09, 0.1, ""),
                new Published("power", "objective", Published.Statistic.MODE, mode.objective() + 0.11, 0.1, ""),
                new Published("power", "n_parameters", Published.Statistic.MODE, 18, Double.NaN, ""),
                new Published("power", "absent", Published.Statistic.MODE, 1, 1e9, ""),
                new Published(
                        "power",
                        "beta[8]",
                        Published.Statistic.STANDARD_ERROR,
                        mode.standardErrors().get("beta[8]"),
                        0,
                        ""),
                new Published("power", "beta[8]", Published.Statistic.MEAN, posterior.mean(), 0, ""),
                new Published("power", "beta[8]", Published.Statistic.SD, posterior.sd(), 0, ""),
                new Published("power", "beta[8]", Published.Statistic.Q5, posterior.q5(), 0, ""),
                new Published("power", "beta[8]", Published.Statistic.Q50, posterior.q50(), 0, ""),
                new Published("power", "beta[8]", Published.Statistic.Q95, posterior.q95(), 0, ""));
        Plan<?> plan = new ReproducePlan(
                new ReproduceRequest("survey-calibration"), Jobs.sampler("{'seed': 1}"), analysis -> figures);
        JsonNode rows = Json.tree(Pipeline.run(plan, Monitor.NONE)).get("figures");
        assertThat(rows.findValuesAsText("verdict"))
                .hasSize(10)
                .startsWith("reproduced", "not_reproduced", "not_comparable", "not_reproduced");
        assertThat(rows.findValuesAsText("verdict").subList(4, 10)).containsOnly("reproduced");
        assertThat(rows.get(1).get("difference").asDouble()).isCloseTo(-0.11, within(1e-9));
        assertThat(Json.write(rows.get(2).get("difference")).strip()).isEqualTo("null");
    }

    @Test
    void aNoticeThatScenariosShareIsGivenOnce() {
        List<String> alone = Jobs.notices(Jobs.of("{'model': 'round-herring', 'scenario': 'rh0'}"));
        assertThat(Jobs.notices(Jobs.of("{'kind': 'compare', 'model': 'round-herring', 'scenario': 'rh0,m1'}")))
                .isNotEmpty()
                .isEqualTo(alone);
    }

    @Test
    void aHeavyTailedOutputHasQuantilesButNoMoments() throws IOException {
        FitSummary fit = Jobs.fit(Jobs.of("{%s, 'seed': 1}", MODEL), dir);
        assertThat(fit.converged()).isTrue();
        FitSummary rows = FittedRun.open(RunFolder.open(dir)).summary(List.of("stock_pred", "stock_pred_total"));
        assertThat(rows.variables()).isNotEmpty().allSatisfy(row -> {
            assertThat(List.of(row.mean(), row.sd(), row.mcseMean())).containsOnly(Double.NaN);
            assertThat(row.q50()).isStrictlyBetween(row.q5(), row.q95());
        });
        assertThat(fit.variable("beta[8]").orElseThrow().mean()).isFinite();
    }

    @Test
    void aToleranceMayBeAPercentage() {
        Published a = new BundledStock(Models.named("anchovy"))
                .published().stream()
                        .filter(figure -> figure.variable().equals("a"))
                        .findFirst()
                        .orElseThrow();
        assertThat(a.tolerance()).isCloseTo(164.3 * 0.005, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"'kind': 'survey-bias'", "'kind': 'survey-index', 'options': {'bootstrap_replicates': 100}"})
    void aCalculationRepeatsFromItsRecordedSeed(String job) throws IOException {
        Estimates first = (Estimates) Pipeline.run(Jobs.check(Jobs.of("{%s}", job)), dir, Monitor.NONE);
        assertThat(Jobs.run(JobDocument.read(dir), Estimates.class)).isEqualTo(first);
        assertThat(Json.write(StoredJob.result(RunFolder.open(dir)).orElseThrow()))
                .isEqualTo(Json.write(first));
        Estimates other = Jobs.run(Jobs.of("{%s, 'seed': %s}", job, first.seed() + 1), Estimates.class);
        assertThat(List.of(other.estimates(), other.bootstrap()))
                .isNotEqualTo(List.of(first.estimates(), first.bootstrap()));
    }
}
