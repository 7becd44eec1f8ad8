package dev.shoal.jobs.kinds.fit;

import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.result.Advice;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.StockProblem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** For a job that is made of one job for each of several problems, each in a folder named for its scenario. */
public final class Parts {
    private Parts() {}

    public static <P extends Plan<?>> Map<String, P> of(List<StockProblem> problems, Function<StockProblem, P> plan) {
        Map<String, P> parts = new LinkedHashMap<>();
        problems.forEach(each -> parts.put(each.scenario(), plan.apply(each)));
        return parts;
    }

    public static Map<String, Plan<FitSummary>> fits(List<StockProblem> problems, SamplerOptions sampler) {
        return of(problems, each -> new FitPlan(each, sampler));
    }

    /** Runs fits one after another, in the folder of the whole job. Each goes on from where it has got to. */
    public static List<FitSummary> run(Map<String, Plan<FitSummary>> parts, RunFolder folder, Execution execution)
            throws IOException {
        List<FitSummary> fits = new ArrayList<>();
        for (Map.Entry<String, Plan<FitSummary>> part : parts.entrySet()) {
            Plan<FitSummary> plan = part.getValue();
            Execution own = execution.part(part.getKey(), fits.size(), parts.size());
            RunFolder inner = folder.scenario(part.getKey(), plan);
            // A finished fit stands, unless the stopping rule has changed.
            boolean sameRule =
                    SamplerOptions.of(inner).equals(plan.job().sampler().withoutMachine());
            FitSummary fit = sameRule ? inner.result(FitSummary.class).orElse(null) : null;
            if (fit == null) {
                fit = plan.run(inner, own);
                inner.finish(fit);
            }
            fits.add(fit);
        }
        return fits;
    }

    /** Each warning once, led by the scenarios that have it, and with advice for the job as a whole. */
    public static List<Warning> warnings(Collection<String> parts, List<? extends Result> results) {
        List<String> names = List.copyOf(parts);
        UnaryOperator<Advice> forAll = forAll(results);
        Map<Warning, List<String>> scenarios = new LinkedHashMap<>();
        for (int i = 0; i < results.size(); i++) {
            for (Warning warning : results.get(i).warnings()) {
                scenarios
                        .computeIfAbsent(warning.withAdvice(forAll), key -> new ArrayList<>())
                        .add(names.get(i));
            }
        }
        return scenarios.entrySet().stream()
                .map(entry -> entry.getKey().about(String.join(", ", entry.getValue())))
                .toList();
    }

    /** A number of draws holds for every fit, so it must be one that each can go on to. */
    private static UnaryOperator<Advice> forAll(List<? extends Result> results) {
        int draws = results.stream()
                .flatMapToInt(result -> IntStream.concat(
                        IntStream.of(
                                result instanceof FitSummary fit ? fit.sampler().draws() : 0),
                        result.warnings().stream()
                                .flatMap(warning -> warning.advice().stream())
                                .filter(advice -> Advice.DRAWS.equals(advice.field()))
                                .mapToInt(advice ->
                                        Objects.requireNonNull(advice.value()).asInt())))
                .max()
                .orElse(0);
        return advice -> advice.equals(Advice.FIT)
                ? Advice.FIT_EACH
                : Advice.DRAWS.equals(advice.field()) ? Advice.extend(draws) : advice;
    }
}
