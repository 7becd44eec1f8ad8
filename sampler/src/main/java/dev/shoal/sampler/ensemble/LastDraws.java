package dev.shoal.sampler.ensemble;

import dev.shoal.chains.Draws;
import dev.shoal.sampler.Headlines;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/**
 * The last draw of each chain of a run. It is on the natural scale, so it holds whatever coordinates drew it, and a
 * resumed run is held against it.
 */
public final class LastDraws {
    /** Far above the rounding that a change in the order of arithmetic brings, and far below a change of meaning. */
    private static final double SAME = 1e-6;

    private final int draws;
    private final int parameters;
    private final int logDensity;

    /** [chain][column] */
    private final double[][] values;

    /** Of each column, over all draws. */
    private final double[] spreads;

    /** The first columns are the parameters, and the headlines lie between them and lp__. There must be a draw. */
    public LastDraws(Draws stored, int parameters) {
        this.parameters = parameters;
        draws = stored.drawsPerChain();
        logDensity = stored.variables().indexOf("lp__");
        int[] columns = IntStream.rangeClosed(0, logDensity).toArray();
        values = new double[stored.chains()][columns.length];
        StandardDeviation[] deviations = new StandardDeviation[columns.length];
        Arrays.setAll(deviations, i -> new StandardDeviation());
        for (int chain = 0; chain < values.length; chain++) {
            double[] last = values[chain];
            stored.read(chain, columns, block -> {
                for (int i : columns) {
                    deviations[i].incrementAll(block[i]);
                    last[i] = block[i][block[i].length - 1];
                }
            });
        }
        spreads = Arrays.stream(deviations)
                .mapToDouble(StandardDeviation::getResult)
                .toArray();
    }

    /** Of each chain. */
    public int draws() {
        return draws;
    }

    public double[] parameters(int chain) {
        return Arrays.copyOf(values[chain], parameters);
    }

    /** The standard deviation of each parameter. */
    public double[] spreads() {
        return Arrays.copyOf(spreads, parameters);
    }

    /** Whether chains with these log densities, and parameters as [parameter][chain], stand at the last draws. */
    public boolean areAt(double[] logDensities, double[][] atChains) {
        return IntStream.range(0, values.length)
                .allMatch(chain -> sameLogDensity(logDensities[chain], values[chain][logDensity])
                        && IntStream.range(0, parameters).allMatch(i -> holds(chain, i, atChains[i][chain])));
    }

    /** Whether the stored headlines follow from the stored parameters. */
    public boolean give(Headlines headlines) {
        return IntStream.range(0, values.length).allMatch(chain -> {
            double[][] draw = Arrays.stream(parameters(chain))
                    .mapToObj(value -> new double[] {value})
                    .toArray(double[][]::new);
            double[][] derived = headlines.of(chain, draws - 1, 1, draw);
            return IntStream.range(0, derived.length).allMatch(i -> holds(chain, parameters + i, derived[i][0]));
        });
    }

    private boolean holds(int chain, int column, double value) {
        double stored = values[chain][column];
        // The spread is the scale of a variable that happens to lie near 0.
        double scale = Math.abs(stored) + (Double.isFinite(spreads[column]) ? spreads[column] : 0);
        return Double.isFinite(stored) ? Math.abs(value - stored) <= SAME * scale : Double.compare(value, stored) == 0;
    }

    /** A log density has no scale, so a large one is allowed only its own rounding more. */
    public static boolean sameLogDensity(double one, double other) {
        return Math.abs(one - other) <= SAME * (1 + SAME * Math.abs(other));
    }
}
