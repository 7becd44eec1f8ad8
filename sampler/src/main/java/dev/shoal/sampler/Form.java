package dev.shoal.sampler;

import dev.shoal.autodiff.Tape;
import java.util.Optional;

/** A target in the coordinates that its chains move in. */
final class Form {
    final Target target;

    /** That of an {@link Ensemble}. */
    final Tape function;

    /** The parameters about which the target was {@link Target#rewriting rewritten}; none if it was not. */
    final double[] reference;

    Form(Target target, Algorithm algorithm, double... reference) {
        this.target = target;
        this.reference = reference;
        function = target.function(algorithm);
    }

    static Optional<Target> rewritten(Target given, double[] reference) {
        Target.Rewriting rewriting = given.rewriting();
        return rewriting == null ? Optional.empty() : rewriting.about(reference);
    }

    /** The one that a checkpoint names by its reference; empty if the target is no longer rewritten there. */
    static Optional<Form> resumed(Target given, double[] reference, Algorithm algorithm) {
        return (reference.length == 0 ? Optional.of(given) : rewritten(given, reference))
                .map(target -> new Form(target, algorithm, reference));
    }

    Tape withGradient() {
        return function.outputs() > 1 ? function : target.function(Algorithm.NUTS);
    }
}
