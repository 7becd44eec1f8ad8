package dev.shoal.model.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.autodiff.Graph;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.DataSet;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Observation;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.model.distribution.Scale;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** With constant parameters every term folds to a number, which Commons Math checks. */
class LikelihoodTest {
    private record Row(int year, double value) implements Datum {}

    private final Graph graph = new Graph();
    private final Data<Row> data =
            Data.index("survey", "", Axis.YEAR, List.of(new Row(1, 3), new Row(2, 0.5), new Row(3, 7)));
    private final BestVariance<Row> errors = BestVariance.of(data, Scale.LOG, row -> graph.constant(1), Row::year);

    private static double logNormal(double x, double mean, double variance) {
        return new NormalDistribution(mean, Math.sqrt(variance)).logDensity(x);
    }

    private static List<DataSet> shown(Likelihood... parts) {
        Display display = new Display();
        List.of(parts).forEach(part -> display.declare(part::addTo));
        return display.dataSets();
    }

    @Test
    void aWeightAndADroppedConstantChangeTheTermAndNotTheDensity() {
        Gaussian each = Gaussian.lognormal(graph.constant(0.25), graph.constant(2))
                .withOffset(graph.constant(0.75))
                .withoutConstant();
        Likelihood likelihood = new Independent(graph).add(data.weighted(Row::year), row -> each);

        double nll = 0;
        for (Observation seen : shown(likelihood).get(0).observations()) {
            double density = logNormal(Math.log(seen.value()), 1, 2);
            assertThat(seen.logDensity().constantValue()).isCloseTo(density, within(1e-13));
            assertThat(seen.logLikelihood().constantValue()).isCloseTo(seen.x() * density, within(1e-13));
            nll -= seen.x() * (density + Math.log(2 * Math.PI) / 2);
        }
        assertThat(likelihood.nll().constantValue()).isCloseTo(nll, within(1e-12));
        assertThat(each.centre().constantValue()).isEqualTo(1);
    }

    @Test
    void partsShareOneVarianceWithItsFloorAndAreShownAsOneDataSet() {
        BestVariance<Row> floored = errors.withFloor(0.5);
        Likelihood ends = floored.likelihood(data.where(row -> row.year() != 2).weighted(0.1));
        Likelihood middle = floored.likelihood(data.where(row -> row.year() == 2));

        double variance = 0.25;
        for (Row row : data.rows()) {
            variance += row.year() * Math.pow(Math.log(row.value()) - 1, 2) / 3;
        }
        double nll = 0;
        for (Row row : data.rows()) {
            double term = logNormal(Math.log(row.value()), 1, variance / row.year()) - 0.125 / variance;
            nll -= (row.year() == 2 ? 1 : 0.1) * term;
        }
        List<Observation> all = shown(ends, middle).get(0).observations();
        assertThat(all).extracting(Observation::label).containsExactly("1", "2", "3");
        assertThat(ends.nll().plus(middle.nll()).constantValue()).isCloseTo(nll, within(1e-12));
        assertThat(all.stream()
                        .mapToDouble(each -> each.logLikelihood().constantValue())
                        .sum())
                .isCloseTo(-nll, within(1e-12));
    }

    @Test
    void aDatumCannotBeObservedTwice() {
        assertThatThrownBy(() -> shown(errors.likelihood(data), errors.likelihood(data.where(row -> row.year() == 2))))
                .hasMessageContaining("survey is observed twice");
    }

    @Test
    void rowsThatShareATermMustShareAWeight() {
        assertThatThrownBy(() -> errors.likelihood(data.weighted(Row::year)).nll())
                .hasMessageContaining("each weight");
    }
}
