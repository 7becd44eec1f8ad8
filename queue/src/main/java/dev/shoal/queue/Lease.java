package dev.shoal.queue;

import dev.shoal.chains.AtomicFiles;
import dev.shoal.chains.DrawStore;
import dev.shoal.jobs.run.RunFolder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A cluster worker's way into a job's folder: a symbolic link for each attempt, through which all its writes go.
 *
 * <p>A worker that has stalled may wake at any point, even between a check and a write. So its successor does not ask
 * it to stop, but replaces its link by an empty file, after which none of its paths leads anywhere.
 */
final class Lease implements Closeable {
    private static final String FOLDER = ".leases";

    private final JobRow job;
    private final Path link;

    Lease(Store store, JobRow job) throws IOException {
        this.job = job;
        link = Files.createDirectories(store.path().resolve(FOLDER)).resolve(job.id() + "." + job.attempt());
        Files.createSymbolicLink(link, Path.of("..", job.folder()));
    }

    Path path() {
        return link;
    }

    /** Shuts out all earlier attempts. Only for a holder that has found its claim good since it made its own link. */
    void revokeEarlier() throws IOException {
        for (int attempt = 1; attempt < job.attempt(); attempt++) {
            Path earlier = link.resolveSibling(job.id() + "." + attempt);
            if (Files.isSymbolicLink(earlier)) {
                AtomicFiles.write(earlier, new byte[0]);
            }
        }
        if (job.attempt() > 1) {
            DrawStore.breakLock(link);
            RunFolder folder = RunFolder.open(link);
            for (String part : folder.scenarios()) {
                DrawStore.breakLock(folder.scenario(part).path());
            }
        }
    }

    /** Clears away what the attempts at a deleted job have left. */
    static void forget(Store store, JobRow job) throws IOException {
        for (int attempt = 1; attempt <= job.attempt(); attempt++) {
            Files.deleteIfExists(store.path().resolve(FOLDER).resolve(job.id() + "." + attempt));
        }
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(link);
    }
}
