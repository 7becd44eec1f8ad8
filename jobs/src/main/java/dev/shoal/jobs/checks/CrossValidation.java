package dev.shoal.jobs.checks;

import dev.shoal.autodiff.Expr;
import dev.shoal.chains.Diagnostics;
import dev.shoal.jobs.kinds.fit.DrawSample;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Warning;
import dev.shoal.model.display.DataSet;
import dev.shoal.model.display.Observation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Leave-one-out cross-validation by importance sampling (Vehtari, Gelman and Gabry 2017). */
public final class CrossValidation {
    private static final double LARGEST_K = 0.7;

    /**
     * One observation in each draw, chain after chain.
     *
     * @param logLikelihood its term in the posterior, which leaving it out takes away
     * @param logDensity by which its prediction is scored
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Term(Datum datum, double[] logLikelihood, double[] logDensity) {}

    /** What makes two scenarios' observations the same one. */
    record Datum(String dataSet, String label, double value) {}

    private CrossValidation() {}

    /** Over the indices among the data sets; empty if there is none. */
    public static Optional<Loo> of(List<DataSet> sets, DrawSample all) {
        List<DataSet> indices =
                sets.stream().filter(set -> set.kind() == DataSet.Kind.INDEX).toList();
        if (indices.isEmpty()) {
            return Optional.empty();
        }
        List<Expr> expressions = indices.stream()
                .flatMap(set -> set.observations().stream())
                .flatMap(each -> Stream.of(each.logLikelihood(), each.logDensity()))
                .toList();
        DrawSample sample = all.thinned(RunChecks.affordable(all.size(), expressions.size() / 2));
        double[][] values = sample.values(expressions);
        List<Term> terms = new ArrayList<>();
        for (DataSet set : indices) {
            for (Observation each : set.observations()) {
                int row = 2 * terms.size();
                terms.add(new Term(new Datum(set.name(), each.label(), each.value()), values[row], values[row + 1]));
            }
        }
        return Optional.of(of(
                terms,
                sample.chains(),
                indices.stream().anyMatch(set -> !set.plugIns().isEmpty())));
    }

    static Loo of(List<Term> terms, int chains, boolean approximate) {
        int draws = terms.get(0).logDensity().length;
        List<Loo.Point> points =
                terms.parallelStream().map(term -> leftOut(term, chains)).toList();
        double withinSample = terms.stream()
                .mapToDouble(term -> ParetoSmoothing.logSumExp(term.logDensity()) - StrictMath.log(draws))
                .sum();
        double[] pointwise = points.stream().mapToDouble(Loo.Point::elpd).toArray();
        double elpd = Arrays.stream(pointwise).sum();
        double limit = Math.min(LARGEST_K, 1 - 1 / StrictMath.log10(draws));
        int unreliable =
                (int) points.stream().filter(point -> point.paretoK() > limit).count();
        return new Loo(
                elpd,
                errorOfSum(pointwise),
                withinSample - elpd,
                -2 * elpd,
                draws,
                limit,
                unreliable,
                approximate,
                points);
    }

    private static Loo.Point leftOut(Term term, int chains) {
        double[] ratios =
                Arrays.stream(term.logLikelihood()).map(value -> -value).toArray();
        ParetoSmoothing weights = ParetoSmoothing.of(ratios, efficiency(term.logLikelihood(), chains));
        Datum datum = term.datum();
        return new Loo.Point(
                datum.dataSet(), datum.label(), datum.value(), weights.logMean(term.logDensity()), weights.k());
    }

    private static double efficiency(double[] logLikelihood, int chains) {
        int each = logLikelihood.length / chains;
        double largest = Arrays.stream(logLikelihood).max().orElseThrow();
        double[][] likelihood = new double[chains][each];
        for (int draw = 0; draw < logLikelihood.length; draw++) {
            likelihood[draw / each][draw % each] = StrictMath.exp(logLikelihood[draw] - largest);
        }
        double efficiency = Diagnostics.essMean(likelihood) / logLikelihood.length;
        return efficiency > 0 ? efficiency : 1;
    }

    private static double errorOfSum(double[] terms) {
        double mean = Arrays.stream(terms).average().orElseThrow();
        double squares =
                Arrays.stream(terms).map(term -> (term - mean) * (term - mean)).sum();
        return Math.sqrt(terms.length * squares / (terms.length - 1));
    }

    static List<Warning> warnings(Loo loo) {
        List<Warning> warnings = new ArrayList<>();
        List<String> influential = loo.points().stream()
                .filter(point -> point.paretoK() > loo.paretoKLimit())
                .map(point -> point.label().contains("[") ? point.label() : point.dataSet() + " " + point.label())
                .toList();
        if (!influential.isEmpty()) {
            warnings.add(new Warning(
                    "pareto_k",
                    "Pareto k is above " + Figures.fixed(loo.paretoKLimit(), 2) + " for " + influential.size()
                            + " of " + Figures.count(loo.points().size(), "index observation") + ": "
                            + Figures.few(influential)
                            + ". The fit leans so hard on each of these that cross-validation cannot"
                            + " tell what it would be without them, and elpd is likely to be too high."));
        }
        if (loo.approximate()) {
            warnings.add(new Warning(
                    "loo_approximate",
                    "Cross-validation is approximate: the model computes an index's catchability or"
                            + " variance from all of its values, the one left out among them, so elpd"
                            + " is somewhat too high."));
        }
        return warnings;
    }

    /** The scenarios in groups that have the same observations, and within each group from the best to the worst. */
    public static List<LooRank> rank(Map<String, Loo> scenarios) {
        Map<List<Datum>, List<Map.Entry<String, Loo>>> groups = new LinkedHashMap<>();
        for (Map.Entry<String, Loo> scenario : scenarios.entrySet()) {
            List<Datum> data = scenario.getValue().points().stream()
                    .map(point -> new Datum(point.dataSet(), point.label(), point.observed()))
                    .toList();
            groups.computeIfAbsent(data, key -> new ArrayList<>()).add(scenario);
        }
        List<LooRank> ranks = new ArrayList<>();
        int group = 0;
        for (List<Map.Entry<String, Loo>> members : groups.values()) {
            group++;
            members.sort(Comparator.comparingDouble(member -> -member.getValue().elpd()));
            List<Loo.Point> best = members.get(0).getValue().points();
            for (Map.Entry<String, Loo> member : members) {
                Loo loo = member.getValue();
                double[] differences = IntStream.range(0, best.size())
                        .mapToDouble(
                                i -> loo.points().get(i).elpd() - best.get(i).elpd())
                        .toArray();
                boolean alone = members.size() == 1;
                ranks.add(new LooRank(
                        member.getKey(),
                        group,
                        best.size(),
                        loo.elpd(),
                        loo.elpdSe(),
                        loo.pLoo(),
                        alone ? Double.NaN : Arrays.stream(differences).sum(),
                        alone ? Double.NaN : errorOfSum(differences),
                        loo.points().stream()
                                .mapToDouble(Loo.Point::paretoK)
                                .filter(k -> !Double.isNaN(k))
                                .max()
                                .orElse(Double.NaN),
                        loo.unreliable(),
                        loo.approximate()));
            }
        }
        return List.copyOf(ranks);
    }
}
