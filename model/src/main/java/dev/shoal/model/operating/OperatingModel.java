package dev.shoal.model.operating;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.Option;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The stock of one posterior draw, a year at a time. It is written once, as expressions of a {@link Conditioning}, and
 * takes its dynamics from the class that the fit uses.
 */
public interface OperatingModel {
    HistoricalData historical();

    Benchmarks benchmarks();

    /** The state that the last recorded catch leaves. */
    List<Expr> start();

    /**
     * One year. A catch that the stock cannot give is taken in part, and every result stays finite.
     *
     * @param noise gives a new standard normal variate at each call; take that of recruitment first
     */
    Step step(List<Expr> state, Expr catchAsked, Supplier<Expr> noise);

    /**
     * What a year brings.
     *
     * @param biomass the one that the {@link Benchmarks} describe
     * @param observations one for each survey of the {@link HistoricalData}, with its bias and error
     * @param kobe null for a model without MSY
     */
    record Step(
            List<Expr> next,
            Expr catchTaken,
            Expr biomass,
            List<Expr> observations,
            @Nullable Kobe kobe) {}

    /** Biomass and fishing, each over its value at MSY. */
    record Kobe(Expr biomass, Expr fishing) {}

    /**
     * How to make a model's operating model.
     *
     * @param options those of a projection, which change nothing in the fit
     * @param sheets makes tables for simulators that rebuild the history themselves
     */
    record Recipe(
            List<Option<?>> options,
            Function<Conditioning, OperatingModel> maker,
            Function<Conditioning, List<Sheet>> sheets) {
        public Recipe(List<Option<?>> options, Function<Conditioning, OperatingModel> maker) {
            this(options, maker, c -> List.of());
        }
    }
}
