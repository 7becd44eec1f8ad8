package dev.shoal.jobs.core;

import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Interval;
import dev.shoal.chains.Draws;
import dev.shoal.chains.VariableSummary;
import dev.shoal.data.Decimal;
import dev.shoal.jobs.result.Advice;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunDraws;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.Alert;
import dev.shoal.model.Problem;
import dev.shoal.model.Unknown;
import dev.shoal.model.prior.Family;
import dev.shoal.model.prior.Prior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Warnings about the model rather than the sampler: its own alerts, and priors that are at odds with the data. */
public final class ModelWarnings {
    /** The strip beside a bound is this share of the posterior's 90% interval wide. */
    private static final double STRIP = 0.1;
    /** A flat posterior has 9% of its draws in the strip, a half-normal one 15%, and an exponential one 25%. */
    private static final double PILED = 0.12;
    /**
     * The least density of the outermost 5% of draws, over that of the next 45%. A long tail on the far side widens the
     * strip until it holds the peak, though the density may vanish at the bound.
     */
    private static final double DENSE = 0.7;
    /** With fewer effective draws, chance alone would fill the strip. */
    private static final double LEAST_ESS = 100;
    /** The share of a prior beyond a value that is far out in its tail. */
    private static final double TAIL = 0.01;

    private ModelWarnings() {}

    /** The summaries are those of the estimated parameters, in their order. */
    public static List<Warning> inDraws(StockProblem subject, RunDraws draws, List<VariableSummary> summaries) {
        Problem problem = subject.problem();
        List<Warning> warnings = new ArrayList<>(subject.stock().warnings());
        if (!problem.alerts().isEmpty()) {
            double[] shares = draws.means(problem.alertTape());
            for (int i = 0; i < shares.length; i++) {
                Alert alert = problem.alerts().get(i);
                if (shares[i] > alert.share()) {
                    warnings.add(warning(alert, "in " + Figures.percent(shares[i]) + " of draws"));
                }
            }
        }
        List<Unknown> estimated = problem.estimated();
        List<String> piled = new ArrayList<>();
        for (int i = 0; i < estimated.size(); i++) {
            String name = estimated.get(i).name();
            if (summaries.get(i).essBulk() >= LEAST_ESS) {
                piledBound(estimated.get(i), summaries.get(i), draws)
                        .ifPresent(bound -> piled.add(name + " at " + Decimal.format(bound)));
            }
        }
        if (!piled.isEmpty()) {
            warnings.add(new Warning(
                    "prior_bound",
                    "The posterior piles up at a bound of the prior: " + Figures.few(piled)
                            + ". There the bound decides the result, not the data."
                            + " Widen the prior, or be ready to defend it.",
                    widerPrior(subject)));
        }
        priorTails(
                        estimated,
                        summaries.stream().mapToDouble(VariableSummary::q50).toArray(),
                        "The posterior median")
                .ifPresent(warnings::add);
        return warnings;
    }

    public static Advice widerPrior(StockProblem subject) {
        return subject.stock().traits().otherPriors("Run again with a wider prior");
    }

    /** Of the monitored nodes that are not judged, those that have no finite mean. */
    public static Optional<Warning> notFinite(List<VariableSummary> unjudged) {
        List<String> names = unjudged.stream()
                .filter(summary -> !Double.isFinite(summary.mean()))
                .map(VariableSummary::variable)
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(new Warning(
                        "not_finite",
                        "Some draws are infinite or undefined for " + Figures.few(names)
                                + ", which therefore do not count towards convergence. Look for a division by 0, the"
                                + " log of a negative number, or a vague prior with no data below it."));
    }

    /** The place is a phrase such as "at the mode". */
    public static List<Warning> alertsAt(StockProblem subject, double[] point, String place) {
        Problem problem = subject.problem();
        if (problem.alerts().isEmpty()) {
            return List.of();
        }
        double[] met = problem.alertTape().evaluate(subject.withoutNoise(point));
        return IntStream.range(0, met.length)
                .filter(i -> met[i] > 0)
                .mapToObj(i -> warning(problem.alerts().get(i), place))
                .toList();
    }

