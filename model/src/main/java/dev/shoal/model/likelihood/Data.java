package dev.shoal.model.likelihood;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.DataSet;
import dev.shoal.model.display.DataSet.Kind;
import dev.shoal.model.display.DataSet.PlugIn;
import dev.shoal.model.display.Observation;
import dev.shoal.model.distribution.ScalarDistribution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * What a model observes. With a distribution it becomes a {@link DataSet}, which explains the other components.
 *
 * @param rows there may be none
 * @param weight what each row's log-likelihood is multiplied by
 */
public record Data<T extends Datum>(
        String name,
        String title,
        Kind kind,
        Axis x,
        Axis y,
        List<PlugIn> plugIns,
        List<T> rows,
        ToDoubleFunction<T> weight) {
    public static <T extends Datum> Data<T> index(String name, String title, Axis y, List<T> rows) {
        return new Data<>(name, title, Kind.INDEX, Axis.YEAR, y, List.of(), rows, row -> 1);
    }

    public static <T extends Datum> Data<T> composition(String name, String title, Axis x, List<T> cells) {
        return new Data<>(name, title, Kind.COMPOSITION, x, new Axis("Proportion", ""), List.of(), cells, row -> 1);
    }

    /** A yearly series that is no index, and so is left out of cross-validation. */
    public static <T extends Datum> Data<T> other(String name, String title, Axis y, List<T> rows) {
        return new Data<>(name, title, Kind.OTHER, Axis.YEAR, y, List.of(), rows, row -> 1);
    }

    /** Some of the rows. Parts that are observed one by one are shown as one data set. */
    public Data<T> where(Predicate<T> chosen) {
        return new Data<>(
                name, title, kind, x, y, plugIns, rows.stream().filter(chosen).toList(), weight);
    }

    public Data<T> weighted(ToDoubleFunction<T> byRow) {
        return new Data<>(name, title, kind, x, y, plugIns, rows, byRow);
    }

    public Data<T> weighted(double all) {
        return weighted(row -> all);
    }

    /** Says that the distribution holds one more quantity that was computed from these very data. */
    public Data<T> withPlugIn(PlugIn plugIn) {
        List<PlugIn> all = new ArrayList<>(plugIns);
        all.add(plugIn);
        return new Data<>(name, title, kind, x, y, List.copyOf(all), rows, weight);
    }

    /** Each row with its distribution. Its log-likelihood is its log density, penalised and then weighted. */
    DataSet under(List<? extends ScalarDistribution> distributions, UnaryOperator<Expr> penalised) {
        List<Observation> observations = new ArrayList<>();
        for (T row : rows) {
            ScalarDistribution distribution = distributions.get(observations.size());
            Expr logDensity = distribution.logDensity(row.value());
            Expr logLikelihood = penalised.apply(logDensity).times(weight.applyAsDouble(row));
            observations.add(new Observation(
                    row.label(), row.position(), row.year(), row.value(), distribution, logDensity, logLikelihood));
        }
        return new DataSet(name, title, kind, x, y, observations, plugIns);
    }
}
