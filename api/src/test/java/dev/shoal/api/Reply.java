package dev.shoal.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.json.Json;
import java.net.http.HttpHeaders;
import java.nio.charset.StandardCharsets;

/** What the server answered. */
record Reply(int status, HttpHeaders headers, byte[] bytes) {
    String text() {
        return new String(bytes, StandardCharsets.UTF_8);
    }

    JsonNode json() {
        return Json.parse("The reply", bytes);
    }

    /** Empty if there is none. */
    String header(String name) {
        return headers.firstValue(name).orElse("");
    }

    Reply expect(int expected) {
        assertThat(status).as("%s", this).isEqualTo(expected);
        return this;
    }

    JsonNode problem(int expected, String cause) {
        expect(expected);
        assertThat(header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(json().get("status").asInt()).isEqualTo(expected);
        assertThat(json().get("detail").asText()).contains(cause);
        return json();
    }

    /** The location of the job that was accepted. */
    String accepted() {
        String location = "/v1/jobs/" + expect(202).json().get("id").asText();
        assertThat(header("Location")).isEqualTo(location);
        return location;
    }

    @Override
    public String toString() {
        return status + " " + new String(bytes, 0, Math.min(bytes.length, 1000), StandardCharsets.UTF_8);
    }
}
