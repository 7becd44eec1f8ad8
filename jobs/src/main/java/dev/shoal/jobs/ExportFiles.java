package dev.shoal.jobs;

import dev.shoal.chains.export.Content;
import dev.shoal.data.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Packs exported files, and puts them on disk whole or not at all. */
final class ExportFiles {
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
    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, BUFFER_BYTES);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }

    /** Fills a new or empty folder. A failure leaves it empty, since some of the chains would pass for all. */
    static void fill(Path folder, Map<String, Content> files) throws IOException {
        try (Stream<Path> entries = Files.list(Files.isDirectory(folder) ? folder : Files.createDirectories(folder))) {
            if (entries.findAny().isPresent()) {
                throw new InputException(folder + " is not empty. Choose a new or empty folder for the files.");
            }
        } catch (IOException e) {
            throw new InputException("Cannot make the folder " + folder + ": " + Disk.reason(e) + ".");
        }
        List<Path> drafts = new ArrayList<>();
        List<Path> targets = files.keySet().stream().map(folder::resolve).toList();
        try {
            for (Content content : files.values()) {
                Path target = targets.get(drafts.size());
                Path draft = draftOf(target);
                drafts.add(draft);
                write(draft, target, content);
            }
            for (int i = 0; i < drafts.size(); i++) {
                Files.move(drafts.get(i), targets.get(i), StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            for (Path draft : drafts) {
                Files.deleteIfExists(draft);
            }
        }
    }

    /** A file that is already there stays as it is unless the whole of the new one has been written. */
    static void replace(Path file, Content content) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            // A link, a pipe or a device.
            write(file, file, content);
            return;
        }
        Path draft = draftOf(file);
        try {
            write(draft, file, content);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            if (Files.exists(draft)) {
                Files.delete(draft);
            }
        }
    }

    private static Path draftOf(Path file) {
        return file.resolveSibling(".shoal-" + UUID.randomUUID());
    }

    private static void write(Path path, Path asked, Content content) throws IOException {
        try (OutputStream out = open(path, asked)) {
            content.writeTo(out);
        }
    }

    private static OutputStream open(Path path, Path asked) {
        try {
            return Files.newOutputStream(path);
        } catch (IOException e) {
            throw new InputException("Cannot write " + asked + ": " + Disk.reason(e) + ".");
        }
    }
}
