package dev.shoal.jobs.checks;

/**
 * One scenario's {@link Loo cross-validation}, beside that of the best scenario with the same observations.
 *
 * @param group from 1; scenarios can be compared only within a group, since only there are the observations the same
 * @param elpdDiff its elpd less the best of its group; NaN if it is alone there
 * @param diffSe the standard error of that difference
 * @param paretoK the largest
 */
public record LooRank(
        String scenario,
        int group,
        int observations,
        double elpd,
        double elpdSe,
        double pLoo,
        double elpdDiff,
        double diffSe,
        double paretoK,
        int unreliable,
        boolean approximate) {}
