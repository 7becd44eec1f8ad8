package dev.shoal.jobs.catalogue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.chains.AtomicFiles;
import dev.shoal.data.InputException;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.source.BuiltInSource;
import dev.shoal.jobs.source.ProblemChoice;
import dev.shoal.model.Analysis;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bundled tables and a job file, to be edited into one's own stock. */
public final class Template {

    private Template() {}

    /**
     * Writes a template that, as it stands, gives the bundled stock's results. It replaces no file.
     *
     * @param scenario whose options and priors the job file starts from; null for the main one
     * @param readme a guide to lie beside the tables
     * @return the files written
     */
    public static List<Path> write(String model, @Nullable String scenario, Path dir, String readme)
            throws IOException {
        Analysis analysis = BuiltInSource.named(model);
        BundledStock stock = new BundledStock(analysis);
        Settings settings = (scenario == null ? stock.mainScenario() : stock.scenario(scenario)).settings();
        ObjectNode job = Json.object().put(Job.KIND_KEY, Catalogue.kind(analysis));
        new BuiltInSource(model, true, null, stock.sources(), null).write(job, "");
        ProblemChoice.write(settings, job);
        Map<Path, String> files = new LinkedHashMap<>();
        stock.tables().forEach((name, csv) -> files.put(dir.resolve(name + ".csv"), csv));
        files.put(dir.resolve(BuiltInSource.JOB_FILE), Json.write(job.removeNulls()));
        files.put(dir.resolve("README.txt"), readme);
        List<String> taken = files.keySet().stream()
                .filter(Files::exists)
                .map(file -> String.valueOf(file.getFileName()))
                .toList();
        if (!taken.isEmpty()) {
            throw new InputException(dir + " already has " + Figures.few(taken) + ". Choose another folder.");
        }
        try {
            AtomicFiles.createFolder(dir);
        } catch (IOException e) {
            throw Disk.refusal("Cannot make the folder " + dir, dir, e);
        }
        for (Map.Entry<Path, String> file : files.entrySet()) {
            try {
                Files.writeString(file.getKey(), file.getValue(), StandardOpenOption.CREATE_NEW);
            } catch (IOException e) {
                if (Disk.isFull(e)) {
                    // A table that is cut short could pass for a whole one, and would be in the way of another try.
                    files.keySet().forEach(path -> path.toFile().delete());
                }
                throw AtomicFiles.naming(file.getKey(), e);
            }
        }
        return List.copyOf(files.keySet());
    }
}
