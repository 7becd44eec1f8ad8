package dev.shoal.model.display;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Observations of one kind, which are independent given the parameters.
 *
 * @param name unique in the model and the same in every scenario, such as "november" or "index[cpue]"
 * @param title such as "November acoustic survey"
 * @param observations in order of year, and then of x
 * @param plugIns what is set to its best value for these very data at each draw, instead of being sampled
 */
public record DataSet(
        String name, String title, Kind kind, Axis x, Axis y, List<Observation> observations, List<PlugIn> plugIns) {

    /** What sort of data they are. */
    public enum Kind {
        /** An index of abundance, or any series that the model is there to predict. Cross-validation covers these. */
        INDEX,
        /** Shares by length or age, in a sample for each year. */
        COMPOSITION,
        OTHER
    }

    /** A quantity that a model may compute from the data that it then fits. */
    public enum PlugIn {
        CATCHABILITY,
        VARIANCE
    }

    /** With the observations of another part of the same data. */
    DataSet with(DataSet part) {
        List<Observation> all = Stream.concat(observations.stream(), part.observations.stream())
                .sorted(Comparator.comparing(Observation::year, Comparator.nullsFirst(Integer::compare))
                        .thenComparingDouble(Observation::x))
                .toList();
        if (all.stream().map(Observation::label).distinct().count() < all.size()) {
            throw new IllegalStateException("Some of the data set " + name + " is observed twice");
        }
        return new DataSet(name, title, kind, x, y, all, plugIns);
    }
}
