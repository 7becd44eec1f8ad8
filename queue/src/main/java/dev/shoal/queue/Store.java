package dev.shoal.queue;

import dev.shoal.chains.AtomicFiles;
import dev.shoal.data.InputException;
import dev.shoal.jobs.Disk;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folder that holds a run folder for each job.
 *
 * <pre>
 * ID/          a job's run folder
 * store.id     ties the store to its database
 * .lock        held by a service that has the store to itself
 * .reserve     space to give up when the disk is full, so that the failure can be recorded
 * .leases/     see {@link Lease}
 * </pre>
 */
final class Store implements Closeable {
    static final String IDENTITY = "store.id";
    private static final String RESERVE = ".reserve";
    private static final int RESERVE_BYTES = 4 << 20;

    private final Path root;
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
        try {
            AtomicFiles.createFolder(root);
            lock = shared ? null : lock(root);
        } catch (IOException e) {
            throw new InputException("Cannot make the store " + root + ": " + Disk.reason(e) + ".");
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
            AtomicFiles.write(root.resolve(IDENTITY), (id + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new InputException("Cannot write to the store " + root + ": " + Disk.reason(e) + ".");
        }
    }

    /** Sets the reserve aside, unless it is there or would take the last of the disk. */
    void reserve() throws IOException {
        if (!Files.exists(root.resolve(RESERVE)) && !isNearlyFull()) {
            AtomicFiles.write(root.resolve(RESERVE), new byte[RESERVE_BYTES]);
        }
    }

    boolean isNearlyFull() {
        return root.toFile().getUsableSpace() < 2L * RESERVE_BYTES;
    }

    boolean releaseReserve() {
        return root.resolve(RESERVE).toFile().delete();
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
        Path doomed = root.resolve(".deleted-" + id);
        if (!Files.exists(doomed) && Files.exists(root.resolve(id))) {
            Files.move(root.resolve(id), doomed, StandardCopyOption.ATOMIC_MOVE);
        }
        if (Files.exists(doomed)) {
            Disk.empty(doomed);
            Files.delete(doomed);
        }
    }

    @Override
    public void close() throws IOException {
        if (lock != null) {
            lock.close();
        }
    }
}
