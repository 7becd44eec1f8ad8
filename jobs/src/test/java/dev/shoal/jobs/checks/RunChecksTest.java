package dev.shoal.jobs.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.assessments.Models;
import dev.shoal.autodiff.Expr;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.compare.FitComparison;
import dev.shoal.jobs.kinds.fit.DrawSample;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.model.BundledStock;
import dev.shoal.model.display.DataSet;
import dev.shoal.model.display.Observation;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.model.distribution.ScalarDistribution;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A calibration with slope 1, a known sigma and a flat prior is the mean of a normal sample, where all is known. */
public class RunChecksTest {
    private static final double[] LOGS = {0.9, 0.4, 0.6, 0.2, 0.7, -0.3, -0.8, -0.1, -0.5, -1.1};
    private static final int N = LOGS.length;
    private static final double SIGMA = 0.5;
    private static final double SQUARES = Arrays.stream(LOGS).map(y -> y * y).sum() / (SIGMA * SIGMA);
    private static final double Z95 = 1.6448536269514722;

    @TempDir
    static Path dir;

    private static Checks checks;

    @BeforeAll
    static void fit() throws IOException {
        checks = checksOf("flat", "flat");
    }

    /** The index is 1, and the logs of the stock have a mean of 0. */
    public static String sample() {
        return "'model': 'survey-calibration', 'options': {'relation': 'constant_q', 'maturity_correction':"
                + " false}, 'data': {'survey_index': 'year,age,index_millions\\n"
                + rows(new double[N]) + "', 'stock_numbers': 'year,age,stock_millions\\n" + rows(LOGS) + "'}";
    }

    private static String rows(double[] logs) {
        return IntStream.range(0, N)
                .mapToObj(i -> (2000 + i) + ",5," + Math.exp(logs[i]))
                .collect(Collectors.joining("\\n"));
    }

    private static Checks checksOf(String name, String prior) throws IOException {
        Jobs.fit(
                Jobs.of(
                        "{%s, 'priors': {'alpha': '%s', 'sigma': 'fixed(0.5)'}, 'sampler': {'seed': 3,"
                                + " 'chains': 4, 'draws': 4000}}",
                        sample(), prior),
                dir.resolve(name));
        return RunChecks.of(RunFolder.open(dir.resolve(name)));
    }

    /** The tolerances are 4 Monte Carlo errors of a quantile of 1000 draws: 0.067 sd at 5%, and 0.04 sd at 50%. */
    @Test
    void bandsAndResidualsAreThoseOfTheNormalMean() {
        DataFit fit = checks.dataSets().get(0);
        double error = SIGMA / Math.sqrt(N);
        double predictive = Math.hypot(SIGMA, error);
        assertThat(fit.points()).hasSize(N);
        for (int i = 0; i < N; i++) {
            DataFit.Point point = fit.points().get(i);
            assertThat(point.year()).isEqualTo(2000 + i);
            assertThat(Math.log(point.fitted().q95())).isCloseTo(Z95 * error, within(0.27 * error));
            assertThat(Math.log(point.predicted().q5())).isCloseTo(-Z95 * predictive, within(0.27 * predictive));
            assertThat(point.residual()).isCloseTo(LOGS[i] / SIGMA, within(0.16 * error / SIGMA));
        }
        assertThat(fit.sdnr()).isCloseTo(Math.sqrt(SQUARES / N), within(0.002));
        assertThat(fit.coverage()).isEqualTo(0.8);
        assertThat(Objects.requireNonNull(fit.runs()).pValue()).isCloseTo(2.0 / 252, within(1e-12));
        assertThat(checks.warnings()).extracting(Warning::code).containsExactly("residual_runs");
    }

    /** The data's discrepancy is their sum of squares plus z^2, and a replicate's is chi-squared. */
    private static double exactPValue() {
        NormalDistribution normal = new NormalDistribution();
        ChiSquaredDistribution replicate = new ChiSquaredDistribution(N);
        return IntStream.range(0, 2000)
                .mapToDouble(i -> normal.inverseCumulativeProbability((i + 0.5) / 2000))
                .map(z -> 1 - replicate.cumulativeProbability(SQUARES + z * z))
                .average()
                .orElseThrow();
    }

    @Test
    void thePredictivePValueIsThatOfTheClosedForm() {
        assertThat(checks.dataSets().get(0).pValue()).isCloseTo(exactPValue(), within(0.003));
    }

    /** A normal distribution that the checks cannot tell for one. */
    private record ByReplicates(Expr centre) implements ScalarDistribution {
        @Override
        public Expr logDensity(double value) {
            return Gaussian.normal(centre, centre.graph().constant(SIGMA * SIGMA))
                    .logDensity(value);
        }

        @Override
        public List<Expr> parents() {
            return List.of(centre);
        }

        @Override
        public double draw(double[] parents, UniformRandomProvider random) {
            return parents[0] + SIGMA * Gaussian.standardQuantile(random.nextDouble());
        }
    }

