package dev.shoal.bench;

import com.sun.management.ThreadMXBean;
import dev.shoal.autodiff.Lanes;
import dev.shoal.autodiff.Tape;
import dev.shoal.chains.DrawStore;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.model.Posterior;
import dev.shoal.model.Problem;
import dev.shoal.model.Unknown;
import dev.shoal.sampler.Algorithm;
import dev.shoal.sampler.Headlines;
import dev.shoal.sampler.Observer;
import dev.shoal.sampler.SamplerSettings;
import dev.shoal.sampler.StoppingRule;
import dev.shoal.sampler.Target;
import dev.shoal.sampler.Workers;
import dev.shoal.sampler.rounds.Sampling;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The cost of one gradient on one core: of the tape alone, within NUTS, and in the peers. */
final class Gradients {
    private Gradients() {}

    static void measure() throws IOException, RunnerException {
        Collection<RunResult> results = jmh(GradientBenchmark.class);
        Table table = new Table(
                "Microseconds per gradient on one core, with " + Lanes.available() + " lanes",
                "case",
                "tape, scalar",
                "tape, lanes",
                "ratio",
                "ns per operand",
                "in Shoal's NUTS",
                "in Stan's",
                "ratio");
        for (Case subject : Case.values()) {
            double scalar = passTime(results, subject, true);
            double pass = passTime(results, subject, false);
            Posterior posterior = subject.problem().posterior();
            long operands = Tape.withGradient(posterior.coordinates(), posterior.logDensity())
                    .operands();
            subject.warm(Samplers.DRAWS);
            List<FitSummary> fits = Samplers.seeded(subject, "'draws': 2000, 'threads': 1");
            double sampling = Spread.of(
                            fits,
                            fit -> 1e6 * fit.sampler().seconds() / fit.sampler().evaluations())
                    .median();
            double stan =
                    Peers.stan(subject).map(Peers.Stan::microsecondsPerGradient).orElse(Double.NaN);
            double lanes = pass / Lanes.available();
            table.row(
                    subject.label(),
                    scalar,
                    lanes,
                    scalar / lanes,
                    1e3 * pass / operands,
                    sampling,
                    stan,
                    stan / sampling);
        }
        double linesPerNanosecond =
                jmh(CacheBenchmark.class).iterator().next().getPrimaryResult().getScore();
        System.out.println("\nA plain loop takes " + Table.figure(1 / linesPerNanosecond) + " ns per cache line.");
        Peers.tmb().ifPresent(tmb -> besideTmb(tmb, passTime(results, Case.ASPM, false) / Lanes.available()));
        Table bytes = new Table("Bytes allocated per step, " + Case.ANCHOVY.label(), "sampler", "bytes");
        for (Algorithm algorithm : Algorithm.values()) {
            bytes.row("`" + algorithm.label() + "`", Math.round(1000 * bytesPerStep(algorithm)) / 1000.0);
        }
    }

    private static Collection<RunResult> jmh(Class<?> benchmark) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(benchmark.getName())
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run();
    }

    private static double passTime(Collection<RunResult> results, Case subject, boolean scalar) {
        return results.stream()
                .filter(result -> result.getParams().getParam("subject").equals(subject.name()))
                .filter(result -> result.getParams().getParam("lanes").equals("1") == scalar)
                .findFirst()
                .orElseThrow()
                .getPrimaryResult()
                .getScore();
    }

    private static void besideTmb(Peers.Tmb tmb, double shoal) {
        Problem problem = Case.ASPM.problem();
        List<String> names = problem.estimated().stream().map(Unknown::name).toList();
        double[] ours = Tape.withGradient(problem.inputs(), problem.objective())
                .evaluate(names.stream()
                        .mapToDouble(name -> Objects.requireNonNull(tmb.point().get(name)))
                        .toArray());
        Peers.Framework best = tmb.frameworks().stream()
                .min(Comparator.comparingDouble(Peers.Framework::microseconds))
                .orElseThrow();
        int place = 0;
        for (String name : tmb.point().keySet()) {
            double theirs = best.gradient().get(place++);
            if (!(Math.abs(ours[1 + names.indexOf(name)] - theirs) <= 1e-6 * Math.abs(theirs))) {
                throw new IllegalStateException("TMB's slope in " + name + " is not Shoal's");
            }
        }
        new Table("Microseconds per gradient, " + Case.ASPM.label(), "TMB", "its framework", "Shoal's tape", "ratio")
                .row(best.microseconds(), best.framework(), shoal, best.microseconds() / shoal);
    }

    /** Two runs of one round differ only in their thinning, so what the longer allocates more is due to its steps. */
    private static double bytesPerStep(Algorithm algorithm) throws IOException {
        int thin = algorithm == Algorithm.ADAPTIVE_MH ? 1000 : 50;
        Cost shorter = new Cost(0, 0);
        Cost longer = shorter;
        for (int repeat = 0; repeat < 4; repeat++) {
            shorter = cost(algorithm, thin);
            longer = cost(algorithm, 20 * thin);
        }
        return (double) (longer.bytes - shorter.bytes) / (longer.steps - shorter.steps);
    }

    private record Cost(long bytes, long steps) {}

    private static Cost cost(Algorithm algorithm, int thin) throws IOException {
        Problem problem = Case.ANCHOVY.problem();
        Posterior p = problem.posterior();
        List<String> names = problem.estimated().stream().map(Unknown::name).toList();
        Target target = new Target(p.coordinates(), p.logDensity(), p.start(), p.spread(), names, p.parameters());
        Sampling sampling =
                new Sampling(target, Headlines.NONE, new SamplerSettings(algorithm, 16, 1, 100, thin, null));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        ForkJoinPool pool = new ForkJoinPool(1);
        try (Scratch scratch = new Scratch();
                DrawStore store = DrawStore.create(scratch.path("run"), sampling.columns(), 16)) {
            sampling.run(store, new StoppingRule(1, 1000, null), new Workers(pool, Lanes.available()), Observer.NONE);
            long bytes = pool.submit(threads::getCurrentThreadAllocatedBytes).join();
            return new Cost(bytes, Sampling.tally(store).orElseThrow().evaluations());
        } finally {
            pool.shutdown();
        }
    }
}
