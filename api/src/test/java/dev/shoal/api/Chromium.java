package dev.shoal.api;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.chrome.AddHasCdp;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.io.FileHandler;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.remote.HttpCommandExecutor;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.remote.http.HttpClient;

/**
 * The one headless Chromium of a run of tests.
 *
 * <p>The programs are found on the PATH, or by -Dshoal.chromium and -Dshoal.chromedriver. Without them the tests are
 * skipped, or with -Dshoal.required=true they fail.
 */
final class Chromium implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(2);

    final RemoteWebDriver driver;
    final Path downloads;
    private final ChromeDriverService service;

    /** It starts when it is first asked for, and JUnit closes it after the last test. */
    static Chromium of(ExtensionContext context) {
        File chromium = program("chromium");
        File chromedriver = program("chromedriver");
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Chromium.class, key -> start(chromium, chromedriver), Chromium.class);
    }

    static File program(String name) {
        String setting = System.getProperty("shoal." + name);
        Stream<File> places = setting != null
                ? Stream.of(new File(setting))
                : Stream.of(System.getenv("PATH").split(File.pathSeparator)).map(folder -> new File(folder, name));
        Optional<File> found = places.filter(File::canExecute).findFirst();
        String absent = name + " was not found. Install it, or give its path as -Dshoal." + name;
        assumeTrue(found.isPresent() || Boolean.getBoolean("shoal.required"), absent);
        return found.orElseThrow(() -> new AssertionError(absent));
    }

    private static Chromium start(File chromium, File chromedriver) {
        try {
            return new Chromium(chromium, chromedriver);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Chromium(File chromium, File chromedriver) throws IOException {
        downloads = Files.createTempDirectory("shoal-downloads");
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium)
                .addArguments("--headless", "--disable-gpu", "--disable-dev-shm-usage", "--no-first-run")
                .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync")
                .addArguments("--disable-quic", "--no-proxy-server")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium will not start as root with its sandbox.
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption(
                "prefs",
                Map.of(
                        "download.default_directory",
                        downloads.toString(),
                        "profile.default_content_setting_values.automatic_downloads",
                        1));
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.WARNING);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver)
                .withTimeout(PATIENCE)
                .build();
        service.start();
        HttpClient client = HttpClient.Factory.createDefault().createClient(service.getUrl());
        try {
            driver = new RemoteWebDriver(
                    new HttpCommandExecutor(client, new AddHasCdp().getAdditionalCommands(), service.getUrl()),
                    options);
        } catch (RuntimeException e) {
            service.stop();
            throw e;
        }
    }

    @Override
    public void close() {
        try {
            driver.quit();
        } finally {
            service.stop();
            FileHandler.delete(downloads.toFile());
        }
    }
}
