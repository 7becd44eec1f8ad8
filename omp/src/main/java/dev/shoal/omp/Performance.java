package dev.shoal.omp;

import dev.shoal.model.operating.Projector;
import dev.shoal.omp.Replicate.Quadrant;
import dev.shoal.omp.TrialTotals.Score;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How one candidate did, over one trial or a weighted pool of them. */
public final class Performance {
    /** The statistics that are probabilities of being below the threshold: at least once, on average, and at worst. */
    static final List<String> RISKS = List.of("risk", "risk_1", "risk_3");

    private static final int SINGLE_FUTURES = 5;
    private static final int SINGLE_FUTURES_GAP = 101;

    private final List<TrialTotals> trialTotals;
    private final List<Double> weights;
    private final int years;
    private final boolean hasMsy;

    private interface Yearly {
        double of(Replicate future, int year);
    }

    Performance(List<TrialTotals> trialTotals, List<Double> weights, int years) {
        this.trialTotals = trialTotals;
        this.weights = weights;
        this.years = years;
        hasMsy = trialTotals.stream().allMatch(totals -> totals.trial.model.hasMsy());
    }

    /** The same for each trial alone. */
    public List<Performance> byTrial() {
        return trialTotals.stream()
                .map(totals -> new Performance(List.of(totals), List.of(1.0), years))
                .toList();
    }

    /** One of the {@link #RISKS}. */
    public Estimate risk(String statistic) {
        return switch (statistic) {
            case "risk" -> score(Score.RISK);
            case "risk_1" -> score(Score.RISK_1);
            case "risk_3" ->
                IntStream.range(0, years)
                        .mapToObj(this::below)
                        .max(Comparator.comparingDouble(Estimate::value))
                        .orElseThrow();
            default -> throw new IllegalArgumentException("No risk " + statistic);
        };
    }

    double meanCatch() {
        return score(Score.MEAN_CATCH).value();
    }

    /** By name. A mean is followed by its Monte Carlo error, and a median by its 5% and 95% points. */
    public Map<String, Double> statistics() {
        Map<String, Double> named = new LinkedHashMap<>();
        BiConsumer<String, Estimate> put = (name, estimate) -> {
            named.put(name, estimate.value());
            named.put(name + "_mcse", estimate.mcse());
        };
        RISKS.forEach(name -> put.accept(name, risk(name)));
        Stream.of(Score.values()).forEach(score -> put.accept(score.label(), score(score)));
        putMedian(named, "final_biomass", future -> future.biomass[years - 1]);
        putMedian(named, "final_depletion", future -> future.biomass[years - 1] / future.unfished);
        putMedian(named, "lowest_depletion", future -> lowest(future.biomass) / future.unfished);
        putMedian(named, "threshold", future -> future.threshold);
        if (hasMsy) {
            for (Quadrant quadrant : Quadrant.values()) {
                put.accept(quadrant.label(), pooled(totals -> totals.share(quadrant)));
            }
        }
        return named;
    }

    private static double lowest(double[] values) {
        return Arrays.stream(values).min().orElseThrow();
    }

    private void putMedian(Map<String, Double> named, String name, ToDoubleFunction<Replicate> value) {
        Quantiles quantiles = quantiles(value);
        named.put(name, quantiles.at(0.5));
        named.put(name + "_q5", quantiles.at(0.05));
        named.put(name + "_q95", quantiles.at(0.95));
    }

    /** The single futures are those of the first trial. */
    public Trajectories trajectories() {
        Projector model = trialTotals.get(0).trial.model;
        String unit = model.historical().unit();
        int firstCatch = model.historical().firstYear();
        Map<String, Trajectories.Fan> series = new LinkedHashMap<>();
        series.put("biomass", fan(unit, model.firstBiomassYear(), (future, year) -> future.biomass[year]));
        series.put(
                "depletion",
                fan("", model.firstBiomassYear(), (future, year) -> future.biomass[year] / future.unfished));
        series.put("limit", fan(unit, firstCatch, (future, year) -> future.limit[year]));
        series.put("catch", fan(unit, firstCatch, (future, year) -> future.taken[year]));
        Map<String, List<Double>> probabilities = new LinkedHashMap<>();
        probabilities.put("below_threshold", yearly(year -> below(year).value()));
        if (hasMsy) {
            for (Quadrant quadrant : Quadrant.values()) {
                probabilities.put(
                        quadrant.label(),
                        yearly(year -> pooled(totals -> new Estimate(totals.share(quadrant, year), 0))
                                .value()));
            }
        }
        return new Trajectories(series, probabilities);
    }

    private Trajectories.Fan fan(String unit, int firstYear, Yearly value) {
        List<Quantiles> byYear = IntStream.range(0, years)
                .mapToObj(year -> quantiles(future -> value.of(future, year)))
                .toList();
        DoubleFunction<List<Double>> line =
                probability -> yearly(year -> byYear.get(year).at(probability));
        return new Trajectories.Fan(
                unit,
                IntStream.range(firstYear, firstYear + years).boxed().toList(),
                line.apply(0.05),
                line.apply(0.25),
                line.apply(0.5),
                line.apply(0.75),
                line.apply(0.95),
                singleFutures().stream()
                        .map(future -> yearly(year -> value.of(future, year)))
                        .toList());
    }

    /** Neighbouring replicates have neighbouring draws of a chain, which are alike and so would mislead the eye. */
    private List<Replicate> singleFutures() {
        List<Replicate> kept = trialTotals.get(0).kept;
        int gap = Math.max(1, Math.min(SINGLE_FUTURES_GAP, kept.size() / SINGLE_FUTURES));
        return IntStream.range(0, Math.min(SINGLE_FUTURES, kept.size()))
                .mapToObj(i -> kept.get(i * gap))
                .toList();
    }

    private List<Double> yearly(IntToDoubleFunction value) {
        return IntStream.range(0, years).mapToDouble(value).boxed().toList();
    }

    private Quantiles quantiles(ToDoubleFunction<Replicate> value) {
        return new Quantiles(
                trialTotals.stream()
                        .map(totals -> totals.kept.stream().mapToDouble(value).toArray())
                        .toList(),
                weights);
    }

    private Estimate score(Score score) {
        return pooled(totals -> totals.score(score));
    }

    private Estimate below(int year) {
        return pooled(totals -> totals.below(year));
    }

    private Estimate pooled(Function<TrialTotals, Estimate> part) {
        return Estimate.pooled(trialTotals.stream().map(part).toList(), weights);
    }
}
