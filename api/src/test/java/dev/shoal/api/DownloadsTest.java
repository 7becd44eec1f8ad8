package dev.shoal.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.jobs.export.Export;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(300)
class DownloadsTest {
    /** In any format, its draws are more than the sockets' buffers can hold. */
    private static final String LARGE = "{" + TestService.MODEL
            + ", 'sampler': {'algorithm': 'adaptive-mh', 'seed': 1, 'warmup': 200, 'thin': 1, 'draws': 4000}}";

    @TempDir
    static Path store;

    private static TestService service;
    private static String fit;

    @BeforeAll
    static void start() throws Exception {
        service = new TestService(store);
        fit = service.finish(TestService.FIT);
    }

    @AfterAll
    static void stop() throws Exception {
        service.close();
    }

    @Test
    void drawsCanBeChosenAndThinned() throws Exception {
        List<String> rows = service.get(fit + "/draws?variables=beta%5B8%5D,lp__")
                .text()
                .lines()
                .toList();
        assertThat(rows).hasSize(121).startsWith(".chain,.iteration,.draw,beta[8],lp__");
        List<String> thinned = service.get(fit + "/draws?format=csv&thin=10&variables=beta%5B8%5D&variables=lp__")
                .text()
                .lines()
                .toList();
        assertThat(thinned).hasSize(13);
        assertThat(thinned.get(2)).isEqualTo(rows.get(11).replace("1,11,11,", "1,2,2,"));
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"OMP", "FLQUANT"})
    void everyFormatIsWhatExportWritesWithGzipOrWithout(Export.Format format) throws Exception {
        String id = TestService.id(fit);
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        Export.of(service.queue().folder(id), id, format, new Export.Choice(List.of("beta"), 2, null, false, Map.of()))
                .writeTo(expected);
        String path = fit + "/draws?variables=beta&thin=2&format=" + format.label();
        Reply plain = service.get(path, "Accept-Encoding", "gzip;q=0, br").expect(200);
        assertThat(plain.header("Content-Disposition")).contains(format.fileName());
        assertThat(plain.bytes()).isEqualTo(expected.toByteArray());

        Reply packed = service.get(path, "Accept-Encoding", "br, gzip;q=0.5");
        if (format.mediaType().equals("application/zip")) {
            assertThat(packed.header("Content-Encoding")).isEmpty();
        } else {
            assertThat(packed.header("Content-Encoding")).isEqualTo("gzip");
            assertThat(new GZIPInputStream(new ByteArrayInputStream(packed.bytes())).readAllBytes())
                    .isEqualTo(expected.toByteArray());
        }
    }

    @Test
    void aClientThatClosesItsConnectionIsStillShownTheEnd() throws Exception {
        try (Socket socket = service.raw("GET " + fit + "/draws?thin=30 HTTP/1.1", "Host: localhost")) {
            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .containsOnlyOnce("Transfer-Encoding: chunked")
                    .endsWith("\r\n0\r\n\r\n");
        }
    }

    private static Socket stall(String job) throws IOException {
        Socket socket = service.raw("GET " + job + "/draws?format=psv HTTP/1.1", "Host: localhost");
        assertThat(new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8))
                .isEqualTo("HTTP/1.1 200");
        return socket;
    }

    @Test
    void slowOrVanishedDownloadsHoldNothingUp() throws Exception {
        String large = service.finish(LARGE);
        service.awaitMetric("shoal_downloads", 0);
        List<Socket> stalled = new ArrayList<>();
        for (int i = 0; i < ResultRoutes.MOST_DOWNLOADS - 1; i++) {
            stalled.add(stall(large));
        }
        assertThat(service.get(large + "/draws?thin=100").text().lines()).hasSize(1 + 16 * 40);
        service.awaitMetric("shoal_downloads", stalled.size());
        stalled.add(stall(large));
        service.get(fit + "/draws").problem(429, "downloads");
        service.get(service.finish(TestService.FIT) + "/summary").expect(200);
        service.delete(large).expect(204);
        assertThat(service.metric("shoal_downloads")).isEqualTo(stalled.size());
        for (Socket socket : stalled) {
            socket.close();
        }
        service.awaitMetric("shoal_downloads", 0);
    }

    @Test
    void aDownloadThatFailsHalfwayIsBrokenOffAndTheNextIsRefused() throws Exception {
        String large = service.finish(LARGE);
        try (InputStream body = service.stream(large + "/draws", HttpResponse.BodyHandlers.ofInputStream())
                        .body();
                Stream<Path> segments =
                        Files.list(store.resolve(TestService.id(large)).resolve("segments"))) {
            for (Path segment : segments.toList()) {
                Files.write(segment, new byte[100]);
            }
            assertThatThrownBy(() -> body.transferTo(OutputStream.nullOutputStream()))
                    .isInstanceOf(IOException.class);
        }
        service.get(large + "/draws", "Accept-Encoding", "identity").problem(500, "segments");
    }
}
