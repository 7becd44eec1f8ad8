package dev.shoal.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.queue.QueueSettings;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class HeadTest {
    @TempDir
    Path store;

    /** All that the server sends before it closes the connection. */
    private static String head(TestService service, String path) throws Exception {
        try (Socket socket = service.raw("HEAD " + path + " HTTP/1.1", "Host: localhost")) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    @Test
    void everyRouteAnswersAsForGetWithoutTheContent() throws Exception {
        try (TestService service = new TestService(store)) {
            String id = TestService.id(service.finish(TestService.FIT));
            List<String> paths = service.server.routes().stream()
                    .filter(route -> route.startsWith("GET "))
                    .map(route -> route.substring(4)
                            .replace("models/{id}", "models/anchovy")
                            .replace("{file}", "main.js"))
                    .flatMap(path -> List.of(path.replace("{id}", id), path.replace("{id}", "absent")).stream())
                    .distinct()
                    .toList();
            assertThat(paths).hasSizeGreaterThan(20);
            for (String path : paths) {
                HttpResponse<byte[]> get = service.stream(path, HttpResponse.BodyHandlers.ofByteArray());
                String head = head(service, path);
                assertThat(head)
                        .as(path)
                        .startsWith("HTTP/1.1 " + get.statusCode())
                        .contains("Content-Type: "
                                + get.headers().firstValue("Content-Type").orElseThrow());
                assertThat(head.indexOf("\r\n\r\n")).as(path).isEqualTo(head.length() - 4);
                assertThat(head).as(path).doesNotContain("Content-Length: 0");
            }
            assertThat(head(service, service.occupy() + "/events")).startsWith("HTTP/1.1 200");
        }
    }

    @Test
    void itNeedsTheTokenToo() throws Exception {
        ServerSettings guarded = new ServerSettings("127.0.0.1", 0, "herring-7", false, 1, 8);
        try (TestService service = new TestService(guarded, QueueSettings.local(store, 0))) {
            assertThat(head(service, "/v1/jobs")).startsWith("HTTP/1.1 401");
            assertThat(head(service, "/health")).startsWith("HTTP/1.1 200");
        }
    }
}
