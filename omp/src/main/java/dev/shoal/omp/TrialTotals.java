package dev.shoal.omp;

import dev.shoal.omp.Replicate.Quadrant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What one trial's replicates come to. They are added in the order of their numbers, and only the first are kept. */
@SuppressWarnings("EnumOrdinal") // the ordinals index arrays that never leave this class
final class TrialTotals {
    /** A limit of at most this share of the mean recorded catch closes the fishery. */
    private static final double CLOSED = 0.01;

    /** A catch below this share of that attempted is a shortfall. */
    private static final double SHORT = 0.99;

    private static final int QUADRANTS = Quadrant.values().length;

    /** The means over replicates, by the names of their statistics. */
    enum Score {
        RISK,
        RISK_1,
        MEAN_CATCH,
        AAV,
        CLOSURE,
        CLOSED_YEARS,
        SHORTFALL_YEARS;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    final Trial trial;
    final List<Replicate> kept = new ArrayList<>();

    private final int years;
    private final int keep;
    private final double closed;
    private final long[] counts;
    private final BatchMean[] scores;
    private final BatchMean[] below;
    private final BatchMean[] kobe;
    private final long[][] kobeByYear;
    private int added;

    TrialTotals(Trial trial, int years, int keep) {
        this.trial = trial;
        this.years = years;
        this.keep = keep;
        closed = CLOSED * trial.model.historical().meanCatch();
        counts = new long[trial.batches()];
        scores = means(Score.values().length);
        below = means(years);
        kobe = means(QUADRANTS);
        kobeByYear = new long[QUADRANTS][years];
    }

    private BatchMean[] means(int count) {
        return Stream.generate(() -> new BatchMean(counts.length)).limit(count).toArray(BatchMean[]::new);
    }

    void add(Replicate future) {
        int batch = trial.batchOf(added++);
        counts[batch]++;
        if (kept.size() < keep) {
            kept.add(future);
        }
        int low = 0;
        int shut = 0;
        int lacking = 0;
        double total = 0;
        double changes = 0;
        int[] inQuadrant = new int[QUADRANTS];
        for (int year = 0; year < years; year++) {
            if (future.biomass[year] < future.threshold) {
                low++;
                below[year].add(batch, true);
            }
            shut += future.limit[year] <= closed ? 1 : 0;
            lacking += future.taken[year] < SHORT * future.attempted[year] ? 1 : 0;
            total += future.taken[year];
            changes += year == 0 ? 0 : Math.abs(future.taken[year] - future.taken[year - 1]);
            int quadrant = future.quadrant[year].ordinal();
            inQuadrant[quadrant]++;
            kobeByYear[quadrant][year]++;
        }
        of(Score.RISK).add(batch, low > 0);
        of(Score.RISK_1).add(batch, (double) low / years);
        of(Score.MEAN_CATCH).add(batch, total / years);
        of(Score.AAV).add(batch, total > 0 ? changes / total : 0);
        of(Score.CLOSURE).add(batch, shut > 0);
        of(Score.CLOSED_YEARS).add(batch, (double) shut / years);
        of(Score.SHORTFALL_YEARS).add(batch, (double) lacking / years);
        for (int quadrant = 0; quadrant < QUADRANTS; quadrant++) {
            kobe[quadrant].add(batch, (double) inQuadrant[quadrant] / years);
        }
    }

    private BatchMean of(Score score) {
        return scores[score.ordinal()];
    }

    Estimate score(Score score) {
        return of(score).estimate(counts);
    }

    /** The chance of being below the threshold in one year. */
    Estimate below(int year) {
        return below[year].estimate(counts);
    }

    Estimate share(Quadrant quadrant) {
        return kobe[quadrant.ordinal()].estimate(counts);
    }

    double share(Quadrant quadrant, int year) {
        return (double) kobeByYear[quadrant.ordinal()][year] / added;
    }
}
