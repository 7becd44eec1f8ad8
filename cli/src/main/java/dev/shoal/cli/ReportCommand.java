package dev.shoal.cli;

import dev.shoal.chains.AtomicFiles;
import dev.shoal.data.InputException;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.Report;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write a run's report, as one HTML file.")
final class ReportCommand extends ShoalCommand {
    @Parameters(paramLabel = "RUN", description = "A run folder.")
    Path path = Path.of("");

    @Option(
            names = "--scenario",
            paramLabel = "NAME",
            description = "Only this fit, of a comparison or a retrospective.")
    @Nullable
    String scenario;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Default: report.html in the run folder. - is standard output.")
    @Nullable
    Path out;

    @Option(names = "--json", description = "Print the name of the file as JSON.")
    boolean json;

    @Override
    int run(Console console) throws IOException {
        boolean streams = out != null && out.toString().equals("-");
        if (json && streams) {
            throw new InputException("--json keeps standard output for one JSON document. Name a file with --out.");
        }
        RunFolder whole = RunFolder.open(path);
        RunFolder folder = scenario == null ? whole : whole.scenario(scenario);
        Report report = Report.of(folder);
        if (!report.converged()) {
            console.warning("This run has not converged, or is no estimate, and its report says so.");
        }
        if (streams) {
            console.print(report.html());
            return Exit.DONE;
        }
        Path file = out == null ? folder.path().resolve("report.html") : out;
        if (Files.isRegularFile(file)
                && file.toRealPath().startsWith(path.toRealPath())
                && !file.toString().matches("(?is).*\\.html?")) {
            throw new InputException(file + " is part of the run. Name another file with --out, such as report.html.");
        }
        write(file, report.html().getBytes(StandardCharsets.UTF_8));
        console.say("Wrote " + file);
        if (json) {
            console.print(Written.json(List.of(file)));
        }
        return Exit.DONE;
    }

    private static void write(Path file, byte[] page) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + " is a folder. Name a file with --out, such as report.html.");
        }
        try {
            // A device or a pipe must be written to, and not replaced.
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                Files.write(file, page);
            } else {
                AtomicFiles.write(Files.exists(file) ? file.toRealPath() : file, page);
            }
        } catch (IOException e) {
            throw Disk.refusal("Cannot write " + file, file, e);
        }
    }
}
