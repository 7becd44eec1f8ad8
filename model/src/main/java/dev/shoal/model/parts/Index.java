package dev.shoal.model.parts;

import dev.shoal.model.display.Axis;
import dev.shoal.model.likelihood.Data;
import dev.shoal.model.likelihood.Datum;
import java.util.List;

/** One series of an index of abundance. The observations are in order of year. */
public record Index(String name, List<Observation> observations) {
    /** The CV is 0 where all of the error is estimated. */
    public record Observation(int year, double value, double cv) implements Datum {
        public double log() {
            return StrictMath.log(value);
        }
    }

    public Data<Observation> data(String unit) {
        return Data.index("index[" + name + "]", "Index " + name, new Axis("Index", unit), observations);
    }

    public double meanLog() {
        return observations.stream().mapToDouble(Observation::log).average().orElseThrow();
    }

    /** What a projection assumes for its future values. */
    public double medianCv() {
        double[] sorted =
                observations.stream().mapToDouble(Observation::cv).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
