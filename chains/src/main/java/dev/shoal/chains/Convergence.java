package dev.shoal.chains;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * The verdict on a run. It has converged when every monitored variable has an R-hat of at most 1.01, a bulk ESS of at
 * least the target and a tail ESS of at least 400, and at most 1% of transitions diverged.
 *
 * <p>An undefined diagnostic proves nothing and so blocks the verdict, with two exceptions. A derived quantity may be
 * constant. And a variable that often sits at its maximum, as a probability that rounds to 1 does, has no tail ESS.
 */
public final class Convergence {
    public static final double MAX_RHAT = 1.01;
    public static final double MIN_ESS_TAIL = 400;
    public static final double MAX_DIVERGENT_SHARE = 0.01;

    /** A way to fail. */
    public enum Criterion {
        /** A variable has no finite mean: a draw is NaN or infinite, or there is no draw at all. */
        NOT_FINITE,
        /** A parameter has one value in all draws of all chains. */
        NEVER_MOVED,
        /** A diagnostic cannot be computed: the draws are too few, or too many are tied. */
        UNDEFINED,
        RHAT,
        ESS_BULK,
        ESS_TAIL,
        DIVERGENCES
    }

    /** The worst value of a diagnostic, and the variable that has it. */
    public record Extreme(String variable, double value) {}

    private final List<VariableSummary> monitored;
    private final double divergentShare;
    private final Map<Criterion, List<String>> failures = new EnumMap<>(Criterion.class);

    private Convergence(List<VariableSummary> monitored, Set<String> parameters, double targetEss, double share) {
        this.monitored = List.copyOf(monitored);
        divergentShare = share;
        check(Criterion.NOT_FINITE, s -> !Double.isFinite(s.mean()));
        check(Criterion.NEVER_MOVED, s -> isConstant(s) && parameters.contains(s.variable()));
        check(Criterion.UNDEFINED, Convergence::lacksDiagnostic);
        check(Criterion.RHAT, s -> s.rhat() > MAX_RHAT);
        check(Criterion.ESS_BULK, s -> s.essBulk() < targetEss);
        check(Criterion.ESS_TAIL, s -> s.essTail() < MIN_ESS_TAIL);
        if (failures.isEmpty() && worstRhat().isEmpty()) {
            // Only constants were monitored, so nothing shows that the chains agree.
            failures.put(Criterion.UNDEFINED, List.of());
        }
        if (share > MAX_DIVERGENT_SHARE) {
            failures.put(Criterion.DIVERGENCES, List.of());
        }
    }

    /**
     * Judges a run.
     *
     * @param monitored the summaries of the parameters and of the derived quantities that decide convergence
     * @param parameters the names of those among them that are parameters
     * @param targetEss the least bulk ESS
     * @param divergent how many transitions diverged after warm-up
     * @param transitions how many were made after warm-up, kept or not
     */
    public static Convergence of(
            List<VariableSummary> monitored,
            Set<String> parameters,
            double targetEss,
            long divergent,
            long transitions) {
        if (!(targetEss >= 0)) {
            throw new IllegalArgumentException("the target ESS must be 0 or more, not " + targetEss);
        }
        if (divergent < 0 || divergent > transitions) {
            throw new IllegalArgumentException(divergent + " of " + transitions + " transitions cannot have diverged");
        }
        Set<String> unmonitored = new TreeSet<>(parameters);
        monitored.forEach(summary -> unmonitored.remove(summary.variable()));
        if (!unmonitored.isEmpty()) {
            throw new IllegalArgumentException("these parameters have no summary: " + unmonitored);
        }
        return new Convergence(monitored, parameters, targetEss, (double) divergent / Math.max(1, transitions));
    }

    private void check(Criterion criterion, Predicate<VariableSummary> fails) {
        List<String> names =
                monitored.stream().filter(fails).map(VariableSummary::variable).toList();
        if (!names.isEmpty()) {
            failures.put(criterion, names);
        }
    }

    private static boolean isConstant(VariableSummary summary) {
        // The SD alone would not do: it underflows for a variable that moves on a tiny scale.
        return summary.sd() == 0 && Double.isNaN(summary.essBulk());
    }

    private static boolean lacksDiagnostic(VariableSummary summary) {
        if (!Double.isFinite(summary.mean()) || isConstant(summary)) {
            return false;
        }
        return Double.isNaN(summary.rhat()) || Double.isNaN(summary.essBulk());
    }

    public boolean converged() {
        return failures.isEmpty();
    }

    /** The criteria that failed, in the order of their declaration. */
    public Set<Criterion> failed() {
        Set<Criterion> failed = EnumSet.noneOf(Criterion.class);
        failed.addAll(failures.keySet());
        return Collections.unmodifiableSet(failed);
    }

    /** The variables that fail a criterion, in the order monitored. Divergences belong to no variable. */
    public List<String> variablesFailing(Criterion criterion) {
        return failures.getOrDefault(criterion, List.of());
    }

    /** Empty if no variable has an R-hat. The value may be infinite. */
    public Optional<Extreme> worstRhat() {
        return first(VariableSummary::rhat, Comparator.reverseOrder());
    }

    /** Empty if no variable has a bulk ESS. */
    public Optional<Extreme> leastEssBulk() {
        return first(VariableSummary::essBulk, Comparator.naturalOrder());
    }

    /** Empty if no variable has a tail ESS. */
    public Optional<Extreme> leastEssTail() {
        return first(VariableSummary::essTail, Comparator.naturalOrder());
    }

    /** From 0 to 1; 0 if there were no transitions. */
    public double divergentShare() {
        return divergentShare;
    }

    private Optional<Extreme> first(ToDoubleFunction<VariableSummary> diagnostic, Comparator<Double> order) {
        return monitored.stream()
                .map(summary -> new Extreme(summary.variable(), diagnostic.applyAsDouble(summary)))
                .filter(extreme -> !Double.isNaN(extreme.value()))
                .min(Comparator.comparing(Extreme::value, order));
    }
}
