package dev.shoal.report.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The script and the style sheet that draw a report, for a page that shows one among other things. */
public final class ReportAssets {
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
    /** They share one scope, in this order. */
    private static final List<String> SOURCES =
            List.of("elements.js", "axes.js", "marks.js", "tooltip.js", "panel.js", "figure.js", "document.js");

    private static final String SCRIPT = bundle();
    private static final String STYLE_SHEET = read("document.css") + read("figure.css");

    private ReportAssets() {}

    /**
     * D3, and then {@code ShoalReport.render(report, element)}, which replaces an element's content with the parsed
     * JSON of a report. It needs neither inline styles nor eval.
     */
    public static String script() {
        return SCRIPT;
    }

    /** It styles nothing outside the elements that the script has filled. */
    public static String styleSheet() {
        return STYLE_SHEET;
    }

    private static String bundle() {
        StringBuilder script = new StringBuilder("/* D3\n" + read(D3 + "LICENSE") + "*/\n");
        script.append(read(D3 + "dist/d3.min.js")).append("\nwindow.ShoalReport = (() => {\n\"use strict\";\n");
        SOURCES.forEach(name -> script.append(read(name)));
        return script.append("return Object.freeze({ render });\n})();\n").toString();
    }

    /** With the line ends that a browser hashes, whatever version control made of them. */
    static String read(String name) {
        try (InputStream in = Objects.requireNonNull(ReportAssets.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
