package dev.shoal.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The form for a projection, and projections among the jobs, in a real browser. */
class WebProjectionTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static final String STOCK_FIT = "{'model': 'surplus-production', " + TestService.BRIEF + "}";
    private static final String START = "Start the simulation";
    private static final String CATCH = "[data-place$='.catch']";
    private static final String ALLOW = "[data-place=allow_unconverged] input";

    private static TestService service;
    private static String anchovy;

    @BeforeAll
    static void start(@TempDir Path store) throws Exception {
        service = new TestService(store);
        anchovy = service.finish("{'model': 'anchovy', " + TestService.BRIEF + "}");
    }

    @AfterAll
    static void stop() throws Exception {
        service.close();
    }

    private static void open(String location, String tab) {
        BROWSER.open(service.server.uri() + "/#/jobs/" + TestService.id(location) + tab);
    }

    private static String projection(String fit, String catches) {
        return "{'runs': ['" + TestService.id(fit) + "'], 'procedure': 'constant-catch', 'parameters': {'catch': "
                + catches + "}, 'replicates': 50, 'allow_unconverged': true}";
    }

    private static String value(String label) {
        return BROWSER.field(label).getDomProperty("value");
    }

    private static void reload() {
        BROWSER.open(BROWSER.address());
    }

    private static List<Double> catchesRun(String projection) throws Exception {
        service.await(projection, each -> false);
        return service.get(projection + "/summary")
                .json()
                .get("trade_off")
                .valueStream()
                .map(each -> each.at("/parameters/catch").asDouble())
                .toList();
    }

    @Test
    void settingsSurviveOtherTabsBackAndAReloadAndStayWithTheirFit() throws Exception {
        String fit = service.finish(STOCK_FIT);
        open(fit, "/project");
        BROWSER.type("catch", "250");
        BROWSER.type("Years", "12");
        BROWSER.type("Seed", "9007199254740993");
        BROWSER.click("constant-catch");
        BROWSER.click("islope");
        BROWSER.type("lambda", "0.7");
        BROWSER.click("Downloads");
        reload();
        BROWSER.click("Project a procedure");
        assertThat(value("lambda")).isEqualTo("0.7");
        BROWSER.type("window", "4");
        BROWSER.click("Jobs");
        BROWSER.find(".jobs td");
        BROWSER.script("history.back()");
        assertThat(value("Years")).isEqualTo("12");
        assertThat(value("Seed")).isEqualTo("9007199254740993");
        BROWSER.click("constant-catch");
        assertThat(value("catch")).isEqualTo("250");

        open(anchovy, "/project");
        assertThat(value("catch")).isEmpty();
        open(fit, "/project");
        BROWSER.click("Clear the form");
        BROWSER.see("[data-tab=project]", "^(?!.*last typed)");
        reload();
        assertThat(value("Years")).isEmpty();
    }

    @Test
    void aCommaThatMayBePartOfANumberIsRefusedInEveryListAndAListIsReadBack() throws Exception {
        open(service.finish(STOCK_FIT), "/project");
        BROWSER.find(ALLOW).click();
        BROWSER.type("Replicates", "50");
        for (String doubtful : List.of("1,000", "12,500", "1.000,5", "1,000.5", "100, 2,5", "250,000", "0,2")) {
            BROWSER.type("catch", doubtful);
            BROWSER.click(START);
            BROWSER.see(CATCH + " .faults", "may be one number or two");
        }
        reload();
        BROWSER.click(START);
        BROWSER.see(CATCH + " .faults", "“0,2” may be one number or two");

        BROWSER.type("catch", "100,200");
        BROWSER.see(CATCH + " .echo", "^2 values to try: 100\\ht and 200\\ht");
        BROWSER.type("catch", "0, 2");
        BROWSER.click("Bounds on the catch limit");
        BROWSER.type("max_change", "0,2");
        BROWSER.click(START);
        BROWSER.see("[data-place$=max_change] .faults", "may be one number or two");
        BROWSER.type("max_change", "");
        BROWSER.type("catch", "0, 2");
        BROWSER.script("document.querySelector('form .box.bad').remove()");
        assertThat(catchesRun(BROWSER.submit(START))).containsExactly(0.0, 2.0);
    }

    @Test
    void theCatchFieldTheListAndTheResultNameTheStockTheValueAndTheUnit() throws Exception {
        open(anchovy, "/project");
        BROWSER.see(CATCH + " .measured", "^kt$");
        BROWSER.see(CATCH + " .help", "thousand tonnes");
        open(service.finish(projection(anchovy, "[150, 250]")), "");
        BROWSER.see(".shoal-report td", "catch = 250 kt");
        BROWSER.click("Jobs");
        BROWSER.see(".jobs tr:first-child td:first-child", "(?i)^Projection: constant-catch.*150, 250.*anchovy");
    }

    @Test
    void deletingAFitNamesAProjectionThatWasSubmittedAfterThePageWasOpened() throws Exception {
        String fit = service.finish(STOCK_FIT);
        open(fit, "");
        BROWSER.find(".verdict");
        String obstacle = service.occupy();
        String waiting = service.submit(projection(fit, "321")).accepted();
        BROWSER.click("Delete");
        BROWSER.see("dialog li", "constant-catch.*321.*queued");
        BROWSER.click("Delete it");
        BROWSER.find(".jobs td");
        service.get(fit).expect(404);
        service.delete(obstacle).expect(204);
        assertThat(catchesRun(waiting)).containsExactly(321.0);
    }

    @Test
    void aProjectionWhoseFitIsGoneSaysSoAndItsSettingsRunOnAFitInAnotherUnit() throws Exception {
        String fit = service.finish(STOCK_FIT);
        open(service.finish(projection(fit, "[40, 80]")), "");
        BROWSER.see("main a", "The fit that it projects");
        service.delete(fit).expect(204);
        BROWSER.see(".box", "The fit that it projects has been deleted");
        BROWSER.click("Use these settings on another fit");
        BROWSER.pick("Fit", "Fit: anchovy");
        BROWSER.see(".box", "in thousand tonnes \\(kt\\), and the earlier one's were in tonnes \\(t\\)");
        reload();
        assertThat(value("catch")).isEqualTo("40, 80");
        assertThat(BROWSER.find(ALLOW).isSelected()).isFalse();
        BROWSER.find(ALLOW).click();
        String again = BROWSER.submit(START);

        assertThat(catchesRun(again)).containsExactly(40.0, 80.0);
        JsonNode job = service.get(again + "/job").json();
        assertThat(job.at("/runs/0").asText()).isEqualTo(TestService.id(anchovy));
        assertThat(job.get("replicates").asInt()).isEqualTo(50);
        assertThat(BROWSER.console()).allMatch(line -> line.contains(TestService.id(fit)) && line.contains("404"));
    }
}
