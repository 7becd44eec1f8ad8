package dev.shoal.jobs.files;

import dev.shoal.data.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The hidden files that Shoal leaves when it is killed. A file in use is locked, and a kill frees the lock. */
public final class Leftovers {
    private static final String DRAFT = ".shoal-";
    private static final Pattern DRAFTS =
            Pattern.compile("\\.shoal-\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    /** Those of {@link dev.shoal.chains.AtomicFiles}, and the locks of a run whose other files have been removed. */
    private static final Pattern OTHERS = Pattern.compile("\\..+\\.\\p{XDigit}{12,16}\\.tmp|\\.writer\\.(gate|lock)");

    private Leftovers() {}

    /** A name under which to write a file until it is whole. The writer must {@link #lock} it. */
    public static Path draftOf(Path file) {
        return file.resolveSibling(DRAFT + UUID.randomUUID());
    }

    /** Until the channel is closed. False if another holds the lock. */
    public static boolean lock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException e) {
            // A file system without locks can still take files.
            return true;
        }
    }

    public static boolean isLeftover(Path file) {
        String name = String.valueOf(file.getFileName());
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                || !(DRAFTS.matcher(name).matches() || OTHERS.matcher(name).matches())) {
            return false;
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            return lock(channel);
        } catch (IOException e) {
            return false;
        }
    }

    /** Frees the space of the abandoned drafts beside a file, which may be as large as any export. */
    public static void sweepDraftsBeside(Path file) {
        try (DirectoryStream<Path> drafts =
                Files.newDirectoryStream(file.toAbsolutePath().getParent(), DRAFT + "*")) {
            for (Path draft : drafts) {
                if (isLeftover(draft)) {
                    Files.deleteIfExists(draft);
                }
            }
        } catch (IOException e) {
            // A folder that cannot be listed may still be written to.
        }
    }

    /**
     * Throws an {@link InputException} unless a folder holds only what may go.
     *
     * @param purpose what the folder is wanted for, such as "the run"
     */
    public static void requireOnly(Path folder, Predicate<Path> mayGo, String purpose) throws IOException {
        List<String> kept = Disk.entries(folder).stream()
                .filter(mayGo.negate())
                .map(entry -> String.valueOf(entry.getFileName()))
                .toList();
        if (!kept.isEmpty()) {
            boolean looksEmpty = kept.stream().allMatch(name -> name.startsWith("."));
            throw new InputException(folder + " is not empty" + (looksEmpty ? ": it has the hidden " + kept.get(0) : "")
                    + ". Choose a new or empty folder for " + purpose + ".");
        }
    }
}
