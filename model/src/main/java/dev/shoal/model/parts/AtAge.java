package dev.shoal.model.parts;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A value for each age class, counted from 0 for the youngest. The last class is a plus group. */
public record AtAge(List<Expr> values) {
    public AtAge {
        values = List.copyOf(values);
    }

    public static AtAge of(int classes, IntFunction<Expr> value) {
        return new AtAge(IntStream.range(0, classes).mapToObj(value).toList());
    }

    public static AtAge constants(Graph graph, List<Double> values) {
        return new AtAge(values.stream().map(graph::constant).toList());
    }

    public int size() {
        return values.size();
    }

    public Expr get(int ageClass) {
        return values.get(ageClass);
    }

    public Graph graph() {
        return get(0).graph();
    }

    public AtAge map(UnaryOperator<Expr> function) {
        return of(size(), a -> function.apply(get(a)));
    }

    public AtAge times(Expr factor) {
        return map(factor::times);
    }

    public AtAge times(AtAge other) {
        return of(size(), a -> get(a).times(other.get(a)));
    }

    public Expr sum() {
        return graph().sum(values);
    }

    public Expr dot(AtAge other) {
        return times(other).sum();
    }

    /** What is left of these numbers after a share of the fully selected fish is caught: N (1 - S F). */
    public AtAge fished(AtAge selectivity, Expr share) {
        return times(selectivity.map(s -> s.times(share).subtractedFrom(1)));
    }

    /** The same values but for the youngest class. */
    public AtAge withYoungest(Expr value) {
        return of(size(), a -> a == 0 ? value : get(a));
    }

    /** These numbers a birthday later, with nobody in the youngest class. */
    public AtAge older() {
        int plus = size() - 1;
        return of(
                size(),
                a -> a == 0
                        ? graph().constant(0)
                        : a < plus ? get(a - 1) : get(a - 1).plus(get(a)));
    }

    /** The equilibrium numbers from one recruit a year, if these are the yearly survival rates. */
    public AtAge perRecruit() {
        int plus = size() - 1;
        List<Expr> numbers = new ArrayList<>(List.of(graph().constant(1)));
        for (int a = 0; a < plus; a++) {
            numbers.add(numbers.get(a).times(get(a)));
        }
        numbers.set(plus, numbers.get(plus).over(get(plus).subtractedFrom(1)));
        return new AtAge(numbers);
    }
}
