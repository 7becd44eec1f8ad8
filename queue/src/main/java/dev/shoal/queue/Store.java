package dev.shoal.queue;

import dev.shoal.chains.AtomicFiles;
import dev.shoal.data.InputException;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.run.RunFolder;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folder that holds a run folder for each job.
 *
 * <pre>
 * ID/          a job's run folder
 * store.id     ties the store to its database
 * .lock        held by a service that has the store to itself
 * .reserve     see {@link Reserve}
 * .leases/     see {@link Lease}
 * </pre>
 */
final class Store implements Closeable {
    static final String IDENTITY = "store.id";
    static final String FULL = "The disk that holds the store is full. Delete some jobs, or free space on it.";
    private static final String DELETED = ".deleted-";
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    /** With less than this free, hardly a job could save its work. */
    private static final int LEAST_ROOM = 1 << 20;

    private final Path root;
    private final Reserve reserve;
    private final @Nullable FileChannel lock;

    /**
     * What a job's folder holds.
     *
     * @param mark changes whenever work is saved
     */
    record Contents(long bytes, long mark) {}

    /** A store that cannot be made, or is in use though it is not to be shared, is an {@link InputException}. */
    Store(Path root, boolean shared) {
        this.root = root;
        reserve = new Reserve(root.resolve(".reserve"));
        try {
            AtomicFiles.createFolder(root);
            lock = shared ? null : lock(root);
        } catch (IOException e) {
            throw Disk.refusal("Cannot make the store " + root, root, e);
        }
        if (isFull()) {
            // Opening the database takes room, and only an open service can delete jobs.
            reserve.giveUpPiece();
        }
    }

    private static FileChannel lock(Path root) throws IOException {
        FileChannel channel =
                FileChannel.open(root.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() != null) {
                return channel;
            }
        } catch (OverlappingFileLockException e) {
            // Held within this JVM: the same answer as for another process.
        }
        channel.close();
        throw new InputException(
                "Another service is using the store " + root + ". Stop it, or choose another --store.");
    }

    Path path() {
        return root;
    }

    Path folder(JobRow job) {
        return root.resolve(job.folder());
    }

    Optional<String> identity() {
        Path file = root.resolve(IDENTITY);
        try {
            return Files.exists(file) ? Optional.of(Files.readString(file).strip()) : Optional.empty();
        } catch (IOException e) {
            throw new InputException("Cannot read " + file + ": " + Disk.reason(e) + ".");
        }
    }

    void identify(String id) {
        try {
            Disk.write(root.resolve(IDENTITY), id + "\n");
        } catch (IOException e) {
            throw Disk.refusal("Cannot write to the store " + root, root.resolve(IDENTITY), e);
        }
    }

    Reserve reserve() {
        return reserve;
    }

    boolean isFull() {
        File disk = root.toFile();
        // Some network file systems tell no sizes.
        return disk.getTotalSpace() > 0 && disk.getUsableSpace() < LEAST_ROOM;
    }

    /** Clients know a folder by its job's id, and not by its place on the server. */
    String unplaced(String message) {
        return message.replaceAll(Pattern.quote(root + File.separator) + "(?=" + ID + ")", "");
    }

    /** The ids of the folders that are half deleted, or that hold no run and no saved work. */
    List<String> remnants() {
        return Stream.of(Objects.requireNonNullElse(root.toFile().list(), new String[0]))
                .filter(name -> name.startsWith(DELETED) || isUnfinished(name))
                .map(name -> name.replace(DELETED, ""))
                .filter(ID.asMatchPredicate())
                .toList();
    }

    private boolean isUnfinished(String name) {
        Path folder = root.resolve(name);
        return ID.matcher(name).matches()
                && Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                && Files.notExists(folder.resolve(RunFolder.MANIFEST))
                && contents(name).mark() == 0;
    }

    /** Of a folder that may be changing, or gone. */
    Contents contents(String folder) {
        return contents(root.resolve(folder).toFile());
    }

    private static Contents contents(File entry) {
        File[] inner = entry.listFiles();
        if (inner == null) {
            boolean saved =
                    entry.getName().equals("checkpoint") || entry.getName().equals("summary.json");
            return new Contents(entry.length(), saved ? entry.lastModified() : 0);
        }
        return Stream.of(inner)
                .map(Store::contents)
                .reduce(new Contents(0, 0), (a, b) -> new Contents(a.bytes + b.bytes, Math.max(a.mark, b.mark)));
    }

    /** Removes a job's folder. It is renamed first, so that a worker which still holds it can add nothing. */
    void remove(String id) throws IOException {
        Path doomed = root.resolve(DELETED + id);
        if (!Files.exists(doomed) && Files.exists(root.resolve(id))) {
            rename(root.resolve(id), doomed);
        }
        if (Files.exists(doomed)) {
            Disk.delete(doomed);
        }
    }

    /** Even a new name may need room. */
    private void rename(Path folder, Path name) throws IOException {
        try {
            Files.move(folder, name, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            if (!Disk.isFull(e) || !reserve.giveUpPiece()) {
                throw e;
            }
            rename(folder, name);
        }
    }

    @Override
    public void close() throws IOException {
        if (lock != null) {
            lock.close();
        }
    }
}
