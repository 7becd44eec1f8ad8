package dev.shoal.jobs.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.chains.DrawStore;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.data.Table;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.json.Field;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.result.Result;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * All of one job, in a folder that can be moved, archived and run again.
 *
 * <pre>
 * run.json            the format version, the resolved job, checksums, and how sampling went
 * tables/NAME.csv     the checked tables
 * model.bug, ...      for a BUGS model its text, with data.R and inits-N.R if it has those
 * checkpoint, ...     a fit's draws, as {@link DrawStore} lays them out
 * scenarios/NAME/     for a comparison of posteriors, the run folder of each fit
 * summary.json        the result; it is there only while the job is finished
 * </pre>
 */
public final class RunFolder {
    /** The version of the folders that this class writes, and the newest that it reads. */
    private static final int FORMAT = 1;

    public static final String MANIFEST = "run.json";
    public static final String TABLES = "tables";

    private static final String SUMMARY = "summary.json";

    private static final String FILES = "files";
    private static final String SCENARIOS = "scenarios";

    private final Path dir;
    private final ObjectNode manifest;

    /**
     * How sampling went.
     *
     * @param seconds over the first run and every resume
     * @param ending of the last of those, whose lanes and threads these are
     */
    public record SamplingState(double seconds, int lanes, int threads, String ending) {
        public static final String UNFINISHED = "unfinished";
    }

    /** What a job puts into its folder before it runs. */
    public interface Contents {
        List<Table> tables();

        /** Any other files, by name. */
        Map<String, String> files();

        /** The resolved job, with its paths as seen from a folder that exists. */
        ObjectNode document(Path dir);
    }

    private RunFolder(Path dir, ObjectNode manifest) {
        this.dir = dir;
        this.manifest = manifest;
    }

    /** Writes a job and its tables to a folder that is empty or does not exist yet. */
    @SuppressWarnings("try") // The claim holds for as long as it is open.
    public static RunFolder create(Path dir, Contents contents) throws IOException {
        try (FolderClaim claim = FolderClaim.take(dir)) {
            return write(dir, contents);
        }
    }

    private static RunFolder write(Path dir, Contents contents) throws IOException {
        Files.createDirectory(dir.resolve(TABLES));
        ObjectNode manifest = Json.object().put("format", FORMAT).put("shoal", Version.current());
        RunFolder folder = new RunFolder(dir, manifest);
        manifest.putObject("job");
        ObjectNode checksums = manifest.putObject("checksums").putObject(TABLES);
        for (Table table : contents.tables()) {
            checksums.put(table.name(), store(folder.table(table.name()), table.toCsv()));
        }
        for (Map.Entry<String, String> file : contents.files().entrySet()) {

            manifest.withObjectProperty("checksums")
                    .withObjectProperty(FILES)
                    .put(file.getKey(), store(dir.resolve(file.getKey()), file.getValue()));
        }
        folder.begin(contents);
        return folder;
    }

