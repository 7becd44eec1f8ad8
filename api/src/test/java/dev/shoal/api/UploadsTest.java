package dev.shoal.api;

import static dev.shoal.api.TestService.FIT;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.queue.QueueSettings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No job runs here: what was read shows in the stored job. */
class UploadsTest {
    @TempDir
    static Path store;

    private static TestService service;
    private static JsonNode bundled;

    /** A multipart body, with a boundary of its own. */
    private static final class Form {
        private final String boundary = UUID.randomUUID().toString();
        private final ByteArrayOutputStream body = new ByteArrayOutputStream();

        Form job(String json) {
            return part("name=\"job\"", json.replace('\'', '"').getBytes(UTF_8));
        }

        Form file(String name, String file, byte[] content) {
            return part("name=\"" + name + "\"; filename=\"" + file + "\"", content);
        }

        Form csv(String name, String text) {
            return file(name, name + ".csv", text.getBytes(UTF_8));
        }

        private Form part(String names, byte[] content) {
            body.writeBytes(
                    ("--" + boundary + "\r\nContent-Disposition: form-data; " + names + "\r\n\r\n").getBytes(UTF_8));
            body.writeBytes(content);
            body.writeBytes("\r\n".getBytes(UTF_8));
            return this;
        }

        Reply send() throws Exception {
            return send(boundary);
        }

        Reply send(String key) throws Exception {
            body.writeBytes(("--" + boundary + "--\r\n").getBytes(UTF_8));
            String type = "multipart/form-data; boundary=" + boundary;
            return service.send("POST", "/v1/jobs", body.toByteArray(), "Content-Type", type, "Idempotency-Key", key);
        }
    }

    @BeforeAll
    static void start() throws Exception {
        service = new TestService(ServerSettings.loopback(0), QueueSettings.local(store, 0));
        bundled = stored(service.submit(FIT)).get("data");
    }

    @AfterAll
    static void stop() throws Exception {
        service.close();
    }

    private static JsonNode stored(Reply submitted) throws Exception {
        return service.get(submitted.accepted() + "/job").expect(200).json();
    }

    private static String table(String name) {
        return bundled.get(name).asText();
    }

