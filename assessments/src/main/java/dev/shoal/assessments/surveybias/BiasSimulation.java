package dev.shoal.assessments.surveybias;

import dev.shoal.assessments.surveybias.SurveyBias.Centre;
import dev.shoal.model.Calculation;
import dev.shoal.model.CalculationResult;
import dev.shoal.model.parts.SampleSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** Draws each survey's constant bias k, and the factor by which one year's bias departs from it. */
record BiasSimulation(List<ErrorFactors> surveys, int draws, Centre centre) implements Calculation.Work {
    /** A sample of one ratio, described three ways. */
    record Ratio(SampleSummary sample, SampleSummary logs, NormalFit fit) {}

    /** What was found for one survey. */
    record Bias(String survey, Ratio k, Ratio annual) {
        double addedVariance() {
            return annual.fit().sd() * annual.fit().sd();
        }
    }

    @Override
    public CalculationResult run(long seed, DoubleConsumer progress) {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
        Map<String, Double> estimates = new LinkedHashMap<>();
        List<Bias> biases = new ArrayList<>();
        for (ErrorFactors factors : surveys) {
            double done = (double) biases.size() / surveys.size();
            double typical = centre == Centre.LIKELY_MID ? factors.likelyMid() : productOfMedians(factors.varying());
            Bias bias = new Bias(
                    factors.survey(),
                    ratio(1 / typical, factors.constant(), random, () -> progress.accept(done)),
                    ratio(typical, factors.varying(), random, () -> progress.accept(done + 0.5 / surveys.size())));
            String index = "[" + factors.survey() + "]";
            estimates.put("variable_centre" + index, typical);
            report(estimates, "k", index, bias.k());
            report(estimates, "annual", index, bias.annual());
            estimates.put("lambda" + index, bias.annual().fit().sd());
            estimates.put("add_var" + index, bias.addedVariance());
            biases.add(bias);
        }
        progress.accept(1);
        HerringSettings herring = new HerringSettings(biases);
        return new CalculationResult(estimates, List.of(), herring.warnings(), herring.transfers());
    }

    private static double productOfMedians(List<Trapezoid> factors) {
        return factors.stream().mapToDouble(factor -> factor.quantile(0.5)).reduce(1, (a, b) -> a * b);
    }

    /** The numerator over the product of one draw of each factor. */
    private Ratio ratio(double numerator, List<Trapezoid> factors, UniformRandomProvider random, Runnable heartbeat) {
        double[] values = new double[draws];
        Arrays.fill(values, numerator);
        for (Trapezoid factor : factors) {
            heartbeat.run();
            for (int i = 0; i < draws; i++) {
                values[i] /= factor.quantile(random.nextDouble());
            }
        }
        SampleSummary sample = SampleSummary.of(values);
        NormalFit fit = NormalFit.of(values, sample, heartbeat);
        Arrays.setAll(values, i -> StrictMath.log(values[i]));
        return new Ratio(sample, SampleSummary.of(values), fit);
    }

    private static void report(Map<String, Double> estimates, String name, String index, Ratio ratio) {
        estimates.put(name + "_mean" + index, ratio.sample().mean());
        estimates.put(name + "_sd" + index, ratio.sample().sd());
        estimates.put(name + "_q5" + index, ratio.sample().q5());
        estimates.put(name + "_q50" + index, ratio.sample().q50());
        estimates.put(name + "_q95" + index, ratio.sample().q95());
        estimates.put(name + "_log_mean" + index, ratio.logs().mean());
        estimates.put(name + "_log_sd" + index, ratio.logs().sd());
        estimates.put(name + "_fit_mean" + index, ratio.fit().mean());
        estimates.put(name + "_fit_sd" + index, ratio.fit().sd());
    }
}
