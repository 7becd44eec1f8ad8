package dev.shoal.report.kind;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.run.Version;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Document.Section;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The section with all that it takes to repeat a run. */
final class InputsSection {
    /** Of the job and its files together. */
    private static final int MOST_CHARACTERS = 400_000;

    private static final int LONGEST_OPEN = 10_000;

    private InputsSection() {}

    /** With the settings that the job spells out. Of several scenarios, the first's. */
    static Section of(RunFolder folder) throws IOException {
        JsonNode job = manifest(folder).path("job");
        JsonNode scenario = job.has("scenarios") ? job.at("/scenarios/0") : job.path("scenario");
        String whose = job.has("scenarios") ? " of " + scenario.path("name").asText() : "";
        return of(folder, texts(scenario.path("options")), texts(scenario.path("priors")), whose);
    }

    static Section of(RunFolder folder, Map<String, String> options, Map<String, String> priors) throws IOException {
        return of(folder, options, priors, "");
    }

    private static Section of(RunFolder folder, Map<String, String> options, Map<String, String> priors, String whose)
            throws IOException {
        JsonNode manifest = manifest(folder);
        Map<String, String> checksums = new LinkedHashMap<>(texts(manifest.at("/checksums/files")));
        texts(manifest.at("/checksums/tables"))
                .forEach((name, sum) -> checksums.put(RunFolder.TABLES + "/" + name + ".csv", sum));
        Map<String, String> files = new LinkedHashMap<>(Map.of("job.json", Json.write(manifest.path("job"))));
        List<List<String>> listing = new ArrayList<>();
        for (Map.Entry<String, String> file : checksums.entrySet()) {
            String text = new String(Files.readAllBytes(folder.path().resolve(file.getKey())), StandardCharsets.UTF_8);
            files.put(file.getKey(), text);
            listing.add(List.of(file.getKey(), String.valueOf(text.lines().count()), file.getValue()));
        }
        List<Block> held = held(files);
        List<Block> blocks = new ArrayList<>(List.of(facts(manifest)));
        blocks.add(Table.of("Options" + whose, "cl", List.of("option", "value"), VariableTables.grouped(options)));
        blocks.add(VariableTables.priors(priors).retitled(whose));
        blocks.add(Block.Table.of("Input files", "crc", List.of("file", "lines", "CRC-32"), listing));
        blocks.add(new Block.Code("To repeat the run, with RUN as its folder", "shoal run RUN", false));
        blocks.add(new Block.Text(
                held.size() < files.size()
                        ? "The inputs are too large to be held here in full. The run folder has them all."
                        : manifest.path("job").has("runs")
                                ? "This report holds the job. It names the fits that it needs, which are not held here."
                                : "This report holds the job and its data too. Save them under their names, and"
                                        + " “shoal run job.json” gives the same result without the run folder."));
        blocks.addAll(held);
        return new Section("inputs", "Inputs and settings", blocks);
    }

    private static JsonNode manifest(RunFolder folder) {
        return Json.read(folder.path().resolve(RunFolder.MANIFEST));
    }

    private static Block facts(JsonNode manifest) {
        String version = manifest.path("shoal").asText();
        List<List<String>> rows = List.of(
                List.of(
                        "Shoal",
                        version + (version.equals(Version.current()) ? "" : "; this report by " + Version.current())),
                List.of("Kind of job", manifest.at("/job/kind").asText()),
                List.of("Seed", manifest.at("/job/sampler/seed").asText("none is needed")));
        return Table.of("The run", "ll", List.of(), rows);
    }

    private static Map<String, String> texts(JsonNode object) {
        Map<String, String> texts = new LinkedHashMap<>();
        object.forEachEntry((name, value) -> texts.put(name, value.asText()));
        return texts;
    }

    /** The files that there is room for. A model's text is open, and so is printed, since it is the method. */
    private static List<Block> held(Map<String, String> files) {
        List<Block> held = new ArrayList<>();
        int room = MOST_CHARACTERS;
        for (Map.Entry<String, String> file : files.entrySet()) {
            String text = file.getValue();
            if (text.length() <= room) {
                room -= text.length();
                boolean open = file.getKey().endsWith(".bug") && text.length() <= LONGEST_OPEN;
                held.add(new Block.Code(file.getKey(), text, !open));
            }
        }
        return held;
    }
}
