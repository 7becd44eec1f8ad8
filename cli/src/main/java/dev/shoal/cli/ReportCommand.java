package dev.shoal.cli;

import picocli.CommandLine.Command;

@Command(description = "Write a run's report, as one HTML file.")
final class ReportCommand extends ShoalCommand {
    @Override
    int run(Console console) {
        return Exit.FAILED;
    }
}
