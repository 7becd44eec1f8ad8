package dev.shoal.api;

import static dev.shoal.api.FormPage.job;
import static dev.shoal.api.FormPage.marks;
import static dev.shoal.api.FormPage.table;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.queue.QueueSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The priors that the form offers, what it keeps of what was typed, and what a rerun takes over. No job runs here. */
class WebSettingsTest {
    private static final Map<String, String> STOCK =
            Map.of("catch", table(100, "catch"), "index", table(2, "line", "trawl"));

    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static TestService service;

    private FormPage form;

    @BeforeAll
    static void start(@TempDir Path store) throws Exception {
        service = new TestService(ServerSettings.loopback(0), QueueSettings.local(store, 0));
    }

    @AfterAll
    static void stop() throws Exception {
        service.close();
    }

    @BeforeEach
    void prepare(@TempDir Path folder) {
        form = new FormPage(BROWSER, service, folder);
    }

    private List<String> offeredPriors() {
        form.settle();
        return BROWSER.texts("[data-place=priors] .field:not([hidden]) > label");
    }

    private static void seeValue(String label, String value) {
        BROWSER.await(
                value + " in " + label,
                () -> Optional.ofNullable(BROWSER.field(label).getDomProperty("value"))
                        .filter(value::equals));
    }

    @Test
    void noPriorIsOfferedThatWouldBeRefused() {
        form.open("");
        BROWSER.click("The example stock");
        assertThat(offeredPriors()).contains("k", "shape").doesNotContain("log_depletion");
        BROWSER.click("Options");
        BROWSER.type("b_msy_over_k", "0.4");
        assertThat(offeredPriors()).contains("k").doesNotContain("shape");
        BROWSER.pick("Model", "aspm");
        BROWSER.find("[data-place='data.growth']");
        List<String> withResiduals = offeredPriors();
        BROWSER.pick("Scenario", "SC4c");
        assertThat(withResiduals)
                .containsAll(offeredPriors())
                .hasSizeGreaterThan(offeredPriors().size());
    }

    @Test
    void aMedianInPlaceOfItsLogIsExplainedBesideItsField() {
        form.open("");
        List.of("The example stock", "Priors").forEach(BROWSER::click);
        BROWSER.type("r", "lognormal(0.2,1)");
        BROWSER.see("[data-place='priors.r']", "first number is a log: the median is 1.22");
        BROWSER.type("k", "lognormal(200000,1)");
        BROWSER.see("[data-place='priors.k'] .foretold", "is a log.*write lognormal\\(12.206,1\\)");
    }

    @Test
    void whatWasTypedSurvivesAChangeOfModelAReloadAndBack() throws Exception {
        String model = "model { y ~ dnorm(m, 1); m ~ dnorm(0, 1) }";
        form.open("");
        List.of("The example stock", "Priors", "Sampling").forEach(BROWSER::click);
        BROWSER.type("r", "uniform(0.1,1)");
        BROWSER.type("Seed", "123456789012345678");
        BROWSER.pick("Model", "bugs");
        BROWSER.type("Model text", model);
        BROWSER.type("Data", "y <- 2");
        BROWSER.click("Jobs");
        BROWSER.see("h1", "Jobs");
        BROWSER.reload();
        BROWSER.back();
        seeValue("Model text", model);
        BROWSER.reload();
        seeValue("Data", "y <- 2");
        BROWSER.pick("Model", "surplus");
        seeValue("r", "uniform(0.1,1)");
        assertThat(form.start().at("/sampler/seed").asLong()).isEqualTo(123456789012345678L);
    }

    @Test
    void aRerunKeepsItsChangesUntilItIsStarted() throws Exception {
        form.rerun(job(STOCK, "'priors': {'r': 'uniform(0.1,1)'}"));
        String link = BROWSER.address();
        BROWSER.type("r", "uniform(0.2,0.9)");
        BROWSER.pick("Model", "bugs");
        BROWSER.field("Model text");
        BROWSER.reload();
        BROWSER.pick("Model", "surplus");
        JsonNode job = form.start();
        assertThat(job.at("/scenario/priors/r").asText()).isEqualTo("uniform(0.2,0.9)");
        assertThat(marks(job, "catch")).containsExactly("100");
        BROWSER.open(link);
        seeValue("r", "uniform(0.1,1)");
    }

