package dev.shoal.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.json.Json;
import dev.shoal.queue.QueueSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** The form for a new job, in a real browser. No job runs here: what was sent shows in the stored job. */
class WebFormTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static TestService service;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path store) throws Exception {
        service = new TestService(ServerSettings.loopback(0), QueueSettings.local(store, 0));
    }

    @AfterAll
    static void stop() throws Exception {
        service.close();
    }

    @BeforeEach
    void openTheForm() {
        BROWSER.open(service.server.uri() + "/");
    }

    private static JsonNode stored(String location) throws Exception {
        return service.get(location + "/job").expect(200).json();
    }

    private static JsonNode startTheJob() throws Exception {
        return stored(BROWSER.submit("Start the job"));
    }

    /** Starts the job, and then gives the form's command to a shell, which must start the same one. */
    private JsonNode startByButtonAndByCurl() throws Exception {
        String command = BROWSER.texts(".command").get(0);
        JsonNode job = startTheJob();
        Chromium.program("curl");
        ProcessBuilder shell = new ProcessBuilder(Chromium.program("bash").getPath(), "-c", command)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        shell.environment().put("no_proxy", "*");
        JsonNode status = Json.parse(command, shell.start().getInputStream().readAllBytes());
        assertThat(status.has("id")).as("%s gave %s", command, status).isTrue();
        assertThat(stored("/v1/jobs/" + status.get("id").asText())).isEqualTo(job);
        return job;
    }

    private static void expectRefusal(String place, String message) {
        BROWSER.click("Start the job");
        BROWSER.see("[data-place='" + place + "'] .faults", message);
        assertThat(BROWSER.console()).singleElement().asString().contains("422");
    }

    private static void seeFile(String table, String name) {
        BROWSER.see("[data-place='" + table + "'] :checked", name);
    }

    @Test
    void aBadFileAndABadPriorAreExplainedWhereTheyAreAndCanBeMended() throws Exception {
        Path[] files = SyntheticStock.write(folder, "longline");
        String good = Files.readString(files[0]);
        Files.writeString(files[0], good.replace("2003,650.0", "2003,lots"));
        BROWSER.upload(".drop", files);
        seeFile("data.index_cv", "seSYN.csv");
        expectRefusal("data.catch", "CatchSYN.csv, row 4, column Catch: 'lots' is not a number");
        assertThat(BROWSER.texts(".faults")).hasSize(1);

        Files.writeString(files[0], good);
        BROWSER.upload("[data-place='data.catch']", files[0]);
        BROWSER.click("Priors");
        BROWSER.type("r", "lognormal(0.2)");
        expectRefusal("priors.r", "lognormal");
        assertThat(BROWSER.script("return document.activeElement")).isEqualTo(BROWSER.field("r"));
        BROWSER.type("r", "uniform(0.1,1)");
        assertThat(startTheJob().at("/scenario/priors/r").asText()).isEqualTo("uniform(0.1,1)");
    }

    @Test
    void oneFileServesTwoTablesAndItsCurlCommandStartsTheSameJob() throws Exception {
        StringBuilder text = new StringBuilder("year;landings;cpue;boats\r\n");
        for (int i = 0; i < 8; i++) {
            text.append((2000 + i) + ";" + (100 + i) + ",5;" + (9 - i) + ",25;3\r\n");
        }
        BROWSER.upload(".drop", Files.writeString(folder.resolve("Ann's \"stock\"; 1,2 $HOME.csv"), text));
        seeFile("data.index", "Ann's");
        BROWSER.type("Name of the stock", "Ann's `cod`; @sea");
        BROWSER.click("Sampling");
        BROWSER.type("Seed", "123456789012345678");
        JsonNode job = startByButtonAndByCurl();
        assertThat(job.at("/data/catch").asText()).contains("2001,101.5");
        assertThat(job.at("/data/index").asText()).contains("cpue,2001,8.25").doesNotContain("boats");
        assertThat(job.get("stock").asText()).isEqualTo("Ann's `cod`; @sea");
        assertThat(job.at("/sampler/seed").asLong()).isEqualTo(123456789012345678L);
    }

    @Test
    void aWorkbookGivesATableForEachSheetWhateverItsOwnName() throws Exception {
        Path[] files = SyntheticStock.write(folder, "longline");
        String catches = Files.readString(files[0]);
        BROWSER.upload(
                ".drop",
                SyntheticStock.workbook(
                        folder.resolve("catch and effort.xlsx"),
                        "Catch",
                        catches,
                        "Index",
                        Files.readString(files[1]),
                        "R&D",
                        "notes"));
        seeFile("data.index", "catch and effort.xlsx");
        BROWSER.see("[data-files] .caution", "Sheets not used: R&D");
        JsonNode tables = startTheJob().get("data");
        assertThat(tables.get("catch").asText()).contains("2016,150");
        assertThat(tables.get("index").asText()).contains("longline,2016", "trawl,2016");
    }

    @Test
    void aLoneSheetServesTwoTables() throws Exception {
        StringBuilder text = new StringBuilder("A synthetic stock\nYear,Catch (t),CPUE,Boats\n");
        for (int i = 0; i < 8; i++) {
            text.append((2000 + i) + "," + (100 + i) + "," + (9 - i) + ",3\n");
        }
        BROWSER.upload(".drop", SyntheticStock.workbook(folder.resolve("stock.xlsx"), "Sheet1", text.toString()));
        BROWSER.see("[data-place='data.index'] summary", "Columns: CPUE$");
        JsonNode tables = startTheJob().get("data");
        assertThat(tables.get("catch").asText()).contains("2001,101");
        assertThat(tables.get("index").asText()).contains("CPUE,2001,8").doesNotContain("Boats");
    }

    @Test
    void aBugsModelIsTypedAndItsDataUploaded() throws Exception {
        String model = "model { for (i in 1:3) { y[i] ~ dnorm(mu, 1) }\n mu ~ dnorm(0, 1) }";
        BROWSER.pick("Model", "bugs");
        BROWSER.type("Model text", model.replace("mu ~ dnorm", "mu ~ dnrom"));
        BROWSER.upload("[data-place=data]", Files.write(folder.resolve("y.R"), "y <- c(1, 2, 4)".getBytes(UTF_8)));
        BROWSER.see(".command", "y\\.R");
        expectRefusal("source", "Line 2.*dnrom");
        assertThat(BROWSER.script(
                        "const at = document.activeElement; return at.value.slice(at.selectionStart, at.selectionEnd)"))
                .isEqualTo(" mu ~ dnrom(0, 1) }");
        BROWSER.type("Model text", model);
        BROWSER.click("Mode");
        JsonNode job = startByButtonAndByCurl();
        assertThat(job.get("kind").asText()).isEqualTo("mode");
        assertThat(job.get("source").asText()).isEqualTo(model);
        assertThat(job.get("data").toString()).contains("c(1, 2, 4)");
    }

    @Test
    void aLinkCarriesTheFormAndTheKeyboardAloneStartsIt() throws Exception {
        BROWSER.pick("Model", "anchovy");
        BROWSER.see(".table label", "november_survey");
        BROWSER.click("The example stock");
        BROWSER.click("Options");
        BROWSER.type("m_adult", "1.2");
        BROWSER.click("Profile");
        BROWSER.type("Parameter", "k_nov");
        BROWSER.open(BROWSER.address());

        BROWSER.await(
                "the button's turn",
                () -> Optional.of(BROWSER.press(Keys.TAB))
                        .filter(focused -> focused.getText().equals("Start the job")));
        BROWSER.press(Keys.ENTER);
        BROWSER.see(".badge", "Queued");
        JsonNode job = stored("/v1/jobs/" + TestService.id(BROWSER.address()));
        String asked = "{'kind': 'profile', 'model': 'anchovy', 'parameter': 'k_nov', 'options': {'m_adult': 1.2}}";
        assertThat(job).isEqualTo(stored(service.submit(asked).accepted()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'model': 'aspm', 'sampler': {'algorithm': 'gibbs', 'draws': 20, 'seed': 123456789012345678}",
                "'kind': 'compare', 'model': 'surplus-production', 'posterior': true, 'scenarios': ['schaefer', 'fox']",
                "'kind': 'retro', 'model': 'surplus-production', 'peels': 2, 'priors': {'q[cpue]': 'uniform(0,1)'}",
                "'model': 'bugs', 'source': 'model { y ~ dnorm(m, 1); m ~ dnorm(0, 1) }', 'data': {'y': 2}",
                "'kind': 'survey-bias'"
            })
    void aRerunWithNoChangeIsTheSameJob(String keys) throws Exception {
        String earlier = service.submit("{" + keys + "}").accepted();
        BROWSER.open(service.server.uri() + "/#/new?from=" + TestService.id(earlier));
        assertThat(startTheJob()).isEqualTo(stored(earlier));
    }

    @Test
    void anEarlierJobsSettingCannotMakeTheScenariosOfAComparisonAlike() throws Exception {
        String fox = service.submit("{'model': 'surplus-production', 'scenario': 'fox'}")
                .accepted();
        BROWSER.open(service.server.uri() + "/#/new?from=" + TestService.id(fox));
        List.of("Compare", "schaefer", "fox", "Start the job").forEach(BROWSER::click);
        BROWSER.see("[data-place='priors.shape'] .faults", "The scenarios differ in this");
        BROWSER.type("shape", "");
        assertThat(startTheJob().findValuesAsText("shape")).hasSize(2).doesNotHaveDuplicates();
    }

    @Test
    void thePageAllowsNothingButItsOwnFiles() throws Exception {
        assertThat(service.get("/").expect(200).header("Content-Security-Policy"))
                .contains("default-src 'none'", "script-src 'self';", "trusted-types 'none'")
                .doesNotContain("unsafe");
        assertThat(BROWSER.requests()).isNotEmpty().allMatch(each -> each.startsWith(service.server.uri() + "/"));
        service.get("/web/main.js").expect(200);
        service.get("/web/absent.js").problem(404, "no file 'absent.js'");
        service.get("/web/index.html").problem(404, "no file");
    }
}
