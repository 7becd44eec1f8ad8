package dev.shoal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The command line as a user meets it: from a cold JVM, timed and weighed by GNU time. */
final class Commands {
    record Usage(double seconds, double megabytes) {}

    private static final int REPORTS = 5;

    private Commands() {}

    static void cold() throws IOException, InterruptedException {
        Table table = new Table(
                "Seconds to a converged answer from a cold start",
                "case",
                "Stan, compile and run",
                "`shoal fit`",
                "ratio",
                "largest resident MB");
        for (Case subject : Case.values()) {
            List<Usage> runs = new ArrayList<>();
            for (int seed = 1; seed <= Samplers.SEEDS; seed++) {
                try (Scratch scratch = new Scratch()) {
                    runs.add(shoal(scratch, "", fit(subject, scratch, "--seed", String.valueOf(seed))));
                }
            }
            Optional<Peers.Stan> peer = Peers.stan(subject);
            double stan = peer.map(s -> s.compileSeconds()
                            + Spread.of(s.best(), Peers.StanRun::seconds).median())
                    .orElse(Double.NaN);
            Spread seconds = Spread.of(runs, Usage::seconds);
            table.row(
                    subject.label(),
                    stan,
                    seconds,
                    stan / seconds.median(),
                    Spread.of(runs, Usage::megabytes).most());
        }
    }

    static void reports() throws IOException, InterruptedException {
        Table table = new Table("The report of a default fit, from a cold start", "model", "seconds", "MB");
        List<String> models = new ArrayList<>(
                Arrays.stream(Case.values()).map(subject -> subject.model).toList());
        models.addAll(List.of("surplus-production", "survey-calibration"));
        for (String model : models) {
            try (Scratch scratch = new Scratch()) {
                String run = scratch.path("run").toString();
                shoal(scratch, "", List.of("fit", model, "--seed", "1", "--out", run));
                List<Usage> runs = new ArrayList<>();
                for (int i = 0; i < REPORTS; i++) {
                    String file = scratch.path(i + ".html").toString();
                    runs.add(shoal(scratch, "", List.of("report", run, "--out", file)));
                }
                table.row("`" + model + "`", Spread.of(runs, Usage::seconds), Files.size(scratch.path("0.html")) / 1e6);
            }
        }
    }

    static void memory() throws IOException, InterruptedException {
        Table table = new Table(
                "A million draws of " + Case.ANCHOVY.label() + " within a 512 MB heap",
                "step",
                "seconds",
                "resident MB");
        try (Scratch scratch = new Scratch()) {
            Usage fit = shoal(scratch, "-Xmx512m", fit(Case.ANCHOVY, scratch, "--seed", "1", "--draws", "62500"));
            table.row("sample and summarise", fit.seconds, fit.megabytes);
            String run = scratch.path("run").toString();
            Usage export = shoal(
                    scratch,
                    "-Xmx512m",
                    List.of("export", run, "--out", scratch.path("draws.csv").toString()));
            table.row("export as CSV", export.seconds, export.megabytes);
        }
    }

    private static List<String> fit(Case subject, Scratch scratch, String... flags) {
        List<String> words = new ArrayList<>(List.of("fit", subject.model, "--scenario", subject.scenario));
        words.addAll(List.of("--out", scratch.path("run").toString()));
        words.addAll(List.of(flags));
        return words;
    }

    /** It must exit with 0, which for a fit means that it converged. */
    static Usage shoal(Scratch scratch, String javaOptions, List<String> words)
            throws IOException, InterruptedException {
        Path usage = scratch.path("usage");
        Path log = scratch.path("log");
        List<String> command = new ArrayList<>(List.of("time", "-f", "%e %M", "-o", usage.toString(), "./shoal"));
        command.addAll(words);
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().merge("SHOAL_JAVA_OPTS", javaOptions, (old, more) -> old + " " + more);
        if (builder.start().waitFor() != 0) {
            throw new IllegalStateException(words + " failed:\n" + Files.readString(log));
        }
        String[] figures = Files.readString(usage).strip().split(" ", -1);
        return new Usage(Double.parseDouble(figures[0]), Double.parseDouble(figures[1]) / 1024);
    }
}