    /** Returns the checksum. */
    private static String store(Path file, String text) throws IOException {
        Disk.write(file, text);
        return checksum(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Opens a run folder, or throws an {@link InputException} that says why it is none. */
    public static RunFolder open(Path dir) {
        Path file = dir.resolve(MANIFEST);
        if (!Files.exists(file)) {
            String fault = Files.exists(dir)
                    ? dir + " is not a run folder: it has no " + MANIFEST
                    : "There is no folder " + dir;
            throw new InputException(fault + ". Give the folder that a job wrote.");
        }
        JsonNode document = Json.read(file);
        int format = document.path("format").asInt();
        if (format > FORMAT) {
            throw new InputException(file + " has format version " + format + ", but this Shoal reads only up to "
                    + FORMAT + ". Open the run with a newer Shoal.");
        }
        if (format < 1
                || !(document instanceof ObjectNode manifest)
                || !manifest.path("job").isObject()) {
            throw new InputException("The run is damaged: " + file + " lacks its format version or its job.");
        }
        return new RunFolder(dir, manifest);
    }

    public Path path() {
        return dir;
    }

    /** The resolved job, once it is clear that it and its tables are those that the run began with. */
    public ObjectNode document() {
        if (!checksum(manifest.path("job")).equals(manifest.at("/checksums/job").asText())) {
            throw new InputException(
                    "The run is damaged: the job in " + dir.resolve(MANIFEST) + " has changed since the"
                            + " run began. Restore it from a copy. To vary a job, copy it to a job file of its own.");
        }
        JsonNode checksums = manifest.path("checksums");
        checksums.path(TABLES).forEachEntry((name, sum) -> verify(table(name), sum, "tables, start a new run"));
        checksums.path(FILES).forEachEntry((name, sum) -> verify(dir.resolve(name), sum, "files, start a new run"));
        return manifest.withObjectProperty("job").deepCopy();
    }

    /** What a reader makes of the job. */
    public <T> T read(Function<Field, @Nullable T> reader) {
        return Field.read(document(), "", dir, reader);
    }

    /** The label of the job's kind. */
    public String kind() {
        return document().path("kind").asText();
    }

    /** Whether the job leaves draws. Only such a job has its sampler's algorithm spelt out. */
    public boolean samples() {
        return document().path("sampler").has("algorithm");
    }

    private static void verify(Path file, JsonNode expected, String cure) {
        try {
            if (!checksum(Files.readAllBytes(file)).equals(expected.asText())) {
                throw new InputException("The run is damaged: " + file + " has changed since the run began. Restore"
                        + " it from a copy. To fit changed " + cure + ".");
            }
        } catch (IOException e) {
            throw new InputException("The run is damaged: cannot read " + file + ": " + Disk.reason(e) + ".");
        }
    }

    public boolean isFinished() {
        return Files.exists(dir.resolve(SUMMARY));
    }

    /** The result as the job left it, of the type that the job's kind gives; empty if it has not finished. */
    public <R extends Result> Optional<R> result(Class<R> type) {
        Path file = dir.resolve(SUMMARY);
        if (!isFinished()) {
            return Optional.empty();
        }
        // The result of a job that has been changed since is not that job's.
        document();
        return Optional.of(Json.bind(Json.read(file), type, file));
    }

    /** Reads every draw, here and in the scenarios' folders, so that no stored result hides damage to them. */
    public void verifyDraws() throws IOException {
        if (hasStore()) {
            try (DrawStore store = DrawStore.openToRead(dir)) {
                store.verify();
            }
        }
        for (String name : scenarios()) {
            scenario(name).verifyDraws();
        }
    }

    /** The fit of one scenario of a comparison of posteriors. */
    public RunFolder scenario(String name) {
        List<String> known = scenarios();
        if (!known.contains(name)) {
            throw new InputException("The run has no fit of a scenario '" + name + "'. "
                    + (known.isEmpty()
                            ? "Only a comparison of posteriors or a retrospective has several: leave scenario out."
                            : Names.suggest(name, known)));
        }
        return open(scenarioPath(name));
    }

    /** The parts of the job that have a folder: a comparison's in the job's order, and any others by name. */
    public List<String> scenarios() {
        String[] folders = dir.resolve(SCENARIOS).toFile().list();
        Stream<String> listed = manifest.path("job")
                .path(SCENARIOS)
                .valueStream()
                .map(each -> each.path("name").asText());
        return Stream.concat(
                        listed,
                        folders == null ? Stream.empty() : Stream.of(folders).sorted())
                .distinct()
                .filter(name -> Files.exists(scenarioPath(name).resolve(MANIFEST)))
                .toList();
    }

    /** The folder of one scenario's fit, begun afresh unless it is whole. */
    public RunFolder scenario(String name, Contents contents) throws IOException {
        Path inner = scenarioPath(name);
        if (Files.exists(inner.resolve(MANIFEST))) {
            return open(inner);
        }
        if (Files.isDirectory(inner.resolve(TABLES)) && !hasStore(inner)) {
            Disk.empty(inner);
        }
        return create(inner, contents);
    }

    /** The most that any chain has kept, here or in a scenario's folder. */
    public int drawsPerChain() throws IOException {
        int most = 0;
        if (hasStore()) {
            try (DrawStore store = DrawStore.openToRead(dir)) {
                most = store.draws().drawsPerChain();
            }
        }
        for (String name : scenarios()) {
            most = Math.max(most, scenario(name).drawsPerChain());
        }
        return most;
    }

    /** False until sampling has begun. A store that has lost its checkpoint counts, so that the loss is reported. */
    public boolean hasStore() throws IOException {
        return hasStore(dir);
    }

    private static boolean hasStore(Path dir) throws IOException {
        if (Files.exists(dir.resolve("checkpoint"))) {
            return true;
        }
        Path segments = dir.resolve("segments");
        return Files.isDirectory(segments) && !Disk.entries(segments).isEmpty();
    }

    /** Records the job that is about to run, which may have a new stopping rule. */
    public void begin(Contents contents) throws IOException {
        ObjectNode document = contents.document(dir);
        manifest.withObjectProperty("checksums").put("job", checksum(document));
        Files.deleteIfExists(dir.resolve(SUMMARY));
        manifest.set("job", document);
        save();
    }

    public SamplingState samplingState() {
        return manifest.has("sampling")
                ? Json.bind(manifest.get("sampling"), SamplingState.class, dir.resolve(MANIFEST))
                : new SamplingState(0, 0, 0, SamplingState.UNFINISHED);
    }

    public void note(SamplingState state) throws IOException {
        manifest.set("sampling", Json.tree(state));
        save();
    }

    public void finish(Result result) throws IOException {
        Disk.write(dir.resolve(SUMMARY), Json.write(result));
    }

    private void save() throws IOException {
        Disk.write(dir.resolve(MANIFEST), Json.write(manifest));
    }

    private Path table(String name) {
        return dir.resolve(TABLES).resolve(name + ".csv");
    }

    private Path scenarioPath(String name) {
        return dir.resolve(SCENARIOS).resolve(name);
    }

    /** Of a job as Shoal would write it, so that its layout in the file does not count. */
    private static String checksum(JsonNode job) {
        return checksum(Json.write(job).getBytes(StandardCharsets.UTF_8));
    }

    /** CRC-32 without carriage returns, which version control may add on the way. */
    private static String checksum(byte[] content) {
        CRC32 crc = new CRC32();
        for (byte each : content) {
            if (each != '\r') {
                crc.update(each);
            }
        }
        return Long.toHexString(crc.getValue());
    }
}
