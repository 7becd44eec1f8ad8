package dev.shoal.api;

import dev.shoal.queue.JobQueue;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.router.Endpoint;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntSupplier;

/** The service's counts and timings, as Prometheus reads them. No label holds anything that a client wrote. */
final class Metrics {
    private final JobQueue queue;
    private final IntSupplier downloads;
    private final IntSupplier streams;
    private final Timings waits = new Timings(System::nanoTime);
    private final Timings runs = new Timings(System::nanoTime);

    // By their labels.
    private final Map<String, LongAdder> replies = new ConcurrentSkipListMap<>();
    private final Map<String, Timings> latencies = new ConcurrentSkipListMap<>();

    Metrics(JobQueue queue, IntSupplier downloads, IntSupplier streams) {
        this.queue = queue;
        this.downloads = downloads;
        this.streams = streams;
    }

    void addTo(JavalinConfig config, Routes routes) {
        config.requestLogger.http(this::count);
        routes.get(
                        "/metrics",
                        context -> context.contentType("text/plain; version=0.0.4; charset=utf-8")
                                .result(page()))
                .named("getMetrics", "Counts and timings")
                .gives(200, "Prometheus text.", "text/plain")
                .refuses(Refusal.UNAVAILABLE);
    }

    private void count(Context context, float millis) {
        Endpoint route = context.endpoints().lastHttpEndpoint();
        String labels = route == null
                ? "method=\"other\",route=\"other\""
                : "method=\"" + route.method + "\",route=\"" + route.path + "\"";
        latencies.computeIfAbsent(labels, each -> new Timings(System::nanoTime)).add(Duration.ofNanos((long)
                (millis * 1e6)));
        replies.computeIfAbsent(labels + ",status=\"" + context.statusCode() + "\"", each -> new LongAdder())
                .increment();
    }

    private String page() {
        for (JobQueue.Timing job : queue.takeTimings()) {
            waits.add(job.waited());
            runs.add(job.ran());
        }
        StringBuilder page = new StringBuilder();

        String jobs = family(page, "shoal_jobs", "gauge", "Jobs in each state.");
        queue.counts()
                .forEach((state, count) -> page.append(jobs + "{state=\"" + state.label() + "\"} " + count + "\n"));
        waits.write(
                family(page, "shoal_queue_wait_seconds", "summary", "From a job's acceptance to its start."), "", page);
        runs.write(family(page, "shoal_job_run_seconds", "summary", "From a job's start to its end."), "", page);
        gauge(page, "shoal_store_bytes", "What all run folders take.", queue.storeBytes());
        gauge(page, "shoal_downloads", "Downloads under way.", downloads.getAsInt());
        gauge(page, "shoal_event_streams", "Open event streams.", streams.getAsInt());
        String requests = family(page, "shoal_http_requests_total", "counter", "Requests answered.");
        replies.forEach((labels, count) -> page.append(requests + "{" + labels + "} " + count.sum() + "\n"));
        String latency = family(page, "shoal_http_request_seconds", "summary", "From a request to its reply's end.");
        latencies.forEach((labels, timings) -> timings.write(latency, labels, page));
        return page.toString();
    }

    private static void gauge(StringBuilder page, String name, String help, long value) {
        family(page, name, "gauge", help);
        page.append(name + " " + value + "\n");
    }

    /** Writes a metric's heading, and returns its name. */
    private static String family(StringBuilder page, String name, String type, String help) {
        page.append("# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n");
        return name;
    }
}
