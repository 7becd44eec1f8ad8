package dev.shoal.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.queue.QueueSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** What the page says of a job's state and offers to do to it, in a real browser. */
class WebJobStateTest {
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

    private static String cancel(String location) throws Exception {
        service.post(location + "/cancel");
        service.await(location, each -> false);
        return location;
    }

    /** The browser numbers the clicks of a double click. */
    private static void secondClick(WebElement target) {
        BROWSER.script(
                "arguments[0].dispatchEvent(new MouseEvent('click', {detail: 2, bubbles: true, cancelable: true}))",
                target);
    }

    private static void leaveAndDelete(String location) throws Exception {
        BROWSER.open(service.server.uri() + "/#/new");
        service.delete(location).expect(204);
    }

    @Test
    void neitherADoubleClickNorASecondPressOfResumeCancelsTheJob() throws Exception {
        String job = cancel(service.occupy());
        for (String view : List.of("/#/jobs/" + TestService.id(job), "/#/jobs")) {
            BROWSER.open(service.server.uri() + view);
            BROWSER.see(".actions button", "Resume");
            BROWSER.find(".verdict, .jobs");
            // An uncounted second press, at the very moment that Cancel takes the place of Resume.
            BROWSER.script("""
                    const holder = document.querySelector(".actions");
                    const watcher = new MutationObserver(() => (watcher.disconnect(), holder.firstChild.click()));
                    watcher.observe(holder, { childList: true });
                    """);
            BROWSER.click("Resume");
            BROWSER.see(".actions:not(.settling) button", "Cancel");
            secondClick(BROWSER.find(".actions button"));
            secondClick(BROWSER.find(".actions a"));
            BROWSER.see("main", "Sampling: \\d+ draws");
            assertThat(BROWSER.address()).endsWith(view);
            assertThat(BROWSER.requests()).noneMatch(address -> address.endsWith("/cancel"));
            assertThat(service.get(job).json().get("state").asText()).isEqualTo("running");
            BROWSER.click("Cancel");
            BROWSER.see(".badge", "Cancelled");
            BROWSER.find(".verdict, .jobs");
        }
        leaveAndDelete(job);
    }

    @Test
    void aDoubleClickOnDeleteDoesNotAnswerItsDialog() throws Exception {
        String job = service.finish(TestService.FIT);
        open(service, job);
        BROWSER.click("Delete");
        secondClick(BROWSER.find("dialog .danger"));
        assertThat(BROWSER.script("return document.querySelector('dialog')?.open"))
                .isEqualTo(true);
        BROWSER.click("Keep it");
        service.get(job).expect(200);
    }

    @Test
    void aJobThatIsResumedAndThenDeletedElsewhereShowsItsState() throws Exception {
        String job = cancel(service.occupy());
        open(service, job);
        BROWSER.see(".box", "Resume goes on from where it stopped");
        BROWSER.find(".verdict");
        service.post(job + "/resume").expect(202);
        BROWSER.see(".badge", "Running");
        assertThat(BROWSER.texts(ACTIONS)).contains("Cancel").doesNotContain("Resume");
        cancel(job);
        BROWSER.see(".badge", "Cancelled");
        BROWSER.find(".verdict");
        service.delete(job).expect(204);
        BROWSER.see(".badge", "Deleted");
        assertThat(BROWSER.texts("main button, .tabs")).isEmpty();
        assertThat(BROWSER.console()).isNotEmpty().allMatch(line -> line.contains("404"));
    }

    @Test
    void theListFollowsAJobThatIsResumedAndThenDeletedElsewhere() throws Exception {
        String job = cancel(service.occupy());
        String row = ".jobs tr:has([href$='" + TestService.id(job) + "'])";
        BROWSER.open(service.server.uri() + "/#/jobs");
        BROWSER.see(row, "Cancelled");
        service.post(job + "/resume").expect(202);
        BROWSER.see(row, "Running.*Cancel");
        service.delete(job).expect(204);
        BROWSER.await("the row to go", () -> Optional.of(BROWSER.texts(row)).filter(List::isEmpty));
    }

    @Test
    void aPageThatWasOpenBeforeTheTokenWasSetAsksForIt(@TempDir Path store) throws Exception {
        String token = "s3cret-of-this-test";
        int port;
        try (TestService open = new TestService(store)) {
            port = open.server.uri().getPort();
            open.finish(TestService.FIT);
            BROWSER.open(open.server.uri() + "/#/jobs");
            BROWSER.find(".jobs td");
        }
        ServerSettings settings = new ServerSettings(
                "127.0.0.1", port, token, false, ServerSettings.BODY_MEGABYTES, ServerSettings.JSON_DEPTH);
        try (TestService guarded = new TestService(settings, QueueSettings.local(store, 1))) {
            BROWSER.see("dialog", "needs its token");
            assertThat(BROWSER.texts("dialog .box")).isEmpty();
            BROWSER.click("Not now");
            BROWSER.click("Try again");
            BROWSER.find("dialog input").sendKeys(token, Keys.ENTER);
            guarded.submit(TestService.FIT, "Authorization", "Bearer " + token).accepted();
            BROWSER.find(".jobs tr:nth-child(2)");
            BROWSER.click("New job");
            BROWSER.find(".drop");
            assertThat(BROWSER.console()).anyMatch(line -> line.contains("401"));
        }
    }
}
