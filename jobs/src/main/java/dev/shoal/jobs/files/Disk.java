package dev.shoal.jobs.files;

import dev.shoal.chains.AtomicFiles;
import dev.shoal.data.InputException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Small chores on files. */
public final class Disk {
    /** The system's words for a full disk, where it speaks English. */
    public static final String FULL = "No space left on device";

    private static final Pattern FULL_OR_OVER_QUOTA = Pattern.compile(FULL + "|quota exceeded|not enough space");

    private Disk() {}

    /** Why a file could not be used, as a clause. The JDK's commonest exceptions give only the path. */
    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "there is no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (e instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is in the way";
        }
        String reason = e instanceof FileSystemException fault ? fault.getReason() : e.getMessage();
        return reason == null ? e.toString() : reason.toLowerCase(Locale.ROOT);
    }

    /** A sentence that names the file, and says why it could not be used. */
    public static String fault(IOException e) {
        String file = e instanceof FileSystemException fault && fault.getFile() != null ? fault.getFile() : "a file";
        return (isFull(e) ? "Cannot write " : "Cannot read or write ") + file + ": " + reason(e) + ".";
    }

    /** Whether a write failed for lack of space. */
    public static boolean isFull(IOException e) {
        if (e instanceof FileSystemException fault) {
            // The reason may be in the user's language. Faults of other kinds have classes of their own, and no reason.
            return fault.getReason() != null
                    && (FULL_OR_OVER_QUOTA.matcher(fault.getReason()).find()
                            || (fault.getFile() != null && hasNoRoom(Path.of(fault.getFile()))));
        }
        return FULL_OR_OVER_QUOTA.matcher(String.valueOf(e.getMessage())).find();
    }

    /** Of the disk on which a path lies, or would lie. */
    public static boolean hasNoRoom(Path path) {
        Path place = path.toAbsolutePath();
        while (!Files.exists(place) && place.getParent() != null) {
            place = place.getParent();
        }
        File disk = place.toFile();
        return disk.canWrite() && disk.getTotalSpace() > 0 && disk.getUsableSpace() == 0;
    }

    /**
     * What to throw when a path that the user chose cannot be written. That is bad input, unless the disk is full.
     *
     * @param failure the start of the message, such as "Cannot make the folder runs"
     */
    public static RuntimeException refusal(String failure, Path path, IOException e) {
        return isFull(e)
                ? new UncheckedIOException(AtomicFiles.naming(path, e))
                : new InputException(failure + ": " + reason(e) + ".");
    }

    public static void write(Path file, String text) throws IOException {
        AtomicFiles.write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    /** A user's file, or else an {@link InputException}. The cure follows the refusal of one that is too large. */
    public static byte[] read(Path file, int mostBytes, String cure) {
        // A pipe has no size to ask for, so the limit is put on the reading itself.
        try (InputStream in = Files.newInputStream(file)) {
            byte[] content = in.readNBytes(mostBytes + 1);
            if (content.length > mostBytes) {
                throw new InputException(file + " is larger than the limit of " + (mostBytes >> 20) + " MB." + cure);
            }
            return content;
        } catch (IOException e) {
            throw new InputException("Cannot read " + file + ": " + reason(e) + ".");
        }
    }

    public static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }

    /** Deletes all that a folder holds, following no link. */
    public static void empty(Path folder) throws IOException {
        for (Path entry : entries(folder)) {
            delete(entry);
        }
    }

    /** Deletes a file, or a folder with all that it holds, following no link. */
    public static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            empty(path);
        }
        Files.delete(path);
    }
}
