package dev.shoal.assessments.surveybias;

import static dev.shoal.assessments.Problems.options;
import static dev.shoal.assessments.Problems.priors;
import static dev.shoal.assessments.ReferenceTable.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.assessments.Inputs;
import dev.shoal.assessments.ReferenceTable;
import dev.shoal.assessments.References;
import dev.shoal.data.InputException;
import dev.shoal.data.Row;
import dev.shoal.model.CalculationResult;
import dev.shoal.model.CalculationResult.Warning;
import dev.shoal.model.Settings;
import dev.shoal.model.parts.SampleSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurveyBiasTest {
    private static final String HEADER = "survey,factor,minimum,likely_lower,likely_mid,likely_upper,maximum,nature\n";

    private final Inputs inputs = new Inputs(new SurveyBias());

    @Test
    void quantilesMatchTheReference() {
        JsonNode points = References.read("survey-bias", "points.json");
        List<Row> rows = inputs.tables().get("error_factors").rows();
        assertThat(rows).hasSize(points.get("quantiles").size());
        for (Row row : rows) {
            Trapezoid range = new Trapezoid(
                    row.number("minimum"),
                    row.number("likely_lower"),
                    row.number("likely_upper"),
                    row.number("maximum"));
            String name = row.text("survey") + "," + row.text("factor");
            for (int i = 0; i < points.get("u").size(); i++) {
                double quantile = range.quantile(points.get("u").get(i).asDouble());
                References.assertClose(
                        name, quantile, points.get("quantiles").get(name).get(i), 1e-12);
            }
        }
    }

    @Test
    void equalNeighboursMakeTrianglesAndRectangles() {
        for (double u = 0; u < 1; u += 0.07) {
            assertThat(new Trapezoid(1, 1, 3, 3).quantile(u)).isCloseTo(1 + 2 * u, within(1e-12));
            for (double peak : new double[] {1, 1.5, 3}) {
                assertThat(new Trapezoid(1, peak, peak, 3).quantile(u))
                        .isCloseTo(
                                new TriangularDistribution(1, peak, 3).inverseCumulativeProbability(u), within(1e-12));
            }
        }
    }

    /** The reference is exact, by convolution. Were its 42 figures independent, a seed would fail 1 time in 400. */
    @ParameterizedTest
    @CsvSource({"median,exact,10000", "median,exact,100000", "likely_mid,exact_likely_mid,10000"})
    void everyEstimateIsWithinFourSdsOfTheExactValue(String centre, String column, int draws) {
        Map<String, Double> estimates = inputs.calculate(options("variable_centre", centre, "draws", "" + draws), 1)
                .estimates();
        List<CSVRecord> reference = ReferenceTable.read("survey-bias", "results.csv");
        assertThat(estimates).hasSameSizeAs(reference);
        for (CSVRecord row : reference) {
            double tolerance = 4 * number(row, "sd_at_10000_draws") * Math.sqrt(10000.0 / draws) + 0.00002;
            assertThat(estimates.get(row.get("variable")))
                    .as(row.get("variable"))
                    .isCloseTo(number(row, column), within(tolerance));
            assertThat(new SurveyBias().declaration().output(row.get("variable")))
                    .isPresent();
        }
    }

    @ParameterizedTest
    @CsvSource({"0.4,0.1", "1e6,1e-2", "1e-9,1e-10"})
    void theFitFindsANormalCurveAtAnyScaleAndIgnoresAFarOutlier(double mean, double sd) {
        NormalDistribution standard = new NormalDistribution();
        double[] draws = IntStream.range(0, 2000)
                .mapToDouble(i -> mean + sd * standard.inverseCumulativeProbability((i + 0.5) / 2000))
                .toArray();
        draws[1999] = mean + 1e6 * sd;
        NormalFit fit = NormalFit.of(draws, SampleSummary.of(draws), () -> {});
        assertThat(fit.mean()).isCloseTo(mean, within(1e-3 * sd));
        assertThat(fit.sd()).isCloseTo(sd, withinPercentage(0.1));
    }

    /** With both factors uniform on (1, 3), k = 1 / (2 U) has mean ln(3) / 4 and mean square 1 / 12. */
    @Test
    void anotherSurveyMatchesAClosedFormAndIsNotCarriedIntoTheHerringModels() {
        CalculationResult result = inputs.with(
                        "error_factors", HEADER + "spring,a,1,1,2,3,3,constant\nspring,b,1,1,2,3,3,random\n")
                .calculate(Settings.NONE, 2);
        double mean = Math.log(3) / 4;
        double mcse = Math.sqrt((1.0 / 12 - mean * mean) / 10000);
        assertThat(result.estimates().get("k_mean[spring]")).isCloseTo(mean, within(4 * mcse));
        assertThat(result.estimates().get("annual_mean[spring]")).isCloseTo(4 * mean, within(16 * mcse));
        assertThat(result.transfers()).isEmpty();
        assertThat(result.warnings()).extracting(Warning::code).containsExactly("survey_not_carried");
    }

    @Test
    void theSeedAloneDecidesTheResultAndProgressRisesToOne() {
        Settings few = options("draws", "1000");
        List<Double> shares = new ArrayList<>();
        CalculationResult first = inputs.prepare(few).work().run(7, shares::add);
        assertThat(shares).isSorted().startsWith(0.0).endsWith(1.0);
        inputs.edit("error_factors", "^(nov,target_strength.*\n)((?s).*)", "$2$1");
        assertThat(inputs.calculate(few, 7)).isEqualTo(first);
        assertThat(inputs.calculate(few, 8).estimates()).isNotEqualTo(first.estimates());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.50,1.10,1.40            | 0,1.10,1.40           | row 2, column 'minimum'
            0.50,1.10,1.40            | 1.2,1.10,1.40         | 1.1 is below minimum, 1.2
            0.50,1.10,1.40            | 0.5,1.10,1.8          | 1.7 is below likely_mid, 1.8
            0.50,1.10,1.40            | 0.5,,1.4              | row 2, column 'likely_lower'
            0.50,1.10,1.40,1.70,2.00  | 1,1,1,1,1             | It equals the minimum
            0.50,1.10,1.40            | 1e-300,1.10,1.40      | too far from 1
            ^(may.*)constant          | $1random              | Survey may has no constant factor
            ^(may.*),[vr][a-z]+$      | $1,constant           | Survey may has no variable or random factor
            ^(may.*)constant          | $1fixed               | constant, variable, random
            may,weather               | may,attenuation       | already has survey may, factor attenuation
            """)
    void refusesBadTablesBeforeAnyWork(String pattern, String replacement, String message) {
        inputs.edit("error_factors", pattern, replacement);
        assertThatThrownBy(() -> inputs.prepare(Settings.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesBadOptionsAndPriorsAllAtOnce() {
        Settings given = options("draws", "999", "variable_centre", "mean").over(priors("k", "fixed(1)"));
        assertThatThrownBy(() -> inputs.prepare(given))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("at least 1000", "variable_centre=mean", "takes no priors");
    }
}
