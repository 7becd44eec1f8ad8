package dev.shoal.cli;

import dev.shoal.jobs.checks.Checks;
import dev.shoal.jobs.checks.RunChecks;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.profile.ProfileRequest;
import dev.shoal.jobs.kinds.retro.RetroRequest;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Note;
import dev.shoal.report.kind.CheckSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that test a model against its data. */
final class CheckCommands {
    private CheckCommands() {}

    @Command(description = "Check a fit: residuals, priors against posteriors, and cross-validation.")
    static final class Check extends ResultCommand {
        @Parameters(paramLabel = "RUN", description = "A run folder.")
        Path path = Path.of("");

        @Option(names = "--scenario", paramLabel = "NAME", description = "Which fit, in a run that holds several.")
        @Nullable
        String scenario;

        @Override
        int run(Console console) throws IOException {
            RunFolder folder = RunFolder.open(path);
            Checks checks = RunChecks.of(scenario == null ? folder : folder.scenario(scenario));
            if (json) {
                console.print(Json.write(checks));
            } else {
                Block more = new Note("--json has every parameter and every observation.");
                console.print(CheckSummary.of(checks), List.of(more));
            }
            warn(console, checks.warnings(), path);
            return checks.warnings().stream().anyMatch(warning -> warning.code().equals(Warning.NOT_CONVERGED))
                    ? Exit.NOT_CONVERGED
                    : Exit.DONE;
        }
    }

    @Command(description = "Refit with the last years removed, and give Mohn's rho.")
    static final class Retro extends JobCommands.OnModel {
        @Option(names = "--peels", paramLabel = "N", description = "Remove 1 to N years (default: 5).")
        int peels = RetroRequest.USUAL_PEELS;

        @Mixin
        SamplerFlags sampler = new SamplerFlags();

        @Override
        Job job() {
            return new Job(new RetroRequest(problem.of(model), peels), sampler.options());
        }
    }

    @Command(description = "Profile the likelihood over one parameter, by data set.")
    static final class Profile extends JobCommands.Search {

        @Option(
                names = "--parameter",
                paramLabel = "NAME",
                required = true,
                description = "A parameter, even a fixed one.")
        String parameter = "";

        @Option(names = "--from", paramLabel = "X", description = "Its least value (default: found from the fit).")
        @Nullable
        Double from;

        @Option(names = "--to", paramLabel = "X", description = "Its largest value (default: found from the fit).")
        @Nullable
        Double to;

        @Option(names = "--points", paramLabel = "N", description = "How many values, besides the mode (default: 15).")
        int points = ProfileRequest.USUAL_POINTS;

        @Override
        Job job() {
            return new Job(new ProfileRequest(problem.of(model), parameter, from, to, points), SamplerFlags.seed(seed));
        }
    }
}
