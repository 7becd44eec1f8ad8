package dev.shoal.cli;

import dev.shoal.data.InputException;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Request;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.kinds.calculation.CalculationRequest;
import dev.shoal.jobs.kinds.compare.CompareRequest;
import dev.shoal.jobs.kinds.eval.EvalRequest;
import dev.shoal.jobs.kinds.fit.FitRequest;
import dev.shoal.jobs.kinds.mode.ModeRequest;
import dev.shoal.jobs.kinds.reproduce.ReproduceRequest;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that start a job. */
final class JobCommands {
    private JobCommands() {}

    /** A job on one model. */
    abstract static class OnModel extends JobCommand {
        @Parameters(paramLabel = "MODEL", description = "One of those that shoal models lists, or a BUGS model's file.")
        String model = "";

        @Mixin
        ProblemFlags problem = new ProblemFlags();

        @Override
        String samplingCommand() {
            return "shoal fit " + typedProblem();
        }

        /** The model and the flags that choose the problem, as they were given. */
        final String typedProblem() {
            StringBuilder words = new StringBuilder(Console.quote(model));
            for (OptionSpec flag :
                    Objects.requireNonNull(spec.mixins().get("problem")).options()) {
                flag.originalStringValues()
                        .forEach(value -> words.append(" " + flag.longestName() + " " + Console.quote(value)));
            }
            return words.toString();
        }
    }

    @Command(description = "Sample a posterior into a run folder, and print its summary.")
    static final class Fit extends OnModel {
        @Mixin
        SamplerFlags sampler = new SamplerFlags();

        @Override
        Job job() {
            return new Job(new FitRequest(problem.of(model)), sampler.options());
        }
    }

    /** A job that searches for modes, and so needs no random numbers. */
    abstract static class Search extends OnModel {
        /** Scripts pass it to every command. It earns a notice. */
        @Option(names = "--seed", hidden = true)
        @Nullable
        Long seed;
    }

    @Command(description = "Find the posterior mode, with standard errors.")
    static final class FindMode extends Search {

        @Override
        Job job() {
            return new Job(new ModeRequest(problem.of(model)), SamplerFlags.seed(seed));
        }
    }

    @Command(description = "Evaluate a model at given parameters.")
    static final class Eval extends OnModel {
        @Option(
                names = "--at",
                paramLabel = "FILE",
                required = true,
                description = "A JSON object of parameter name to value, or the output of mode --json.")
        Path at = Path.of("");

        @Override
        Job job() {
            return new Job(new EvalRequest(problem.of(model), EvalRequest.readPoint(at)), SamplerOptions.NONE);
        }
    }

    @Command(description = "Set all scenarios, or --scenario A,B, side by side.")
    static final class Compare extends OnModel {
        @Option(
                names = "--posterior",
                description = "Sample each scenario, in place of finding its mode. The flags below need this.")
        boolean posterior;

        @Mixin
        SamplerFlags sampler = new SamplerFlags();

        @Override
        Job job() {
            return new Job(new CompareRequest(problem.of(model), posterior), sampler.options());
        }

        @Override
        String samplingCommand() {
            return "shoal compare " + typedProblem() + " --posterior";
        }
    }

    @Command(description = "Set the papers' figures beside Shoal's, computed afresh.")
    static final class Reproduce extends JobCommand {
        @Parameters(paramLabel = "MODEL", arity = "0..1", description = "Default: every model.")
        @Nullable
        String model;

        @Option(names = "--seed", paramLabel = "N", description = "For figures that need random numbers (default: 1).")
        @Nullable
        Long seed;

        @Override
        Job job() {
            return new Job(new ReproduceRequest(model), SamplerFlags.seed(seed));
        }
    }

    /** A calculation that needs no sampler. Its id is the name of the command. */
    abstract static class Calculate extends JobCommand {
        @Mixin
        ProblemFlags problem = new ProblemFlags();

        @Option(names = "--seed", paramLabel = "N", description = SamplerFlags.SEED)
        @Nullable
        Long seed;

        @Override
        Job job() {
            return new Job(CalculationRequest.of(spec.name(), problem.of(spec.name())), SamplerFlags.seed(seed));
        }
    }

    @Command(description = "Work out an acoustic survey's bias from ranges for its errors.")
    static final class SurveyBias extends Calculate {}

    @Command(description = "Work out an acoustic index, and its bootstrap, from raw survey records.")
    static final class SurveyIndex extends Calculate {}

    @Command(description = "Run a job file, or the job of a run folder again.")
    static final class Run extends JobCommand {
        @Parameters(
                paramLabel = "JOB",
                description = "A JSON job, or a run folder. Sampling flags replace the job's own.")
        Path file = Path.of("");

        @Option(names = "--posterior", description = "Sample the posterior of a job that finds modes or a profile.")
        boolean posterior;

        @Mixin
        SamplerFlags sampler = new SamplerFlags();

        @Override
        Job job() {
            Job job = JobDocument.read(file);
            Request request = posterior ? job.request().sampled() : job.request();
            if (posterior && !request.samples()) {
                throw new InputException(
                        "A job of kind " + job.kind() + " has no posterior to sample. Leave --posterior out.");
            }
            return new Job(request, sampler.options().over(job.sampler()));
        }

        @Override
        String samplingCommand() {
            return "shoal run " + Console.quote(file.toString()) + " --posterior";
        }
    }
}
