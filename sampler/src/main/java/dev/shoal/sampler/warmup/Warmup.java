package dev.shoal.sampler.warmup;

import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.Algorithm;
import dev.shoal.sampler.Observer;
import dev.shoal.sampler.SamplerSettings;
import dev.shoal.sampler.Target;
import dev.shoal.sampler.chain.Tuning;
import dev.shoal.sampler.ensemble.Ensemble;
import dev.shoal.sampler.ensemble.LastDraws;
import dev.shoal.sampler.ensemble.Parameterisation;
import dev.shoal.sampler.ensemble.RunStatistics;
import dev.shoal.sampler.ensemble.SamplerState;
import dev.shoal.sampler.lanes.Scheduler;
import dev.shoal.sampler.metric.Metric;
import dev.shoal.sampler.metric.TriangularMetric;
import dev.shoal.sampler.numerics.RandomStream;
import dev.shoal.sampler.numerics.Vectors;
import dev.shoal.sampler.search.Basin;
import dev.shoal.sampler.search.Curvature;
import dev.shoal.sampler.search.Inversion;
import dev.shoal.sampler.search.Landscape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Takes a run from nothing to the state before its first draw: finds the basins, scatters the chains, tunes them. */
public final class Warmup {
    /** Tape operands, summed over chains, that a round should take: about a second of one core. */
    private static final double ROUND_WORK = 4e9;

    public final Parameterisation parameterisation;

    private final SamplerSettings settings;
    private final Scheduler scheduler;
    private final List<RandomStream> streams;
    private final Landscape landscape;
    private final long operands;

    /** Searches the target, and settles the coordinates. */
    public Warmup(Target given, SamplerSettings settings, Scheduler scheduler) {
        this.settings = settings;
        this.scheduler = scheduler;
        List<RandomStream> all = RandomStream.jumped(settings.seed(), 1 + settings.chains());
        streams = all.subList(1, all.size());
        Parameterisation plain = new Parameterisation(given, settings.algorithm());
        Tape withGradient = plain.withGradient();
        Landscape found = new Landscape(given, withGradient, curvature(plain), scheduler, all.get(0));
        double[] reference = given.rewriting() == null
                ? new double[0]
                : given.parametersAt(found.basins.get(0).peak());
        // Other coordinates cannot improve on a normal distribution, and may well lose its sparse precision.
        Target rewritten = found.isNormal()
                ? null
                : Parameterisation.rewritten(given, reference).orElse(null);
        if (rewritten != null) {
            Parameterisation better = new Parameterisation(rewritten, settings.algorithm(), reference);
            List<Target> homes = new ArrayList<>(List.of(rewritten));
            found.basins.stream()
                    .skip(1)
                    .forEach(basin -> Parameterisation.rewritten(given, given.parametersAt(basin.peak()))
                            .ifPresent(homes::add));
            Landscape again = new Landscape(found, homes, better.withGradient(), curvature(better), all.get(0));
            if (!again.basins.isEmpty()) {
                plain = better;
                found = again;
            }
        }
        parameterisation = plain;
        landscape = found;
        operands = withGradient.operands();
    }

    /** Only NUTS has a use for a sparse metric. */
    private Optional<Curvature> curvature(Parameterisation of) {
        return settings.algorithm() == Algorithm.NUTS
                ? Curvature.of(of.target, of.function.operands(), scheduler)
                : Optional.empty();
    }

    /** For a new run, whose chains start scattered about the basins. */
    public SamplerState start(Observer observer) {
        return tune(landscape.scatter(streams), streams, UnaryOperator.identity(), observer);
    }

    /** For a run that was drawn in other coordinates. Its chains go on from their last draws, and their streams too. */
    public SamplerState restart(SamplerState earlier, LastDraws last, Observer observer) {
        List<RandomStream> continued = earlier.streams();
        double[][] starts = landscape.scatter(continued);
        Inversion inversion = new Inversion(parameterisation.target, last.spreads(), scheduler);
        for (int chain = 0; chain < starts.length; chain++) {
            double[] found = inversion.coordinatesOf(last.parameters(chain), starts[chain]);
            if (Vectors.allFinite(scheduler.evaluate(parameterisation.function, new double[][] {found})[0])) {
                starts[chain] = found;
            }
        }
        return tune(starts, continued, tally -> tally.continuing(earlier.tally, last.draws()), observer);
    }

    private SamplerState tune(
            double[][] starts, List<RandomStream> random, UnaryOperator<RunStatistics> account, Observer observer) {
        Algorithm algorithm = settings.algorithm();
        boolean nuts = algorithm == Algorithm.NUTS;
        Tape function = parameterisation.function;
        int n = parameterisation.target.dimension();
        Basin basin = landscape.basins.get(0);
        boolean dense = basin.sparse() == null && Metric.affordsDense(n, operands);
        TriangularMetric plain = dense ? basin.laplace() : basin.laplace().marginal();
        plain = algorithm == Algorithm.GIBBS ? basin.conditional() : plain;
        Tuning first = firstTuning(settings, Objects.requireNonNullElse(basin.sparse(), plain));
        double[][] positions = Arrays.stream(starts).map(first.metric::whiten).toArray(double[][]::new);
        Ensemble ensemble = new Ensemble(algorithm, function, scheduler, first, positions, random);
        Windows windows = new Windows(ensemble, settings.warmup(), observer);
        int thin = 1;
        if (nuts) {
            MetricLearner learner = dense
                    ? new DenseLearner(plain, landscape.basins.size())
                    : new ChoosingLearner(landscape, function, scheduler);
            new NutsWarmup(windows, landscape, settings.targetAccept() == null).run(learner);
        } else {
            thin = new MetropolisWarmup(windows, landscape, algorithm, plain).run(dense);
        }
        thin = Objects.requireNonNullElse(settings.thin(), thin);

        Tuning tuning = ensemble.tuning();
        RunStatistics tally = account.apply(new RunStatistics(
                Math.toIntExact(windows.iterations()),
                thin,
                landscape.basins.size(),
                tuning.targetAccept,
                Vectors.median(tuning.scales),
                tuning.metric.isDense(),
                landscape.evaluations() + windows.evaluations(),
                0,
                0,
                0,
                0));
        double workPerDraw = windows.evaluationsPerIteration() * tally.thin() * settings.chains() * function.operands();
        int roundDraws = (int) Math.max(1, ROUND_WORK / workPerDraw);
        return SamplerState.of(ensemble, tally, roundDraws, parameterisation.reference, ensemble.logDensities());
    }

    private static Tuning firstTuning(SamplerSettings settings, Metric metric) {
        int n = metric.centre().length;
        Double asked = settings.targetAccept();
        if (settings.algorithm() == Algorithm.NUTS) {
            double accept = Objects.requireNonNullElse(asked, DivergenceWatch.FIRST_TARGET);
            return new Tuning(metric, new double[] {NutsWarmup.firstStepSize(n, accept)}, accept);
        }
        boolean gibbs = settings.algorithm() == Algorithm.GIBBS;
        int moved = gibbs ? 1 : n;
        double[] scales = new double[gibbs ? n : 1];
        Arrays.fill(scales, MetropolisWarmup.firstScale(moved));
        double accept = Objects.requireNonNullElse(asked, MetropolisWarmup.targetAccept(moved));
        return new Tuning(metric, scales, accept);
    }
}
