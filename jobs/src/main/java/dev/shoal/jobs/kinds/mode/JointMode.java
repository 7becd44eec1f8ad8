package dev.shoal.jobs.kinds.mode;

import dev.shoal.autodiff.Expr;
import dev.shoal.jobs.result.Advice;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.Problem;
import dev.shoal.model.Unknown;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.sampler.search.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells when a mode was sought over random effects and their variance together, and so is no estimate. */
public final class JointMode {
    /** The component of an objective whose states are integrated out. */
    private static final String LAPLACE = "laplace";

    /** Beyond this share of their variance, the effects are placed more by their prior than by the data. */
    private static final double MOST_MISSED = 0.5;

    private JointMode() {}

    public static Optional<Warning> warning(StockProblem subject, Mode mode) {
        List<String> effects = subject.stock().traits().randomEffects().orElseGet(() -> loose(subject, mode));
        return effects.isEmpty()
                ? Optional.empty()
                : Optional.of(new Warning(
                        Warning.JOINT_MODE,
                        "This is a joint mode over random effects (" + Figures.few(effects) + "), which is no"
                                + " estimate. The search moves the effects together with the parameters that govern"
                                + " them, where it should average over them. A variance can then collapse, and any"
                                + " other value can be far off, with the standard errors and the AIC. Take estimates"
                                + " from a fit.",
                        Advice.FIT));
    }

    /**
     * A built-in model's effects, if their variance is estimated and the data leave them loose. With the effects
     * integrated out, that variance is their mean square plus the mean square of their standard errors (the fixed point
     * of the EM algorithm). A joint mode misses the second term, which is small where the data pin each effect down.
     */
    private static List<String> loose(StockProblem subject, Mode mode) {
        Problem problem = subject.problem();
        if (problem.components().contains(LAPLACE)) {
            return List.of();
        }
        List<Unknown> estimated = problem.estimated();
        List<Integer> places = new ArrayList<>();
        List<Expr> sds = new ArrayList<>();
        for (int i = 0; i < estimated.size(); i++) {
            Unknown unknown = estimated.get(i);
            if (unknown.hierarchical()
                    && problem.display().prior(unknown.name()).orElse(null) instanceof Gaussian normal
                    && !normal.sd().isConstant()) {
                places.add(i);
                sds.add(normal.sd());
            }
        }
        if (places.isEmpty()) {
            return List.of();
        }
        double[] sd = problem.tapeOf(sds).evaluate(subject.withoutNoise(mode.point()));
        double[] errors = mode.standardErrors();
        double missed = IntStream.range(0, sd.length)
                .mapToDouble(k -> Math.pow(errors[places.get(k)] / sd[k], 2))
                .average()
                .orElseThrow();
        // Without standard errors, nothing shows that the effects are pinned down.
        return missed <= MOST_MISSED
                ? List.of()
                : places.stream()
                        .map(i -> estimated.get(i).parameter().name())
                        .distinct()
                        .toList();
    }
}
