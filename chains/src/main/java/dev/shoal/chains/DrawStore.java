package dev.shoal.chains;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The draws of a run folder, safe against a crash at any moment. Other files may share the folder.
 *
 * <pre>
 * checkpoint                    the commit record, laid out as {@link Checkpoint} describes
 * segments/000001.seg, ...      the draws of one round each, as {@link SegmentFile} describes
 * .writer.gate, .writer.lock    empty, and needless in a copy (see {@link WriterLock})
 * </pre>
 *
 * <p>An append writes its segment and then the checkpoint, each through {@link AtomicFiles}. A segment that no
 * checkpoint lists is ignored, and the next append replaces it. Listed segments never change, so readers need no lock.
 *
 * <p>A folder that cannot be used as asked gives a {@link RunFolderException}: a {@link DamagedRunException} or a
 * {@link RunInUseException} where those apply. Reading the draws may throw the former too.
 */
public final class DrawStore implements AutoCloseable {

    private static final String CHECKPOINT = "checkpoint";
    private static final String SEGMENTS = "*.seg";

    private final Path dir;
    private final @Nullable WriterLock lock;
    private volatile Checkpoint committed;
    /** A failed append may have committed all the same: the sync that follows the rename can fail too. */
    private boolean inDoubt;

    private DrawStore(Path dir, @Nullable WriterLock lock, Checkpoint committed) {
        this.dir = dir;
        this.lock = lock;
        this.committed = committed;
    }

    /** Starts a run with no draws, creating the folder if need be. A run that is already there is never replaced. */
    public static DrawStore create(Path dir, List<String> variables, int chains) throws IOException {
        checkShape(variables, chains);
        if (Files.exists(dir) && !Files.isDirectory(dir)) {
            throw new RunFolderException(dir + " is a file, not a folder. Choose another place for the run.");
        }
        AtomicFiles.createFolder(dir);
        WriterLock lock = WriterLock.acquire(dir);
        try {
            if (Files.exists(dir.resolve(CHECKPOINT)) || hasSegments(dir)) {
                throw new RunFolderException(dir + " already holds a run. Resume it, or choose another folder.");
            }
            Checkpoint empty = Checkpoint.empty(variables, chains);
            prepareToWrite(dir);
            empty.write(dir.resolve(CHECKPOINT), FileKind.FIRST_VERSION);
            return new DrawStore(dir, lock, empty);
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Opens a run to add to it, after checking every draw: no time should be spent extending a damaged one. */
    public static DrawStore openToAppend(Path dir) throws IOException {
        // Once before locking, so that a folder which holds no run is left untouched.
        readCheckpoint(dir);
        WriterLock lock = WriterLock.acquire(dir);
        try {
            DrawStore store = new DrawStore(dir, lock, readCheckpoint(dir));
            store.verify();
            prepareToWrite(dir);
            return store;
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /**
     * Opens a run as it stands now, without locking or writing anything; open it again to see later rounds. A missing,
     * short or foreign segment is found at once, and a corrupted draw when it is read.
     */
    public static DrawStore openToRead(Path dir) throws IOException {
        Checkpoint checkpoint = readCheckpoint(dir);
        new StoredDraws(dir, checkpoint).checkSeals();
        return new DrawStore(dir, null, checkpoint);
    }

    /** Takes the lock from a writer that has stalled. The caller must see to it that it can write no more. */
    public static void breakLock(Path dir) throws IOException {
        Files.deleteIfExists(dir.resolve(WriterLock.LOCK));
        Files.deleteIfExists(dir.resolve(WriterLock.GATE));
    }

    /**
     * Commits a round: the draws, and the state from which the sampler would go on after them. A crash keeps both or
     * neither. With zero draws, as during warm-up, only the state is written.
     */
    public void append(double[][][] chainVariableDraw, byte[] samplerState) throws IOException {
        append(chainVariableDraw, samplerState, FileKind.FIRST_VERSION);
    }

    /** With the oldest format of checkpoint that can hold the state, so that a Shoal too old to read it refuses it. */
    public synchronized void append(double[][][] chainVariableDraw, byte[] samplerState, int format)
            throws IOException {
        if (lock == null || !lock.held()) {
            throw new IllegalStateException("the run in " + dir + " is not open to append");
        }
        int chains = committed.chains();
        int variables = committed.variables().size();
        if (chainVariableDraw.length != chains) {
            throw new IllegalArgumentException("the run has " + chains + " chains, not " + chainVariableDraw.length);
        }
        int draws = ArrayDraws.countDraws(chainVariableDraw, variables);
        if (inDoubt) {
            committed = readCheckpoint(dir);
        }
        inDoubt = true;
        List<Checkpoint.Segment> added = List.of();
        if (draws > 0) {
            SegmentFile file = new SegmentFile(dir, committed.segments().size(), chains, variables, draws);
            added = List.of(new Checkpoint.Segment(draws, file.write(chainVariableDraw)));
        }
        Checkpoint next = committed.next(added, samplerState);
        next.write(dir.resolve(CHECKPOINT), format);
        committed = next;
        inDoubt = false;
    }

    /** The state given to the last append; empty before the first. */
    public Optional<byte[]> samplerState() {
        return committed.samplerState();
    }

    /** The draws committed so far. Later appends and closing the store leave them as they are. */
    public Draws draws() {
        return new StoredDraws(dir, committed);
    }

    /** Reads every draw against its checksum, as before an export that could not be taken back half-way. */
    public void verify() {
        Draws draws = draws();
        int[] all = IntStream.range(0, draws.variables().size()).toArray();
        for (int chain = 0; chain < draws.chains(); chain++) {
            draws.read(chain, all, block -> {});
        }
    }

    /** Frees the lock, if this is a writer. There is nothing to flush. */
    @Override
    public synchronized void close() throws IOException {
        if (lock != null) {
            lock.close();
        }
    }

    private static void checkShape(List<String> variables, int chains) {
        if (chains < 1 || variables.isEmpty()) {
            throw new IllegalArgumentException("a run needs at least one chain and one variable");
        }
        Set<String> seen = new HashSet<>();
        for (String name : variables) {
            if (!seen.add(name)) {
                throw new IllegalArgumentException("two variables are named " + name);
            }
        }
    }

    private static void prepareToWrite(Path dir) throws IOException {
        AtomicFiles.createFolder(dir.resolve(SegmentFile.FOLDER));
        AtomicFiles.deleteLeftovers(dir.resolve(SegmentFile.FOLDER), SEGMENTS);
        AtomicFiles.deleteLeftovers(dir, CHECKPOINT);
    }

    private static Checkpoint readCheckpoint(Path dir) throws IOException {
        if (!Files.isDirectory(dir)) {
            throw new RunFolderException("There is no folder " + dir + ". Give the folder that a fit wrote.");
        }
        Path file = dir.resolve(CHECKPOINT);
        try {
            return Checkpoint.read(file);
        } catch (NoSuchFileException e) {
            if (hasSegments(dir)) {
                throw new DamagedRunException(file, "is missing");
            }
            throw new RunFolderException(
                    dir + " holds no run: it has no checkpoint. Give the folder that a fit wrote.");
        }
    }

    private static boolean hasSegments(Path dir) throws IOException {
        Path folder = dir.resolve(SegmentFile.FOLDER);
        if (!Files.isDirectory(folder)) {
            return false;
        }
        try (DirectoryStream<Path> segments = Files.newDirectoryStream(folder, SEGMENTS)) {
            return segments.iterator().hasNext();
        }
    }
}
