package dev.shoal.assessments.herring;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Interval;
import dev.shoal.model.Definition;
import dev.shoal.model.Parameter;
import dev.shoal.model.Unknown;
import java.util.ArrayList;
import java.util.List;

/** Coordinates for the numbers of fish, in which two ridges are straight that would be curved in plain logits. */
final class Coordinates {
    /** The bend at a recruitment's bound is then about as wide as the sd of a well-surveyed cohort's log. */
    private static final double SHARPNESS = 8;

    private Coordinates() {}

    /**
     * With free survey biases, flat priors push the whole stock up until its largest cohorts meet their bound. That
     * ridge is straight in the logs, so the position between the bounds is logistic(s u)^(1/s), which stays exp(u)
     * until close to the upper one.
     */
    static Expr logUpToBound(Definition d, Parameter parameter) {
        Unknown unknown = d.unknown(parameter);
        if (!d.sampling() || unknown.isFixed() || !unknown.bounds().hasUpper()) {
            return d.parameter(parameter);
        }
        Interval bounds = unknown.bounds();
        double logStart = StrictMath.log((unknown.start() - bounds.lower()) / bounds.width());
        double start = logStart - StrictMath.log(-StrictMath.expm1(SHARPNESS * logStart)) / SHARPNESS;
        Expr su = d.coordinate(start, unknown.spread()).times(SHARPNESS);
        Expr logPosition = su.minus(su.softplus()).over(SHARPNESS);
        d.logJacobian(logPosition.minus(su.softplus()));
        // Rounding must not take the value past its bound.
        return d.bind(
                parameter,
                logPosition.exp().times(bounds.width()).plus(bounds.lower()).min(bounds.upper()));
    }

    /**
     * For numbers whose sum the data know far better than its parts. The coordinates are ln sum exp(u) over their usual
     * ones u, and the differences of the u from the first. Well below the upper bounds those are a log total and log
     * ratios. The change is a shear, so it adds nothing to the Jacobian.
     */
    static List<Expr> totalAndRatios(Definition d, List<Parameter> parameters) {
        List<Unknown> free = parameters.stream()
                .map(d::unknown)
                .filter(each -> !each.isFixed())
                .toList();
        if (!d.sampling() || free.size() < 2) {
            return parameters.stream().map(d::parameter).toList();
        }
        double first = usualStart(free.get(0));
        double startingSum = free.stream()
                .mapToDouble(each -> StrictMath.exp(usualStart(each) - first))
                .sum();
        Expr total =
                d.coordinate(first + StrictMath.log(startingSum), free.get(0).spread() / 2);
        List<Expr> logRatios = new ArrayList<>(List.of(d.constant(0)));
        free.stream().skip(1).forEach(each -> logRatios.add(d.coordinate(usualStart(each) - first, each.spread())));
        Expr uOfFirst = total.minus(
                d.graph().sum(logRatios.stream().map(Expr::exp).toList()).log());
        List<Expr> values = new ArrayList<>();
        int next = 0;
        for (Parameter parameter : parameters) {
            Unknown unknown = d.unknown(parameter);
            if (unknown.isFixed()) {
                values.add(d.parameter(parameter));
            } else {
                Expr u = uOfFirst.plus(logRatios.get(next++));
                d.logJacobian(unknown.bounds().logJacobian(u));
                values.add(d.bind(parameter, unknown.bounds().constrain(u)));
            }
        }
        return values;
    }

    private static double usualStart(Unknown unknown) {
        return unknown.bounds().unconstrain(unknown.start());
    }
}
