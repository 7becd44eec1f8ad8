package dev.shoal.omp;

import dev.shoal.model.operating.HistoricalData;
import dev.shoal.model.operating.HistoricalData.Survey;
import java.util.List;

/** All that a {@link Procedure} knows in one replicate: the record, and what has been caught and observed since. */
public final class MonitoringData {
    private final Series catches;
    private final List<Series> surveys;
    private final int followed;
    private final int recruits;
    private double lastLimit;

    /** The followed survey is given by its place in the historical data. */
    MonitoringData(HistoricalData historical, int followed, int years) {
        this.followed = followed;
        int first = historical.firstYear();
        catches = new Series(historical.catches(), first, years);
        surveys = historical.surveys().stream()
                .map(survey -> new Series(survey.estimates(), first - survey.lag(), years))
                .toList();
        recruits = historical.surveys().stream()
                .map(Survey::countsRecruits)
                .toList()
                .indexOf(true);
        reset();
    }

    /** How many years have been simulated: 0 when the first limit is set. */
    public int elapsed() {
        return catches.size() - catches.recorded();
    }

    /** The catches that were taken. */
    public Series catches() {
        return catches;
    }

    /** Last year's final limit; in the first year, the last recorded catch. */
    public double lastLimit() {
        return lastLimit;
    }

    /** The survey that the procedure follows. */
    public Series survey() {
        return surveys.get(followed);
    }

    /** The survey of recruits. A {@link Procedure.Revising} rule runs only where there is one. */
    public Series recruits() {
        return surveys.get(recruits);
    }

    void observe(int survey, double value) {
        surveys.get(survey).add(value);
    }

    void endYear(double limit, double taken) {
        lastLimit = limit;
        catches.add(taken);
    }

    void reset() {
        catches.reset();
        surveys.forEach(Series::reset);
        lastLimit = catches.latest();
    }
}
