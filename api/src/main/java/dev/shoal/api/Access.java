package dev.shoal.api;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Who may ask: the bearer of the token, or where there is none, anyone but a web page of another site. */
final class Access {
    /** The token guards this path and all under it. */
    static final String JOBS = "/v1/jobs";

    private static final String BEARER = "Bearer ";
    private static final Pattern PORT = Pattern.compile(":\\d*$");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1]");
    private static final Pattern ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

    private final ServerSettings settings;
    private final boolean loopback;

    Access(ServerSettings settings) {
        this.settings = settings;
        loopback = settings.address().isLoopbackAddress();
    }

    void addTo(RoutesConfig routes) {
        String token = settings.token();
        if (token == null) {
            routes.before(context -> refuseOtherSites(context.header("Host"), context.header("Origin")));
        } else {
            byte[] secret = token.getBytes(StandardCharsets.UTF_8);
            routes.before(JOBS, context -> requireToken(context, secret));
            routes.before(JOBS + "/*", context -> requireToken(context, secret));
        }
    }

    private static void requireToken(Context context, byte[] secret) {
        String given = Objects.requireNonNullElse(context.header("Authorization"), "");
        boolean bearer = given.regionMatches(true, 0, BEARER, 0, BEARER.length());
        byte[] offered = (bearer ? given.substring(BEARER.length()).strip() : "").getBytes(StandardCharsets.UTF_8);
        // The time that isEqual takes depends on nothing but the length of its first argument.
        if (!MessageDigest.isEqual(offered, secret)) {
            context.header("WWW-Authenticate", "Bearer realm=\"shoal\"" + (bearer ? ", error=\"invalid_token\"" : ""));
            throw Problems.of(
                    HttpStatus.UNAUTHORIZED,
                    bearer
                            ? "The token is not this service's. Send the value of its SHOAL_TOKEN."
                            : "This service needs its token. Send the header Authorization: Bearer TOKEN.");
        }
    }

    /** A page that posts here shows its site in Origin; one whose own name was pointed here shows it in Host. */
    void refuseOtherSites(@Nullable String host, @Nullable String origin) {
        if (host != null && !isOwn(PORT.matcher(host.toLowerCase(Locale.ROOT)).replaceFirst(""))) {
            throw Problems.of(
                    HttpStatus.FORBIDDEN,
                    "The Host header names '" + host + "', and a service with no token answers only to "
                            + (loopback ? "localhost" : "an IP address")
                            + " or its --host. To reach it by another name, start it with SHOAL_TOKEN set.");
        }
        if (origin != null && !origin.equalsIgnoreCase("http://" + host)) {
            throw Problems.of(
                    HttpStatus.FORBIDDEN,
                    "The Origin header names '" + origin + "', and a service with no token takes requests from no web"
                            + " page but its own.");
        }
    }

    private boolean isOwn(String name) {
        return name.equalsIgnoreCase(settings.host())
                || LOOPBACK.matcher(name).matches()
                || (!loopback && ADDRESS.matcher(name).matches());
    }
}
