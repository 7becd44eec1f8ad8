package dev.shoal.jobs.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.sampler.Algorithm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SurplusReferenceTest {
    private static final String MODEL = "surplus-production";
    private static final Path REFERENCE = Path.of("..", "reference", MODEL);
    private static final Path SYNTHETIC = REFERENCE.resolve("synthetic");

    private static final Map<String, String> SYNTHETIC_PRIORS = Map.of(
            "fox", "'shape': 'fixed(1.001)'",
            "shape", "'shape': 'lognormal(0.172,0.3)', 'obs_variance': 'inverse_gamma(2,0.04)'");

    @TempDir
    Path dir;

    /** A job with the members that are given, on tables that are each JSON. */
    private static Job job(Map<String, String> tables, String members, Object... fields) {
        String named = tables.entrySet().stream()
                .map(table -> "'" + table.getKey() + "': " + table.getValue())
                .collect(Collectors.joining(", "));
        return Jobs.of("{'model': '%s', 'tables': {%s}, %s}", MODEL, named, members.formatted(fields));
    }

    private static String file(Path path) {
        return "{'path': '" + path + "'}";
    }

    /** Real stocks' files, which their licences keep out of the repository. */
    private static Path outside(String file) {
        String folder = System.getenv("SHOAL_OUTSIDE_DATA");
        assumeTrue(folder != null, "SHOAL_OUTSIDE_DATA is not set: see docs/models/surplus-production.md");
        return Path.of(folder, file);
    }

    /** A file of which every column but the first is multiplied. */
    private static String scaled(Path file, double factor, String header) throws IOException {
        String rows = Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> {
                    String[] cells = line.split(",", -1);
                    for (int i = 1; i < cells.length; i++) {
                        cells[i] = cells[i].isEmpty() ? "" : String.valueOf(factor * Double.parseDouble(cells[i]));
                    }
                    return String.join(",", cells);
                })
                .collect(Collectors.joining("\\n"));
        return "'" + header + "\\n" + rows + "'";
    }

    private static Map<String, String> synthetic(double catchFactor, double indexFactor) throws IOException {
        return Map.of(
                "catch", scaled(SYNTHETIC.resolve("catch.csv"), catchFactor, "Year,Catch"),
                "index", scaled(SYNTHETIC.resolve("index.csv"), indexFactor, "Year,longline,trawl,tags"),
                "index_cv", file(SYNTHETIC.resolve("index_cv.csv")));
    }

    @ParameterizedTest
    @EnumSource
    void eachSamplerAgreesWithJagsOnTheCarpenter(Algorithm algorithm) throws IOException {
        ReferenceChecks.assertPosterior(MODEL, "schaefer", algorithm, dir);
    }

    @ParameterizedTest
    @CsvSource({"fox,nuts", "shape,nuts"})
    void severalSeriesAndOtherShapesAgreeWithJags(String shape, String algorithm) throws IOException {
        Job job = job(
                synthetic(1, 1),
                "'priors': {'q': 'log_uniform(1e-6,2)', %s}, 'sampler': {'seed': 1, 'algorithm': '%s'}",
                SYNTHETIC_PRIORS.get(shape),
                algorithm);
        ReferenceChecks.assertPosterior(job, REFERENCE.resolve("posterior-synthetic-" + shape + ".csv"), dir);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"fox,gibbs", "fox,adaptive-mh", "shape,gibbs", "shape,adaptive-mh"})
    void soDoTheMetropolisSamplers(String shape, String algorithm) throws IOException {
        severalSeriesAndOtherShapesAgreeWithJags(shape, algorithm);
    }

    @ParameterizedTest
    @EnumSource
    void albacoreAgreesWithJagsAndWithMeyerAndMillar(Algorithm algorithm) throws IOException {
        Path file = outside("albacore-south-atlantic/pol_albacore.txt");
        Job job = job(
                Map.of(
                        "catch", scaled(file, 1000, "year,catch,unused"),
                        "index", scaled(file, 1, "year,catch,cpue")),
                "'priors': %s, 'sampler': {'seed': 1, 'algorithm': '%s', 'target_ess': 4000}",
                Files.readString(REFERENCE.resolve("priors-albacore.json")),
                algorithm.label());
        FitSummary fit = ReferenceChecks.assertPosterior(job, REFERENCE.resolve("posterior-albacore.csv"), dir);
        Map.of("k", 279_800.0, "r", 0.293, "q[cpue]", 0.0002389, "msy", 19_260.0)
                .forEach((name, published) ->
                        assertThat(fit.variable(name).orElseThrow().mean()).isCloseTo(published, withinPercentage(3)));
        // kobe-albacore.csv has 0.999475, with an error of 0.00012.
        double error = Math.hypot(0.00012, Math.sqrt(0.0005 / 4000));
        assertThat(fit.variable("kobe[red]").orElseThrow().mean()).isCloseTo(0.999475, within(4 * error));
    }

    @ParameterizedTest
    @CsvSource({
        "swordfish-south-atlantic,CatchSWO_SA.csv,cpueSWO_SA.csv,seSWO_SA.csv",
        "hake-namibia,hake-exported.csv,,",
        "pink-ling-australia,dataspm.csv,,"
    })
    void realStocksConvergeFromTheirFilesAsTheyAre(String stock, String catches, String index, String cvs)
            throws IOException {
        Path folder = outside(stock);
        Map<String, String> tables = new HashMap<>(Map.of("catch", file(folder.resolve(catches))));
        if (index == null) {
            tables.put("index", "{'path': '" + folder.resolve(catches) + "', 'columns': ['cpue']}");
        } else {
            tables.put("index", file(folder.resolve(index)));
            tables.put("index_cv", file(folder.resolve(cvs)));
        }
        FitSummary fit = Jobs.fit(job(tables, "'sampler': {'seed': 1}"), dir);
        assertThat(fit.converged()).isTrue();
        assertThat(Jobs.codes(fit)).doesNotContain("stock_emptied", "prior_bound");
    }

    @Test
    void otherUnitsLeaveTheStatusAsItIs() throws IOException {
        FitSummary plain = Jobs.fit(job(synthetic(1, 1), "'sampler': {'seed': 1}"), dir.resolve("plain"));
        FitSummary other = Jobs.fit(job(synthetic(3e4, 7e-6), "'sampler': {'seed': 1}"), dir.resolve("other"));
        ModeSummary plainMode = Jobs.run(job(synthetic(1, 1), "'kind': 'mode'"), ModeSummary.class);
        ModeSummary otherMode = Jobs.run(job(synthetic(3e4, 7e-6), "'kind': 'mode'"), ModeSummary.class);
        for (String name : List.of("depletion_current", "b_over_b_msy_current", "f_over_f_msy_current", "msy")) {
            double factor = name.equals("msy") ? 3e4 : 1;
            FitSummary.Variable one = plain.variable(name).orElseThrow();
            FitSummary.Variable two = other.variable(name).orElseThrow();
            assertThat(two.q50() / factor)
                    .as(name)
                    .isCloseTo(one.q50(), within(4 * Math.hypot(one.mcseQ50(), two.mcseQ50() / factor)));
            assertThat(otherMode.value(name).orElseThrow() / factor)
                    .as(name)
                    .isCloseTo(plainMode.value(name).orElseThrow(), withinPercentage(1e-3))
                    .isBetween(one.q5(), one.q95());
        }
    }

    /**
     * Under this prior the joint density grows without limit as the process variance goes to 0. With the states
     * integrated out it has a peak, but a narrow one near the posterior's 5% quantile, which calls for a warning.
     */
    @Test
    void theModeIsThatOfTheExactMarginalDensityAndWarnsOfAVaguePrior() throws IOException {
        String priors = "'priors': {'process_variance': 'uniform(0,0.1)'}";
        ModeSummary mode = Jobs.run(job(synthetic(1, 1), "'kind': 'mode', " + priors), ModeSummary.class);
        assertThat(mode.converged()).isTrue();
        SurplusFilter filter = new SurplusFilter(SYNTHETIC, mode.parameters());
        double variance = mode.value("process_variance").orElseThrow();
        assertThat(mode.aic() / 2 - mode.value("n_parameters").orElseThrow())
                .isCloseTo(filter.nll(variance), within(0.02));
        for (double factor : new double[] {1 / 1.1, 1.1}) {
            // A uniform prior's density on the log scale is in proportion to the variance.
            assertThat(filter.nll(factor * variance) - Math.log(factor)).isGreaterThan(filter.nll(variance));
        }
        assertThat(Jobs.codes(mode)).containsExactly("process_error_uncertain");
        assertThat(Jobs.codes(Jobs.run(job(synthetic(1, 1), "'kind': 'mode'"), ModeSummary.class)))
                .isEmpty();
        FitSummary fit = Jobs.fit(job(synthetic(1, 1), "'sampler': {'seed': 1, 'draws': 20}, " + priors), dir);
        assertThat(Jobs.codes(fit)).doesNotContain("process_error_uncertain");
    }

    @Test
    void warnsOfAStockThatCannotGiveItsCatches() throws IOException {
        Job job = Jobs.of(
                "{'kind': 'mode', 'model': '%s', 'priors': {'k': 'fixed(2000)', 'process_variance': 'fixed(0)',"
                        + " 'r': 'fixed(0.1)', 'psi': 'fixed(1)'}}",
                MODEL);
        assertThat(Jobs.codes(Jobs.run(job, ModeSummary.class))).contains("stock_emptied");
    }

    @Test
    void aspmTakesTheSameFiles() throws IOException {
        Path bundled = Path.of("../assessments/src/main/resources/dev/shoal/assessments/aspm/tables/index.csv");
        List<String[]> rows = Files.readAllLines(bundled).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        String index = rows.stream().map(row -> row[1] + "," + row[2]).collect(Collectors.joining("\\n"));
        String cvs = rows.stream().map(row -> row[1] + "," + row[3]).collect(Collectors.joining("\\n"));
        Job job = Jobs.of(
                "{'kind': 'mode', 'model': 'aspm', 'scenario': 'SC1a',"
                        + " 'tables': {'index': 'Yr,cpue\\n%s', 'index_cv': 'Yr,cpue\\n%s'}}",
                index, cvs);
        assertThat(Jobs.run(job, ModeSummary.class).objective())
                .isEqualTo(Jobs.mode("aspm", "SC1a").objective());
    }
}
