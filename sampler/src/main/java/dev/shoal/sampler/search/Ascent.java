package dev.shoal.sampler.search;

import dev.shoal.autodiff.Elementary;
import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.lanes.Density;
import dev.shoal.sampler.lanes.Scheduler;
import dev.shoal.sampler.lanes.Walker;
import dev.shoal.sampler.numerics.RandomStream;
import dev.shoal.sampler.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Climbs a density whose scales nobody knows, and whose peak may be no place to start: in a hierarchy the density has
 * no bound as a variance goes to 0. So each climb takes turns. It finds the scale of each coordinate with the others
 * held, and then climbs the mean of the log density at two points that lie one scale either side. That is mean-field
 * variational inference with one fixed pair of draws: it seeks weight and not height.
 */
final class Ascent {
    private static final int MOST_STAGES = 16;
    private static final int STEPS_PER_STAGE = 80;
    private static final int PROBES = 3;
    private static final int FIRST_RESCALINGS = 7;
    private static final int RESCALINGS = 2;
    private static final double FIRST_SHARE_OF_SPREAD = 1e-3;
    private static final double MOST_GROWTH = 4;
    private static final double MOST_SHRINKAGE = 0.05;
    private static final double TOLERANCE = 1e-3;
    /** A climb has arrived when a stage gains less than this. */
    private static final double ARRIVED = 0.05;

    private final Tape withGradient;
    private final Scheduler scheduler;

    /** [probe][coordinate], each 1 or -1. All climbs share them, so those in one basin end at one point. */
    private final double[][] signs;

    private long evaluations;

    /** Where a climb stands. */
    static final class Summit {
        final double[] point;
        final double[] scales;

        /** The log of the weight about the point, but for a constant; minus infinity until it is known. */
        double logMass = Double.NEGATIVE_INFINITY;

        private Summit(double[] point, double[] scales) {
            this.point = point;
            this.scales = scales;
        }
    }

    Ascent(Tape withGradient, Scheduler scheduler, RandomStream random) {
        this.withGradient = withGradient;
        this.scheduler = scheduler;
        signs = new double[PROBES][withGradient.inputs()];
        for (double[] probe : signs) {
            Arrays.setAll(probe, i -> random.uniform() < 0.5 ? -1 : 1);
        }
    }

    /** Those of the climbs that the scheduler does not count. */
    long evaluations() {
        return evaluations;
    }

    /** The ends of the climbs that found a finite density. */
    List<Summit> from(double[][] starts, double[] spread) {
        double[] first =
                Arrays.stream(spread).map(s -> FIRST_SHARE_OF_SPREAD * s).toArray();
        List<Summit> all = Arrays.stream(starts)
                .map(start -> new Summit(start, first.clone()))
                .toList();
        rescale(all, FIRST_RESCALINGS);
        List<Summit> going = all;
        for (int stage = 0; stage < MOST_STAGES && !going.isEmpty(); stage++) {
            List<Pair> pairs = going.stream().map(Pair::new).toList();
            scheduler.walk(Density.of(withGradient), pairs);
            for (Pair pair : pairs) {
                Vectors.copy(pair.climb.best(), pair.summit.point);
                evaluations += 2L * pair.climb.evaluations();
            }
            rescale(going, RESCALINGS);
            boolean early = stage < 2;
            going = pairs.stream()
                    .filter(pair -> early || pair.climb.value() - pair.firstValue > ARRIVED)
                    .map(pair -> pair.summit)
                    .toList();
        }
        return all.stream().filter(summit -> Double.isFinite(summit.logMass)).toList();
    }

    /** Moves the scales towards those at which a step of one scale changes each scaled slope by about 1. */
    private void rescale(List<Summit> summits, int times) {
        for (int time = 1; time <= times; time++) {
            List<double[]> points = new ArrayList<>();
            for (Summit summit : summits) {
                for (double[] probe : signs) {
                    points.add(beside(summit.point, summit.scales, probe, 1, new double[probe.length]));
                    points.add(beside(summit.point, summit.scales, probe, -1, new double[probe.length]));
                }
            }
            double[][] values = scheduler.evaluate(withGradient, points.toArray(double[][]::new));
            for (int k = 0; k < summits.size(); k++) {
                // The last change only shrinks, so that no climb begins with a scale that has not been tried.
                rescale(
                        summits.get(k),
                        Arrays.copyOfRange(values, 2 * PROBES * k, 2 * PROBES * (k + 1)),
                        time < times ? MOST_GROWTH : 1);
            }
        }
    }

    private static void rescale(Summit summit, double[][] values, double mostGrowth) {
        double[] scales = summit.scales;
        if (!Arrays.stream(values).allMatch(Vectors::allFinite)) {
            Arrays.setAll(scales, i -> scales[i] / MOST_GROWTH / 2);
            return;
        }
        summit.logMass = 0;
        for (double[] value : values) {
            summit.logMass += value[0] / values.length;
        }
        for (int i = 0; i < scales.length; i++) {
            summit.logMass += Elementary.log(scales[i]);
            double squares = 0;
            for (int probe = 0; probe < PROBES; probe++) {
                double change = scales[i] * (values[2 * probe][1 + i] - values[2 * probe + 1][1 + i]) / 2;
                squares += change * change / PROBES;
            }
            scales[i] *= Vectors.clamp(1 / Math.sqrt(Math.sqrt(squares)), MOST_SHRINKAGE, mostGrowth);
        }
    }

    private static double[] beside(double[] point, double[] scales, double[] signs, int side, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = point[i] + side * signs[i] * scales[i];
        }
        return into;
    }

    /** Answers a climb with the mean over two points. */
    private final class Pair implements Walker {
        final Summit summit;
        final Lbfgs climb;
        double firstValue = Double.NaN;

        private final double[] point;
        private final double[] gradient;
        private boolean second;
        private double held;

        Pair(Summit summit) {
            this.summit = summit;
            climb = new Lbfgs(summit.point, summit.scales, TOLERANCE);
            point = new double[summit.point.length];
            gradient = new double[point.length];
        }

        @Override
        public double[] point() {
            return beside(climb.point(), summit.scales, signs[0], second ? -1 : 1, point);
        }

        @Override
        public double[] gradient() {
            return gradient;
        }

        @Override
        public boolean answer(double value) {
            double[] mean = climb.gradient();
            for (int i = 0; i < mean.length; i++) {
                mean[i] = gradient[i] / 2 + (second ? mean[i] : 0);
            }
            held = value / 2 + (second ? held : 0);
            second = !second;
            if (second) {
                return true;
            }
            firstValue = climb.evaluations() == 0 ? held : firstValue;
            return climb.answer(held) && climb.evaluations() < STEPS_PER_STAGE;
        }
    }
}
