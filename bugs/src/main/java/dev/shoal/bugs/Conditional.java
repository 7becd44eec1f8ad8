package dev.shoal.bugs;

import dev.shoal.autodiff.Copy;
import dev.shoal.autodiff.Expr;
import dev.shoal.data.InputException;
import dev.shoal.model.distribution.Distribution;
import dev.shoal.model.distribution.ExprArray;
import dev.shoal.model.distribution.NamedDistribution;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The distribution of a node given its parents, in a form that can be written into any graph. */
record Conditional(
        NamedDistribution family,
        List<ExprArray> arguments,
        @Nullable Expr lower,
        @Nullable Expr upper) {
    private static final Map<String, String> CURES = Map.of(
            "dflat", "Use a wide proper prior, such as dnorm(0, 1.0E-6).",
            "dinterval", "For a censored value, put its probability in a dbern() with an observed 1.",
            "dchisqr", "Write dgamma(k / 2, 0.5).",
            "dmnorm.vcov", "Write dmnorm(mu, inverse(Sigma)).");

    static NamedDistribution family(String name) {
        return NamedDistribution.named(name).orElseThrow(() -> {
            String known = Stream.of(NamedDistribution.values())
                    .map(NamedDistribution::label)
                    .collect(Collectors.joining(", ", "Those that are: ", "."));
            return new InputException(
                    "The distribution " + name + " is not supported. " + CURES.getOrDefault(name, known));
        });
    }

    /** Constant arguments that are not valid are an {@link InputException}. */
    Distribution distribution() {
        Distribution whole = family.of(arguments);
        return isTruncated() ? whole.truncated(lower, upper) : whole;
    }

    boolean is(String label) {
        return family.label().equals(label);
    }

    boolean isTruncated() {
        return lower != null || upper != null;
    }

    /** An argument that is one number. */
    Expr argument(int place) {
        return arguments.get(place).cells().get(0);
    }

    boolean hasFixedArguments() {
        return arguments.stream().flatMap(each -> each.cells().stream()).allMatch(Expr::isConstant);
    }

    List<Expr> parents() {
        return Stream.concat(
                        arguments.stream().flatMap(each -> each.cells().stream()),
                        Stream.of(lower, upper).filter(Objects::nonNull))
                .toList();
    }

    Conditional above(Expr bound) {
        return new Conditional(family, arguments, lower == null ? bound : lower.max(bound), upper);
    }

    Conditional below(Expr bound) {
        return new Conditional(family, arguments, lower, upper == null ? bound : upper.min(bound));
    }

    Conditional in(Copy copy) {
        return new Conditional(
                family,
                arguments.stream()
                        .map(each -> new ExprArray(each.shape(), copy.of(each.cells())))
                        .toList(),
                lower == null ? null : copy.of(lower),
                upper == null ? null : copy.of(upper));
    }
}
