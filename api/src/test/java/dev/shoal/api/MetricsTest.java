package dev.shoal.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class MetricsTest {
    private static final String LINE =
            "# (HELP|TYPE) shoal_\\w+ .+|shoal_\\w+(\\{\\w+=\"[^\"]+\"(,\\w+=\"[^\"]+\")*})? (NaN|[\\d.E-]+)";

    @Test
    void jobsAndRequestsAreCountedUnderTheirRoutes(@TempDir Path store) throws Exception {
        try (TestService service = new TestService(store)) {
            String job = service.finish(TestService.FIT);
            service.get("/v1/jobs/whatever").expect(404);
            service.get("/whatever").expect(404);
            String requests = "shoal_http_requests_total{method=";
            service.awaitMetric(requests + "\"GET\",route=\"/v1/jobs/{id}\",status=\"404\"}", 1);
            service.awaitMetric(requests + "\"other\",route=\"other\",status=\"404\"}", 1);
            assertThat(service.metric("shoal_jobs{state=\"succeeded\"}")).isEqualTo(1);
            assertThat(service.metric("shoal_jobs{state=\"queued\"}")).isZero();
            assertThat(service.metric("shoal_queue_wait_seconds_count")).isEqualTo(1);
            assertThat(service.metric("shoal_job_run_seconds{quantile=\"0.5\"}"))
                    .isPositive();
            assertThat(service.metric("shoal_store_bytes")).isPositive();
            assertThat(service.metric("shoal_http_request_seconds_sum{method=\"POST\",route=\"/v1/jobs\"}"))
                    .isPositive();
            String page = service.get("/metrics").text();
            assertThat(page).doesNotContain("whatever", TestService.id(job));
            assertThat(page.lines()).allMatch(line -> line.matches(LINE));
        }
    }

    /** The quantiles 0.5, 0.9, 0.99 and 1, the sum and the count. */
    private static List<Double> samples(Timings timings) {
        StringBuilder page = new StringBuilder();
        timings.write("t", "", page);
        return page.toString()
                .lines()
                .map(line -> Double.valueOf(line.split(" ")[1]))
                .toList();
    }

    @Test
    void quantilesForgetAndTotalsDoNot() {
        AtomicLong now = new AtomicLong();
        Timings timings = new Timings(now::get);
        for (int millis = 1; millis <= 1000; millis++) {
            timings.add(Duration.ofMillis(millis));
        }
        now.addAndGet(Timings.PERIOD.toNanos());
        assertThat(samples(timings).get(0)).isCloseTo(0.5, withinPercentage(1));
        assertThat(samples(timings).get(2)).isCloseTo(0.99, withinPercentage(1));
        now.addAndGet(Timings.PERIOD.toNanos());
        assertThat(samples(timings)).containsExactly(Double.NaN, Double.NaN, Double.NaN, Double.NaN, 500.5, 1000.0);
        timings.add(Duration.ofHours(6));
        assertThat(samples(timings).get(0)).isCloseTo(21_600, withinPercentage(1));
    }
}
