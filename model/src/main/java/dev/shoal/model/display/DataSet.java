package dev.shoal.model.display;

import java.util.List;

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

    /** An index by year. */
    public static DataSet index(String name, String title, Axis y, List<Observation> observations) {
        return new DataSet(name, title, Kind.INDEX, Axis.YEAR, y, observations, List.of());
    }

    public static DataSet composition(String name, String title, Axis x, List<Observation> cells) {
        return new DataSet(name, title, Kind.COMPOSITION, x, new Axis("Proportion", ""), cells, List.of());
    }

    public DataSet withPlugIns(PlugIn... plugged) {
        return new DataSet(name, title, kind, x, y, observations, List.of(plugged));
    }
}
