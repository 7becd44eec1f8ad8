package dev.shoal.sampler.search;

import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.lanes.Scheduler;
import dev.shoal.sampler.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tells which ends of climbs lie in different basins. */
final class Peaks {
    /** Two maxima share a basin unless the line between them dips this far below the lower. */
    private static final double VALLEY = 1;

    /** Where along that line to look. A valley may lie close beside a narrow peak. */
    private static final List<Double> SHARES = List.of(0.01, 0.05, 0.2, 0.4, 0.6, 0.8, 0.95, 0.99);

    private final Tape withGradient;
    private final Scheduler scheduler;

    /** The end of a climb, with the scale of each coordinate there. */
    static final class Peak {
        final double[] point;
        final double value;
        final double[] scales;

        Peak(double[] point, double value, double[] scales) {
            this.point = point;
            this.value = value;
            this.scales = scales;
        }
    }

    Peaks(Tape withGradient, Scheduler scheduler) {
        this.withGradient = withGradient;
        this.scheduler = scheduler;
    }

    Peak at(double[] point, double[] scales) {
        return new Peak(point, scheduler.evaluate(withGradient, new double[][] {point})[0][0], scales);
    }

    List<Peak> at(List<Ascent.Summit> summits) {
        return summits.stream().map(summit -> at(summit.point, summit.scales)).toList();
    }

    /** The first of the peaks, then the first that a valley parts from it, and so on. */
    List<Peak> distinct(List<Peak> all, int most) {
        List<Peak> left =
                all.stream().filter(peak -> Double.isFinite(peak.value)).toList();
        List<Peak> peaks = new ArrayList<>();
        while (!left.isEmpty() && peaks.size() < most) {
            peaks.add(left.get(0));
            left = beyondValleys(left.get(0), left.subList(1, left.size()));
        }
        return peaks;
    }

    private List<Peak> beyondValleys(Peak peak, List<Peak> others) {
        double[][] lines = others.stream()
                .flatMap(other -> SHARES.stream().map(share -> Vectors.between(other.point, peak.point, share)))
                .toArray(double[][]::new);
        double[][] values = scheduler.evaluate(withGradient, lines);
        int each = SHARES.size();
        return IntStream.range(0, others.size())
                .filter(k -> Arrays.stream(values, k * each, (k + 1) * each)
                        .anyMatch(point -> !(point[0] > Math.min(peak.value, others.get(k).value) - VALLEY)))
                .mapToObj(others::get)
                .toList();
    }
}
