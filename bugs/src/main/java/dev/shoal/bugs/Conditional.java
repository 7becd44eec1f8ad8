package dev.shoal.bugs;

import dev.shoal.autodiff.Copy;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.data.InputException;
import dev.shoal.model.distribution.Distribution;
import dev.shoal.model.distribution.ExprArray;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.model.distribution.NamedDistribution;
import dev.shoal.model.distribution.ScalarDistribution;
import dev.shoal.model.distribution.Univariate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The distribution of a node given its parents, in a form that can be written into any graph. */
record Conditional(
        NamedDistribution family,
        List<ExprArray> arguments,
        @Nullable Expr lower,
        @Nullable Expr upper) implements ScalarDistribution {
    private static final Map<String, String> CURES = Map.of(
            "dflat", "Use a wide proper prior, such as dnorm(0, 1.0E-6).",
            "dinterval", "For a censored value, give it as NA and write its bounds as C(lower, upper).",
            "dpar", "If x is dpar(a, c), then log(x / c) is dexp(a).");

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

    /** The log of the probability that the whole distribution gives to the bounds' range. */
    Expr logMass() {
        Graph graph = argument(0).graph();
        return ((Univariate) family.of(arguments))
                .logProbability(
                        lower == null ? graph.constant(Double.NEGATIVE_INFINITY) : lower,
                        upper == null ? graph.constant(Double.POSITIVE_INFINITY) : upper);
    }

    /** The log density of the whole distribution within the bounds, and minus infinity beyond them. */
    Expr cutOff(Expr x) {
        Expr logDensity = family.of(arguments).logDensity(List.of(x));
        logDensity = lower == null ? logDensity : lower.atMost(x).above(0).guard(logDensity);
        return upper == null ? logDensity : x.atMost(upper).above(0).guard(logDensity);
    }

    /** Of a node that is one number: the {@link Gaussian} that it is, if any, or else this. */
    ScalarDistribution scalar() {
        Optional<Gaussian> gaussian = isTruncated() ? Optional.empty() : family.gaussian(arguments);
        return gaussian.isPresent() ? gaussian.get() : this;
    }

    @Override
    public Expr logDensity(double value) {
        return distribution().logDensity(List.of(argument(0).graph().constant(value)));
    }

    @Override
    public @Nullable Expr centre() {
        return isTruncated() ? null : family.centre(arguments);
    }

    /** With constants for its parents and its noise, a draw folds to a number. */
    @Override
    public double draw(double[] parents, UniformRandomProvider random) {
        Graph graph = new Graph();
        Iterator<Expr> values =
                DoubleStream.of(parents).mapToObj(graph::constant).iterator();
        List<ExprArray> constants = new ArrayList<>();
        for (ExprArray argument : arguments) {
            constants.add(new ExprArray(
                    argument.shape(),
                    argument.cells().stream().map(cell -> values.next()).toList()));
        }
        Expr least = lower == null ? null : values.next();
        Expr most = upper == null ? null : values.next();
        try {
            return new Conditional(family, constants, least, most)
                    .distribution()
                    .draw(() -> graph.constant(Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()))
                            * StrictMath.cos(2 * Math.PI * random.nextDouble())))
                    .get(0)
                    .constantValue();
        } catch (InputException e) {
            return Double.NaN;
        }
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

    @Override
    public List<Expr> parents() {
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
