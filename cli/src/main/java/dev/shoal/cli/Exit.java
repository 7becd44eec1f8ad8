package dev.shoal.cli;

import dev.shoal.chains.RunFolderException;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.result.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The exit statuses, and what is said for each way to fail. */
final class Exit {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int NOT_CONVERGED = 3;

    private Exit() {}

    static int of(Result result) {
        return result.converged() ? DONE : NOT_CONVERGED;
    }

    static int report(Throwable failure, Console console) {
        Throwable cause = failure instanceof UncheckedIOException wrapper ? wrapper.getCause() : failure;
        if (cause instanceof ParameterException e) {
            console.error(usage(e));
            return BAD_INPUT;
        }
        if (cause instanceof InputException
                || cause instanceof RunFolderException
                || cause instanceof InvalidPathException) {
            console.error(String.valueOf(cause.getMessage()));
            return BAD_INPUT;
        }
        if (cause instanceof IOException e) {
            // A reader such as head has simply had enough.
            if (!Disk.reason(e).equals("broken pipe")) {
                // A failure to write a file comes with the file's name.
                boolean output = Disk.isFull(e) && !(e instanceof FileSystemException);
                console.error(output ? "Cannot write standard output: " + Disk.reason(e) + "." : Disk.fault(e));
            }
        } else if (cause instanceof OutOfMemoryError) {
            console.error("Out of memory. Allow more, as with SHOAL_JAVA_OPTS=-Xmx8g, or keep fewer draws.");
        } else {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            console.error("This is a fault in Shoal, not in your input. Please report it.");
            console.say(trace.toString());
        }
        return FAILED;
    }

    private static String usage(ParameterException e) {
        String command = e.getCommandLine().getCommandSpec().qualifiedName();
        String advice = "See: " + command + " --help";
        if (e instanceof CommandLine.UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
            String flag = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
            List<String> known = e.getCommandLine().getCommandSpec().options().stream()
                    .filter(option -> !option.hidden())
                    .map(option -> option.longestName())
                    .toList();
            return command + " has no flag " + flag + ". " + Names.suggest(flag, known);
        }
        String message = String.valueOf(e.getMessage())
                .replaceFirst("is not (an int|a long)$", "is not a whole number, or is too large")
                .replaceFirst("is not a double$", "is not a number");
        return message + ". " + advice;
    }
}
