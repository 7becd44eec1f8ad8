package dev.shoal.cli;

import dev.shoal.data.Names;
import dev.shoal.jobs.run.Version;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code shoal} command. */
@Command(
        name = "shoal",
        description = "Bayesian stock assessment: tables in, a posterior out.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {"", "Start with: shoal fit anchovy", "Each command has its own --help."})
public final class Main {
    private static final int SECONDS_TO_STOP = 15;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] args) {
        Console console = Console.ofProcess();
        CompletableFuture<Integer> status = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(console, status)));
        try {
            status.complete(run(console, args));
        } finally {
            status.complete(Exit.FAILED);
        }
        System.exit(status.join());
    }

    /** On Ctrl-C or SIGTERM, gives a job the time to stop in good order and to say so. */
    private static void stop(Console console, CompletableFuture<Integer> status) {
        if (!status.isDone() && console.interrupt()) {
            Runtime.getRuntime()
                    .halt(status.completeOnTimeout(Exit.FAILED, SECONDS_TO_STOP, TimeUnit.SECONDS)
                            .join());
        }
    }

    /** Runs one command, and returns its exit status. */
    static int run(Console console, String... args) {
        Map<String, ShoalCommand> commands = commands();
        if (args.length > 0 && args[0].equals("help")) {
            return args.length > 1 ? run(console, args[1], "--help") : run(console, "--help");
        }
        if (args.length > 0 && commands.containsKey(args[0])) {
            // Picocli takes a good part of a second to inspect them all.
            commands.keySet().retainAll(Set.of(args[0]));
        } else if (args.length > 0 && !args[0].startsWith("-")) {
            console.error("There is no command '" + args[0] + "'. " + Names.suggest(args[0], commands.keySet()));
            return Exit.BAD_INPUT;
        }
        CommandLine line = new CommandLine(new Main());
        commands.forEach(line::addSubcommand);
        line.setExpandAtFiles(false)
                .setUsageHelpWidth(Math.min(100, console.width()))
                .setUsageHelpLongOptionsMaxWidth(26);
        try {
            CommandLine.ParseResult parsed = line.parseArgs(args);
            if (parsed.isVersionHelpRequested()) {
                console.print("shoal " + Version.current() + "\n");
                return Exit.DONE;
            }
            CommandLine.ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
            if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested() || !parsed.hasSubcommand()) {
                console.print(chosen.commandSpec().commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF));
                return Exit.DONE;
            }
            return chosen.commandSpec().commandLine().<ShoalCommand>getCommand().execute(console);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return Exit.report(e, console);
        }
    }

    static Map<String, ShoalCommand> commands() {
        Map<String, ShoalCommand> commands = new LinkedHashMap<>();
        commands.put("models", new ModelCommands.ListModels());
        commands.put("init", new ModelCommands.Init());
        commands.put("fit", new JobCommands.Fit());
        commands.put("mode", new JobCommands.FindMode());
        commands.put("eval", new JobCommands.Eval());
        commands.put("compare", new JobCommands.Compare());
        commands.put("reproduce", new JobCommands.Reproduce());
        commands.put("survey-bias", new JobCommands.SurveyBias());
        commands.put("survey-index", new JobCommands.SurveyIndex());
        commands.put("run", new JobCommands.Run());
        commands.put("resume", new RunCommands.Resume());
        commands.put("summary", new RunCommands.Summary());
        commands.put("export", new RunCommands.ExportDraws());
        commands.put("check", new CheckCommands.Check());
        commands.put("retro", new CheckCommands.Retro());
        commands.put("profile", new CheckCommands.Profile());
        commands.put("report", new ReportCommand());
        commands.put("procedures", new ProjectionCommands.ListProcedures());
        commands.put("project", new ProjectionCommands.Project());
        commands.put("tune", new ProjectionCommands.Tune());
        commands.put("serve", new Serve());
        commands.put("worker", new Work());
        return commands;
    }
}
