package dev.shoal.api;

import static dev.shoal.api.FormPage.job;
import static dev.shoal.api.FormPage.marks;
import static dev.shoal.api.FormPage.table;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.queue.QueueSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tables that the form sends are those that it shows, and those that the user gave. No job runs here. */
class WebTablesTest {
    private static final String JABBA = job(Map.of(
            "catch", table(100, "catch"), "index", table(2, "line", "trawl"), "index_cv", table(0.1, "line", "trawl")));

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
    void anUpdatedWorkbookReplacesTheEarlierTables() throws Exception {
        form.rerun(JABBA);
        form.drop(SyntheticStock.workbook(
                form.path("stock.xlsx"), "Catch", table(200, "catch"), "Index", table(3, "line", "trawl")));
        BROWSER.see(".fitted tr", "catchstock.xlsx, sheet Catch2001 to 20088 values of 200");
        BROWSER.see(".fitted tr", "trawl, 2001 to 2008: 8 values of 3, with CVs");
        BROWSER.see(".caution", "Still the earlier job's: index_cv");
        JsonNode job = form.start();
        assertThat(marks(job, "catch")).containsExactly("200");
        assertThat(marks(job, "index")).containsExactly("line,3,0.1", "trawl,3,0.1");
    }

    @Test
    void aRerunTakesANewIndexOrNewErrorsAlone() throws Exception {
        form.rerun(JABBA);
        form.drop(form.file("cpueSYN.csv", table(3, "line", "trawl")));
        assertThat(marks(form.start(), "index")).containsExactly("line,3,0.1", "trawl,3,0.1");
        BROWSER.click("Rerun with changes");
        form.drop(form.file("seSYN.csv", table(0.2, "line", "trawl")));
        assertThat(marks(form.start(), "index")).containsExactly("line,3,0.2", "trawl,3,0.2");
    }

    @Test
    void earlierErrorsThatDoNotMatchAreRefusedAndThoseInTheNewIndexWin() throws Exception {
        form.rerun(JABBA);
        form.drop(form.file("cpue.csv", table(3, "line", "trawl") + "2009,3,3\n"));
        BROWSER.see("[data-place='data.index'] .foretold", "row 10.*no cv for this value");
        form.choose("index", form.file("new.csv", table("4,0.3", "line").replace("line", "line,line_cv")));
        assertThat(marks(form.start(), "index")).containsExactly("line,4,0.3");
    }

    @Test
    void theEarlierCvsDoNotFollowToAnotherStockUnlessTheyAreChosen() throws Exception {
        form.rerun(JABBA.replaceFirst("\\{", "{'stock': 'Carpenter', "));
        String laterYears = table(7, "catch", "cpue").replaceFirst("2001.*\n", "");
        form.drop(form.file("other.csv", laterYears));
        BROWSER.see(".fitted .caution", "The earlier job's CVs are left out");
        BROWSER.see("[data-place=stock]", "the earlier job's name");
        assertThat(marks(form.start(), "index")).containsExactly("cpue,7");
        BROWSER.back();
        form.drop(form.file("index.csv", table(3, "line").replaceFirst("2001.*\n", "")));
        assertThat(marks(form.start(), "index")).containsExactly("line,3");
        BROWSER.back();
        BROWSER.select("index_cv optional", "The earlier job's CVs");
        assertThat(marks(form.start(), "index")).containsExactly("line,3,0.1");
    }

    @Test
    void theScaleOfEachSeriesErrorsIsAskedForOnce() throws Exception {
        form.open("");
        String index = table("4,0.4", "line", "trawl").replace("line,trawl", "line,line_se,trawl,trawl_se");
        form.drop(form.file("catch.csv", table(100, "catch")), form.file("index.csv", index));
        BROWSER.see(".fitted", "use the choice “Standard errors on the index's own scale” under index");
        BROWSER.select("The columns of errors hold", "Standard errors on the index's own scale");
        assertThat(marks(form.start(), "index")).containsExactly("line,4,0.1", "trawl,4,0.1");
    }

