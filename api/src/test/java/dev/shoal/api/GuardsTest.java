package dev.shoal.api;

import static dev.shoal.api.TestService.FIT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.data.InputException;
import dev.shoal.queue.QueueSettings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Foreign names appear only in headers: every connection is to this test's own servers. */
@Timeout(300)
class GuardsTest {
    private static final String TOKEN = "herring-7";
    private static final int MEGABYTE = 1 << 20;

    private static TestService open;
    private static TestService locked;

    @BeforeAll
    static void start(@TempDir Path one, @TempDir Path other) throws Exception {
        open = new TestService(new ServerSettings("127.0.0.1", 0, null, false, 5, 6), QueueSettings.local(one, 0));
        locked = new TestService(withToken("127.0.0.1", TOKEN), QueueSettings.local(other, 0));
    }

    @AfterAll
    static void stop() throws Exception {
        open.close();
        locked.close();
    }

    private static ServerSettings withToken(String host, String token) {
        return new ServerSettings(host, 0, token, false, ServerSettings.BODY_MEGABYTES, ServerSettings.JSON_DEPTH);
    }

    private static String exchange(TestService service, String... head) throws IOException {
        try (Socket socket = service.raw(head)) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    @Test
    void anAddressThatOthersCanReachNeedsATokenOrTheFlag() {
        assertThatThrownBy(() -> withToken("0.0.0.0", null))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("SHOAL_TOKEN", "--allow-no-token");
        assertThat(withToken("0.0.0.0", TOKEN).toString()).doesNotContain(TOKEN);
        assertThatThrownBy(() -> withToken("0.0.0.0", "")).hasMessageContaining("SHOAL_TOKEN must be");
        assertThatThrownBy(() -> withToken("0.0.0.0", TOKEN + "\n")).hasMessageNotContaining(TOKEN);

        Access access = new Access(new ServerSettings("0.0.0.0", 0, null, true, 1, 8));
        assertThatCode(() -> access.refuseOtherSites("192.0.2.7:8080", "http://192.0.2.7:8080"))
                .doesNotThrowAnyException();
        assertThatThrownBy(() -> access.refuseOtherSites("site.example:8080", null))
                .hasMessageContaining("Host header");
    }

    @Test
    void aPortThatIsTakenIsBadInput() {
        ServerSettings taken = ServerSettings.loopback(open.server.uri().getPort());
        assertThatThrownBy(() -> Server.start(taken, open.queue()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("already in use");
    }

    @Test
    void everyRouteOfJobsNeedsTheToken() throws Exception {
        String job = locked.submit(FIT, "Authorization", "bearer " + TOKEN).accepted();
        List<String> routes = locked.server.routes().stream()
                .filter(route -> route.contains("/v1/jobs"))
                .toList();
        assertThat(routes).hasSizeGreaterThan(10);
        for (String route : routes) {
            String[] parts = route.replace("{id}", TestService.id(job)).split(" ");
            locked.send(parts[0], parts[1], new byte[0]).problem(401, "Authorization: Bearer");
            locked.send(parts[0], parts[1] + "/", new byte[0]).problem(401, "Authorization: Bearer");
        }
        for (String wrong : List.of("Bearer herring-", "Bearer herring-77", "Bearer HERRING-7", "Basic " + TOKEN)) {
            assertThat(locked.get(job, "Authorization", wrong).expect(401).text())
                    .doesNotContain("herring");
        }
        assertThat(locked.get(job, "Authorization", "Bearer " + TOKEN)
                        .json()
                        .get("state")
                        .asText())
                .isEqualTo("queued");
        assertThat(locked.get("/health").json().get("token_required").asBoolean())
                .isTrue();
        locked.get("/v1/models").expect(200);
    }

    @Test
    void withATokenAnyNameWillDo() throws Exception {
        assertThat(exchange(locked, "GET /v1/jobs HTTP/1.1", "Host: shoal.example", "Authorization: Bearer " + TOKEN))
                .startsWith("HTTP/1.1 200");
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:8080, , 200",
        "LOCALHOST, , 200",
        "[::1]:9000, http://[::1]:9000, 200",
        "127.0.0.1:8080, http://127.0.0.1:8080, 200",
        "site.example:8080, , 403",
        "localhost.site.example, , 403",
        "127.0.0.1.site.example, http://127.0.0.1.site.example, 403",
        "192.0.2.7, , 403",
        "localhost:8080, http://site.example, 403",
        "localhost:8080, http://localhost:3000, 403",
        "localhost:8080, null, 403"
    })
    void withNoTokenOtherSitesAreRefused(String host, String origin, int status) throws Exception {
        String from = origin == null ? "Accept: */*" : "Origin: " + origin;
        assertThat(exchange(open, "GET /v1/jobs HTTP/1.1", "Host: " + host, from))
                .startsWith("HTTP/1.1 " + status)
                .doesNotContainIgnoringCase("Access-Control-Allow");
    }

    @Test
    void aFormOnAnotherSiteSubmitsNothing() throws Exception {
        open.submit(FIT, "Origin", "https://site.example", "Content-Type", "text/plain")
                .problem(403, "Origin");
        assertThat(open.get("/v1/jobs").json().get("jobs")).isEmpty();
    }

    @Test
    void aBodyOverTheLimitIsRefusedWhetherOrNotItsLengthIsDeclared() throws Exception {
        assertThat(exchange(open, "POST /v1/jobs HTTP/1.1", "Host: localhost", "Content-Length: 9000000000"))
                .startsWith("HTTP/1.1 413");
        open.submit(" ".repeat(5 * MEGABYTE)).problem(400, "is empty");
        open.submit(" ".repeat(5 * MEGABYTE + 1)).problem(413, "5 MB");
        open.send(open.to("/v1/jobs")
                        .POST(HttpRequest.BodyPublishers.ofInputStream(
                                () -> new ByteArrayInputStream(new byte[5 * MEGABYTE + 1]))))
                .problem(413, "5 MB");
        open.submit(FIT, "Content-Encoding", "gzip").problem(415, "Content-Encoding");
    }

    @Test
    void aClientThatSendsAllBeforeItReadsHearsTheReason() throws Exception {
        byte[] body = new byte[20 * MEGABYTE];
        try (Socket socket = open.raw("POST /v1/jobs HTTP/1.1", "Host: localhost", "Content-Length: " + body.length)) {
            socket.getOutputStream().write(body);
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .contains("limit of 5 MB");
        }
    }

    @Test
    void jsonThatIsTooDeepOrTooFineIsRefused() throws Exception {
        open.submit("[".repeat(6) + "]".repeat(6)).problem(422, "must be a JSON object");
        open.submit("[".repeat(7) + "]".repeat(7)).problem(422, "limit of 6 levels");
        open.submit("{'a':".repeat(100_000)).problem(422, "limit of 6 levels");
        open.submit("[" + "{},".repeat(1_100_000) + "{}]").problem(413, "keys and values");
    }

    @ParameterizedTest
    @CsvSource({"/v1/jobs?state=%zz, percent-encoded", "/v1/jobs/%zz, Bad Request"})
    void whatCannotBeDecodedIsAProblemDocument(String target, String cause) throws Exception {
        assertThat(exchange(open, "GET " + target + " HTTP/1.1", "Host: localhost"))
                .startsWith("HTTP/1.1 400")
                .contains("application/problem+json", cause);
    }

    @Test
    void aWrongMethodIsOneToo() throws Exception {
        Reply reply = open.send("PUT", "/health", new byte[0]);
        reply.problem(405, "GET");
        assertThat(reply.header("Allow")).isEqualTo("GET, HEAD");
        assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
    }
}
