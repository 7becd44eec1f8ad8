package dev.shoal.jobs.run;

import dev.shoal.chains.AtomicFiles;
import dev.shoal.data.InputException;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.files.Leftovers;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.regex.Pattern;

/**
 * The sole right to begin a run in a folder, until the run's manifest is written. It is a hidden file, which is locked.
 * One that is found unlocked shows that the files beside it are those of a start that was killed, and not the user's.
 */
final class FolderClaim implements Closeable {
    private static final String MARK = ".shoal-new-run";
    private static final Pattern BEFORE_MANIFEST =
            Pattern.compile(Pattern.quote(MARK) + "|tables|model\\.bug|data\\.R|inits-\\d+\\.R");

    private final Path dir;
    private final FileChannel mark;

    private FolderClaim(Path dir, FileChannel mark) {
        this.dir = dir;
        this.mark = mark;
    }

    /** Leaves the folder empty. One that holds a run, or anything of the user's, is an {@link InputException}. */
    static FolderClaim take(Path dir) {
        try {
            AtomicFiles.createFolder(dir);
            requireFree(dir);
            FileChannel mark = FileChannel.open(dir.resolve(MARK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!Leftovers.lock(mark)) {
                mark.close();
                throw new InputException(dir + " is not empty: another run is beginning there. Choose another folder.");
            }
            FolderClaim claim = new FolderClaim(dir, mark);
            try {
                // Another run may have come and gone since the first look.
                requireFree(dir);
                claim.clear();
                return claim;
            } catch (IOException | RuntimeException e) {
                claim.release();
                throw e;
            }
        } catch (IOException e) {
            throw Disk.refusal("Cannot make the run folder " + dir, dir, e);
        }
    }

    private static void requireFree(Path dir) throws IOException {
        if (Files.exists(dir.resolve(RunFolder.MANIFEST))) {
            throw new InputException(
                    dir + " already holds a run. Choose another folder, or go on with it: shoal resume " + dir);
        }
        boolean begun = Files.exists(dir.resolve(MARK));
        Leftovers.requireOnly(
                dir,
                entry -> Leftovers.isLeftover(entry)
                        || (begun
                                && BEFORE_MANIFEST
                                        .matcher(String.valueOf(entry.getFileName()))
                                        .matches()),
                "the run");
    }

    private void clear() throws IOException {
        for (Path entry : Disk.entries(dir)) {
            if (!entry.endsWith(MARK)) {
                Disk.delete(entry);
            }
        }
    }

    private void release() throws IOException {
        try (mark) {
            Files.deleteIfExists(dir.resolve(MARK));
        }
    }

    /** A start that has failed, as on a full disk, leaves the folder empty for another try. */
    @Override
    public void close() throws IOException {
        try {
            if (Files.notExists(dir.resolve(RunFolder.MANIFEST))) {
                clear();
            }
        } finally {
            release();
        }
    }
}
