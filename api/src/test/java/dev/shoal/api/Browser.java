package dev.shoal.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementClickInterceptedException;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.AddHasCdp;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.io.FileHandler;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteExecuteMethod;
import org.openqa.selenium.remote.RemoteWebDriver;

/**
 * {@link Chromium} for a class of tests, driven by what a user sees. Each step waits until it can be taken. A test
 * fails if it leaves a warning or an error in the console.
 */
final class Browser implements BeforeEachCallback, AfterEachCallback {
    private static final int POLL_MILLIS = 40;

    /** The driver's own click on an option sends no input event. */
    private static final String SELECT = """
            const list = arguments[0].parentElement;
            arguments[0].selected = true;
            return ["input", "change"].every(type => list.dispatchEvent(new Event(type, { bubbles: true })));
            """;

    private RemoteWebDriver driver;
    private Path downloads;

    @Override
    public void beforeEach(ExtensionContext context) {
        Chromium chromium = Chromium.of(context);
        driver = chromium.driver;
        downloads = chromium.downloads;
        setWidth(1200);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        if (driver != null) {
            // Drafts and the token last as long as the tab, which the next test shares.
            script("if (location.protocol === 'http:') addEventListener('pagehide', () => sessionStorage.clear())");
            driver.get("about:blank");
            assertThat(console()).as("The browser's console").isEmpty();
        }
    }

    /** The warnings and errors since the last call. Chromium counts a refused request as an error. */
    List<String> console() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** Loads it afresh, as for someone who was sent the link. */
    void open(String address) {
        driver.get("about:blank");
        driver.get(address);
        find("h1, dialog");
    }

    void reload() {
        driver.navigate().refresh();
        find("h1, dialog");
    }

    void back() {
        driver.navigate().back();
    }

    String address() {
        return driver.getCurrentUrl();
    }

    void setWidth(int pixels) {
        // A window cannot be made as narrow as a telephone.
        Map<String, Object> screen = Map.of("width", pixels, "height", 900, "deviceScaleFactor", 1, "mobile", false);
        new AddHasCdp()
                .getImplementation(driver.getCapabilities(), new RemoteExecuteMethod(driver))
                .executeCdpCommand("Emulation.setDeviceMetricsOverride", screen);
    }

    Object script(String body, Object... arguments) {
        return driver.executeScript(body, arguments);
    }

    /** The first that is shown. */
    WebElement find(String selector) {
        return shown(By.cssSelector(selector));
    }

    /** Of all that match now. */
    List<String> texts(String selector) {
        return strings("return [...document.querySelectorAll(arguments[0])].map(node => node.textContent)", selector);
    }

    /** The addresses of all that the page has fetched. */
    List<String> requests() {
        return strings("return performance.getEntriesByType('resource').map(entry => entry.name)");
    }

    private List<String> strings(String body, Object... arguments) {
        return ((List<?>) script(body, arguments)).stream().map(String::valueOf).toList();
    }

    /** Waits for a text in which the pattern is found. */
    void see(String selector, String pattern) {
        Predicate<String> wanted = Pattern.compile(pattern).asPredicate();
        await(
                pattern + " in " + selector,
                () -> texts(selector).stream().filter(wanted).findFirst());
    }

    /** A button, a link, a fold or a choice, by its words. */
    void click(String words) {
        By named =
                By.xpath("(//button | //a | //summary | //label//b | //label[input])[text()[1] = \"" + words + "\"]");
        await(
                words + " to click",
                () -> firstShown(named).map(element -> {
                    element.click();
                    return element;
                }));
    }

    WebElement field(String label) {
        return shown(By.xpath("//*[@id = //label[. = \"" + label + "\"]/@for]"));
    }

    /** In place of what the field holds. */
    void type(String label, String text) {
        WebElement field = field(label);
        script("arguments[0].select()", field);
        field.sendKeys(Keys.BACK_SPACE, text);
    }

    /** From a list, by typing the start of the choice. */
    void pick(String label, String start) {
        field(label).sendKeys(start, Keys.TAB);
    }

    /** From a list, by the whole text of the choice. The list is named by its label or its aria-label. */
    void select(String label, String choice) {
        String list = "//select[@id = //label[. = \"%1$s\"]/@for or @aria-label = \"%1$s\"]".formatted(label);
        await(
                choice + " in " + label,
                () -> driver.findElements(By.xpath(list + "/option[. = \"" + choice + "\"]")).stream()
                        .findFirst()
                        .map(option -> script(SELECT, option)));
    }

    /** Presses the key where the focus is, and gives the element that then has it. */
    WebElement press(CharSequence key) {
        new Actions(driver).sendKeys(key).perform();
        return driver.switchTo().activeElement();
    }

    /** Answers the file chooser of a part of the page. */
    void upload(String selector, Path... files) {
        find(selector)
                .findElement(By.cssSelector("input[type=file]"))
                .sendKeys(Stream.of(files).map(Path::toString).collect(Collectors.joining("\n")));
    }

    /** Clicks, and gives the file that is saved. The one before it is removed. */
    Path download(String words) {
        File folder = downloads.toFile();
        Stream.of(folder.listFiles()).forEach(FileHandler::delete);
        click(words);
        return await(
                "a download",
                () -> Stream.of(folder.listFiles())
                        .filter(file -> !file.getName().matches("\\..*|.*\\.crdownload") && file.length() > 0)
                        .map(File::toPath)
                        .findFirst());
    }

    /** Starts the form's job, and gives its location in the service. */
    String submit(String words) {
        String form = address().replaceFirst("\\?.*", "");
        click(words);
        return await("the job's page", () -> {
            assertThat(texts("form .box.bad, .faults")).as("The form's faults").isEmpty();
            return Optional.of(address())
                    .filter(now -> now.matches(".*#/jobs/[^/?]+") && !form.startsWith(now))
                    .map(now -> "/v1/jobs/" + TestService.id(now));
        });
    }

    private WebElement shown(By by) {
        return await(by.toString(), () -> firstShown(by));
    }

    private Optional<WebElement> firstShown(By by) {
        return driver.findElements(by).stream().filter(WebElement::isDisplayed).findFirst();
    }

    <T> T await(String what, Supplier<Optional<T>> attempt) {
        Instant deadline = Instant.now().plus(Chromium.PATIENCE);
        while (Instant.now().isBefore(deadline)) {
            try {
                Optional<T> found = attempt.get();
                if (found.isPresent()) {
                    return found.get();
                }
            } catch (StaleElementReferenceException | ElementClickInterceptedException redrawn) {
                continue;
            }
            LockSupport.parkNanos(Duration.ofMillis(POLL_MILLIS).toNanos());
        }
        throw new AssertionError("Waited in vain for " + what + ". The page says:\n"
                + script("return document.body.innerText.slice(0, 3000)"));
    }
}
