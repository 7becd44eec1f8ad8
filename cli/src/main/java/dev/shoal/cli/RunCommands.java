package dev.shoal.cli;

import dev.shoal.chains.Variables;
import dev.shoal.data.InputException;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.export.Export;
import dev.shoal.jobs.kinds.fit.FitRequest;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunAdvice;
import dev.shoal.jobs.run.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that work on a run folder. */
final class RunCommands {
    private RunCommands() {}

    /** The run folder, or the fit of one scenario inside that of a comparison. */
    static final class Choice {
        @Parameters(paramLabel = "RUN", description = "A run folder.")
        Path path = Path.of("");

        @Option(names = "--scenario", paramLabel = "NAME", description = "Which fit, in a run of compare --posterior.")
        @Nullable
        String scenario;

        @Option(
                names = "--variables",
                paramLabel = "A,B",
                description = "Only these, big arrays too. A vector's name means all its elements.")
        List<String> variables = new ArrayList<>();

        RunFolder folder() {
            RunFolder folder = RunFolder.open(path);
            return scenario == null ? folder : folder.scenario(scenario);
        }

        List<String> variables() {
            return Variables.split(String.join(",", variables));
        }
    }

    @Command(description = "Finish an interrupted run, or extend one with a larger --draws or --target-ess.")
    static final class Resume extends ResultCommand {
        @Parameters(paramLabel = "RUN", description = "A run folder.")
        Path path = Path.of("");

        @Mixin
        SamplerFlags.Stopping stopping = new SamplerFlags.Stopping();

        @Mixin
        SamplerFlags.Machine machine = new SamplerFlags.Machine();

        @Override
        int run(Console console) throws IOException {
            SamplerOptions changes = machine.over(stopping.options());
            RunFolder folder = RunFolder.open(path);
            return perform(console, path, monitor -> Pipeline.resume(folder, changes, monitor));
        }
    }

    @Command(description = "Print the result of a run again.")
    static final class Summary extends ResultCommand {
        @Mixin
        Choice choice = new Choice();

        @Option(
                names = "--all",
                description = "Print every parameter, derived quantity and yearly series, as --json does.")
        boolean all;

        @Override
        int run(Console console) throws IOException {
            RunFolder folder = choice.folder();
            List<String> variables = choice.variables();
            boolean everyRow = all || !variables.isEmpty();
            if (all && !variables.isEmpty()) {
                throw new InputException("Give --all or --variables, not both.");
            }
            folder.verifyDraws();
            Result result = everyRow || FitRequest.KIND.made(folder)
                    ? FittedRun.open(folder).summary(variables)
                    : StoredJob.result(folder)
                            .orElseThrow(() -> RunAdvice.unfinished("The run has not finished.", folder));
            return print(console, result, folder.path(), everyRow);
        }
    }

    @Command(description = "Write the draws of a run to a file.")
    static final class ExportDraws extends ShoalCommand {
        @Mixin
        Choice choice = new Choice();

        @Option(
                names = "--format",
                paramLabel = "F",
                description =
                        "csv, json, stan-csv, coda, psv or parquet; omp, the input of an operating model; or flquant,"
                                + " tables for FLR. Default: what the name of the file ends in, or else csv.")
        @Nullable
        String format;

        @Option(
                names = "--out",
                paramLabel = "PATH",
                description = "Default: standard output. A .gz or .zip is compressed. For stan-csv, coda and flquant,"
                        + " a new folder or a .zip.")
        @Nullable
        Path out;

        @Option(names = "--thin", paramLabel = "N", description = "Keep every Nth draw of each chain.")
        int thin = 1;

        @Option(
                names = {"-n", "--n"},
                paramLabel = "N",
                description = "For omp and flquant: how many draws (default: 1000).")
        @Nullable
        Integer n;

        @Option(names = "--allow-unconverged", description = "For omp and flquant: even if the run has not converged.")
        boolean allowUnconverged;

        @Option(names = "--set", paramLabel = "NAME=VALUE", description = "For omp: an option of the operating model.")
        List<String> options = new ArrayList<>();

        @Option(names = "--json", description = "Print the name of the file as JSON. Needs --out.")
        boolean json;

        @Override
        int run(Console console) throws IOException {
            if (json && (out == null || out.toString().equals("-"))) {
                throw new InputException("--json keeps standard output for one JSON document. Name a file with --out.");
            }
            RunFolder folder = choice.folder();
            Export.Format layout = format == null ? impliedFormat() : Export.Format.named(format);
            if (out == null && layout.isFolder()) {
                throw new InputException(
                        layout.label() + " is several files. Name a new folder for them, or a .zip, with --out.");
            }
            if (out == null && (layout == Export.Format.PSV || layout == Export.Format.PARQUET)) {
                throw new InputException(
                        layout.label() + " is not text. Name a file with --out, or pipe it with --out -.");
            }
            Map<String, String> set = ProblemFlags.pairs("--set", options, "acoustic_cv=0.2");
            Export export = Export.of(
                    folder,
                    folder.path().toString(),
                    layout,
                    new Export.Choice(choice.variables(), thin, n, allowUnconverged, set));
            if (!StoredJob.result(folder).map(Result::converged).orElse(false)) {
                console.warning("This run has not finished, or has not converged. See: shoal summary "
                        + Console.quote(folder.path().toString()));
            }
            if (out == null || out.toString().equals("-")) {
                export.writeTo(console.out());
            } else {
                List<Path> written = export.writeTo(out);
                written.forEach(path -> console.say("Wrote " + path));
                if (json) {
                    console.print(Written.json(written));
                }
            }
            return Exit.DONE;
        }

        private Export.Format impliedFormat() {
            String name = String.valueOf(out).toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|zip)$", "");
            return Stream.of(Export.Format.JSON, Export.Format.PSV, Export.Format.PARQUET)
                    .filter(layout -> name.endsWith("." + layout.label()))
                    .findFirst()
                    .orElse(Export.Format.CSV);
        }
    }
}
