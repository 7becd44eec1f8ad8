package dev.shoal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.api.Server;
import dev.shoal.jobs.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;

/** What a client on loopback waits for a default fit, beyond the sampling itself. */
final class Service {
    private static final int WARMING_JOBS = 5;

    private final HttpClient client = HttpClient.newHttpClient();
    private final URI base;

    private record Wait(double total, double sampling) {}

    private Service(URI base) {
        this.base = base;
    }

    static void measure() throws IOException, InterruptedException {
        Table table = new Table("Seconds from submit to summary over HTTP", "case", "in all", "beyond the sampling");
        try (Scratch scratch = new Scratch();
                Server server = Server.start("127.0.0.1", 0, scratch.path("store"), 1)) {
            Service service = new Service(server.uri());
            for (Case subject : Case.values()) {
                List<Wait> waits = new ArrayList<>();
                for (int seed = 1; seed <= WARMING_JOBS + Samplers.SEEDS; seed++) {
                    waits.add(service.fit(subject, seed));
                }
                List<Wait> warm = waits.subList(WARMING_JOBS, waits.size());
                table.row(subject.label(), Spread.of(warm, Wait::total), Spread.of(warm, w -> w.total - w.sampling));
            }
        }
    }

    private Wait fit(Case subject, int seed) throws IOException, InterruptedException {
        long began = System.nanoTime();
        HttpRequest.Builder submit = to("/v1/jobs")
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(subject.job("'seed': " + seed)));
        String job = "/v1/jobs/" + send(submit).required("id").asText();
        while (List.of("queued", "running")
                .contains(send(to(job)).required("state").asText())) {
            Thread.sleep(10);
        }
        double sampling =
                send(to(job + "/summary")).requiredAt("/sampler/seconds").asDouble();
        return new Wait((System.nanoTime() - began) / 1e9, sampling);
    }

    private HttpRequest.Builder to(String path) {
        return HttpRequest.newBuilder(base.resolve(path));
    }

    private JsonNode send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return Json.parse(
                "The reply",
                client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                        .body());
    }
}
