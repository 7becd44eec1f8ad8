package dev.shoal.api;

import static dev.shoal.api.FormPage.job;
import static dev.shoal.api.FormPage.marks;
import static dev.shoal.api.FormPage.table;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.queue.QueueSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Makes seeded, random choices in the form, and holds each stored job to the files that were last given. */
class WebChoicesTest {
    private static final List<String> SERIES = List.of("line", "trawl");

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

    @Test
    void theStoredTablesAreThoseLastGiven() throws Exception {
        new User(form, 1).work(4, 6);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void andSoTheyAreAfterManyChoices(int seed) throws Exception {
        new User(form, seed).work(8, 12);
    }

    /** Knows what the job should hold, and nothing of how the form keeps it. */
    private static final class User {
        private final FormPage form;
        private final Random random;
        private final List<String> steps = new ArrayList<>();
        private int mark = 100;
        private int catches;
        private int index;
        private List<String> series = SERIES;
        private Map<String, String> cvs = Map.of();

        User(FormPage form, int seed) {
            this.form = form;
            random = new Random(seed);
        }

        void work(int jobs, int choices) throws Exception {
            form.open("");
            giveWorkbook();
            for (int i = 0; i < jobs; i++) {
                for (int j = 0; j < choices; j++) {
                    act();
                }
                JsonNode job = form.start();
                assertThat(marks(job, "catch")).as("%s", steps).containsExactly(String.valueOf(catches));
                assertThat(marks(job, "index"))
                        .as("%s", steps)
                        .isEqualTo(series.stream()
                                .map(name -> name + "," + index + cvs.getOrDefault(name, ""))
                                .toList());
                goOn();
            }
        }

        private void goOn() {
            if (random.nextInt(3) == 0) {
                steps.add("back");
                BROWSER.back();
            } else {
                steps.add("rerun");
                BROWSER.click("Rerun with changes");
                cvs = new TreeMap<>(cvs);
                cvs.keySet().retainAll(series);
            }
            BROWSER.find(".drop");
        }

        private void act() throws IOException {
            mark++;
            switch (random.nextInt(9)) {
                case 0 -> {
                    give("catch", "Catch.csv", table(mark, "catch"));
                    catches = mark;
                }
                case 1 -> {
                    give("index", "cpue.csv", table(mark, "line", "trawl"));
                    index = mark;
                    series = SERIES;
                }
                case 2 -> {
                    // An odd last digit, so that the stored text is the same.
                    String cv = "0." + mark + "1";
                    give("index_cv", "se.csv", table(cv, "line", "trawl"));
                    cvs = Map.of("line", "," + cv, "trawl", "," + cv);
                }
                case 3 -> giveWorkbook();
                case 4 -> {
                    steps.add("no CVs");
                    BROWSER.select("index_cv optional", "No file");
                    cvs = Map.of();
                }
                case 5 -> pickOneSeries();
                case 6 -> {
                    steps.add("the example, and back");
                    BROWSER.click("The example stock");
                    assertThat(BROWSER.texts(".command").get(0)).doesNotContain("-F", "year,");
                    BROWSER.click("My own tables");
                }
                case 7 -> visitAnotherModel();
                default -> giveAndRemoveAStray();
            }
        }

        /** Under its usual name for the form to guess, or beside its table under a name that all files share. */
        private void give(String table, String usualName, String text) throws IOException {
            boolean dropped = random.nextBoolean();
            steps.add((dropped ? "drop " : "choose ") + table + " " + mark);
            if (dropped) {
                form.drop(form.file(usualName, text));
            } else {
                form.choose(table, form.file("SYN.csv", text));
            }
        }

        private void giveWorkbook() throws IOException {
            steps.add("workbook " + mark);
            form.drop(SyntheticStock.workbook(
                    form.path("stock.xlsx"), "catch", table(mark, "catch"), "index", table(mark, "line", "trawl")));
            catches = mark;
            index = mark;
            series = SERIES;
        }

        private void pickOneSeries() {
            steps.add("pick line");
            BROWSER.script("document.querySelector(`[data-place='data.index'] .picks`).open = true");
            BROWSER.type("Columns for index", "line");
            series = List.of("line");
        }

        private void visitAnotherModel() throws IOException {
            steps.add("another model, and back");
            BROWSER.pick("Model", "aspm");
            BROWSER.find("[data-place='data.growth']");
            form.drop(form.file("catch.csv", table(mark, "catch")));
            BROWSER.pick("Model", "surplus");
            BROWSER.see(".table .help", "Indices of the biomass at the start");
        }

        private void giveAndRemoveAStray() throws IOException {
            steps.add("a stray file");
            String name = "catch at length " + mark + ".csv";
            form.drop(form.file(name, table(mark, "catch")));
            if (random.nextBoolean()) {
                BROWSER.find("[aria-label='Remove " + name + "']").click();
            }
        }
    }
}
