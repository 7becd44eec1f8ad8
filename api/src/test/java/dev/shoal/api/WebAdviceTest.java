package dev.shoal.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.queue.Limits;
import dev.shoal.queue.QueueSettings;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The page advises and offers only what will work, in a real browser. */
class WebAdviceTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static final String ACTIONS = ".titled .actions > *";

    private static TestService service;

    @BeforeAll
    static void start(@TempDir Path store) throws Exception {
        service = new TestService(store);
    }

    @AfterAll
    static void stop() throws Exception {
        service.close();
    }

    private static void open(TestService at, String location) {
        BROWSER.open(at.server.uri() + "/#/jobs/" + TestService.id(location));
    }

    @Test
    void aFitThatStoppedShortGoesOnToConvergeAtAClick() throws Exception {
        String fit = service.finish(TestService.FIT);
        open(service, fit);
        BROWSER.see(".verdict", "Not converged");
        assertThat(BROWSER.find(".verdict").getText()).doesNotContain("shoal ", "--");
        BROWSER.click("Go on until it has converged");
        BROWSER.see(".verdict", "have converged");
        BROWSER.see(".badge", "Converged");
        assertThat(service.get(fit).json().get("converged").asBoolean()).isTrue();
    }

    @Test
    void aFitThatEndedOnDivergencesIsAdvisedOnThoseAndNotOnItsTimeLimit() throws Exception {
        String funnel = "model { a ~ dnorm(0, 1)  b ~ dnorm(0, 1)  y ~ dnorm(b, exp(20 * a)) }";
        String fit = service.finish("{'model': 'bugs', 'source': '" + funnel + "', 'data': {'y': 0}, 'sampler':"
                + " {'seed': 1, 'chains': 4, 'target_accept': 0.5, 'max_seconds': 3000}}");
        JsonNode summary = service.get(fit + "/summary").json();
        assertThat(summary.at("/sampler/ending").asText()).isEqualTo("diverging");
        open(service, fit);
        BROWSER.find(".verdict");
        assertThat(BROWSER.find("main").getText()).doesNotContain("Time limit", "Go on", "--target-accept");
        BROWSER.click("Run again with a target acceptance of 0.99");
        BROWSER.see("h1", "Rerun");
        assertThat(BROWSER.field("Target acceptance").getDomProperty("value")).isEqualTo("0.99");
    }

    @Test
    void aJobAtTheServicesDrawLimitOffersNoWayToGoOn(@TempDir Path store) throws Exception {
        Limits limits = new Limits(4, 100, 1_000_000, 600, 9, 1000);
        try (TestService limited = new TestService(
                ServerSettings.loopback(0), QueueSettings.local(store, 1).withLimits(limits))) {
            String job = limited.submit(
                            "{" + TestService.MODEL + ", 'sampler': {'seed': 1, 'chains': 4, 'algorithm': 'gibbs',"
                                    + " 'warmup': 0, 'thin': 1, 'target_ess': 100}}")
                    .accepted();
            assertThat(limited.await(job, each -> false).get("error").asText()).contains("draws");
            open(limited, job);
            BROWSER.find(".verdict");
            assertThat(BROWSER.texts("main button")).noneMatch(label -> label.matches("Resume|Start again|Go on.*"));
            assertThat(BROWSER.texts(ACTIONS)).contains("Rerun with changes");
            BROWSER.click("New job");
            BROWSER.find(".drop");

            String brief = limited.finish(TestService.FIT.replace("30", "10"));
            assertThat(limited.get(brief + "/summary").text()).contains("Go on until it has converged");
            limited.send("POST", brief + "/resume", "{\"target_ess\": 1000}".getBytes(UTF_8))
                    .expect(422);
            open(limited, brief);
            BROWSER.find(".verdict");
            assertThat(BROWSER.texts("main button")).noneMatch(label -> label.startsWith("Go on"));
        }
    }

    @Test
    void aJointModeHasNoBadgeOfApproval() throws Exception {
        String model = "model { s ~ dunif(0, 5)  for (i in 1:4) { x[i] ~ dnorm(0, 1 / s^2)  y[i] ~ dnorm(x[i], 1) } }";
        open(
                service,
                service.finish(
                        "{'kind': 'mode', 'model': 'bugs', 'source': '" + model + "', 'data': {'y': [1, 5, -3, 9]}}"));
        BROWSER.see(".verdict", "No estimate");
        assertThat(BROWSER.texts(".badge.good")).isEmpty();
    }

    @Test
    void aCancelledProjectionSaysThatItStartsAgain() throws Exception {
        String fit = service.finish("{'model': 'surplus-production', " + TestService.BRIEF + "}");
        String obstacle = service.occupy();
        String projection = service.submit("{'runs': ['" + TestService.id(fit) + "'], 'procedure': 'islope',"
                        + " 'replicates': 50, 'allow_unconverged': true}")
                .accepted();
        open(service, projection);
        BROWSER.click("Cancel");
        BROWSER.see(".box", "runs it from the beginning");
        assertThat(BROWSER.find("main").getText()).doesNotContain("Resume", "where it stopped");
        service.delete(obstacle).expect(204);
        BROWSER.click("Start again");
        BROWSER.see(".shoal-report tr", "Mean catch");
    }
}
