package dev.shoal.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.queue.JobQueue;
import dev.shoal.queue.QueueSettings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.function.Predicate;

/** A real server on loopback, whose every reply is held to the {@link Contract}. JSON is written with single quotes. */
final class TestService implements AutoCloseable {
    static final String MODEL = "'model': 'survey-calibration'";
    static final String BRIEF = "'sampler': {'seed': 7, 'chains': 4, 'warmup': 50, 'draws': 30}";
    static final String FIT = "{" + MODEL + ", " + BRIEF + "}";
    static final String ENDLESS = "{" + MODEL + ", 'sampler': {'chains': 4, 'threads': 1, 'target_ess': 1e6}}";

    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .version(HttpClient.Version.HTTP_1_1)
            .build();

    final Server server;
    private final JobQueue queue;

    TestService(Path store) throws IOException {
        this(ServerSettings.loopback(0), QueueSettings.local(store, 1));
    }

    TestService(ServerSettings settings, QueueSettings jobs) throws IOException {
        queue = JobQueue.open(jobs);
        server = Server.start(settings, queue);
    }

    JobQueue queue() {
        return queue;
    }

    /** The headers are names and values in turn. */
    Reply send(String method, String path, byte[] body, String... headers) throws Exception {
        return send(to(path, headers).method(method, HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    Reply send(HttpRequest.Builder builder) throws Exception {
        HttpRequest request = builder.build();
        HttpResponse<byte[]> response = CLIENT.send(request, HttpResponse.BodyHandlers.ofByteArray());
        Reply reply = new Reply(response.statusCode(), response.headers(), response.body());
        Contract.check(request, reply);
        return reply;
    }

    HttpRequest.Builder to(String path, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(server.uri().resolve(path));
        return headers.length == 0 ? request : request.headers(headers);
    }

    /** Returns once the headers have come. */
    <T> HttpResponse<T> stream(String path, HttpResponse.BodyHandler<T> body, String... headers) throws Exception {
        return CLIENT.send(to(path, headers).build(), body);
    }

    /** Sends the lines of a request's head as they are, from a client that has little room for the reply. */
    Socket raw(String... lines) throws IOException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        socket.setReceiveBufferSize(4096);
        socket.connect(
                new InetSocketAddress(server.uri().getHost(), server.uri().getPort()));
        socket.getOutputStream().write((String.join("\r\n", lines) + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
        return socket;
    }

    Reply get(String path, String... headers) throws Exception {
        return send("GET", path, new byte[0], headers);
    }

    Reply post(String path, String... headers) throws Exception {
        return send("POST", path, new byte[0], headers);
    }

    Reply delete(String path, String... headers) throws Exception {
        return send("DELETE", path, new byte[0], headers);
    }

    Reply submit(String job, String... headers) throws Exception {
        return send("POST", "/v1/jobs", job.replace('\'', '"').getBytes(UTF_8), headers);
    }

    /** The status once it is as wanted, or the job has ended. */
    JsonNode await(String location, Predicate<JsonNode> reached) throws Exception {
        while (true) {
            JsonNode status = get(location).expect(200).json();
            if (reached.test(status) || !status.get("state").asText().matches("queued|running")) {
                return status;
            }
            Thread.sleep(20);
        }
    }

    String finish(Reply submitted) throws Exception {
        String location = submitted.accepted();
        JsonNode status = await(location, each -> false);
        assertThat(status.get("state").asText()).as("%s", status).isEqualTo("succeeded");
        return location;
    }

    String finish(String job) throws Exception {
        return finish(submit(job));
    }

    /** A job that has draws, and goes on until it is stopped. */
    String occupy() throws Exception {
        String location = submit(ENDLESS).accepted();
        JsonNode status = await(location, each -> each.at("/progress/ess_bulk").isNumber());
        assertThat(status.get("state").asText()).isEqualTo("running");
        return location;
    }

    /** NaN if there is no such sample. */
    double metric(String sample) throws Exception {
        return get("/metrics")
                .text()
                .lines()
                .filter(line -> line.startsWith(sample + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(sample.length())))
                .findFirst()
                .orElse(Double.NaN);
    }

    void awaitMetric(String sample, double value) throws Exception {
        while (metric(sample) != value) {
            Thread.sleep(20);
        }
    }

    static String id(String location) {
        return location.substring(location.lastIndexOf('/') + 1);
    }

    @Override
    public void close() throws IOException {
        server.close();
        queue.close();
    }
}
