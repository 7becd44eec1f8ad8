package dev.shoal.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BugsRoutesTest {
    private static final String SOURCE = "model { tag.p ~ dbeta(1, 1) for (i in 1:2) { y[i] ~ dbin(tag.p, 20) } }";

    @TempDir
    Path dir;

    @Test
    void aJobIsFittedAndKeepsItsNames() throws Exception {
        try (TestService service = new TestService(dir)) {
            String job = service.finish(
                    "{'model': 'bugs', 'source': '" + SOURCE + "', 'data': {'y': [7, null]}, 'seed': 1}");
            JsonNode p = service.get(job + "/summary").expect(200).json().at("/variables/0");
            assertThat(p.get("mean").asDouble())
                    .isCloseTo(8.0 / 22, within(4 * p.get("mcse_mean").asDouble()));
            assertThat(service.get(job + "/draws").text().lines().findFirst().orElseThrow())
                    .endsWith("tag.p,y[2]");
        }
    }

    @Test
    void aFaultOrAPathIsRefusedBeforeTheJobIsQueued() throws Exception {
        String file =
                Files.writeString(dir.resolve("model.bug"), SOURCE).toString().replace('\\', '/');
        try (TestService service = new TestService(dir.resolve("store"))) {
            service.submit("{'source': '" + SOURCE + "', 'data': {'y': [7, 21]}}")
                    .problem(422, "node y[2]");
            service.submit("{'source': 'model { for (i in 1:1e9) { x[i] ~ dexp(1) } }'}")
                    .problem(422, "limit of");
            service.submit("{'source': 'model { for (i in 1:700000) { x[i] ~ dnorm(0, 1) } }'}")
                    .problem(422, "Line 1 of the model");
            service.submit("{'source': {'path': '" + file + "'}}").problem(422, "reads no file");
            service.submit("{'source': '" + SOURCE + "', 'data': '" + file + "'}")
                    .problem(422, "reads no file");
        }
    }
}
