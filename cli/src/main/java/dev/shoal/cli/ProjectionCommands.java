package dev.shoal.cli;

import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.RunsRequest;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.projection.ProcedureCatalogue;
import dev.shoal.jobs.kinds.projection.ProjectionRequest;
import dev.shoal.jobs.kinds.projection.TuneRequest;
import dev.shoal.report.text.PlainText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that test management procedures on finished fits. */
final class ProjectionCommands {
    private ProjectionCommands() {}

    @Command(description = "Run management procedures in closed loop on the draws of a fit.")
    static class Project extends JobCommand {
        @Parameters(
                paramLabel = "RUN",
                arity = "1..*",
                description = "The run folder of a fit, or of compare --posterior. Several are pooled.")
        List<Path> runs = new ArrayList<>();

        @Option(
                names = "--procedure",
                paramLabel = "P",
                split = ",",
                hideParamSyntax = true,
                description = "One that shoal procedures lists; project takes several.")
        List<String> procedures = new ArrayList<>();

        @Option(
                names = "--set",
                paramLabel = "NAME=VALUE",
                description =
                        "A parameter or an option, as in catch=200; project also takes catch=100,200 or 0:400:50.")
        List<String> values = new ArrayList<>();

        @Option(names = "--years", paramLabel = "N", description = "Default: " + ProjectionRequest.USUAL_YEARS + ".")
        int years = ProjectionRequest.USUAL_YEARS;

        @Option(
                names = "--replicates",
                paramLabel = "N",
                description = "Futures for each fit (default: " + ProjectionRequest.USUAL_REPLICATES + ").")
        int replicates = ProjectionRequest.USUAL_REPLICATES;

        @Option(names = "--seed", paramLabel = "N", description = SamplerFlags.SEED)
        @Nullable
        Long seed;

        @Option(
                names = "--weights",
                paramLabel = "A,B",
                split = ",",
                hideParamSyntax = true,
                description = "One for each fit (default: equal).")
        List<Double> weights = new ArrayList<>();

        @Option(
                names = "--scenario",
                paramLabel = "A,B",
                split = ",",
                hideParamSyntax = true,
                description = "Which fits, in a run of compare --posterior (default: all).")
        List<String> scenarios = new ArrayList<>();

        @Option(names = "--allow-unconverged", description = "Use a fit even if it has not converged.")
        boolean allowUnconverged;

        @Override
        Job job() {
            return new Job(projection(), SamplerFlags.seed(seed));
        }

        final ProjectionRequest projection() {
            return new ProjectionRequest(
                    runs.stream()
                            .map(run -> new RunsRequest.Run(run.toString(), run))
                            .toList(),
                    scenarios.stream().map(String::strip).toList(),
                    weights,
                    procedures.stream().map(String::strip).toList(),
                    ProblemFlags.pairs("--set", values, "catch=200"),
                    years,
                    replicates,
                    allowUnconverged);
        }
    }

    @Command(description = "Find the value of a procedure's parameter that meets a risk.")
    static final class Tune extends Project {
        @Option(names = "--parameter", paramLabel = "NAME", required = true, description = "The one to tune.")
        String parameter = "";

        @Option(names = "--risk", paramLabel = "R", required = true, description = "The target, as in 0.1.")
        double risk;

        @Option(names = "--statistic", paramLabel = "S", description = "Which risk: risk (default), risk_1 or risk_3.")
        String statistic = "risk";

        @Override
        Job job() {
            return new Job(new TuneRequest(projection(), parameter, risk, statistic), SamplerFlags.seed(seed));
        }
    }

    @Command(description = "List the management procedures, their parameters, and the options of a projection.")
    static final class ListProcedures extends ShoalCommand {
        @Option(names = "--json", description = "Print one JSON document.")
        boolean json;

        @Override
        int run(Console console) throws IOException {
            ProcedureCatalogue catalogue = ProcedureCatalogue.current();
            console.print(json ? Json.write(catalogue) : PlainText.of(Listings.procedures(catalogue), console.width()));
            return Exit.DONE;
        }
    }
}