    private static Warning warning(Alert alert, String place) {
        return new Warning(alert.code(), alert.condition() + " " + place + ". " + alert.advice());
    }

    /** Whether a bound was chosen with the prior, and is not a natural end of the parameter's range. */
    public static boolean isChosen(Unknown unknown, double bound) {
        Interval natural = unknown.parameter().domain().interval();
        return Double.isFinite(bound) && bound != natural.lower() && bound != natural.upper();
    }

    /** The bound of the prior, if any, at which the draws are both many and dense. */
    public static Optional<Double> piledBound(Unknown unknown, VariableSummary summary, Draws draws) {
        Family family = unknown.prior().family();
        // On the scale where the prior is flat, lest its own slope be taken for the data's.
        DoubleUnaryOperator scale = family == Family.LOG_UNIFORM || family == Family.LOG_FLAT ? Math::log : x -> x;
        double width = STRIP * (scale.applyAsDouble(summary.q95()) - scale.applyAsDouble(summary.q5()));
        for (boolean lower : new boolean[] {true, false}) {
            double bound = lower ? unknown.bounds().lower() : unknown.bounds().upper();
            DoubleUnaryOperator distance = x -> Math.abs(scale.applyAsDouble(x) - scale.applyAsDouble(bound));
            double outer = distance.applyAsDouble(lower ? summary.q5() : summary.q95());
            boolean dense = 0.05 / outer > DENSE * 0.45 / (distance.applyAsDouble(summary.q50()) - outer);
            if (isChosen(unknown, bound)
                    && dense
                    && share(draws, unknown.name(), x -> distance.applyAsDouble(x) < width) > PILED) {
                return Optional.of(bound);
            }
        }
        return Optional.empty();
    }

    private static double share(Draws draws, String variable, DoublePredicate test) {
        int[] column = {draws.variables().indexOf(variable)};
        long[] count = {0};
        for (int chain = 0; chain < draws.chains(); chain++) {
            draws.read(
                    chain,
                    column,
                    block -> count[0] += Arrays.stream(block[0]).filter(test).count());
        }
        return (double) count[0] / draws.chains() / draws.drawsPerChain();
    }

    /** The values are those of the estimated parameters, and {@code what} says what they are. */
    public static Optional<Warning> priorTails(List<Unknown> estimated, double[] values, String what) {
        List<String> far = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            Unknown unknown = estimated.get(i);
            if (!unknown.hierarchical() && isFarOut(unknown.prior(), values[i])) {
                far.add(unknown.name() + " is " + Figures.of(values[i]) + " under " + unknown.prior());
            }
        }
        return far.isEmpty()
                ? Optional.empty()
                : Optional.of(new Warning(
                        "prior_tail",
                        what + " lies in the outer " + Figures.percent(TAIL) + " of a prior: "
                                + Figures.few(far)
                                + ". That prior is at odds with the data or with the other priors. Check its"
                                + " units and theirs, and see what changes when the parameter is fixed"
                                + " or its prior widened."));
    }

    /**
     * Little of a vague prior lies beyond a value near its peak at 0, or its plateau in the logarithm, and yet there is
     * no conflict. So the density must also have fallen from the prior's median, on both scales: the
     * parameter's own, and the one that has no bounds.
     */
    public static boolean isFarOut(Prior prior, double value) {
        if (prior.family() == Family.UNIFORM || prior.family() == Family.LOG_UNIFORM || !prior.isProper()) {
            return false;
        }
        double below = prior.cumulative(value);
        if (!(below < TAIL || below > 1 - TAIL)) {
            return false;
        }
        Graph graph = new Graph();
        Interval support = prior.support();
        DoubleUnaryOperator logDensity = x -> prior.logKernel(graph.constant(x)).constantValue();
        DoubleUnaryOperator logJacobian =
                x -> support.logJacobian(graph.constant(support.unconstrain(x))).constantValue();
        double median = prior.quantile(0.5);
        double fall = logDensity.applyAsDouble(median) - logDensity.applyAsDouble(value);
        return fall > 1 && fall + logJacobian.applyAsDouble(median) - logJacobian.applyAsDouble(value) > 1;
    }
}
