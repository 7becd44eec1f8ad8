package dev.shoal.jobs.export;

import dev.shoal.chains.AtomicFiles;
import dev.shoal.chains.export.Content;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.files.Leftovers;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Packs exported files, and puts them on disk whole or not at all. */
public final class ExportFiles {
    private static final int BUFFER_BYTES = 1 << 16;
    /** The date of every entry, so that the same draws make the same archive. */
    private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private ExportFiles() {}

    static Content zip(Map<String, Content> files) {
        return out -> {
            ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out, BUFFER_BYTES));
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, Content> file : files.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTimeLocal(DATE);
                zip.putNextEntry(entry);
                file.getValue().writeTo(zip);
            }
            zip.finish();
            zip.flush();
        };
    }

    static Content gzip(Content content) {
        return out -> {
            GZIPOutputStream gzip = new QuickGzip(out);
            content.writeTo(gzip);
            gzip.finish();
            gzip.flush();
        };
    }

    /** Digits gain little from a harder search, which takes several times as long. */
    public static final class QuickGzip extends GZIPOutputStream {
        public QuickGzip(OutputStream out) throws IOException {
            super(out, BUFFER_BYTES);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }

    /** Fills a new or empty folder. A failure leaves it empty, since some of the chains would pass for all. */
    public static void fill(Path folder, Map<String, Content> files) throws IOException {
        try {
            AtomicFiles.createFolder(folder);
            Leftovers.requireOnly(folder, Leftovers::isLeftover, "the files");
            for (Path entry : Disk.entries(folder)) {
                if (Leftovers.isLeftover(entry)) {
                    Files.delete(entry);
                }
            }
        } catch (IOException e) {
            throw Disk.refusal("Cannot make the folder " + folder, folder, e);
        }
        List<Draft> drafts = new ArrayList<>();
        try {
            for (Map.Entry<String, Content> file : files.entrySet()) {
                Draft draft = new Draft(folder.resolve(file.getKey()));
                drafts.add(draft);
                draft.write(file.getValue());
            }
            for (Draft draft : drafts) {
                draft.publish();
            }
        } finally {
            for (Draft draft : drafts) {
                draft.close();
            }
        }
    }

    /** A file that is already there stays as it is unless the whole of the new one has been written. */
    public static void replace(Path file, Content content) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            // A link, a pipe or a device.
            try (FileChannel channel = open(file, file)) {
                write(channel, file, content);
            }
            return;
        }
        Leftovers.sweepDraftsBeside(file);
        try (Draft draft = new Draft(file)) {
            draft.write(content);
            draft.publish();
        }
    }

    /** A file under a hidden name until it is whole. */
    private static final class Draft implements Closeable {
        private final Path target;
        private final Path hidden;
        private final FileChannel channel;

        Draft(Path target) {
            this.target = target;
            hidden = Leftovers.draftOf(target);
            channel = open(hidden, target);
            Leftovers.lock(channel);
        }

        void write(Content content) throws IOException {
            ExportFiles.write(channel, target, content);
        }

        /** It is closed first, since some file systems tell of a full disk only then. */
        void publish() throws IOException {
            try {
                channel.close();
                Files.move(hidden, target, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw AtomicFiles.naming(target, e);
            }
        }

        @Override
        public void close() throws IOException {
            try (channel) {
                Files.deleteIfExists(hidden);
            }
        }
    }

    private static void write(FileChannel channel, Path asked, Content content) throws IOException {
        try {
            content.writeTo(Channels.newOutputStream(channel));
        } catch (IOException e) {
            throw AtomicFiles.naming(asked, e);
        }
    }

    private static FileChannel open(Path path, Path asked) {
        try {
            return FileChannel.open(
                    path, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw Disk.refusal("Cannot write " + asked, asked, e);
        }
    }
}