    @Test
    void aFileForTwoTablesIsListedOnceAndItsFaultNamesTheFormsControl() throws Exception {
        form.open("");
        Path file = form.file("run.csv", table(100, "harvest", "escapement", "SST"));
        form.choose("catch", file);
        form.choose("index", file);
        assertThat(BROWSER.texts(".files b")).containsExactly("run.csv");
        BROWSER.see("[data-place='data.index'] .foretold", "with “Pick columns and rows” under index, or");
        BROWSER.script("document.querySelectorAll('.picks').forEach(fold => fold.open = true)");
        BROWSER.type("Columns for catch", "harvest");
        BROWSER.type("Columns for index", "escapement");
        JsonNode job = form.start();
        assertThat(marks(job, "catch")).containsExactly("100");
        assertThat(marks(job, "index")).containsExactly("escapement,100");
    }

    @Test
    void aLaterFileOfTheSameNameSaysWhosePlaceItTakes() throws Exception {
        form.open("");
        form.drop(form.file("catch.csv", table(100, "catch")), form.file("index.csv", table(2, "line")));
        form.drop(form.file("index.csv", table(0.1, "line")));
        BROWSER.see(".fitted .caution", "Two files are named index.csv, and the later one is used as index");
        BROWSER.select("index", "index.csv");
        BROWSER.select("index_cv optional", "index (2).csv");
        form.settle();
        assertThat(BROWSER.texts(".caution")).isEmpty();
        assertThat(marks(form.start(), "index")).containsExactly("line,2,0.1");
    }

    @Test
    void theCvsInANewWorkbookWinToo() throws Exception {
        form.rerun(JABBA);
        String index = table("4,0.3", "line").replace("line", "line,line_cv");
        form.drop(SyntheticStock.workbook(form.path("stock.xlsx"), "catch", table(200, "catch"), "index", index));
        assertThat(marks(form.start(), "index")).containsExactly("line,4,0.3");
    }

    @Test
    void aRerunCanNameTheScaleOfAnUnusedSe() throws Exception {
        String index = table("line,4,0.4", "series").replace("series", "series,value,se");
        form.rerun(job(Map.of("catch", table(100, "catch"), "index", index)));
        BROWSER.select("The column se holds", "Standard errors on the index's own scale");
        assertThat(marks(form.start(), "index")).containsExactly("line,4,0.1");
    }

    @Test
    void filesOfOneNameStayApartAndOneCanBeRemoved() throws Exception {
        form.open("");
        form.choose("catch", form.file("SYN.csv", table(100, "catch")));
        form.choose("index", form.file("SYN.csv", table(2, "line")));
        form.choose("index_cv", form.file("SYN.csv", table(0.1, "line")));
        assertThat(BROWSER.texts(".command").get(0)).contains("index=@\"./SYN (2).csv", "index_cv=@\"./SYN (3).csv");
        assertThat(marks(form.start(), "index")).containsExactly("line,2,0.1");
        BROWSER.back();
        BROWSER.find("[aria-label='Remove SYN (3).csv']").click();
        assertThat(marks(form.start(), "index")).containsExactly("line,2");
    }

    @Test
    void twoFilesThatCouldBeOneTableLeaveTheChoiceToTheUser() throws Exception {
        form.rerun(JABBA);
        form.drop(form.file("index.csv", table(3, "line")), form.file("index.csv", table(0.2, "line")));
        BROWSER.click(FormPage.START);
        BROWSER.see("[data-place='data.index'] .faults", "index.csv or index \\(2\\).csv could be this table");
    }

    @Test
    void theExampleStockIsTheExampleStock() throws Exception {
        form.open("");
        form.drop(form.file("catch.csv", table(100, "catch")));
        BROWSER.click("The example stock");
        BROWSER.see(".fitted tr", "catchThe example stock1985 to 2010");
        JsonNode example = service.get(
                        service.submit("{'model': 'surplus-production'}").accepted() + "/job")
                .json();
        assertThat(form.start().get("data")).isEqualTo(example.get("data"));
    }

