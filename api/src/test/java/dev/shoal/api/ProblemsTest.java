package dev.shoal.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.javalin.Javalin;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;

class ProblemsTest {
    /** What a client gets from a job's route that throws this. The job "gone" has been deleted. */
    private static Reply answer(String id, Throwable failure) throws Exception {
        Javalin server = Javalin.create(config -> {
                    config.routes.get("/v1/jobs/{id}/report", context -> {
                        if (failure instanceof Error error) {
                            throw error;
                        }
                        throw (Exception) failure;
                    });
                    Problems.addTo(config, message -> message, "gone"::equals);
                })
                .start("127.0.0.1", 0);
        try {
            URI uri = URI.create("http://127.0.0.1:" + server.port() + "/v1/jobs/" + id + "/report");
            HttpResponse<byte[]> response = HttpClient.newBuilder()
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .build()
                    .send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Reply(response.statusCode(), response.headers(), response.body());
        } finally {
            server.stop();
        }
    }

    @Test
    void anErrorOfTheJvmIsAProblemDocument() throws Exception {
        Reply memory = answer("here", new OutOfMemoryError());
        memory.problem(503, "out of memory");
        assertThat(memory.header("Retry-After")).isNotEmpty();
        answer("here", new StackOverflowError()).problem(500, "log has the cause");
    }

    @Test
    void aJobThatIsDeletedWhileItIsReadIsNotFound() throws Exception {
        answer("gone", new IOException("run.json")).problem(404, "no job 'gone'");
        answer("here", new IOException("run.json")).problem(500, "log has the cause");
    }
}
