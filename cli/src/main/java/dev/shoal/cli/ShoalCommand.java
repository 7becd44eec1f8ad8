package dev.shoal.cli;

import dev.shoal.data.InputException;
import dev.shoal.jobs.run.RunAdvice;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** One of the commands. Picocli fills its fields. */
@Command(sortOptions = false, abbreviateSynopsis = true, parameterListHeading = "%n", optionListHeading = "%n")
abstract class ShoalCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            hidden = true)
    boolean help;

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    /** Runs the command, and words a refusal for the command line. Returns the exit status. */
    final int execute(Console console) throws IOException {
        try {
            return run(console);
        } catch (InputException refusal) {
            int status = Exit.report(Flags.addTo(refusal, spec), console);
            if (refusal.getCause() instanceof RunAdvice cause) {
                new AdviceText(console, cause.run(), null).say(cause.advice());
            }
            return status;
        }
    }

    /** Returns the exit status. */
    abstract int run(Console console) throws IOException;
}
