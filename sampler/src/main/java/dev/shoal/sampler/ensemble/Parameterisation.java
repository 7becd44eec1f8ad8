package dev.shoal.sampler.ensemble;

import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.Algorithm;
import dev.shoal.sampler.Target;
import java.util.Optional;

/** A target in the coordinates that its chains move in. */
public final class Parameterisation {
    public final Target target;

    /** That of an {@link Ensemble}. */
    public final Tape function;

    /** The parameters about which the target was {@link Target#rewriting rewritten}; none if it was not. */
    public final double[] reference;

    public Parameterisation(Target target, Algorithm algorithm, double... reference) {
        this.target = target;
        this.reference = reference;
        function = target.function(algorithm);
    }

    public static Optional<Target> rewritten(Target given, double[] reference) {
        Target.Rewriting rewriting = given.rewriting();
        return rewriting == null ? Optional.empty() : rewriting.about(reference);
    }

    /** The one that a checkpoint names by its reference; empty if the target is no longer rewritten there. */
    public static Optional<Parameterisation> resumed(Target given, double[] reference, Algorithm algorithm) {
        return (reference.length == 0 ? Optional.of(given) : rewritten(given, reference))
                .map(target -> new Parameterisation(target, algorithm, reference));
    }

    public Tape withGradient() {
        return function.outputs() > 1 ? function : target.function(Algorithm.NUTS);
    }
}
