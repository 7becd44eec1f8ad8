package dev.shoal.jobs.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.chains.DrawStore;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.data.Table;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.projection.ProjectionRequest;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.source.BugsDocument;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;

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
    public static final int FORMAT = 1;

    public static final String MANIFEST = "run.json";
    private static final String SUMMARY = "summary.json";
    private static final String TABLES = "tables";
    private static final String FILES = "files";
    private static final String SCENARIOS = "scenarios";

    private final Path dir;
    private final ObjectNode manifest;

    /**
     * How sampling went.
     *
     * @param seconds over all sittings
     * @param ending of the last sitting, whose lanes and threads these are
     */
    public record Sittings(double seconds, int lanes, int threads, String ending) {
        public static final String UNFINISHED = "unfinished";
    }

    private RunFolder(Path dir, ObjectNode manifest) {
        this.dir = dir;
        this.manifest = manifest;
    }

    /** Writes a job and its tables to a folder that is empty or does not exist yet. */
    @SuppressWarnings("try")
    public // The claim holds for as long as it is open.
    static RunFolder create(Path dir, Plan plan) throws IOException {
        try (FolderClaim claim = FolderClaim.take(dir)) {
            return write(dir, plan);
        }
    }

    private static RunFolder write(Path dir, Plan plan) throws IOException {
        Files.createDirectory(dir.resolve(TABLES));
        ObjectNode manifest = Json.object().put("format", FORMAT).put("shoal", Version.current());
        RunFolder folder = new RunFolder(dir, manifest);
        manifest.putObject("job");
        ObjectNode checksums = manifest.putObject("checksums").putObject(TABLES);
        for (Table table : plan.tables()) {
            Disk.write(folder.table(table.name()), table.toCsv());
            checksums.put(table.name(), checksum(table.toCsv().getBytes(StandardCharsets.UTF_8)));
        }
        for (Map.Entry<String, String> file :
                BugsDocument.files(plan.job().stock().bugs()).entrySet()) {
            Disk.write(dir.resolve(file.getKey()), file.getValue());
            manifest.withObjectProperty("checksums")
                    .withObjectProperty(FILES)
                    .put(file.getKey(), checksum(file.getValue().getBytes(StandardCharsets.UTF_8)));
        }
        folder.begin(plan.job());
        return folder;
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
    public Job job() {
        if (!checksum(manifest.path("job")).equals(manifest.at("/checksums/job").asText())) {
            throw new InputException(
                    "The run is damaged: the job in " + dir.resolve(MANIFEST) + " has changed since the"
                            + " run began. Restore it from a copy. To vary a job, copy it to a job file of its own.");
        }
        JsonNode checksums = manifest.path("checksums");
        checksums.path(TABLES).forEachEntry((name, sum) -> verify(table(name), sum, "tables, start a new run"));
        checksums.path(FILES).forEachEntry((name, sum) -> verify(dir.resolve(name), sum, "files, start a new run"));
        return JobDocument.read(manifest.path("job"), dir);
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

    /** The result as the job left it; empty if it has not finished. */
    public Optional<Result> result() {
        Path file = dir.resolve(SUMMARY);
        return Files.exists(file)
                ? Optional.of(Json.bind(Json.read(file), job().resultType(), file))
                : Optional.empty();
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
    public RunFolder scenario(String name, Plan plan) throws IOException {
        Path inner = scenarioPath(name);
        if (Files.exists(inner.resolve(MANIFEST))) {
            return open(inner);
        }
        if (Files.isDirectory(inner.resolve(TABLES)) && !hasStore(inner)) {
            Disk.empty(inner);
        }
        return create(inner, plan);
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
        try (Stream<Path> entries = Files.isDirectory(segments) ? Files.list(segments) : Stream.empty()) {
            return entries.findAny().isPresent();
        }
    }

    /** What the machine lends a job is no part of it. */
    private static ObjectNode document(Job job) {
        return JobDocument.write(job.withSampler(job.sampler().without("threads", "lanes")), TABLES + "/");
    }

    /** Records the job that is about to run, which may have a new stopping rule. */
    public void begin(Job job) throws IOException {
        ProjectionRequest projection = job.projection();
        ObjectNode document =
                document(projection == null ? job : projection.relativeTo(dir).job(job.sampler()));
        manifest.withObjectProperty("checksums").put("job", checksum(document));
        Files.deleteIfExists(dir.resolve(SUMMARY));
        manifest.set("job", document);
        save();
    }

    public Sittings sittings() {
        return manifest.has("sampling")
                ? Json.bind(manifest.get("sampling"), Sittings.class, dir.resolve(MANIFEST))
                : new Sittings(0, 0, 0, Sittings.UNFINISHED);
    }

    public void note(Sittings sittings) throws IOException {
        manifest.set("sampling", Json.tree(sittings));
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
