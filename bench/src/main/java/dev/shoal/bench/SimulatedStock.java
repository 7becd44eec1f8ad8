package dev.shoal.bench;

import dev.shoal.assessments.surplus.SurplusProduction;
import dev.shoal.data.Tables;
import dev.shoal.data.file.TableSource;
import dev.shoal.data.read.TablesReader;
import dev.shoal.model.Model;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/**
 * A synthetic stock whose parameters are drawn from the priors that it is then fitted with. It shares no code with the
 * surplus-production model. Its gap, short series and bounds reach each of that model's changes of coordinates.
 */
final class SimulatedStock {
    private static final Map<String, String> PRIORS = Map.of(
            "k", "lognormal(9.5,0.35)[8000,]",
            "r", "lognormal(-1.2,0.4)",
            "psi", "lognormal(-0.1,0.15)",
            "shape", "lognormal(0.4,0.3)",
            "q", "log_uniform(0.001,0.1)",
            "process_variance", "inverse_gamma(2,0.005)",
            "obs_variance", "inverse_gamma(3,0.06)");

    private static final int YEARS = 20;
    private static final int FIRST_YEAR = 2001;

    private record Series(String name, int first, int step, double cv) {}

    private static final List<Series> SERIES =
            List.of(new Series("cpue", 5, 1, 0.1), new Series("survey", 9, 2, 0), new Series("tags", 6, 6, 0.15));

    private final RandomGenerator random;
    private final Map<String, Double> truth = new HashMap<>();
    private final StringBuilder catches = new StringBuilder("year,catch\n");
    private final StringBuilder indices = new StringBuilder("series,year,value,cv\n");

    SimulatedStock(long seed) {
        random = new Well19937c(seed);
        double k = 0;
        while (k < 8000) {
            k = lognormal(9.5, 0.35);
        }
        double r = lognormal(-1.2, 0.4);
        double psi = lognormal(-0.1, 0.15);
        double m = lognormal(0.4, 0.3);
        double variance = inverseGamma(2, 0.005);
        truth.putAll(Map.of("k", k, "r", r, "psi", psi, "shape", m, "process_variance", variance));
        double[] biomass = new double[YEARS + 1];
        double median = psi;
        for (int t = 0; t <= YEARS; t++) {
            double p = lognormal(StrictMath.log(median), Math.sqrt(variance));
            truth.put("log_depletion[" + (FIRST_YEAR + t) + "]", StrictMath.log(p));
            biomass[t] = k * p;
            if (t < YEARS) {
                int caught = 550 - 40 * Math.abs(t - 9);
                catches.append(FIRST_YEAR + t).append(',').append(caught).append('\n');
                median = Math.max(p + r / (m - 1) * p * (1 - StrictMath.pow(p, m - 1)) - caught / k, 0.001);
            }
        }
        SERIES.forEach(series -> observe(series, biomass));
    }

    private void observe(Series series, double[] biomass) {
        double q = 0.001 * StrictMath.pow(100, random.nextDouble());
        double variance = inverseGamma(3, 0.06);
        truth.put("q[" + series.name + "]", q);
        truth.put("obs_variance[" + series.name + "]", variance);
        for (int t = series.first; t < YEARS; t += series.step) {
            double value = lognormal(StrictMath.log(q * biomass[t]), Math.sqrt(series.cv * series.cv + variance));
            indices.append(series.name + "," + (FIRST_YEAR + t) + "," + value + "," + series.cv + "\n");
        }
    }

    private double lognormal(double meanLog, double sdLog) {
        return StrictMath.exp(meanLog + sdLog * random.nextGaussian());
    }

    private double inverseGamma(double shape, double rate) {
        return 1 / new GammaDistribution(random, shape, 1 / rate).sample();
    }

    Problem problem() {
        Model model = new SurplusProduction();
        Map<String, TableSource> sources = Map.of(
                "catch", TableSource.text("catch", catches.toString()),
                "index", TableSource.text("index", indices.toString()));
        Tables tables = TablesReader.read(model.declaration().tables(), sources, notice -> {});
        return Problem.of(model, tables, Settings.NONE, new Settings(Map.of(), PRIORS), notice -> {});
    }

    /** The true parameters, as a point of the problem. */
    double[] truth(Problem problem) {
        return problem.estimated().stream()
                .mapToDouble(unknown -> truth.getOrDefault(unknown.name(), Double.NaN))
                .toArray();
    }
}
