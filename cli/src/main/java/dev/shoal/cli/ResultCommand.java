package dev.shoal.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.kind.FitReport;
import dev.shoal.report.kind.ResultReports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that ends by printing a result. */
abstract class ResultCommand extends ShoalCommand {
    @Option(names = "--json", description = "Print one JSON document, and nothing else, on standard output.")
    boolean json;

    /** The part of a command that takes time. */
    interface Work {
        Result run(Monitor monitor) throws IOException;
    }

    /** Does the work in sight of the user, who may stop it, and prints the result. */
    final int perform(Console console, @Nullable Path folder, Work work) throws IOException {
        console.heedInterruption();
        Result result;
        try (ProgressDisplay display = new ProgressDisplay(console)) {
            result = work.run(display);
        } catch (CancellationException e) {
            console.say(folder == null ? "Stopped." : stopped(folder));
            return Exit.FAILED;
        }
        return print(console, result, folder, false);
    }

    private static String stopped(Path folder) throws IOException {
        int draws = RunFolder.open(folder).drawsPerChain();
        String kept = draws == 0 ? "Stopped before the first draw." : "Stopped. " + draws + " draws a chain are kept.";
        return kept + " To go on: shoal resume " + Console.quote(folder.toString());
    }

    /** With {@code everyRow}, a posterior is printed as a table of all its variables, in place of the headlines. */
    final int print(Console console, Result result, @Nullable Path folder, boolean everyRow) throws IOException {
        if (json) {
            ObjectNode document = Json.tree(result);
            console.print(Json.write(folder == null ? document : document.put("run", folder.toString())));
        } else if (everyRow && result instanceof FitSummary fit) {
            console.print(new FitReport(fit).everyVariable());
        } else {
            console.print(ResultReports.summary(result), NextSteps.after(result, folder));
        }
        warn(console, result.warnings(), folder);
        return Exit.of(result);
    }

    final void warn(Console console, List<Warning> warnings, @Nullable Path folder) {
        if (!json && !warnings.isEmpty()) {
            console.say("");
        }
        AdviceText advice = new AdviceText(console, folder, samplingCommand());
        for (Warning warning : warnings) {
            console.warning(warning.message());
            advice.say(warning.advice());
        }
    }

    /** The command that samples the posterior of the same problem, if this command's arguments state that problem. */
    @Nullable
    String samplingCommand() {
        return null;
    }
}
