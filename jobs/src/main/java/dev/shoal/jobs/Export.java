package dev.shoal.jobs;

import dev.shoal.chains.CsvExport;
import dev.shoal.chains.Draws;
import dev.shoal.data.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;

/** Draws on their way out. All that can be refused has been refused before the first byte is written. */
public final class Export {
    /** The layouts that draws can be written in. */
    public enum Format {
        CSV("text/csv; charset=utf-8");

        private final String mediaType;

        Format(String mediaType) {
            this.mediaType = mediaType;
        }

        public String label() {
            return Labels.of(this);
        }

        public String mediaType() {
            return mediaType;
        }

        /** The format of that name, or else an {@link InputException}. */
        public static Format named(String label) {
            return Labels.find(Format.class, label, "format");
        }
    }

    private final Draws draws;
    private final Format format;
    private final int[] variables;
    private final int thin;

    /**
     * Checks the request, and every draw against its checksum.
     *
     * @param variables empty for those that a summary lists
     * @param thin keeps each chain's first draw, and every so many after it
     */
    public Export(FittedRun run, Format format, List<String> variables, int thin) {
        if (thin < 1) {
            throw new InputException("thin must be at least 1, not " + thin + ".");
        }
        this.draws = run.draws();
        this.format = format;
        this.variables = run.select(variables);
        this.thin = thin;
        run.verify();
    }

    /** Streams the draws, and leaves {@code out} open. */
    public void writeTo(OutputStream out) throws IOException {
        switch (format) {
            case CSV -> CsvExport.write(draws, variables, thin, out);
        }
    }

    /** Creates or replaces a file. One that is already there stays as it is unless the whole export succeeds. */
    public void writeTo(Path file) throws IOException {
        boolean replaceable =
                Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || !Files.exists(file, LinkOption.NOFOLLOW_LINKS);
        Path written = replaceable ? file.resolveSibling("." + file.getFileName() + "." + UUID.randomUUID()) : file;
        try {
            try (OutputStream out = open(written, file)) {
                writeTo(out);
            }
            if (replaceable) {
                Files.move(written, file, StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            if (replaceable && Files.exists(written)) {
                Files.delete(written);
            }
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
