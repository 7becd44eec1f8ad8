package dev.shoal.sampler;

import dev.shoal.autodiff.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Takes a run from nothing to the state before its first draw: finds the basins, scatters the chains, tunes them. */
final class Warmup {
    private static final int ALWAYS_DENSE = 64;
    static final int NEVER_DENSE = 512;
    /** Tape operands, summed over chains, that a round should take: about a second of one core. */
    private static final double ROUND_WORK = 4e9;

    final Form form;

    private final SamplerSettings settings;
    private final Scheduler scheduler;
    private final List<RandomStream> streams;
    private final Landscape landscape;
    private final long operands;

    /** Searches the target, and settles the coordinates. */
    Warmup(Target given, SamplerSettings settings, Scheduler scheduler) {
        this.settings = settings;
        this.scheduler = scheduler;
        List<RandomStream> all = RandomStream.jumped(settings.seed(), 1 + settings.chains());
        streams = all.subList(1, all.size());
        Form plain = new Form(given, settings.algorithm());
        Tape withGradient = plain.withGradient();
        Landscape found = new Landscape(given, withGradient, scheduler, all.get(0));
        double[] reference = given.rewriting() == null
                ? new double[0]
                : given.parametersAt(found.basins.get(0).peak());
        Target rewritten = Form.rewritten(given, reference).orElse(null);
        if (rewritten != null) {
            Form better = new Form(rewritten, settings.algorithm(), reference);
            List<Target> homes = new ArrayList<>(List.of(rewritten));
            found.basins.stream()
                    .skip(1)
                    .forEach(basin -> Form.rewritten(given, given.parametersAt(basin.peak()))
                            .ifPresent(homes::add));
            Landscape again = new Landscape(found, homes, better.withGradient(), all.get(0));
            if (!again.basins.isEmpty()) {
                plain = better;
                found = again;
            }
        }
        form = plain;
        landscape = found;
        operands = withGradient.operands();
    }

    SamplerState run(Observer observer) {
        Algorithm algorithm = settings.algorithm();
        boolean nuts = algorithm == Algorithm.NUTS;
        Tape function = form.function;
        int n = form.target.dimension();
        // A dense metric costs about n^2 operands a step, which should not swamp the density's own.
        long affordable = 2 * operands;
        boolean dense = n <= ALWAYS_DENSE || (n <= NEVER_DENSE && (long) n * n <= affordable);
        Tuning first = firstTuning(settings, landscape.basins.get(0), dense);
        double[][] positions = Arrays.stream(landscape.scatter(streams))
                .map(first.metric::whiten)
                .toArray(double[][]::new);
        Ensemble ensemble = new Ensemble(algorithm, function, scheduler, first, positions, streams);
        Windows windows = new Windows(ensemble, settings.warmup(), observer);
        int thin = 1;
        if (nuts) {
            new NutsWarmup(windows, landscape, settings.targetAccept() == null).run(dense);
        } else {
            thin = new MetropolisWarmup(windows, landscape, algorithm).run(dense);
        }
        thin = Objects.requireNonNullElse(settings.thin(), thin);

        Tuning tuning = ensemble.tuning();
        double workPerDraw = windows.evaluationsPerIteration() * thin * settings.chains() * function.operands();
        Tally tally = new Tally(
                Math.toIntExact(windows.iterations()),
                thin,
                landscape.basins.size(),
                tuning.targetAccept,
                Vectors.median(tuning.scales),
                tuning.metric.isDense(),
                landscape.evaluations() + windows.evaluations(),
                0,
                0,
                0);
        return SamplerState.of(ensemble, tally, (int) Math.max(1, ROUND_WORK / workPerDraw), form.reference);
    }

    private static Tuning firstTuning(SamplerSettings settings, Basin basin, boolean dense) {
        int n = basin.peak().length;
        Metric metric = dense ? basin.laplace() : basin.laplace().marginal();
        Double asked = settings.targetAccept();
        if (settings.algorithm() == Algorithm.NUTS) {
            double accept = Objects.requireNonNullElse(asked, NutsWarmup.FIRST_TARGET);
            return new Tuning(metric, new double[] {NutsWarmup.firstStepSize(n, accept)}, accept);
        }
        boolean gibbs = settings.algorithm() == Algorithm.GIBBS;
        int moved = gibbs ? 1 : n;
        double[] scales = new double[gibbs ? n : 1];
        Arrays.fill(scales, MetropolisWarmup.firstScale(moved));
        double accept = Objects.requireNonNullElse(asked, MetropolisWarmup.targetAccept(moved));
        return new Tuning(gibbs ? basin.conditional() : metric, scales, accept);
    }
}
