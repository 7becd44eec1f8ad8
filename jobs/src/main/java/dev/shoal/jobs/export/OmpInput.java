package dev.shoal.jobs.export;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.kinds.projection.PooledFits;
import dev.shoal.jobs.kinds.projection.ProjectedFit;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.operating.HistoricalData;
import dev.shoal.model.operating.HistoricalData.Survey;
import dev.shoal.model.operating.Projector;
import dev.shoal.model.operating.Quantity;
import dev.shoal.omp.Quantiles;
import dev.shoal.omp.ThinnedDraws;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joint draws of all that an operating model needs, for a simulator of the user's own.
 *
 * @param job the fit, with every option and prior spelt out
 * @param available how many draws the run has
 * @param options what Shoal's own operating model would assume
 * @param history the recorded catches and surveys
 * @param variables each with its summary over these draws
 * @param draws each with its chain and iteration, counted from 1, and a value for each variable
 */
public record OmpInput(
        String run,
        String model,
        @Nullable String scenario,
        String stock,
        boolean converged,
        List<Warning> warnings,
        JsonNode job,
        int n,
        long available,
        String unit,
        int firstYear,
        Map<String, String> options,
        History history,
        List<Variable> variables,
        Iterable<Map<String, Number>> draws) {
    /** The catches by year, and each survey's estimates by year. */
    public record History(Map<Integer, Double> catches, Map<String, Map<Integer, Double>> surveys) {}

    /** One quantity of the draws. */
    public record Variable(
            String variable,
            String unit,
            String description,
            double mean,
            double sd,
            double q5,
            double q50,
            double q95) {}

    static OmpInput of(ProjectedFit source, ThinnedDraws spread, Map<String, String> options) {
        Projector model = source.projector(options);
        List<Quantity> quantities = model.quantities();
        double[][] values = ThinnedDraws.apply(model.report(), spread.read(model.variables()));
        IntFunction<Map<String, Number>> draw = index -> {
            Map<String, Number> row = new LinkedHashMap<>();
            row.put(".chain", spread.chain(index) + 1);
            row.put(".iteration", spread.iteration(index) + 1);
            IntStream.range(0, quantities.size())
                    .forEach(i -> row.put(quantities.get(i).name(), values[index][i]));
            return row;
        };
        HistoricalData historical = model.historical();
        Map<String, Map<Integer, Double>> surveys = new LinkedHashMap<>();
        for (Survey survey : historical.surveys()) {
            surveys.put(survey.name(), survey.estimates());
        }
        StockProblem subject = source.fit().subject();
        return new OmpInput(
                source.name(),
                source.model(),
                subject.scenario(),
                subject.stock().description(),
                source.converged(),
                Stream.concat(source.warnings(), PooledFits.caveats(model)).toList(),
                source.folder().document(),
                spread.count(),
                ThinnedDraws.available(source.fit().draws()),
                historical.unit(),
                historical.firstYear(),
                model.assumed(),
                new History(historical.catches(), surveys),
                IntStream.range(0, quantities.size())
                        .mapToObj(i -> summary(
                                quantities.get(i),
                                Stream.of(values).mapToDouble(row -> row[i]).toArray()))
                        .toList(),
                () -> IntStream.range(0, values.length).mapToObj(draw).iterator());
    }

    private static Variable summary(Quantity quantity, double[] values) {
        // About the first value, so that a constant comes out exactly.
        double first = values[0];
        double mean = first + Arrays.stream(values).map(value -> value - first).sum() / values.length;
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        Quantiles quantiles = new Quantiles(List.of(values), List.of(1.0));
        return new Variable(
                quantity.name(),
                quantity.unit(),
                quantity.description(),
                mean,
                Math.sqrt(squares / (values.length - 1)),
                quantiles.at(0.05),
                quantiles.at(0.5),
                quantiles.at(0.95));
    }
}
