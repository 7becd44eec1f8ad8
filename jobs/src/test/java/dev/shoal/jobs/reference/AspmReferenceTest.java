package dev.shoal.jobs.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.sampler.Algorithm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AspmReferenceTest {
    private static final Path REFERENCE = Path.of("..", "reference", "aspm");
    private static final JsonNode MODES = Json.read(REFERENCE.resolve("modes.json"));
    /** Its reference is not the lowest minimum. */
    private static final String TWO_MINIMA = "SC4c-length-cv";

    @TempDir
    Path dir;

    static Stream<String> settings() {
        return ReferenceChecks.scenariosWithModes("aspm").stream().filter(name -> !name.equals(TWO_MINIMA));
    }

    /** The names of the nine further settings begin with the scenario that they alter. */
    private static ModeSummary mode(String name) throws IOException {
        JsonNode stated = Json.read(REFERENCE.resolve("settings.json")).required(name);
        Job job = Jobs.of(
                "{'kind': 'mode', 'model': 'aspm', 'scenario': '%s', 'options': %s, 'priors': %s}",
                name.substring(0, 4), stated.get("options"), stated.get("priors"));
        return Jobs.run(job, ModeSummary.class);
    }

    @ParameterizedTest
    @MethodSource("settings")
    void findsTheReferenceMode(String name) throws IOException {
        ReferenceChecks.assertMode(mode(name), MODES.get(name), 1e-6, 1e-4);
    }

    @Test
    void findsBothMinimaWhenTheLengthCvIsEstimated() throws IOException {
        ModeSummary lowest = mode(TWO_MINIMA);
        // A separate implementation in numpy gives the same value at these parameters.
        assertThat(lowest.objective()).isCloseTo(-19.75691, within(1e-5));
        assertThat(lowest.atBound()).containsExactly("sel_delta");
        Job nearReference = Jobs.of("{'kind': 'mode', 'model': 'aspm', 'scenario': 'SC4c',"
                + " 'priors': {'length_cv': 'uniform(0.02,0.3)', 'sel_delta': 'uniform(0.4,5)'}}");
        ReferenceChecks.assertMode(Jobs.run(nearReference, ModeSummary.class), MODES.get(TWO_MINIMA), 1e-6, 1e-4);
    }

    @Test
    void missesThePaperOnlyWhereItFindsALowerMinimum() throws IOException {
        List<String> misses = ReferenceChecks.missesOfThePaper("aspm");
        List<String> stalled = List.of("SC1b", "SC1d", "SC2a", "SC2b", "SC2d");
        assertThat(misses.stream().map(miss -> miss.substring(0, 4)).distinct()).containsExactlyElementsOf(stalled);
        stalled.forEach(scenario -> assertThat(misses).contains(scenario + " nll_total"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"SC4d", "SC1a"})
    void nutsSamplesTheReferencePosterior(String scenario) throws IOException {
        FitSummary fit = ReferenceChecks.assertPosterior("aspm", scenario, Algorithm.NUTS, dir);
        assertThat(fit.sampler().divergences()).isZero();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"SC4d,GIBBS", "SC4d,ADAPTIVE_MH", "SC1a,GIBBS", "SC1a,ADAPTIVE_MH"})
    void soDoTheMetropolisSamplers(String scenario, Algorithm algorithm) throws IOException {
        ReferenceChecks.assertPosterior("aspm", scenario, algorithm, dir);
    }

    @Test
    void warnsWhenThePriorLeavesTooFewFishForTheCatches() throws IOException {
        Job job = Jobs.of("{'kind': 'mode', 'model': 'aspm', 'scenario': 'SC1a', 'priors': {'k_sp': 'fixed(3000)'}}");
        assertThat(Jobs.warning(Jobs.run(job, ModeSummary.class), "catch_cap")).contains("k_sp");
    }

    @Test
    void recoversASyntheticStock() throws IOException {
        assertRecovered("logistic", "'length_cv': 'fixed(0.09)', 'sel_slope': 'fixed(0)', ", "length_frequency");
    }

    @Test
    void recoversItWithoutLengths() throws IOException {
        assertRecovered("input", "");
    }

    /** The truth lies within 3 sd of the posterior mean, and the sd is small enough for that to say something. */
    private void assertRecovered(String selectivity, String priors, String... moreTables) throws IOException {
        List<String> tables = Stream.concat(Stream.of("catch", "at_age", "growth", "index"), Stream.of(moreTables))
                .map(name -> "'%s': {'path': '../reference/aspm/synthetic/%s.csv'}".formatted(name, name))
                .toList();
        Job job = Jobs.of(
                "{'model': 'aspm', 'data': {%s}, 'priors': {%s'm': 'fixed(0.3)'}, 'sampler': {'seed': 1}, 'options':"
                        + " {'selectivity': '%s', 'rec_first_year': 1961, 'rec_last_year': 2000, 'sigma_r': 0.3}}",
                String.join(",", tables), priors, selectivity);
        FitSummary fit = Jobs.fit(job, dir);
        assertThat(fit.converged()).isTrue();
        Json.read(REFERENCE.resolve("synthetic-truth.json")).forEachEntry((name, truth) -> {
            if (selectivity.equals("logistic") || !name.startsWith("sel_")) {
                FitSummary.Variable estimate = fit.variable(name).orElseThrow();
                assertThat(estimate.mean()).as(name).isCloseTo(truth.asDouble(), within(3 * estimate.sd()));
            }
        });
        for (String name : List.of("k_sp", "depletion_current")) {
            FitSummary.Variable estimate = fit.variable(name).orElseThrow();
            assertThat(estimate.sd() / estimate.mean()).as(name).isLessThan(0.25);
        }
    }
}
