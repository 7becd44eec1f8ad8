package dev.shoal.chains;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** Writes files so that a reader, or a restart after a crash or power cut, finds the old content or the new, whole. */
public final class AtomicFiles {
    /** Writes a file's content and tells something about it. */
    interface Content<T> {
        T writeTo(FileChannel channel) throws IOException;
    }

    private AtomicFiles() {}

    /**
     * Creates or replaces a file in an existing folder. The bytes go to a temporary file beside it, which is synced and
     * renamed; then the folder is synced. Of several writers at once, the last wins.
     */
    public static void write(Path file, byte[] bytes) throws IOException {
        writeWith(file, channel -> writeFully(channel, ByteBuffer.wrap(bytes)));
    }

    static <T> T writeWith(Path file, Content<T> content) throws IOException {
        // Not Files.createTempFile: its files can be read by their owner alone, and run folders are shared.
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path temporary = file.resolveSibling("." + file.getFileName() + "." + unique + ".tmp");
        try {
            T result;
            try (FileChannel channel =
                    FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                result = content.writeTo(channel);
                channel.force(true);
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
            syncFolderOf(file);
            return result;
        } catch (IOException e) {
            throw naming(file, e);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    /**
     * A failure to write, under the name of the file that was meant. The JDK names a temporary file, or for a full disk
     * none. A failure whose class tells its kind stays as it is.
     */
    public static IOException naming(Path file, IOException e) {
        if (e.getClass() != IOException.class && e.getClass() != FileSystemException.class) {
            return e;
        }
        String reason = e instanceof FileSystemException fault ? fault.getReason() : e.getMessage();
        IOException named = new FileSystemException(file.toString(), null, reason);
        named.initCause(e);
        return named;
    }

    /** Writes all that remains of {@code bytes}, and returns how many that was. */
    static int writeFully(FileChannel channel, ByteBuffer bytes) throws IOException {
        int written = 0;
        while (bytes.hasRemaining()) {
            written += channel.write(bytes);
        }
        return written;
    }

    /** Creates a folder and any missing parents, so that they outlast a power cut. */
    public static void createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Path parent = folder.toAbsolutePath().getParent();
            if (parent != null) {
                createFolder(parent);
            }
            Files.createDirectories(folder);
            syncFolderOf(folder);
        }
    }

    /** Deletes the temporary files that crashed writes of the files matching a glob left behind. */
    static void deleteLeftovers(Path folder, String glob) throws IOException {
        try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(folder, "." + glob + ".*.tmp")) {
            for (Path leftover : leftovers) {
                Files.deleteIfExists(leftover);
            }
        }
    }

    private static void syncFolderOf(Path file) throws IOException {
        try (FileChannel folder = FileChannel.open(file.toAbsolutePath().getParent(), StandardOpenOption.READ)) {
            folder.force(true);
        } catch (AccessDeniedException e) {
            // Windows cannot open a folder, so there the rename is as durable as the file system makes it.
        }
    }
}