    @Test
    void aDistributionKnownOnlyByItsReplicatesGivesTheSameChecks() throws IOException {
        FittedRun run = FittedRun.open(RunFolder.open(dir.resolve("flat")));
        DataSet normal = run.problem().display().dataSets().get(0);
        List<Observation> logs = normal.observations().stream()
                .map(each -> {
                    ScalarDistribution ofLog = new ByReplicates(((Gaussian) each.distribution()).centre());
                    Expr density = each.logDensity();
                    return new Observation(
                            each.label(), each.x(), null, Math.log(each.value()), ofLog, density, density);
                })
                .toList();
        DataSet set = new DataSet("logs", "", normal.kind(), normal.x(), normal.y(), logs, List.of());
        DataFit fit = DataFits.of(List.of(set), DrawSample.of(run, 16_000), 1).get(0);
        assertThat(fit.scale()).isNull();
        // The widths of the replicates add an error of 0.5% to the sum of squares.
        assertThat(fit.pValue()).isCloseTo(exactPValue(), within(0.012));
        for (int i = 0; i < N; i++) {
            assertThat(fit.points().get(i).residual()).isCloseTo(LOGS[i] / SIGMA / Math.sqrt(1 + 1.0 / N), within(0.1));
        }
    }

    @Test
    void crossValidationIsThatOfRefitting() {
        Loo loo = Objects.requireNonNull(checks.loo());
        for (int i = 0; i < N; i++) {
            NormalDistribution others =
                    new NormalDistribution(-LOGS[i] / (N - 1), SIGMA * Math.sqrt(1 + 1.0 / (N - 1)));
            assertThat(loo.points().get(i).elpd()).isCloseTo(others.logDensity(LOGS[i]), within(0.06));
        }
        assertThat(loo.approximate()).isFalse();
        assertThat(loo.unreliable()).isZero();
    }

    @Test
    void marksAParameterThatOnlyItsPriorHolds() throws IOException {
        PriorCheck improper = checks.parameters().get(0);
        assertThat(improper.priorKind()).isEqualTo("improper");
        assertThat(improper.informed()).isNull();

        Checks tight = checksOf("tight", "normal(0,0.02)");
        assertThat(tight.parameters().get(0).informed()).isFalse();
        assertThat(tight.warnings()).extracting(Warning::code).contains("not_informed");

        // Normal densities of sd 1 and s, with one mean, cross at x.
        double s = 1 / Math.sqrt(1 + N * 0.4 * 0.4 / (SIGMA * SIGMA));
        double x = s * Math.sqrt(-2 * Math.log(s) / (1 - s * s));
        NormalDistribution normal = new NormalDistribution();
        PriorCheck wide = checksOf("wide", "normal(0,0.4)").parameters().get(0);
        assertThat(wide.informed()).isTrue();
        assertThat(wide.overlap())
                .isCloseTo(normal.probability(-x, x) + 2 * normal.cumulativeProbability(-x / s), within(0.03));
    }

    @Test
    void namesTheOutlierWhereTheVarianceIsComputedFromTheData() throws IOException {
        String index = IntStream.rangeClosed(1985, 2010)
                .mapToObj(year -> year + "," + (year == 1999 ? 2000 : 100 + year % 3))
                .collect(Collectors.joining("\n"));
        ObjectNode tables = Json.object();
        new BundledStock(Models.named("aspm")).tables().forEach(tables::put);
        tables.put("index", "year,value\n" + index);
        Path run = dir.resolve("outlier");
        Jobs.fit(
                Jobs.of(
                        "{'model': 'aspm', 'scenario': 'SC1a', 'options': {'index_variance': 'estimated'},"
                                + " 'data': %s, %s}",
                        tables, Jobs.BRIEF),
                run);
        List<Warning> warnings = RunChecks.of(RunFolder.open(run)).warnings();
        assertThat(warnings).extracting(Warning::code).doesNotContain("poor_fit");
        assertThat(warnings)
                .anyMatch(
                        each -> each.code().equals("outlier") && each.message().contains("(1999)"));
    }

    @Test
    void theSameDrawsGiveTheSameDocument() throws IOException {
        assertThat(Json.write(RunChecks.of(RunFolder.open(dir.resolve("flat")))))
                .isEqualTo(Json.write(checks))
                .contains("\"p_value\"", "\"pareto_k\"", "\"pareto_k_limit\"", "\"p_loo\"", "\"x_axis\"");
    }

    @Test
    void saysWherePlugInsMakeTheChecksApproximate() throws IOException {
        Path run = dir.resolve("compare");
        Job job = Jobs.of(
                "{'kind': 'compare', 'posterior': true, 'model': 'aspm', 'scenarios': ['SC1a', 'SC4d'], %s}",
                Jobs.BRIEF);
        FitComparison comparison = (FitComparison) Pipeline.run(Jobs.check(job), run, Monitor.NONE);
        assertThat(comparison.loo()).hasSize(2).allMatch(rank -> rank.group() == 1 && rank.approximate());
        assertThat(StoredJob.result(RunFolder.open(run))).contains(comparison);

        LooRank worse = comparison.loo().get(1);
        Checks own = RunChecks.of(RunFolder.open(run).scenario(worse.scenario()));
        assertThat(Objects.requireNonNull(own.loo()).elpd()).isEqualTo(worse.elpd());
        assertThat(own.warnings()).extracting(Warning::code).contains("not_converged", "loo_approximate");
        assertThat(own.dataSets()).extracting(DataFit::discrepancy).containsExactly("largest", "sum_of_squares");
    }
}
