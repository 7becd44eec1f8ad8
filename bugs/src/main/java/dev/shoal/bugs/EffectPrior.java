package dev.shoal.bugs;

import dev.shoal.autodiff.Expr;
import java.util.List;
import java.util.stream.Stream;

/** The prior of a random effect as a normal curve in the effect, or in its log. For a gamma or a t it is only near. */
record EffectPrior(boolean inLogs, Expr mean, Expr precision) {
    private static final List<String> FAMILIES = List.of("dnorm", "dlnorm", "dt", "dgamma");

    /** Whether the law is of those families, with a place or a scale that is unknown. */
    static boolean describes(Conditional law) {
        return FAMILIES.contains(law.family().label())
                && !Stream.of(law.argument(0), law.argument(1)).allMatch(Expr::isConstant);
    }

    static boolean inLogs(Conditional law) {
        return law.is("dlnorm") || law.is("dgamma");
    }

    static EffectPrior of(Conditional law) {
        if (!law.is("dgamma")) {
            return new EffectPrior(inLogs(law), law.argument(0), law.argument(1));
        }
        // The log has its mode at ln(shape / rate), and a variance of about 1 / shape + 1 / shape^2.
        Expr shape = law.argument(0);
        return new EffectPrior(
                true, shape.log().minus(law.argument(1).log()), shape.square().over(shape.plus(1)));
    }
}
