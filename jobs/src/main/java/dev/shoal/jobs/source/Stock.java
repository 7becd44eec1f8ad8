package dev.shoal.jobs.source;

import dev.shoal.data.InputException;
import dev.shoal.data.Tables;
import dev.shoal.jobs.result.Advice;
import dev.shoal.jobs.result.Warning;
import dev.shoal.model.Analysis;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Model;
import dev.shoal.model.Settings;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A job's model with its checked data.
 *
 * @param own whether none of the tables is a bundled one
 */
public record Stock(
        ModelSource source, Analysis analysis, ModelTraits traits, Tables tables, String description, boolean own) {
    /** Of data in the tables that no model can use as they are. */
    public List<Warning> warnings() {
        return tables.all().stream()
                .flatMap(table -> table.unscaledErrorsNote().stream()
                        .map(note -> new Warning(
                                "unused_se",
                                "Table " + table.name() + ": " + note,
                                Advice.rerun(
                                        "Say which scale the standard errors are on",
                                        "data." + table.name() + ".rename"))))
                .toList();
    }

    public String modelId() {
        return analysis.declaration().id();
    }

    /** Refuses a calculation, which is no model. */
    public Model model() {
        if (analysis instanceof Model model) {
            return model;
        }
        String id = modelId();
        throw InputException.at(
                "kind", id + " is a calculation with no parameters to fit. Run it as a job of kind " + id + ".");
    }

    /** The choice of this stock under these scenarios, which depends on no file and no bundled table. */
    public ProblemChoice resolved(List<ScenarioChoice> scenarios) {
        return source.resolved(this, scenarios);
    }

    /** What a scenario takes from the bundled stock. A job's own scenario builds on the main one, or on nothing. */
    public Settings inherited(ScenarioChoice scenario, Consumer<String> notices) {
        if (scenario.settings() != null) {
            return own
                    ? Settings.NONE
                    : new BundledStock(analysis).mainScenario().settings();
        }
        Settings settings = new BundledStock(analysis)
                .scenario(Objects.requireNonNull(scenario.name()))
                .settings();
        List<String> brought = listed(settings);
        if (own && !brought.isEmpty()) {
            notices.accept("Scenario " + scenario.name() + " was written for the bundled stock. Check that its"
                    + " settings suit yours: " + String.join(", ", brought) + ".");
        }
        return settings;
    }

    /** A template holds the bundled stock's years and priors, which are easily left in when its tables are replaced. */
    void noticeLeftovers(Settings given, Consumer<String> notices) {
        if (!own || given.equals(Settings.NONE)) {
            return;
        }
        List<String> kept = listed(given).stream()
                .filter(listed(new BundledStock(analysis).mainScenario().settings())::contains)
                .toList();
        ProblemChoice bundled = ProblemChoice.bundled(modelId(), List.of());
        if (!kept.isEmpty()
                && !tables.all()
                        .equals(bundled.open(CheckContext.SILENT).tables().all())) {
            notices.accept("The tables are your own, but these settings are the same as the bundled stock's: "
                    + String.join(", ", kept) + ". Check that they suit yours, or remove them for the defaults.");
        }
    }

    private static List<String> listed(Settings settings) {
        return Stream.of(settings.options(), settings.priors())
                .flatMap(texts -> texts.entrySet().stream())
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .toList();
    }
}
