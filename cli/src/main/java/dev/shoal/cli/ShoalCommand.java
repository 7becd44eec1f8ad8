package dev.shoal.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One of the commands. Picocli fills its fields. */
@Command(sortOptions = false, abbreviateSynopsis = true, parameterListHeading = "%n", optionListHeading = "%n")
abstract class ShoalCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            hidden = true)
    boolean help;

    /** Returns the exit status. */
    abstract int run(Console console) throws IOException;
}