    private static byte[] workbook(Map<String, String> sheets) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "tests", "1.0")) {
            sheets.forEach((name, csv) -> {
                Worksheet sheet = workbook.newWorksheet(name);
                List<String[]> rows =
                        csv.lines().map(line -> line.split(",", -1)).toList();
                for (int cell = 0, width = rows.get(0).length; cell < width * rows.size(); cell++) {
                    String text = rows.get(cell / width)[cell % width];
                    if (cell < width) {
                        sheet.value(0, cell, text);
                    } else if (!text.isEmpty()) {
                        sheet.value(cell / width, cell % width, new BigDecimal(text));
                    }
                }
            });
        }
        return out.toByteArray();
    }

    @Test
    void aFileForEachTableIsOnesOwnStock() throws Exception {
        JsonNode job = stored(new Form()
                .file(
                        "survey_index",
                        "índice.txt",
                        table("survey_index").replace(',', '\t').getBytes(UTF_16))
                .job(FIT)
                .file("stock_numbers", "vpa.xlsx", workbook(Map.of("Sheet1", table("stock_numbers"))))
                .csv("maturity", table("maturity"))
                .file("unused", "", new byte[0])
                .send());
        assertThat(job.get("data")).isEqualTo(bundled);
        assertThat(job.get("stock").asText()).contains("own tables");
    }

    @Test
    void noBundledTableIsMixedInUnlessThatIsAskedFor() throws Exception {
        String changed = table("survey_index").replace("1985,6,5.08", "1985,6,5.5");
        new Form().job(FIT).csv("survey_index", changed).send().problem(422, "stock_numbers");
        Reply whatIf = new Form().job(FIT).csv("tables.survey_index", changed).send();
        assertThat(whatIf.json().get("notices").toString()).contains("Still bundled");
        assertThat(stored(whatIf).at("/data/survey_index").asText())
                .isEqualTo(changed)
                .contains("5.5");
    }

    @Test
    void aWorkbookGivesEveryTableThatIsNotSentByItself() throws Exception {
        byte[] workbook = workbook(Map.of(
                "Survey index",
                table("survey_index"),
                "stock_numbers",
                table("stock_numbers"),
                "maturity",
                "old\n1",
                "plots",
                "x\n1"));
        Reply reply = new Form()
                .job(FIT)
                .file("data", "cod.xlsx", workbook)
                .csv("maturity", table("maturity"))
                .send();
        assertThat(stored(reply).get("data")).isEqualTo(bundled);
        assertThat(reply.json().get("notices").toString()).contains("cod.xlsx: Sheets not used: plots");
    }

    @Test
    void theJobPicksColumnsOfAWideFile() throws Exception {
        StringBuilder wide = new StringBuilder("year,landed,trawl,line\n");
        for (int i = 0; i < 12; i++) {
            wide.append((2000 + i) + "," + (100 + i) + "," + (50 - i) + "," + (30 - i) + "\n");
        }
        JsonNode data = stored(new Form()
                        .job("{'model': 'surplus-production',"
                                + " 'data': {'catch': {'columns': ['landed']}, 'index': {'columns': ['line']}}}")
                        .csv("catch", wide.toString())
                        .csv("index", wide.toString())
                        .send())
                .get("data");
        assertThat(data.get("catch").asText()).contains("111");
        assertThat(data.get("index").asText()).contains("line").doesNotContain("trawl", "landed");
    }

    @Test
    void theJobKeepsRowsAndRenamesColumnsOfAFileOrASheet() throws Exception {
        String catches = "an,zone,catch\n2000,1,10\n2000,2,5\n2000,3,99\n2001,1,20\n";
        String index = "year,value,se\n2000,4,1\n2001,2,1\n";
        String job = "{'model': 'surplus-production', 'data': {'Index': {'rename': {'se': 'se_natural'}},"
                + " 'catch': {'where': {'zone': [1, '2']}, 'rename': {'an': 'year'}}}}";
        Form files = new Form().job(job).csv("catch", catches).csv("index", index);
        Form sheets =
                new Form().job(job).file("data", "stock.xlsx", workbook(Map.of("catch", catches, "index", index)));
        for (Form form : List.of(files, sheets)) {
            JsonNode data = stored(form.send()).get("data");
            assertThat(data.get("catch").asText()).isEqualTo("year,catch_t\n2000,15\n2001,20\n");
            assertThat(data.get("index").asText()).endsWith("cv\nindex,2000,4,0.25\nindex,2001,2,0.5\n");
        }
        new Form().job(job).csv("index", index).send().problem(422, "no table to pick from");
    }

    @Test
    void aFileOfCvsReplacesThoseOfAStoredJob() throws Exception {
        JsonNode first = stored(new Form()
                .job("{'model': 'surplus-production'}")
                .csv("catch", "year,catch\n2000,10\n2001,20\n")
                .csv("index", "year,ll\n2000,4\n2001,2\n")
                .csv("index_cv", "year,ll\n2000,0.1\n2001,0.1\n")
                .send());
        Form again = new Form()
                .file("job", "job.json", first.toString().getBytes(UTF_8))
                .csv("index_cv", "year,ll\n2000,0.3\n2001,0.4\n");
        assertThat(stored(again.send()).at("/data/index").asText()).endsWith("ll,2000,4,0.3\nll,2001,2,0.4\n");
    }

    @Test
    void aBugsModelComesWithItsFiles() throws Exception {
        String source = "model { for (i in 1:n) { y[i] ~ dnorm(mu, 1) }\n mu ~ dnorm(0, 0.01) }\n";
        JsonNode job = stored(new Form()
                .job("{'sampler': {'chains': 2}}")
                .file("source", "mean.bug", source.getBytes(UTF_16))
                .csv("data", "y\n1.5\n2.25\n")
                .file("data", "n.R", "n <- 2\n".getBytes(UTF_8))
                .file("inits", "1.R", "list(mu = 0.5)".getBytes(UTF_8))
                .file("inits", "2.R", "list(mu = 3.5)".getBytes(UTF_8))
                .send());
        assertThat(job.get("source").asText()).isEqualTo(source);
        assertThat(job.get("data").asText()).contains("2.25");
        assertThat(job.at("/inits/1").asText()).contains("3.5");
        assertThat(stored(service.send("POST", "/v1/jobs", job.toString().getBytes(UTF_8))))
                .isEqualTo(job);
        new Form().job("{}").csv("source", source).csv("dat", "x").send().problem(422, "no part 'dat'");
        new Form().job("{'source': 'model {}'}").csv("source", source).send().problem(422, "Keep one");
    }

    @Test
    void anUploadThatIsSentAgainIsTheSameJob() throws Exception {
        String maturity = table("maturity");
        String first = new Form()
                .job(FIT)
                .csv("tables.maturity", maturity)
                .send("once")
                .accepted();
        assertThat(new Form()
                        .csv("tables.maturity", maturity)
                        .job(FIT)
                        .send("once")
                        .accepted())
                .isEqualTo(first);
        new Form().job(FIT).csv("tables.maturity", maturity + "\n").send("once").problem(422, "another request");
    }

    @Test
    void aBadCellIsPlacedAndItsFilesNameIsOnlyALabel() throws Exception {
        byte[] bad = table("maturity").replace("1985,6,0.33", "1985,6,x").getBytes(UTF_8);
        JsonNode fault = new Form()
                .job(FIT)
                .file("tables.maturity", "../stock/<b>ogive.csv", bad)
                .send()
                .problem(422, "row 3")
                .at("/errors/0");
        assertThat(fault.get("table").asText()).isEqualTo("maturity");
        assertThat(fault.get("file").asText()).isEqualTo("<b>ogive.csv");
        assertThat(fault.get("row").asInt()).isEqualTo(3);
        assertThat(fault.get("column").asText()).isEqualTo("proportion_mature");
    }

    @Test
    void aWorkbookThatUnpacksWithoutEndIsRefused() throws Exception {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(packed)) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
            for (int megabyte = 0; megabyte < 101; megabyte++) {
                zip.write(new byte[1 << 20]);
            }
        }
        for (String part : List.of("data", "tables.maturity")) {
            new Form()
                    .job(FIT)
                    .file(part, "a.xlsx", packed.toByteArray())
                    .send()
                    .problem(422, "limit of 100 MB");
        }
    }

    @Test
    void partsThatDoNotAddUpAreRefused() throws Exception {
        new Form().csv("maturity", "x").send().problem(400, "no part named job");
        new Form().job("{").send().problem(400, "The part job is not valid JSON");
        new Form().job(FIT).csv("maturity", "x").csv("maturity", "y").send().problem(400, "Two parts");
        new Form().job(FIT).csv("maturty", "x").send().problem(422, "Did you mean 'maturity'");
        new Form().job(FIT).csv("data", "x").send().problem(422, "workbook");
        new Form().job("{'data': {'catch': 'x'}}").csv("catch", "x").send().problem(422, "Keep one");
        new Form().job("{'data': 'stock'}").csv("catch", "x").send().problem(422, "must be an object");
        for (String type : List.of("multipart/form-data", "multipart/form-data; boundary=b", "multipart/mixed")) {
            service.submit("--b\r\n\r\n{}", "Content-Type", type).problem(400, "boundary");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'chains': 4                            | Unknown key 'chains'       | chains
            'sampler': {'chains': 0}               | chains must be             | sampler.chains
            'options': {'m_adult': 'high'}         | not a number               | options.m_adult
            'priors': {'k_nov': 'normal(1)'}       | Prior k_nov                | priors.k_nov
            'options': {'m_adult': 1e6}            | nll_proportion is infinite |
            'tables': {'catch': {'path': 'c.csv'}} | tables.catch names a path  |
            'data': 'stock'                        | data names a path          |
            """)
    void aBadJobIsRefusedByFieldAndLeavesNothing(String keys, String cause, String field) throws Exception {
        int before = store.toFile().list().length;
        JsonNode problem = service.submit("{'model': 'anchovy', " + keys + "}").problem(422, cause);
        if (field != null) {
            assertThat(problem.at("/errors/0/field").asText()).isEqualTo(field);
        }
        assertThat(store.toFile().list()).hasSize(before);
    }
}
