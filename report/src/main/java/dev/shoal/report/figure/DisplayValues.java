package dev.shoal.report.figure;

import dev.shoal.autodiff.Expr;
import dev.shoal.jobs.kinds.fit.DrawSample;
import dev.shoal.jobs.kinds.mode.ModelAtMode;
import dev.shoal.jobs.result.Band;
import dev.shoal.report.document.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What a model displays, in each of a fit's draws. A mode is a single draw. */
public final class DisplayValues {
    /** Gives each expression's value in each draw. Every call compiles a tape. */
    public interface Source {
        double[][] values(List<Expr> expressions);

        /** The same in every draw, where {@link #values} takes a sample of them. For a few expressions only. */
        default double[][] inAllDraws(List<Expr> expressions) {
            return values(expressions);
        }

        /** The band over all the draws, if that is known already. */
        default Optional<Band> summarised(Expr expression) {
            return Optional.empty();
        }

        static Source at(ModelAtMode mode) {
            return expressions -> DoubleStream.of(mode.values(expressions))
                    .mapToObj(Numbers::one)
                    .toArray(double[][]::new);
        }
    }

    private final Map<Expr, double[]> draws = new HashMap<>();
    private final Map<Expr, Band> bands = new HashMap<>();

    public DisplayValues(Source source, Stream<Expr> wanted) {
        this(source, wanted, Stream.empty());
    }

    /** The quoted expressions are those whose numbers are put in words. They take every draw, as the summary does. */
    DisplayValues(Source source, Stream<Expr> drawn, Stream<Expr> quoted) {
        add(quoted, source::inAllDraws);
        add(drawn, source::values);
        bands.replaceAll((expression, band) -> source.summarised(expression).orElse(band));
    }

    private void add(Stream<Expr> wanted, Function<List<Expr>, double[][]> source) {
        List<Expr> expressions =
                wanted.distinct().filter(each -> !draws.containsKey(each)).toList();
        double[][] values = expressions.isEmpty() ? new double[0][] : source.apply(expressions);
        List<Band> summaries =
                Stream.of(values).parallel().map(DrawSample::band).toList();
        for (int i = 0; i < values.length; i++) {
            draws.put(expressions.get(i), values[i]);
            bands.put(expressions.get(i), summaries.get(i));
        }
    }

    public double[] draws(Expr expression) {
        return Objects.requireNonNull(draws.get(expression));
    }

    Band band(Expr expression) {
        return Objects.requireNonNull(bands.get(expression));
    }
}
