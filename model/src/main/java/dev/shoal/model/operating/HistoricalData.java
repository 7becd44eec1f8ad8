package dev.shoal.model.operating;

import dev.shoal.model.likelihood.Datum;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The record that a management procedure starts from. It is the same for every draw.
 *
 * @param unit of catch and biomass
 * @param catches by year, without gaps
 * @param surveys the one that a procedure follows by default comes first
 */
public record HistoricalData(String unit, NavigableMap<Integer, Double> catches, List<Survey> surveys) {
    /** What a survey tells of. */
    public enum Kind {
        BIOMASS,
        /** Biomass times an unknown factor. */
        RELATIVE,
        /** The year's recruits, once the year's catch has been taken. */
        RECRUITS,
        /** The year's recruits, in time to revise the year's limit. */
        RECRUITS_IN_SEASON
    }

    /**
     * One survey, which goes on yearly.
     *
     * @param lag by how much its year is less than that of the catch during which it is made
     * @param estimates by year; at least one
     * @param usual their mean over the reference period
     */
    public record Survey(String name, Kind kind, int lag, NavigableMap<Integer, Double> estimates, double usual) {
        /** A survey whose reference period is its whole history. */
        public static Survey of(String name, Kind kind, int lag, NavigableMap<Integer, Double> estimates) {
            return new Survey(name, kind, lag, estimates, mean(estimates.values()));
        }

        /** The same survey with another reference period, unless it has no estimate there. */
        public Survey usualIn(int firstYear, int lastYear) {
            Collection<Double> within =
                    estimates.subMap(firstYear, true, lastYear, true).values();
            return within.isEmpty() ? this : new Survey(name, kind, lag, estimates, mean(within));
        }

        public boolean countsRecruits() {
            return kind == Kind.RECRUITS || kind == Kind.RECRUITS_IN_SEASON;
        }
    }

    /** The year of the first catch that a procedure sets. */
    public int firstYear() {
        return catches.lastKey() + 1;
    }

    public double meanCatch() {
        return mean(catches.values());
    }

    public static NavigableMap<Integer, Double> byYear(List<? extends Datum> estimates) {
        NavigableMap<Integer, Double> series = new TreeMap<>();
        estimates.forEach(estimate -> series.put(estimate.year(), estimate.value()));
        return series;
    }

    public static NavigableMap<Integer, Double> yearly(int firstYear, List<Double> values) {
        NavigableMap<Integer, Double> series = new TreeMap<>();
        values.forEach(value -> series.put(firstYear + series.size(), value));
        return series;
    }

    private static double mean(Collection<Double> values) {
        return values.stream().mapToDouble(value -> value).average().orElseThrow();
    }
}
