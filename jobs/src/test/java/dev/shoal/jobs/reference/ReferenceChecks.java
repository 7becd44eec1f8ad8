package dev.shoal.jobs.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.kinds.reproduce.Reproduction;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.sampler.Algorithm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.math3.distribution.TDistribution;
import org.assertj.core.api.SoftAssertions;

/** Holds what the pipeline gives against the repository's {@code reference} folder and against the papers. */
public final class ReferenceChecks {
    /** The chance that a correct sampler fails one comparison of a whole posterior. */
    private static final double FALSE_ALARMS = 0.005;

    /**
     * Of the Student's t that a miss follows, in estimated Monte Carlo errors. Of 392 figures in each of 40 seeds of
     * anchovy's published scenario, 4.5e-4 were beyond 4 errors, as this gives. A normal would give 6.3e-5.
     */
    private static final double DEGREES_OF_FREEDOM = 26;
    /** The reference posteriors are printed with six significant digits. */
    private static final double ROUNDING = 1e-5;

    private ReferenceChecks() {}

    private static Path file(String model, String name) {
        return Path.of("..", "reference", model, name);
    }

    /** The scenarios in a model's modes.json. */
    public static List<String> scenariosWithModes(String model) {
        return Json.read(file(model, "modes.json")).properties().stream()
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Finds a bundled scenario's mode, and holds it against its entry in modes.json. */
    public static ModeSummary assertMode(String model, String scenario, double onObjective, double onQuantities)
            throws IOException {
        ModeSummary mode = Jobs.mode(model, scenario);
        assertMode(mode, Json.read(file(model, "modes.json")).required(scenario), onObjective, onQuantities);
        return mode;
    }

    /**
     * Holds a mode against an entry's objective (or its nll_total), parameters, components, derived quantities and, if
     * it lists them, parameters at bounds.
     *
     * @param onObjective absolute
     * @param onQuantities times max(1, |expected|)
     */
    public static void assertMode(ModeSummary mode, JsonNode expected, double onObjective, double onQuantities) {
        SoftAssertions softly = new SoftAssertions();
        softly.assertThat(mode.converged()).as("converged").isTrue();
        JsonNode objective = expected.has("objective")
                ? expected.get("objective")
                : expected.required("components").required("nll_total");
        softly.assertThat(mode.objective()).as("objective").isCloseTo(objective.asDouble(), within(onObjective));
        assertThat(expected.required("parameters")).isNotEmpty();
        for (String group : List.of("parameters", "components", "derived")) {
            expected.path(group)
                    .forEachEntry((name, value) -> softly.assertThat(
                                    mode.value(name).orElse(Double.NaN))
                            .as(name)
                            .isCloseTo(
                                    value.asDouble(), within(onQuantities * Math.max(1, Math.abs(value.asDouble())))));
        }
        if (expected.has("at_bound")) {
            softly.assertThat(mode.atBound())
                    .containsExactlyInAnyOrderElementsOf(expected.get("at_bound")
                            .valueStream()
                            .map(JsonNode::asText)
                            .toList());
        }
        softly.assertAll();
    }

    /** Fits a job, which must converge, and {@link #assertDraws holds its draws} against a file. */
    public static FitSummary assertPosterior(Job job, Path reference, Path dir) throws IOException {
        FitSummary fit = Jobs.fit(job, dir);
        assertThat(fit.converged())
                .as("converged, with warnings %s", fit.warnings())
                .isTrue();
        assertDraws(dir, reference);
        return fit;
    }

    /** The same for a bundled scenario and its posterior-SCENARIO.csv. */
    public static FitSummary assertPosterior(String model, String scenario, Algorithm algorithm, Path dir)
            throws IOException {
        return assertPosterior(
                byDefault(model, scenario, algorithm), file(model, "posterior-" + scenario + ".csv"), dir);
    }

    /** A fit at default settings, with seed 1. */
    public static Job byDefault(String model, String scenario, Algorithm algorithm) {
        return Jobs.of(
                "{'model': '%s', 'scenario': '%s', 'sampler': {'algorithm': '%s', 'seed': 1}}",
                model, scenario, algorithm.label());
    }

    /**
     * Holds a run against the means and quantiles for which a file has a Monte Carlo error. Bonferroni's bound shares
     * the {@link #FALSE_ALARMS} among them: 16 figures may each miss by 4.2 combined errors, and 392 by 5.4.
     */
    public static void assertDraws(Path run, Path reference) throws IOException {
        List<Map<String, String>> rows;
        try (CSVParser parser = CSVParser.parse(
                Files.readString(reference),
                CSVFormat.DEFAULT.builder().setHeader().get())) {
            rows = parser.stream().map(row -> row.toMap()).toList();
        }
        assertThat(rows).isNotEmpty();
        FitSummary fit = FittedRun.open(RunFolder.open(run))
                .summary(rows.stream().map(row -> row.get("variable")).toList());
        Map<String, Double> misses = new LinkedHashMap<>();
        for (Map<String, String> row : rows) {
            FitSummary.Variable ours = fit.variable(row.get("variable")).orElseThrow();
            compare(row, "mean", ours.mean(), ours.mcseMean(), misses);
            compare(row, "q5", ours.q5(), ours.mcseQ5(), misses);
            compare(row, "q50", ours.q50(), ours.mcseQ50(), misses);
            compare(row, "q95", ours.q95(), ours.mcseQ95(), misses);
        }
        double allowed = new TDistribution(DEGREES_OF_FREEDOM)
                .inverseCumulativeProbability(1 - FALSE_ALARMS / 2 / misses.size());
        misses.values().removeIf(errors -> errors <= allowed);
        assertThat(misses).as("figures beyond %.1f combined MCSEs", allowed).isEmpty();
    }

    /** Adds by how many combined errors a figure misses. */
    private static void compare(
            Map<String, String> row, String statistic, double ours, double ourError, Map<String, Double> misses) {
        String theirError = row.get("mcse_" + statistic);
        if (theirError == null) {
            return;
        }
        double theirs = Double.parseDouble(row.get(statistic));
        // A constant has no error, nor has a quantile among tied draws.
        double error = Math.hypot(
                Double.isNaN(ourError) ? 0 : ourError,
                theirError.matches("NA|NaN|") ? 0 : Double.parseDouble(theirError));
        double gap = Math.abs(ours - theirs) - ROUNDING * Math.abs(theirs);
        misses.put(
                "%s of %s, %s against %s".formatted(statistic, row.get("variable"), ours, theirs),
                gap <= 0 ? 0 : gap / error);
    }

    /**
     * Reproduces a model's paper, and checks that Shoal has each figure and that each miss has a reason.
     *
     * @return the figures that do not reproduce, as "scenario variable"
     */
    public static List<String> missesOfThePaper(String model) throws IOException {
        Reproduction result = Jobs.run(Jobs.of("{'kind': 'reproduce', 'model': '%s'}", model), Reproduction.class);
        assertThat(result.converged()).isTrue();
        for (Reproduction.Figure figure : result.figures()) {
            if (figure.verdict() != Reproduction.Verdict.NOT_COMPARABLE) {
                assertThat(figure.shoal()).as("%s", figure).isFinite();
            }
            if (figure.verdict() != Reproduction.Verdict.REPRODUCED) {
                assertThat(figure.note()).as("%s", figure).isNotBlank();
            }
        }
        return result.figures().stream()
                .filter(figure -> figure.verdict() == Reproduction.Verdict.NOT_REPRODUCED)
                .map(figure -> figure.scenario() + " " + figure.variable())
                .toList();
    }
}
