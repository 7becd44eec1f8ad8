package dev.shoal.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.queue.QueueSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Jobs and their results, in a real browser. */
class WebResultTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static final String STOCK_FIT = "{'model': 'surplus-production', " + TestService.BRIEF + "}";

    private static TestService service;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path store) throws Exception {
        service = new TestService(store);
    }

    @AfterAll
    static void stop() throws Exception {
        service.close();
    }

    private static void openJob(TestService at, String location) {
        BROWSER.open(at.server.uri() + "/#/jobs/" + TestService.id(location));
    }

    /** Every figure and panel of the job's report has marks on the screen. */
    private static void assertFiguresAreDrawn(String location) throws Exception {
        List<JsonNode> figures =
                service.get(location + "/report?format=json").json().findValues("panels");
        BROWSER.find("figure .plot svg");
        assertThat(BROWSER.texts("figure")).hasSameSizeAs(figures).hasSizeGreaterThan(1);
        assertThat(BROWSER.script("""
                        const hasSize = (mark) => mark.getBBox().width + mark.getBBox().height > 0;
                        const isDrawn = (plot) => [...plot.querySelectorAll("[class*=colour-] path")].some(hasSize);
                        return [...document.querySelectorAll(".plot")].filter(isDrawn).length;
                        """))
                .isEqualTo(figures.stream().mapToLong(JsonNode::size).sum());
    }

    @Test
    void filesAreUploadedTheChainsWatchedTheResultReadAndTheDrawsSaved() throws Exception {
        BROWSER.open(service.server.uri() + "/");
        BROWSER.upload(".drop", SyntheticStock.write(folder, "longline"));
        BROWSER.see("[data-place='data.index_cv'] :checked", "seSYN.csv");
        BROWSER.click("Sampling");
        BROWSER.type("Seed", "1");
        // Out of reach, so that the job is still running however slow the browser is.
        BROWSER.type("Target ESS", "1000000");
        BROWSER.type("Threads", "1");
        String endless = BROWSER.submit("Start the job");
        BROWSER.see("[data-gauge=rhat] .value", "^\\d\\.\\d{3}$");
        String firstEss = BROWSER.find("[data-gauge=ess_bulk] .value").getText();
        BROWSER.see("[data-gauge=ess_bulk] .value", "^(?!" + firstEss + "$)\\d+$");

        BROWSER.click("Jobs");
        BROWSER.see(".jobs tr:has(progress)", "Running.*Sampling: \\d+ draws a chain\\d\\.\\d{3}\\d+Cancel");
        BROWSER.click("Cancel");
        BROWSER.see(".jobs tr:first-child .badge", "Cancelled");
        BROWSER.click("Rerun with changes");
        BROWSER.see("h1", "Rerun");
        BROWSER.type("Target ESS", "400");
        String location = BROWSER.submit("Start the job");

        BROWSER.see(".verdict", "have converged");
        assertThat(service.get(location + "/job").json().get("data"))
                .isEqualTo(service.get(endless + "/job").json().get("data"));
        assertFiguresAreDrawn(location);
        BROWSER.click("Summary table");
        BROWSER.type("Search", "carrying capacity");
        BROWSER.see("[data-tab=summary] [role=status]", "^1 of \\d+ variables");
        JsonNode capacity =
                service.get(location + "/summary?variables=k").json().at("/variables/0");
        assertThat(Double.parseDouble(BROWSER.find(".summary td").getText()))
                .isCloseTo(capacity.get("q50").asDouble(), withinPercentage(0.05));
        assertThat(SyntheticStock.CAPACITY)
                .isBetween(capacity.get("q5").asDouble(), capacity.get("q95").asDouble());

        BROWSER.open(BROWSER.address());
        BROWSER.see("[data-tab=summary] [role=status]", "^1 of");
        BROWSER.click("Downloads");
        BROWSER.type("Variables", "k,q[trawl]");
        assertThat(BROWSER.download("Download the draws"))
                .hasExtension("csv")
                .hasBinaryContent(service.get(location + "/draws?variables=k,q%5Btrawl%5D")
                        .expect(200)
                        .bytes());
    }

    @Test
    void namesLikeHtmlTagsStayTextOnThePageAndInTheReportFile() throws Exception {
        String series = "<img src=x onerror=alert(1)>";
        String stock = "</script><img src=y>";
        BROWSER.open(service.server.uri() + "/");
        BROWSER.upload(".drop", SyntheticStock.write(folder, series));
        BROWSER.see(".chips button", Pattern.quote(series));
        BROWSER.type("Name of the stock", stock);
        BROWSER.click("Mode");
        BROWSER.submit("Start the job");
        BROWSER.see(".notices", Pattern.quote(series));
        BROWSER.see("figure .title", Pattern.quote(series));
        BROWSER.click("Summary table");
        BROWSER.see(".summary th", Pattern.quote("q[" + series + "]"));
        assertThat(BROWSER.texts("main img")).isEmpty();
        Path file = BROWSER.download("Download the report");
        BROWSER.click("Jobs");
        BROWSER.see(".jobs td", Pattern.quote(stock));
        assertThat(BROWSER.texts("main img")).isEmpty();

        BROWSER.open(file.toUri().toString());
        BROWSER.see("figure .title", Pattern.quote(series));
        BROWSER.see("header", Pattern.quote(stock));
        assertThat(BROWSER.texts("img")).isEmpty();
    }

    @Test
    void theReportFileDrawsItsFiguresFromDiskAlone() throws Exception {
        String location = service.finish(STOCK_FIT);
        Path file = Files.write(
                folder.resolve("report.html"), service.get(location + "/report").bytes());
        BROWSER.open(file.toUri().toString());
        BROWSER.see(".verdict", "Not converged");
        assertFiguresAreDrawn(location);
        assertThat(BROWSER.requests()).isEmpty();
    }

    @Test
    void theResultFitsANarrowScreenAndThePagesStylesKeepOutOfItsReport() throws Exception {
        BROWSER.setWidth(390);
        openJob(service, service.finish(STOCK_FIT));
        BROWSER.find("figure .plot svg");
        assertThat(BROWSER.script("""
                        const selectors = (rule) => rule.selectorText ?? [...rule.cssRules].flatMap(selectors);
                        return [...document.styleSheets].flatMap(selectors)
                          .filter((selector) => !selector.includes(".shoal-report"))
                          .flatMap((selector) => selector.match(/(?<![a-z)])[.][a-z-]+/g) ?? [])
                          .filter((name) => document.querySelector(`.shoal-report ${name}`));
                        """))
                .as("The page's classes that the report uses too")
                .isEqualTo(List.of());
        for (List<String> view : List.of(
                List.of("Report", "figure"),
                List.of("Summary table", ".summary td"),
                List.of("Downloads", ".choice"),
                List.of("Project a procedure", ".start"),
                List.of("Jobs", ".jobs td"),
                List.of("New job", ".drop"))) {
            BROWSER.click(view.get(0));
            BROWSER.find(view.get(1));
            assertThat((Long) BROWSER.script("return document.documentElement.scrollWidth"))
                    .as(view.get(0))
                    .isLessThanOrEqualTo(390);
        }
    }

    @Test
    void aProcedureIsProjectedFromAFitAndTheProjectionDeleted() throws Exception {
        String fit = service.finish(STOCK_FIT);
        openJob(service, fit);
        BROWSER.click("Project a procedure");
        BROWSER.click("Start the simulation");
        BROWSER.see("[data-place$='.catch'] .faults", "Give a value");
        BROWSER.see("[data-place=allow_unconverged] .faults", "has not converged");
        BROWSER.type("catch", "300");
        BROWSER.type("Replicates", "100");
        BROWSER.find("[data-place=allow_unconverged] input").click();
        String projection = BROWSER.submit("Start the simulation");
        BROWSER.see(".shoal-report tr", "Mean catch");
        assertFiguresAreDrawn(projection);
        JsonNode job = service.get(projection + "/job").json();
        assertThat(job.at("/runs/0").asText()).isEqualTo(TestService.id(fit));
        assertThat(job.get("parameters").toString()).contains("catch\":\"300\"");

        BROWSER.click("Delete");
        BROWSER.click("Delete it");
        BROWSER.find(".jobs td");
        service.get(projection).expect(404);
        service.get(fit).expect(200);
    }

    @Test
    void theTokenIsAskedForServesDownloadsAndEntersNoAddress() throws Exception {
        String token = "s3cret-of-this-test";
        String[] bearer = {"Authorization", "Bearer " + token};
        ServerSettings settings = new ServerSettings(
                "127.0.0.1", 0, token, false, ServerSettings.BODY_MEGABYTES, ServerSettings.JSON_DEPTH);
        try (TestService guarded = new TestService(settings, QueueSettings.local(folder, 1))) {
            String location = guarded.submit(TestService.FIT, bearer).accepted();
            openJob(guarded, location);
            BROWSER.find("dialog input").sendKeys("wrong", Keys.ENTER);
            BROWSER.see("dialog", "not this service's token");
            assertThat(BROWSER.console()).singleElement().asString().contains("401");
            BROWSER.find("dialog input").sendKeys(token, Keys.ENTER);

            BROWSER.find("figure .plot svg");
            assertThat(BROWSER.download("Download the report")).content().contains("survey-calibration", "<script");
            BROWSER.click("Downloads");
            assertThat(BROWSER.download("Download the draws"))
                    .hasBinaryContent(guarded.get(location + "/draws", bearer).bytes());
            BROWSER.see(".command", "Bearer \\$SHOAL_TOKEN");
            assertThat(BROWSER.requests())
                    .anyMatch(address -> address.contains("/draws"))
                    .allMatch(address -> address.startsWith(guarded.server.uri() + "/") && !address.contains(token));
            assertThat(BROWSER.address() + BROWSER.script("return document.body.outerHTML"))
                    .doesNotContain(token);

            BROWSER.click("Forget the token");
            BROWSER.click("Not now");
            BROWSER.see("main", "needs its token");
        }
    }
}
