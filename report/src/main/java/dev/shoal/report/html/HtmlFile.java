package dev.shoal.report.html;

import dev.shoal.jobs.result.Advice;
import dev.shoal.jobs.result.Warning;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Verdict;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A document with all that draws it, as one page that may load nothing. */
public final class HtmlFile {
    private static final String SCRIPT = ReportAssets.script() + ReportAssets.read("file.js");
    private static final String STYLE = ReportAssets.styleSheet() + ReportAssets.read("file.css");

    public static final String POLICY = "default-src 'none'; script-src " + hash(SCRIPT) + "; style-src " + hash(STYLE)
            + "; img-src data:; base-uri 'none'; form-action 'none'";

    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="%s">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>%s</title>
            <link rel="icon" href="data:,">
            <style>%s</style>
            </head>
            <body>
            <main id="report" class="shoal-report">
            %s</main>
            <script id="report-json" type="application/json">%s</script>
            <script>%s</script>
            </body>
            </html>
            """;

    private HtmlFile() {}

    public static String write(Document document) {
        return PAGE.formatted(
                POLICY, escape(document.title()), STYLE, withoutScript(document), DocumentJson.write(document), SCRIPT);
    }

    /** The verdict and the words and tables of the first section. The script replaces them with the whole. */
    private static String withoutScript(Document document) {
        Verdict verdict = document.verdict();
        StringBuilder html = new StringBuilder(element("h1", document.title()) + element("p", document.subtitle()));
        html.append("<div class=\"verdict ")
                .append(verdict.tone().name().toLowerCase(Locale.ROOT))
                .append("\">")
                .append(element("strong", verdict.headline()))
                .append(element("p", verdict.evidence()));
        Set<Advice> given = new HashSet<>();
        for (Warning warning : verdict.warnings()) {
            html.append(element("p", warning.message()));
            warning.advice().stream().filter(given::add).forEach(each -> html.append(element("p", each.text() + ".")));
        }
        html.append("</div>\n");
        for (Document.Section section : document.sections().stream().limit(1).toList()) {
            html.append(element("h2", section.title()));
            for (Block block : section.blocks()) {
                if (block instanceof Block.Text text) {
                    html.append(element("p", text.text()));
                } else if (block instanceof Block.Note note) {
                    html.append(element("p", note.text()));
                } else if (block instanceof Block.Table table) {
                    html.append(table(table));
                }
            }
        }
        return html + element("p", "The figures and the rest of this report appear in a browser that runs scripts.");
    }

    private static String table(Block.Table table) {
        StringBuilder html = new StringBuilder("<table>" + element("caption", table.title()));
        html.append(row("th", table.header()));
        table.rows().forEach(cells -> html.append(row("td", cells)));
        return html + "</table>\n" + element("p", table.note());
    }

    private static String row(String tag, List<String> cells) {
        StringBuilder html = new StringBuilder("<tr>");
        cells.forEach(cell -> html.append(element(tag, cell)));
        return html + "</tr>";
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
    }

    /** For an element's content. No user's text goes into an attribute. */
    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
