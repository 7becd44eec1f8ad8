package dev.shoal.jobs.export;

import dev.shoal.chains.Draws;
import dev.shoal.chains.export.CodaExport;
import dev.shoal.chains.export.Content;
import dev.shoal.chains.export.CsvExport;
import dev.shoal.chains.export.JsonExport;
import dev.shoal.chains.export.ParquetExport;
import dev.shoal.chains.export.PsvExport;
import dev.shoal.chains.export.Selection;
import dev.shoal.chains.export.StanCsvExport;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.json.Labels;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.kinds.projection.ProjectedFit;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.omp.ThinnedDraws;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Draws on their way out. All that can be refused has been refused before the first byte is written. */
public final class Export {
    /** The layouts that draws can be written in. */
    public enum Format {
        CSV("text/csv; charset=utf-8", "draws.csv"),
        JSON("application/json", "draws.json"),
        STAN_CSV("application/zip", "stan-csv.zip"),
        CODA("application/zip", "coda.zip"),
        PSV("application/octet-stream", "draws.psv"),
        PARQUET("application/vnd.apache.parquet", "draws.parquet"),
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
        boolean isSample() {
            return this == OMP || this == FLQUANT;
        }

        /** Whether it is several files, which a stream carries as a zip archive. */
        public boolean isFolder() {
            return this == STAN_CSV || this == CODA || this == FLQUANT;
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

    private static final int USUAL_SAMPLE = 1000;
    private static final int LARGEST_SAMPLE = 20_000;

    private final Format format;
    /** By name. Unless they make a folder, the first has the draws. */
    private final Map<String, Content> files;

    private Export(Format format, Map<String, Content> files) {
        this.format = format;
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
            return new Export(format, allDraws(folder, format, choice));
        }
        ProjectedFit source = ProjectedFit.open(name, folder, choice.allowUnconverged());
        ThinnedDraws spread = sample(source.fit().draws(), choice.n());
        if (format == Format.FLQUANT) {
            return new Export(format, FlrTables.of(source, spread, choice.variables()));
        }
        OmpInput input = OmpInput.of(source, spread, choice.options());
        return new Export(format, Map.of(format.fileName(), out -> Json.write(input, out)));
    }

    private static Map<String, Content> allDraws(RunFolder folder, Format format, Choice choice) throws IOException {
        FittedRun run = FittedRun.open(folder);
        // ADMB saves the estimated parameters, and derives the rest from them.
        boolean parameters = format == Format.PSV && choice.variables().isEmpty();
        int[] variables = run.select(parameters ? run.subject().estimated() : choice.variables());
        Selection selection = new Selection(run.draws(), variables, choice.thin());
        run.verify();
        String file = format.fileName();
        return switch (format) {
            case CSV -> Map.of(file, CsvExport.of(selection));
            case JSON -> Map.of(file, JsonExport.of(selection, run.provenance()));
            case STAN_CSV -> StanCsvExport.of(selection, run.provenance());
            case CODA -> CodaExport.of(selection, run.provenance());
            case PARQUET -> Map.of(file, ParquetExport.of(selection));
            case PSV -> {
                Map<String, Content> files = new LinkedHashMap<>();
                files.put(file, PsvExport.of(selection));
                files.put(CsvExport.NAMES_FILE, PsvExport.names(selection));
                yield files;
            }
            case OMP, FLQUANT -> throw new IllegalArgumentException(format + " is a sample");
        };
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

    private static ThinnedDraws sample(Draws draws, @Nullable Integer n) {
        int most = (int) Math.min(LARGEST_SAMPLE, ThinnedDraws.available(draws));
        if (n != null && (n < 1 || n > most)) {
            throw new InputException("n must be from 1 to " + most + ", not " + n + ": the run has "
                    + ThinnedDraws.available(draws) + " draws, and at most " + LARGEST_SAMPLE + " can be taken.");
        }
        return new ThinnedDraws(draws, n == null ? Math.min(USUAL_SAMPLE, most) : n);
    }

    /** Streams the draws, a {@link Format#isFolder folder} as a zip archive, and leaves {@code out} open. */
    public void writeTo(OutputStream out) throws IOException {
        (format.isFolder() ? ExportFiles.zip(files) : first()).writeTo(out);
    }

    /**
     * Creates or replaces a file, or fills a new or empty folder. A name that ends in ".zip" gets an archive of the
     * files, and one that ends in ".gz" a compressed file.
     *
     * @return the path, and that of a table of names if one was written beside it
     */
    public List<Path> writeTo(Path path) throws IOException {
        String name = path.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".zip")) {
            ExportFiles.replace(path, ExportFiles.zip(files));
        } else if (format.isFolder()) {
            if (name.endsWith(".gz") || name.endsWith(".tgz")) {
                throw new InputException(format.label() + " is several files, and gzip holds one. Name a new folder"
                        + " for them, or a .zip.");
            }
            ExportFiles.fill(path, files);
        } else {
            ExportFiles.replace(path, name.endsWith(".gz") ? ExportFiles.gzip(first()) : first());
            Content names = files.get(CsvExport.NAMES_FILE);
            if (names != null && Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
                Path beside = path.resolveSibling(path.getFileName() + "." + CsvExport.NAMES_FILE);
                ExportFiles.replace(beside, names);
                return List.of(path, beside);
            }
        }
        return List.of(path);
    }

    private Content first() {
        return files.values().iterator().next();
    }
}
