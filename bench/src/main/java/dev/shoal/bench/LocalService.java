package dev.shoal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.api.Server;
import dev.shoal.api.ServerSettings;
import dev.shoal.jobs.json.Json;
import dev.shoal.queue.JobQueue;
import dev.shoal.queue.QueueSettings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.function.Predicate;

/** A service in this process, on loopback, with a store that goes when it is closed; and a client of it. */
final class LocalService implements AutoCloseable {
    private final HttpClient client =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private final Scratch scratch = new Scratch();
    private final JobQueue queue;
    private final Server server;

    LocalService(int workers) throws IOException {
        queue = JobQueue.open(QueueSettings.local(scratch.path("store"), workers));
        server = Server.start(ServerSettings.loopback(0), queue);
    }

    /** Returns the job's location. */
    String submit(byte[] job) throws IOException, InterruptedException {
        return "/v1/jobs/" + post("/v1/jobs", job).required("id").asText();
    }

    /** The status once it is as wanted, or the job has ended. */
    JsonNode await(String job, Predicate<JsonNode> reached) throws IOException, InterruptedException {
        JsonNode status = get(job);
        while (!reached.test(status)
                && List.of("queued", "running")
                        .contains(status.required("state").asText())) {
            Thread.sleep(10);
            status = get(job);
        }
        return status;
    }

    JsonNode get(String path) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(server.uri().resolve(path)));
    }

    JsonNode post(String path, byte[] body) throws IOException, InterruptedException {
        return send(
                HttpRequest.newBuilder(server.uri().resolve(path)).POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    private JsonNode send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<byte[]> reply = client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        JsonNode document = Json.parse("The reply", reply.body());
        if (reply.statusCode() >= 300) {
            throw new IOException(reply.uri() + " was refused: " + document);
        }
        return document;
    }

    /** A bare connection, whose small buffer soon fills if it is not read. */
    Socket connect() throws IOException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        socket.setReceiveBufferSize(1 << 14);
        socket.connect(
                new InetSocketAddress(server.uri().getHost(), server.uri().getPort()));
        return socket;
    }

    @Override
    public void close() throws IOException {
        try (scratch;
                queue) {
            server.close();
        }
    }
}
