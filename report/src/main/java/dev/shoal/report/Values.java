package dev.shoal.report;

import dev.shoal.autodiff.Expr;
import dev.shoal.jobs.DrawSample;
import dev.shoal.jobs.ModelAtMode;
import dev.shoal.jobs.result.Band;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What a model displays, in each of a fit's draws. A mode is a single draw. */
final class Values {
    /** Gives each expression's value in each draw. Every call compiles a tape. */
    interface Source {
        double[][] values(List<Expr> expressions);

        static Source at(ModelAtMode mode) {
            return expressions -> DoubleStream.of(mode.values(expressions))
                    .mapToObj(Numbers::one)
                    .toArray(double[][]::new);
        }
    }

    private final IdentityHashMap<Expr, double[]> draws = new IdentityHashMap<>();
    private final IdentityHashMap<Expr, Band> bands = new IdentityHashMap<>();

    Values(Source source, Stream<Expr> wanted) {
        List<Expr> expressions = wanted.toList();
        double[][] values = expressions.isEmpty() ? new double[0][] : source.values(expressions);
        List<Band> summaries =
                Stream.of(values).parallel().map(DrawSample::band).toList();
        for (int i = 0; i < values.length; i++) {
            draws.put(expressions.get(i), values[i]);
            bands.put(expressions.get(i), summaries.get(i));
        }
    }

    double[] draws(Expr expression) {
        return Objects.requireNonNull(draws.get(expression));
    }

    Band band(Expr expression) {
        return Objects.requireNonNull(bands.get(expression));
    }
}
