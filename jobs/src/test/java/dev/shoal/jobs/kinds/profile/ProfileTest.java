package dev.shoal.jobs.kinds.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.data.InputException;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.checks.RunChecksTest;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.run.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileTest {
    /** Of the ten logs in the sample, about their mean of 0. */
    private static final double SQUARES = 4.06;

    /** With sigma at its best, the profile of a normal mean is n / 2 ln(1 + n mean^2 / squares). */
    @Test
    void isThatOfANormalMeanAndFindsItsOwnRange(@TempDir Path dir) throws IOException {
        Job job = Jobs.of(
                "{'kind': 'profile', 'parameter': 'alpha', %s, 'priors': {'alpha': 'flat', 'sigma': 'flat'}}",
                RunChecksTest.sample());
        Profile profile = (Profile) Pipeline.run(Jobs.check(job), dir, Monitor.NONE);
        assertThat(profile.converged()).isTrue();
        assertThat(profile.parameter()).isEqualTo("alpha[5]");
        for (Profile.Point point : profile.points()) {
            double rise = 5 * Math.log1p(10 * point.value() * point.value() / SQUARES);
            assertThat(point.objective() - profile.objective()).isCloseTo(rise, within(1e-8));
            assertThat(point.components().get("stock[5]")).isCloseTo(point.objective(), within(1e-8));
        }
        double end = Math.sqrt(SQUARES / 10 * Math.expm1(1.9207294 / 5));
        assertThat(profile.lower()).isCloseTo(-end, within(1e-3));
        assertThat(profile.upper()).isCloseTo(end, within(1e-3));
        assertThat(Json.write(StoredJob.result(RunFolder.open(dir)).orElseThrow()))
                .isEqualTo(Json.write(profile));
    }

    @Test
    void theIntervalDoesNotDependOnThePoints() throws IOException {
        Job job = Jobs.of(
                "{'kind': 'profile', 'parameter': 'alpha', 'from': -40, 'to': 9, 'points': 3, %s,"
                        + " 'priors': {'alpha': 'flat', 'sigma': 'flat'}}",
                RunChecksTest.sample());
        Profile profile = Jobs.run(job, Profile.class);
        double end = Math.sqrt(SQUARES / 10 * Math.expm1(1.9207294 / 5));
        assertThat(profile.lower()).isCloseTo(-end, within(1e-3));
        assertThat(profile.upper()).isCloseTo(end, within(1e-3));
    }

    /** The only parameter that is free, and one that the job fixes. */
    @Test
    void freesAFixedParameter() throws IOException {
        Job job = Jobs.of(
                "{'kind': 'profile', 'parameter': 'sigma[5]', 'points': 41, %s, 'priors': {'alpha': 'fixed(0)',"
                        + " 'sigma': 'fixed(0.8)'}}",
                RunChecksTest.sample());
        assertThat(Jobs.notices(job)).anyMatch(notice -> notice.contains("frees it, under the prior uniform(0.4,1.2)"));
        Profile profile = Jobs.run(job, Profile.class);
        assertThat(profile.estimate()).isCloseTo(Math.sqrt(SQUARES / 10), within(1e-6));
        assertThat(profile.points()).hasSize(42).allSatisfy(point -> {
            double variance = point.value() * point.value();
            assertThat(point.components().get("stock[5]"))
                    .isCloseTo(5 * Math.log(2 * Math.PI * variance) + SQUARES / variance / 2, within(1e-9));
        });
    }

    @Test
    void eachPointIsTheModeWithTheParameterFixed() throws IOException {
        Profile profile = Jobs.run(
                Jobs.of("{'kind': 'profile', 'model': 'anchovy', 'parameter': 'k_nov', 'from': 0.6, 'to': 0.9,"
                        + " 'points': 2}"),
                Profile.class);
        assertThat(profile.points()).extracting(Profile.Point::value).containsExactly(0.6, 0.9);
        assertThat(profile.upper()).isNaN();
        for (Profile.Point point : profile.points()) {
            ModeSummary mode = Jobs.run(
                    Jobs.of("{'kind': 'mode', 'model': 'anchovy', 'priors': {'k_nov': 'fixed(%s)'}}", point.value()),
                    ModeSummary.class);
            Map<String, Double> parts = point.components();
            for (String set : List.of("november", "egg", "recruit", "proportion")) {
                assertThat(parts.get(set)).isCloseTo(mode.components().get("nll_" + set), within(1e-6));
            }
            double log = Math.log(point.value());
            assertThat(parts.get("own_prior")).isCloseTo(2 * log * log + log, within(1e-12));
            assertThat(parts.values().stream().mapToDouble(part -> part).sum())
                    .isCloseTo(point.objective(), within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        'points': 5                                | needs a parameter
        'parameter': 'k_nof'                       | k_nov
        'parameter': 'eps'                         | Name one of eps[1981]
        'parameter': 'depletion'                   | is derived
        'parameter': 'k_nov', 'from': -1           | must be a number
        'parameter': 'log_a', 'to': 9              | the prior of log_a is uniform(0,8)
        'parameter': 'k_nov', 'from': 2, 'to': 1   | from 2 to 1
        'parameter': 'k_nov', 'points': 1          | from 2 to 200
        """)
    void refusesWhatMakesNoSense(String keys, String message) {
        assertThatThrownBy(() -> Jobs.check(Jobs.of("{'kind': 'profile', 'model': 'anchovy', %s}", keys)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
