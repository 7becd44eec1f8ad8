package dev.shoal.assessments.herring;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.assessments.herring.annual.RoundHerring;
import dev.shoal.assessments.herring.subcohort.RoundHerringSubcohort;
import dev.shoal.data.file.TableSource;
import dev.shoal.data.read.TablesReader;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Model;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The tables and problems that the tests of both round herring models start from. */
final class HerringCases {
    static final Model ANNUAL = new RoundHerring();
    static final Model SUBCOHORT = new RoundHerringSubcohort();
    static final List<String> SURVEY_LENGTHS = List.of("nov_survey_at_length", "may_survey_at_length");

    private HerringCases() {}

    /** The CSV text of the bundled tables, by name. */
    static Map<String, String> tables(Model model) {
        return new BundledStock(model).tables();
    }

    static Path syntheticLengths(String table) {
        return Path.of("..", "reference", "round-herring-subcohort", "SYNTHETIC", table + ".csv");
    }

    static Map<String, String> withSyntheticLengths() {
        Map<String, String> tables = tables(SUBCOHORT);
        for (String name : SURVEY_LENGTHS) {
            try {
                tables.put(name, Files.readString(syntheticLengths(name)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return tables;
    }

    static Map<String, String> edited(Model model, String table, UnaryOperator<String> edit) {
        Map<String, String> tables = tables(model);
        tables.put(table, edit.apply(tables.get(table)));
        return tables;
    }

    static Problem problem(Model model, Map<String, String> tables, Settings given) {
        return problem(model, tables, given, notice -> {});
    }

    static Problem problem(Model model, Map<String, String> tables, Settings given, Consumer<String> notices) {
        Map<String, TableSource> sources = new LinkedHashMap<>();
        tables.forEach((name, csv) -> sources.put(name, TableSource.text(name + ".csv", csv)));
        return Problem.of(
                model,
                TablesReader.read(model.declaration().tables(), sources, notices),
                Settings.NONE,
                given,
                notices);
    }

    /** The tables of a reference case. */
    static Map<String, String> tables(Model model, JsonNode reference) {
        return reference.has("extra_tables") ? withSyntheticLengths() : tables(model);
    }

    /** The settings of a reference case, which gives its priors as options. */
    static Settings settings(JsonNode reference) {
        Map<String, String> options = new LinkedHashMap<>();
        reference.get("options").forEachEntry((name, value) -> options.put(name, value.asText()));
        Map<String, String> priors = new LinkedHashMap<>();
        if (options.containsKey("log_k_min")) {
            String prior = "uniform(" + options.remove("log_k_min") + "," + options.remove("log_k_max") + ")";
            priors.putAll(Map.of("log_k_nov", prior, "log_k_may", prior));
        }
        if (options.remove("k_prior") != null) {
            priors.put("k_nov", "normal(" + options.remove("k_nov_mean") + ",0.083)");
            priors.put("k_may", "normal(" + options.remove("k_may_mean") + ",0.103)");
        }
        return new Settings(options, priors);
    }
}