    @Test
    void anotherStockGetsItsOwnDefaultsAndThePriorsThatWereSet() throws Exception {
        String set = "'r': 'uniform(0.1,1)', 'obs_variance': 'fixed(0.04)'";
        Map<String, String> other = Map.of("catch", table(9000, "catch"), "index", table(50, "acoustic"));
        form.rerun(job(STOCK, "'priors': {" + set + ", 'q[line]': 'uniform(0,1)'}"));
        form.drop(form.file("catch.csv", other.get("catch")), form.file("index.csv", other.get("index")));
        BROWSER.see(".caution", "Left out of the earlier job's settingsq\\[line]=uniform\\(0,1\\)");
        BROWSER.see(".caution", "these settings have notr=uniform\\(0.1,1\\), obs_variance=fixed\\(0.04\\)");
        String afresh = service.submit(job(other, "'priors': {" + set + "}").replace("\n", "\\n"))
                .accepted();
        assertThat(form.start().get("scenario"))
                .isEqualTo(service.get(afresh + "/job").json().get("scenario"));
    }

    @Test
    void theExamplesYearsAndBoundsAreNotCarriedToAnotherStock() throws Exception {
        form.rerun("{'model': 'aspm', 'priors': {'h': 'fixed(0.7)'}}");
        form.drop(form.file("index.csv", table(50, "acoustic")));
        BROWSER.see("[data-place='data.index_cv']", "does not belong with your new files.*nothing for acoustic");
        form.drop(form.file("catch.csv", table(9000, "catch")));
        BROWSER.see(".caution", "The earlier job's CVs are left out");
        form.drop(form.file("se.csv", table(0.2, "acoustic")));
        BROWSER.select("length_frequency optional", "No file");
        BROWSER.see(".caution", "Left out of the earlier job's settings.*rec_first_year=1985.*k_sp=");
        JsonNode scenario = form.start().get("scenario");
        assertThat(scenario.hasNonNull("name")).isFalse();
        assertThat(scenario.get("options").has("rec_first_year")).isFalse();
        assertThat(scenario.at("/priors/k_sp").asText()).isEqualTo("uniform(9000,900000)");
        assertThat(scenario.at("/priors/h").asText()).isEqualTo("fixed(0.7)");
    }

    @Test
    void adviceOpensTheRerunAtItsField() throws Exception {
        String from = "?from="
                + TestService.id(service.submit("{'model': 'surplus-production', 'kind': 'mode'}")
                        .accepted());
        form.open(from + "&field=priors");
        BROWSER.await("the focus", () -> Optional.of(BROWSER.field("k")).filter(this::hasFocus));
        form.open(from + "&field=kind&value=fit");
        String fit = BROWSER.submit(FormPage.START);
        form.open("?from=" + TestService.id(fit) + "&field=sampler.target_accept&value=0.97");
        BROWSER.await(
                "the focus",
                () -> Optional.of(BROWSER.field("Target acceptance")).filter(this::hasFocus));
        BROWSER.reload();
        JsonNode job = form.start();
        assertThat(job.get("kind").asText()).isEqualTo("fit");
        assertThat(job.at("/sampler/target_accept").asDouble()).isEqualTo(0.97);
    }

    private boolean hasFocus(Object element) {
        return element.equals(BROWSER.script("return document.activeElement"));
    }

    @Test
    void aLostReplyIsNotARefusalAndStartMakesNoSecondJob() throws Exception {
        form.open("");
        BROWSER.click("The example stock");
        int before = jobs();
        BROWSER.script("""
                const send = fetch;
                const lose = () => Promise.reject(new TypeError());
                fetch = (path, options) => send(path, options).then(reply => (path === "v1/jobs" ? lose() : reply));
                """);
        BROWSER.click(FormPage.START);
        BROWSER.see("form .box.bad", "^It is not known whether the job has started");
        BROWSER.reload();
        form.start();
        assertThat(jobs()).isEqualTo(before + 1);
        BROWSER.back();
        form.start();
        assertThat(jobs()).isEqualTo(before + 2);
    }

    private static int jobs() throws Exception {
        return service.get("/v1/jobs").json().get("jobs").size();
    }
}
