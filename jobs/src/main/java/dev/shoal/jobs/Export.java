package dev.shoal.jobs;

import dev.shoal.chains.CsvExport;
import dev.shoal.chains.Draws;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.omp.Spread;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** Draws on their way out. All that can be refused has been refused before the first byte is written. */
public final class Export {
    /** The layouts that draws can be written in. */
    public enum Format {
        CSV("text/csv; charset=utf-8", "draws.csv"),
        OMP("application/json", "omp-input.json"),
        FLQUANT("application/zip", "flquant.zip");

        private final String mediaType;
        private final String fileName;

        Format(String mediaType, String fileName) {
            this.fileName = fileName;
            this.mediaType = mediaType;
        }

        public String label() {
            return Labels.of(this);
        }

        public String fileName() {
            return fileName;
        }

        /** Whether it feeds a simulator, and so takes some of the draws, of a run that has converged. */
        public boolean isSample() {
            return this == OMP || this == FLQUANT;
        }

        public String mediaType() {
            return mediaType;
        }

        /** The format of that name, or else an {@link InputException}. */
        public static Format named(String label) {
            return Labels.find(Format.class, label, "format");
        }
    }

    /**
     * Which draws to write.
     *
     * @param variables empty for the format's usual ones
     * @param thin keeps each chain's first draw, and every so many after it
     * @param n the size of a {@link Format#isSample sample}; null for the usual one
     * @param options of the operating model behind the OMP input
     */
    public record Choice(
            List<String> variables,
            int thin,
            @Nullable Integer n,
            boolean allowUnconverged,
            Map<String, String> options) {}

    /** The content of one file. It leaves the stream open. */
    interface Body {
        void writeTo(OutputStream out) throws IOException;
    }

    private static final int USUAL_SAMPLE = 1000;
    private static final int LARGEST_SAMPLE = 20_000;

    /** By name. Several go into a folder or a zip archive. */
    private final Map<String, Body> files;

    private Export(Map<String, Body> files) {
        this.files = files;
    }

    /**
     * Checks the request, and every draw against its checksum.
     *
     * @param name what the user calls the run
     */
    public static Export of(RunFolder folder, String name, Format format, Choice choice) throws IOException {
        refuseWhatDoesNotApply(format, choice);
        if (!format.isSample()) {
            FittedRun run = FittedRun.open(folder);
            int[] variables = run.select(choice.variables());
            run.verify();
            return new Export(
                    Map.of(format.fileName(), out -> CsvExport.write(run.draws(), variables, choice.thin(), out)));
        }
        Source source = Source.open(name, folder, choice.allowUnconverged());
        Spread spread = sample(source.fit().draws(), choice.n());
        if (format == Format.FLQUANT) {
            return new Export(FlrTables.of(source, spread, choice.variables()));
        }
        OmpInput input = OmpInput.of(source, spread, choice.options());
        return new Export(Map.of(format.fileName(), out -> Json.write(input, out)));
    }

    private static void refuseWhatDoesNotApply(Format format, Choice choice) {
        Faults faults = new Faults();
        if (choice.thin() < 1) {
            faults.add("thin must be at least 1, not " + choice.thin() + ".");
        } else if (format.isSample() && choice.thin() > 1) {
            faults.add("The format " + format.label() + " takes n, the number of draws, in place of thin.");
        }
        if (!format.isSample() && (choice.n() != null || choice.allowUnconverged())) {
            faults.add("n and allow_unconverged belong to the formats omp and flquant. For fewer draws, use thin.");
        }
        if (format == Format.OMP && !choice.variables().isEmpty()) {
            faults.add("The format omp has all that an operating model needs, and takes no variables.");
        }
        if (format != Format.OMP && !choice.options().isEmpty()) {
            faults.add("set belongs to the format omp.");
        }
        faults.throwIfAny();
    }

    private static Spread sample(Draws draws, @Nullable Integer n) {
        int most = (int) Math.min(LARGEST_SAMPLE, Spread.available(draws));
        if (n != null && (n < 1 || n > most)) {
            throw new InputException("n must be from 1 to " + most + ", not " + n + ": the run has "
                    + Spread.available(draws) + " draws, and at most " + LARGEST_SAMPLE + " can be taken.");
        }
        return new Spread(draws, n == null ? Math.min(USUAL_SAMPLE, most) : n);
    }

    /** Streams the draws, as a zip archive if they make several files, and leaves {@code out} open. */
    public void writeTo(OutputStream out) throws IOException {
        if (files.size() == 1) {
            files.values().iterator().next().writeTo(out);
            return;
        }
        ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out));
        zip.setLevel(Deflater.BEST_SPEED);
        for (Map.Entry<String, Body> file : files.entrySet()) {
            zip.putNextEntry(new ZipEntry(file.getKey()));
            file.getValue().writeTo(zip);
        }
        zip.finish();
        zip.flush();
    }

    /** Creates or replaces a file. Several go into a new or empty folder, unless the name ends in ".zip". */
    public void writeTo(Path path) throws IOException {
        if (files.size() == 1 || path.toString().toLowerCase(Locale.ROOT).endsWith(".zip")) {
            replace(path, this::writeTo);
            return;
        }
        try (Stream<Path> entries = Files.list(Files.isDirectory(path) ? path : Files.createDirectories(path))) {
            if (entries.findAny().isPresent()) {
                throw new InputException(path + " is not empty. Choose a new or empty folder for the tables.");
            }
        } catch (IOException e) {
            throw new InputException("Cannot make the folder " + path + ": " + Disk.reason(e) + ".");
        }
        for (Map.Entry<String, Body> file : files.entrySet()) {
            replace(path.resolve(file.getKey()), file.getValue());
        }
    }

    /** A file that is already there stays as it is unless the whole of the new one has been written. */
    private static void replace(Path file, Body body) throws IOException {
        boolean replaceable =
                Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || !Files.exists(file, LinkOption.NOFOLLOW_LINKS);
        Path written = replaceable ? file.resolveSibling("." + file.getFileName() + "." + UUID.randomUUID()) : file;
        try {
            try (OutputStream out = open(written, file)) {
                body.writeTo(out);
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
