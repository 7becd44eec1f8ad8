package dev.shoal.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.queue.QueueSettings;
import io.javalin.http.HttpResponseException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class SlowUploadsTest {
    private static final int LARGEST = 1_000_000;

    private final AtomicLong nanos = new AtomicLong();
    private final Uploads uploads = new Uploads(LARGEST, Duration.ZERO, nanos::get);

    private Uploads.Upload begin(InputStream body) {
        return uploads.begin(body, () -> new IllegalStateException("no room"));
    }

    /** A body whose first bytes come at once, and the rest in pieces, each after a pause on the test's clock. */
    private InputStream paced(int first, int piece, int seconds) {
        return new ByteArrayInputStream(new byte[LARGEST]) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                if (pos < first || length == 0) {
                    return super.read(buffer, offset, length);
                }
                nanos.addAndGet(Duration.ofSeconds(seconds).toNanos());
                return super.read(buffer, offset, Math.min(length, piece));
            }
        };
    }

    @Test
    void chunkedBodiesThatHaveHardlyBegunHoldUpNobody(@TempDir Path store) throws Exception {
        List<Socket> slow = new ArrayList<>();
        try (TestService service = new TestService(ServerSettings.loopback(0), QueueSettings.local(store, 0))) {
            for (int i = 0; i < 4; i++) {
                Socket socket = service.raw(
                        "POST /v1/jobs HTTP/1.1",
                        "Host: localhost",
                        "Transfer-Encoding: chunked",
                        "Expect: 100-continue");
                slow.add(socket);
                // The server asks for the body when it begins to read.
                assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
                        .isEqualTo("HTTP/1.1 100");
                socket.getOutputStream().write("1\r\n \r\n".getBytes(UTF_8));
            }
            service.submit(TestService.FIT).accepted();
        } finally {
            for (Socket socket : slow) {
                socket.close();
            }
        }
    }

    @Test
    void aTrickleIsDroppedHoweverFastItBegan() {
        for (int first : new int[] {0, LARGEST / 2}) {
            nanos.set(0);
            assertThatThrownBy(() -> begin(paced(first, 1, 13)).read(LARGEST))
                    .isInstanceOfSatisfying(
                            HttpResponseException.class,
                            e -> assertThat(e.getStatus()).isEqualTo(408));
            assertThat(Duration.ofNanos(nanos.get())).hasSeconds(39);
        }
    }

    @Test
    void aSlowButSteadyBodyArrives() throws IOException {
        assertThat(begin(paced(0, 1024, 1)).read(LARGEST)).hasSize(LARGEST);
    }

    @Test
    void fourOfTheLargestFillTheRoomUntilOneIsDone() throws IOException {
        List<Uploads.Upload> held = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            held.add(begin(paced(LARGEST, 1, 0)));
            assertThat(held.get(i).read(LARGEST)).hasSize(LARGEST);
        }
        assertThatThrownBy(() -> begin(paced(LARGEST, 1, 0)).read(1)).hasMessage("no room");
        held.get(0).close();
        assertThat(begin(paced(LARGEST, 1, 0)).read(LARGEST)).hasSize(LARGEST);
    }
}
