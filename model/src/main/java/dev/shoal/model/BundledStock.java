package dev.shoal.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.file.TableSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The stock that comes with an analysis. Its files lie beside the analysis's class: {@code tables/NAME.csv}, and
 * {@code stock.json} with its {@code description}, the {@code options} and {@code priors} common to all its scenarios,
 * the name of the {@code main} one, and the {@code scenarios} themselves.
 */
public final class BundledStock {
    private final Analysis analysis;
    private final String description;
    private final String main;
    private final List<Scenario> scenarios = new ArrayList<>();

    public BundledStock(Analysis analysis) {
        this.analysis = analysis;
        JsonNode stock;
        try {
            stock = new ObjectMapper().readTree(file("stock.json").orElseThrow());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        description = stock.required("description").asText();
        main = stock.required("main").asText();
        for (JsonNode scenario : stock.required("scenarios")) {
            scenarios.add(new Scenario(
                    scenario.required("name").asText(),
                    scenario.required("description").asText(),
                    settings(scenario).over(settings(stock))));
        }
    }

    private static Settings settings(JsonNode holder) {
        return new Settings(texts(holder.path("options")), texts(holder.path("priors")));
    }

    private static Map<String, String> texts(JsonNode object) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> entry : object.properties()) {
            JsonNode value = entry.getValue();
            texts.put(entry.getKey(), value.isArray() ? value.toString() : value.asText());
        }
        return texts;
    }

    /** Which stock it is, and whose data. */
    public String description() {
        return description;
    }

    public List<Scenario> scenarios() {
        return List.copyOf(scenarios);
    }

    public Scenario mainScenario() {
        return scenario(main);
    }

    /** The scenario of that name, or else an {@link InputException}. */
    public Scenario scenario(String name) {
        return Names.choose(
                name, scenarios, Scenario::name, analysis.declaration().id() + " has no scenario");
    }

    /** The CSV text of each bundled table, by name. */
    public Map<String, String> tables() {
        Map<String, String> tables = new LinkedHashMap<>();
        for (TableSchema schema : analysis.declaration().tables()) {
            file("tables/" + schema.name() + ".csv").ifPresent(csv -> tables.put(schema.name(), csv));
        }
        return tables;
    }

    /** The same tables, ready to be read. The map is the caller's to change. */
    public Map<String, TableSource> sources() {
        Map<String, TableSource> sources = new LinkedHashMap<>();
        tables().forEach((name, csv) -> sources.put(name, TableSource.text("bundled " + name + ".csv", csv)));
        return sources;
    }

    /** The figures of its paper, from {@code published.csv}; empty if there is no such file. */
    public List<Published> published() {
        return file("published.csv").map(Published::parse).orElse(List.of());
    }

    Optional<String> file(String name) {
        try (InputStream in = analysis.getClass().getResourceAsStream(name)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
