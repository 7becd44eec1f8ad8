package dev.shoal.api;

import dev.shoal.report.html.ReportAssets;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The web page's files, from the jars. The page is a client of the public routes, like any other. */
final class WebPage {
    /** With trusted types required and none allowed, the browser refuses every way of making markup from text. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'; trusted-types 'none'";

    private static final Pattern FILE = Pattern.compile("[a-z-]{1,100}\\.(js|css|svg)");
    private static final Map<String, String> MEDIA_TYPES =
            Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private static final Parameter<String> NAME =
            Parameter.path("file", "The names may change with any version.").with("example", "main.js");

    private WebPage() {}

    static void addTo(Routes routes) {
        routes.get("/", context -> Replies.page(context, POLICY, resource("index.html")))
                .named("getPage", "The web page")
                .gives(200, "A client of these routes.", "text/html");
        routes.get("/web/{file}", WebPage::file)
                .named("getPageFile", "A script, style sheet or picture of the web page")
                .takes(NAME)
                .gives(200, "The file.", MEDIA_TYPES.values().stream().sorted().toArray(String[]::new));
    }

    private static void file(Context context) throws IOException {
        String name = NAME.of(context);
        Matcher file = FILE.matcher(name);
        if (!file.matches()) {
            throw missing(name);
        }
        context.result(asset(name)).contentType(MEDIA_TYPES.get(file.group(1)) + "; charset=utf-8");
    }

    private static byte[] asset(String name) throws IOException {
        return switch (name) {
            case "report.js" -> utf8(ReportAssets.script());
            case "report.css" -> utf8(ReportAssets.styleSheet());
            default -> resource(name);
        };
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = WebPage.class.getResourceAsStream("web/" + name)) {
            if (in == null) {
                throw missing(name);
            }
            return in.readAllBytes();
        }
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static RuntimeException missing(String name) {
        return Problems.of(HttpStatus.NOT_FOUND, "The web page has no file '" + name + "'.");
    }
}
