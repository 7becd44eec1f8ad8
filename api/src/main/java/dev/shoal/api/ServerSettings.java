package dev.shoal.api;

import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/**
 * Where a {@link Server} listens, and what it lets in. Settings that are wrong or unsafe are an {@link InputException}.
 *
 * @param port 0 for any that is free
 * @param token what a request must bear to read or change jobs; null for none
 * @param allowNoToken whether an address that other machines can reach may go without a token
 * @param maxBodyMegabytes of a request, with all its files
 * @param maxJsonDepth how deep a job's arrays and objects may nest
 */
public record ServerSettings(
        String host, int port, @Nullable String token, boolean allowNoToken, int maxBodyMegabytes, int maxJsonDepth) {
    public static final int BODY_MEGABYTES = 32;
    public static final int JSON_DEPTH = 32;

    public ServerSettings {
        Faults faults = new Faults();
        require("The port", port, 0, 65_535, faults);
        require("--max-body-mb", maxBodyMegabytes, 1, 1024, faults);
        require("--max-json-depth", maxJsonDepth, 4, 500, faults);
        if (token != null && !token.matches("[!-~]{1,1000}")) {
            faults.add("SHOAL_TOKEN must be 1 to 1000 ASCII letters, digits or signs, with no space. Correct it, or"
                    + " unset it for a service with no token.");
        }
        faults.throwIfAny();
        if (!resolve(host).isLoopbackAddress() && token == null && !allowNoToken) {
            throw new InputException("Other machines can reach " + host + ". Set SHOAL_TOKEN to a secret that clients"
                    + " must send, or give --allow-no-token to let anyone there run and delete jobs.");
        }
    }

    /** For this machine alone, with no token and the usual limits. */
    public static ServerSettings loopback(int port) {
        return new ServerSettings("127.0.0.1", port, null, false, BODY_MEGABYTES, JSON_DEPTH);
    }

    InetAddress address() {
        return resolve(host);
    }

    int maxBodyBytes() {
        return maxBodyMegabytes << 20;
    }

    private static void require(String name, int value, int least, int most, Faults faults) {
        if (value < least || value > most) {
            faults.add(name + " must be from " + least + " to " + most + ", not " + value + ".");
        }
    }

    private static InetAddress resolve(String host) {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new InputException("The host '" + host + "' is unknown. Give an address of this machine.");
        }
    }

    /** Without the token, so that no log can show it. */
    @Override
    public String toString() {
        return host + ":" + port + (token == null ? " with no token" : " with a token");
    }
}
