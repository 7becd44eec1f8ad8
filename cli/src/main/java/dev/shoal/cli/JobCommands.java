package dev.shoal.cli;

import dev.shoal.data.InputException;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.JobKind;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.SamplerOptions;
import java.nio.file.Path;
import java.util.Map;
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
            return problem.job(JobKind.FIT, model, sampler.options(), false, Map.of());
        }
    }

    @Command(description = "Find the posterior mode, with standard errors.")
    static final class FindMode extends OnModel {
        /** Scripts pass it to every command. It earns a notice. */
        @Option(names = "--seed", hidden = true)
        @Nullable
        Long seed;

        @Override
        Job job() {
            return problem.job(JobKind.MODE, model, SamplerFlags.seed(seed), false, Map.of());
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
            return problem.job(JobKind.EVAL, model, SamplerOptions.NONE, false, JobDocument.readPoint(at));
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
            return problem.job(JobKind.COMPARE, model, sampler.options(), posterior, Map.of());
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
            return new ProblemFlags().job(JobKind.REPRODUCE, model, SamplerFlags.seed(seed), false, Map.of());
        }
    }

    /** A calculation that needs no sampler. */
    abstract static class Calculate extends JobCommand {
        @Mixin
        ProblemFlags problem = new ProblemFlags();

        @Option(names = "--seed", paramLabel = "N", description = SamplerFlags.SEED)
        @Nullable
        Long seed;

        private final JobKind kind;

        Calculate(JobKind kind) {
            this.kind = kind;
        }

        @Override
        Job job() {
            return problem.job(kind, null, SamplerFlags.seed(seed), false, Map.of());
        }
    }

    @Command(description = "Work out an acoustic survey's bias from ranges for its errors.")
    static final class SurveyBias extends Calculate {
        SurveyBias() {
            super(JobKind.SURVEY_BIAS);
        }
    }

    @Command(description = "Work out an acoustic index, and its bootstrap, from raw survey records.")
    static final class SurveyIndex extends Calculate {
        SurveyIndex() {
            super(JobKind.SURVEY_INDEX);
        }
    }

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
            if (posterior && !job.sampled().samples()) {
                throw new InputException(
                        "A job of kind " + job.kind().label() + " has no posterior to sample. Leave --posterior out.");
            }
            return (posterior ? job.sampled() : job)
                    .withSampler(sampler.options().over(job.sampler()));
        }

        @Override
        String samplingCommand() {
            return "shoal run " + Console.quote(file.toString()) + " --posterior";
        }
    }
}
