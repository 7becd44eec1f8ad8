package dev.shoal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.json.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The file of a stock whose names try to be markup. */
class HtmlFileTest {
    private static final String STOCK = "</title></script><!--<script>alert(1)</script> & 50%s of Ærø";
    private static final String SERIES = "<img src=x onerror=alert(1)>";

    private static String page;

    @BeforeAll
    static void report(@TempDir Path dir) throws IOException {
        StringBuilder catches = new StringBuilder("year,catch_t\\n");
        StringBuilder index = new StringBuilder("series,year,value\\n");
        for (int year = 2001; year <= 2010; year++) {
            catches.append(year + "," + (100 + year % 4 * 20) + "\\n");
            index.append(SERIES + "," + year + "," + (2030 - year + year % 3) + "\\n");
        }
        String job = "{'model': 'surplus-production', 'stock': '" + STOCK + "', 'data': {'catch': '" + catches
                + "', 'index': '" + index + "'}, " + Reports.BRIEF + "}";
        page = Report.of(Reports.run(dir.resolve("run"), job)).html();
    }

    /** As a browser reads it: up to the first closing tag. */
    private static String content(String opening, String tag) {
        int from = page.indexOf(opening) + opening.length();
        return page.substring(from, page.indexOf("</" + tag, from));
    }

    private static String json() {
        return content("type=\"application/json\">", "script");
    }

    private static String markup() {
        return page.replace(json(), "")
                .replace(content("<script>", "script"), "")
                .replace(content("<style>", "style"), "");
    }

    @Test
    void namesReachTheScriptUnchanged() {
        assertThat(json()).doesNotContain("<");
        JsonNode document = Json.parse("The report", json().getBytes(StandardCharsets.UTF_8));
        assertThat(document.get("title").asText()).contains(STOCK);
        assertThat(document.findValuesAsText("title")).anyMatch(title -> title.contains(SERIES));
    }

    @Test
    void namesMakeNoElements() {
        List<String> tags = Pattern.compile("<([^\\s>]+)")
                .matcher(markup())
                .results()
                .map(tag -> tag.group(1))
                .toList();
        assertThat(tags).doesNotContain("img", "!--").containsOnlyOnce("/title", "/main", "/style");
        assertThat(tags.stream().filter("script"::equals)).hasSize(2);
        assertThat(markup()).contains("&lt;/title&gt;&lt;/script&gt;", "&amp; 50%s of Ærø", "q[&lt;img");
    }

    @Test
    void theVerdictIsThereWithoutScripts() {
        assertThat(markup())
                .containsSubsequence("Not converged", "No status is given", "Main quantities (not converged)");
    }

    @Test
    void thePolicyAllowsItsOwnScriptAndStyleAndNothingElse() throws NoSuchAlgorithmException {
        String policy = "default-src 'none'; script-src " + hash(content("<script>", "script")) + "; style-src "
                + hash(content("<style>", "style")) + "; img-src data:; base-uri 'none'; form-action 'none'";
        assertThat(Report.contentSecurityPolicy()).isEqualTo(policy);
        assertThat(page).containsSubsequence("content=\"" + policy + "\"", "<style>");
    }

    private static String hash(String text) throws NoSuchAlgorithmException {
        byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
        return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    }

    @Test
    void nothingIsFetched() {
        assertThat(Pattern.compile("<[^>]*(src|href)=([^>]*)")
                        .matcher(markup())
                        .results()
                        .map(link -> link.group(2)))
                .containsExactly("\"data:,\"");
        assertThat(content("<style>", "style")).doesNotContain("url(", "@import");
        assertThat(content("<script>", "script"))
                .doesNotContain("<!--", "\r")
                .contains("Copyright", "window.ShoalReport");
    }
}
