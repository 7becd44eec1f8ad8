package dev.shoal.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.shoal.bench.Peers.Marginal;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.source.CheckContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Effective draws per second on albacore: JAGS, the built-in model, and JAGS's own text in Shoal. */
final class Jags {
    private static final Path REFERENCE = Path.of("reference", "surplus-production");
    private static final int FIRST_YEAR = 1967;
    private static final int SEEDS = Integer.getInteger("jags.seeds", 5);
    private static final int ITERATIONS = Integer.getInteger("jags.iterations", 25_000);
    private static final int WARMING_FITS = 3;
    private static final double AGREEMENT = 4;

    /** The variables are named as JAGS names them. */
    record Run(double seconds, List<Marginal> variables) {
        double leastEss() {
            return variables.stream().mapToDouble(Marginal::essBulk).min().orElseThrow();
        }

        double essPerSecond() {
            return leastEss() / seconds;
        }
    }

    record Measured(String version, List<Run> runs) {}

    private final Scratch scratch;
    private final List<Run> theirs;
    private final Table table = new Table(
            "Least bulk ESS per second on albacore",
            "program",
            "ESS per second",
            "ratio",
            "ESS",
            "seconds",
            "ratio from a cold start",
            "largest gap, MCSEs");

    private Jags(Scratch scratch, Measured jags) {
        this.scratch = scratch;
        theirs = jags.runs;
        row("JAGS " + jags.version, theirs, Double.NaN, Double.NaN);
    }

    static void measure() throws IOException, InterruptedException {
        String folder = System.getenv("SHOAL_OUTSIDE_DATA");
        if (folder == null) {
            System.err.println("The section jags is skipped: SHOAL_OUTSIDE_DATA is not set."
                    + " See docs/models/surplus-production.md.");
            return;
        }
        try (Scratch scratch = new Scratch()) {
            Jags bench = new Jags(scratch, runJags(Path.of(folder), scratch));
            bench.shoal(
                    "`surplus-production`",
                    "'model': 'surplus-production', 'priors': "
                            + Files.readString(REFERENCE.resolve("priors-albacore.json"))
                            + ", 'data': {'catch': {'path': 'catch.csv'}, 'index': {'path': 'index.csv'}}",
                    Jags::builtInName);
            Files.copy(REFERENCE.resolve("surplus-production.jags"), scratch.path("model.bug"));
            bench.shoal(
                    "the same BUGS text",
                    "'model': 'bugs', 'source': {'path': 'model.bug'}, 'data': {'path': 'data.R'}",
                    name -> isBySeries(name) ? name + "[1]" : name);
        }
    }

    private static Measured runJags(Path folder, Scratch scratch) throws IOException, InterruptedException {
        Process r = new ProcessBuilder(
                        "Rscript",
                        "bench/peers/jags.R",
                        folder.resolve("albacore-south-atlantic/pol_albacore.txt")
                                .toString(),
                        String.valueOf(SEEDS),
                        String.valueOf(ITERATIONS),
                        scratch.path("").toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        if (r.waitFor() != 0) {
            throw new IllegalStateException("JAGS failed. It needs jags, r-cran-rjags, -posterior and -jsonlite");
        }
        return new ObjectMapper().readValue(scratch.path("jags.json").toFile(), Measured.class);
    }

    /** R drops the index of a vector of one. */
    private static boolean isBySeries(String name) {
        return name.equals("q") || name.equals("sigma_obs");
    }

    private static String builtInName(String name) {
        if (name.startsWith("depletion[")) {
            return "depletion[" + (FIRST_YEAR - 1 + Integer.parseInt(name.replaceAll("\\D", ""))) + "]";
        }
        return isBySeries(name) ? name + "[cpue]" : name;
    }

    /** The members are those of a job, with single quotes. */
    private void shoal(String label, String members, UnaryOperator<String> naming)
            throws IOException, InterruptedException {
        List<Run> runs = new ArrayList<>();
        List<Run> cold = new ArrayList<>();
        for (int seed = 1 - WARMING_FITS; seed <= SEEDS; seed++) {
            String sampler = ", 'sampler': {'draws': 2000, 'seed': " + (100 + seed) + "}";
            Path job = Files.writeString(scratch.path("job.json"), ("{" + members + sampler + "}").replace('\'', '"'));
            try (Scratch folders = new Scratch()) {
                FitSummary fit = (FitSummary) Pipeline.run(
                        Pipeline.check(JobDocument.read(job), CheckContext.SILENT), folders.path("warm"), Monitor.NONE);
                if (seed > 0) {
                    List<Marginal> marginals = marginals(fit, naming);
                    runs.add(new Run(fit.sampler().seconds(), marginals));
                    // One seed gives the same draws from the command line, so only the time is new.
                    List<String> words = List.of(
                            "run", job.toString(), "--out", folders.path("cold").toString());
                    cold.add(new Run(Commands.shoal(folders, "", words).seconds(), marginals));
                }
            }
        }
        double gap = largestGap(runs);
        row(label, runs, ratio(cold), gap);
        if (gap > AGREEMENT) {
            throw new IllegalStateException(label + " disagrees with JAGS");
        }
    }

    private List<Marginal> marginals(FitSummary fit, UnaryOperator<String> naming) {
        return theirs.get(0).variables.stream()
                .map(Marginal::variable)
                .map(name -> {
                    FitSummary.Variable row = fit.variable(naming.apply(name))
                            .or(() -> fit.variable(name))
                            .orElseThrow();
                    return new Marginal(name, row.mean(), row.mcseMean(), row.essBulk());
                })
                .toList();
    }

    private void row(String label, List<Run> runs, double coldRatio, double gap) {
        table.row(
                label,
                Spread.of(runs, Run::essPerSecond),
                ratio(runs),
                Spread.of(runs, Run::leastEss).median(),
                Spread.of(runs, Run::seconds).median(),
                coldRatio,
                gap);
    }

    private double ratio(List<Run> runs) {
        return Spread.of(runs, Run::essPerSecond).median()
                / Spread.of(theirs, Run::essPerSecond).median();
    }

    /** Between the two programs' posterior means, each pooled over its runs, in combined Monte Carlo errors. */
    private double largestGap(List<Run> ours) {
        double largest = 0;
        for (int i = 0; i < ours.get(0).variables.size(); i++) {
            ToDoubleFunction<Marginal> squaredError = marginal -> marginal.mcseMean() * marginal.mcseMean();
            double gap = pooled(ours, i, Marginal::mean) - pooled(theirs, i, Marginal::mean);
            double variance = (pooled(ours, i, squaredError) + pooled(theirs, i, squaredError)) / SEEDS;
            largest = Math.max(largest, Math.abs(gap) / Math.sqrt(variance));
        }
        return largest;
    }

    private static double pooled(List<Run> runs, int variable, ToDoubleFunction<Marginal> measure) {
        return runs.stream()
                .map(run -> run.variables.get(variable))
                .mapToDouble(measure)
                .average()
                .orElseThrow();
    }
}
