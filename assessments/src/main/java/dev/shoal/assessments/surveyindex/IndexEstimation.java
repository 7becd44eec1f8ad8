package dev.shoal.assessments.surveyindex;

import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.model.Calculation;
import dev.shoal.model.CalculationResult;
import dev.shoal.model.CalculationResult.Bootstrap;
import dev.shoal.model.CalculationResult.Warning;
import dev.shoal.model.Memory;
import dev.shoal.model.Options;
import dev.shoal.model.parts.SampleSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;

/** The estimates from one survey, their bootstrap, and the sd that each level gives alone. */
final class IndexEstimation implements Calculation.Work {
    /** Replicates times estimates: 160 MB. */
    private static final int MOST_VALUES = 20_000_000;

    private static final double MUCH_BORROWED = 0.05;
    private static final int FEW_REPLICATES = 200;

    /** Each estimate over the replicates in which it is defined, and how many of these had no aged fish at all. */
    private record Replicates(List<SampleSummary> summaries, int unkeyed) {}

    private final Estimator estimator;
    private final Resampling resampling;
    private final List<String> names;
    private final double[] original;
    private final List<Level> levels;
    private final int replicates;

    IndexEstimation(Survey survey, Options options) {
        Faults faults = new Faults();
        AgeKey key = new AgeKey(survey, options, faults);
        estimator = new Estimator(survey, key, options);
        resampling = new Resampling(survey, key);
        names = estimator.names();
        levels = options.get(SurveyIndex.BOOTSTRAP_LEVELS);
        replicates = levels.isEmpty() ? 0 : options.get(SurveyIndex.BOOTSTRAP_REPLICATES);
        for (Level level : levels) {
            for (String stratum : resampling.strataTooSmall(level)) {
                faults.add("Stratum " + stratum + " has one " + level.label() + ", and the bootstrap needs two. Join it"
                        + " to another stratum, or leave " + level.label() + " out of the option bootstrap_levels.");
            }
        }
        if ((long) replicates * names.size() > MOST_VALUES) {
            faults.add("Option bootstrap_replicates=" + replicates + ": with " + names.size() + " estimates the limit"
                    + " is " + MOST_VALUES / names.size() + ".");
        }
        if ((long) survey.strata().size() * key.groups() > MOST_VALUES / 20) {
            faults.add("There are " + survey.strata().size() + " strata and " + key.groups() + " length groups, and"
                    + " the limit on their product is " + MOST_VALUES / 20 + ". Pool them.");
        }
        faults.throwIfAny();
        Memory.require((double) Double.BYTES * replicates * names.size(), "The bootstrap", "Take fewer replicates");
        original = estimator.estimate(new Multipliers(survey));
        if (!Double.isFinite(original[names.indexOf("n_total")])) {
            throw new InputException("The total is too large to compute. Check the units of sa and of the catches.");
        }
    }

    @Override
    public CalculationResult run(long seed, DoubleConsumer progress) {
        int[] defined = IntStream.range(0, names.size())
                .filter(i -> !Double.isNaN(original[i]))
                .toArray();
        Map<String, Double> estimates = new LinkedHashMap<>();
        Arrays.stream(defined).forEach(i -> estimates.put(names.get(i), original[i]));
        estimates.put("conversion_constant", estimator.conversionConstant());
        List<Warning> warnings = new ArrayList<>();
        warnOfBorrowing(warnings);
        List<Bootstrap> rows = levels.isEmpty() ? List.of() : bootstrap(defined, seed, progress, warnings);
        progress.accept(1);
        return new CalculationResult(estimates, rows, warnings, List.of());
    }

    private List<Bootstrap> bootstrap(int[] defined, long seed, DoubleConsumer progress, List<Warning> warnings) {
        List<Level> possible = Arrays.stream(Level.values())
                .filter(level -> resampling.strataTooSmall(level).isEmpty())
                .toList();
        double passes = 1 + possible.size();
        Replicates together = replicate(levels, seed, share -> progress.accept(share / passes));
        warnOfBootstrap(together, warnings);
        Map<String, Replicates> alone = new LinkedHashMap<>();
        for (Level level : possible) {
            int done = 1 + alone.size();
            alone.put(
                    level.label(), replicate(List.of(level), seed, share -> progress.accept((done + share) / passes)));
        }
        List<Bootstrap> rows = new ArrayList<>();
        for (int i : defined) {
            Map<String, Double> sdByLevel = new LinkedHashMap<>();
            alone.forEach(
                    (level, its) -> sdByLevel.put(level, its.summaries().get(i).sd()));
            SampleSummary s = together.summaries().get(i);
            double cv = original[i] > 0 ? s.sd() / original[i] : Double.NaN;
            rows.add(new Bootstrap(names.get(i), s.mean(), s.sd(), cv, s.q5(), s.q50(), s.q95(), sdByLevel));
        }
        return rows;
    }

    /** Every pass starts from the seed, so the sd of a level alone is that of a run with that level only. */
    private Replicates replicate(List<Level> resampled, long seed, DoubleConsumer progress) {
        Resampling.UnitSampler sampler = Resampling.UnitSampler.of(RandomSource.XO_SHI_RO_256_PP.create(seed));
        double[][] values = new double[names.size()][replicates];
        int unkeyed = 0;
        for (int r = 0; r < replicates; r++) {
            progress.accept((double) r / replicates);
            Multipliers multipliers = resampling.replicate(resampled, sampler);
            unkeyed += Arrays.stream(multipliers.fish).anyMatch(multiplier -> multiplier > 0) ? 0 : 1;
            double[] estimates = estimator.estimate(multipliers);
            for (int i = 0; i < estimates.length; i++) {
                values[i][r] = estimates[i];
            }
        }
        return new Replicates(
                Arrays.stream(values)
                        .map(row -> Arrays.stream(row).filter(Double::isFinite).toArray())
                        .map(SampleSummary::of)
                        .toList(),
                unkeyed);
    }

    private void warnOfBorrowing(List<Warning> warnings) {
        double share = original[names.indexOf("n_borrowed_key")] / original[names.indexOf("n_total")];
        if (share > MUCH_BORROWED) {
            warnings.add(new Warning(
                    "borrowed_key",
                    String.format(
                            Locale.ROOT,
                            "%.0f%% of the fish are in a stratum and length group with no aged fish, and took their"
                                    + " ages from other strata or lengths. A larger length_group_cm leaves fewer gaps.",
                            100 * share)));
        }
    }

    private void warnOfBootstrap(Replicates together, List<Warning> warnings) {
        if (levels.contains(Level.STATION) && levels.contains(Level.AGE)) {
            warnings.add(new Warning(
                    "age_counted_twice",
                    "A resampled station brings its aged fish along, so adding the level age counts their variance"
                            + " twice and overstates the sds at age."));
        }
        if (replicates < FEW_REPLICATES) {
            warnings.add(new Warning(
                    "few_replicates",
                    "With " + replicates + " replicates the sds and quantiles are rough. Use at least " + FEW_REPLICATES
                            + "."));
        }
        if (together.unkeyed() > 0) {
            warnings.add(new Warning(
                    "replicates_without_ages",
                    together.unkeyed() + " of " + replicates + " replicates drew no station with aged fish, and are"
                            + " left out of the figures by stock and age. So few stations cannot show how ages vary."));
        }
    }
}