    @Test
    void filesAndPicksStayWithTheirModelAndTheirFile() throws Exception {
        form.open("");
        form.drop(form.file("all.csv", table(100, "catch", "cpue", "boats")));
        BROWSER.see("[data-place='data.index'] summary", "Columns: cpue$");
        BROWSER.pick("Model", "aspm");
        BROWSER.see(".fitted tr", "length_frequency|growth");
        assertThat(BROWSER.texts(".files > li")).isEmpty();
        BROWSER.pick("Model", "surplus");
        BROWSER.see("[data-place='data.index'] summary", "Columns: cpue$");
        form.drop(form.file("index.csv", table(2, "cpue", "trawl")));
        form.drop(form.file("catch at length.csv", table(7, "20", "30")));
        BROWSER.see(".caution", "Not used: catch at length.csv");
        JsonNode job = form.start();
        assertThat(marks(job, "catch")).containsExactly("100");
        assertThat(marks(job, "index")).containsExactly("cpue,2", "trawl,2");
    }

    @Test
    void aFileThatIsSavedAgainTakesItsOwnPlace() throws Exception {
        form.open("");
        Path file = form.file("numbers.csv", table(2, "line"));
        form.drop(form.file("catch.csv", table(100, "catch")));
        form.choose("index", file);
        Files.setLastModifiedTime(Files.writeString(file, table(30, "line")), FileTime.fromMillis(1_000_000_000));
        form.drop(file);
        assertThat(BROWSER.texts(".files b")).containsExactly("catch.csv", "numbers.csv");
        assertThat(marks(form.start(), "index")).containsExactly("line,30");
    }

    @Test
    void aReloadDoesNotPutTheEarlierTableBackInPlaceOfANewOne() throws Exception {
        form.rerun(JABBA);
        Path file = form.file("numbers.csv", table(3, "line", "trawl"));
        form.choose("index", file);
        BROWSER.click("Pick columns and rows");
        BROWSER.reload();
        BROWSER.click(FormPage.START);
        BROWSER.see("[data-place='data.index'] .faults", "Choose numbers.csv again");
        form.drop(file);
        assertThat(marks(form.start(), "index")).containsExactly("line,3,0.1", "trawl,3,0.1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            year,fleet,metric,value | %1$d,a,catch,60;%1$d,b,landings,40;%1$d,line,cpue,2 | line,2
            timeC,obsC,timeI,obsI   | %1$d,100,%1$d,2                                     | obsI,2
            """)
    void oneLongOrSpictFileIsBothTables(String header, String rows, String index) throws Exception {
        StringBuilder text = new StringBuilder(header + "\n");
        for (int year = 2001; year <= 2008; year++) {
            text.append(rows.formatted(year).replace(';', '\n')).append('\n');
        }
        form.open("");
        form.drop(form.file("stock.csv", text.toString()));
        JsonNode job = form.start();
        assertThat(marks(job, "catch")).containsExactly("100");
        assertThat(marks(job, "index")).containsExactly(index);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Standard errors of the log index (CVs)   | 0.4
            Standard errors on the index's own scale | 0.1
            """)
    void aColumnIsNamedRowsAreKeptAndAnSeIsReadEitherWay(String reading, String cv) throws Exception {
        String catches = table("north,100", "area").replace("year,area", "Fangsaison,area,catch")
                + table("south,7", "area").replace("year,area\n", "");
        form.open("");
        form.drop(
                form.file("catch.csv", catches),
                form.file("cpue_se.csv", table("line,4,0.4", "series").replace("series", "series,value,se")));
        BROWSER.click("Pick columns and rows");
        BROWSER.select("Read Fangsaison as, for catch", "year");
        BROWSER.find("[aria-label='Keep only the rows where area is, for catch']")
                .sendKeys("north");
        BROWSER.select("The column se holds", reading);
        BROWSER.see(".fitted tr", "Rows where area is north. Read Fangsaison as year2001 to 2008");
        JsonNode job = form.start();
        assertThat(marks(job, "catch")).containsExactly("100");
        assertThat(marks(job, "index")).containsExactly("line,4," + cv);
    }
}
