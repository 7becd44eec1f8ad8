package dev.shoal.assessments.surplus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shoal.assessments.Inputs;
import dev.shoal.assessments.Problems;
import dev.shoal.assessments.SamplingDensity;
import dev.shoal.autodiff.Tape;
import dev.shoal.data.InputException;
import dev.shoal.data.Row;
import dev.shoal.data.Tables;
import dev.shoal.model.Declaration;
import dev.shoal.model.Equations;
import dev.shoal.model.Model;
import dev.shoal.model.Options;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SurplusProductionTest {
    private static final Model MODEL = new SurplusProduction();

    /** The same model, whose objective is the joint density alone. */
    private record Joint(Declaration declaration) implements Model {
        @Override
        public Equations of(Tables tables, Options options) {
            return d -> new Assessment(d, new Parameters(d, History.of(tables), Optional.empty())).joint;
        }
    }

    /** Three series, one of them short, and none in the first six years. */
    private static Inputs synthetic() throws IOException {
        Inputs inputs = new Inputs(MODEL);
        for (String table : List.of("catch", "index", "index_cv")) {
            inputs.with(table, Files.readString(Path.of("../reference/surplus-production/synthetic", table + ".csv")));
        }
        return inputs;
    }

    /** From text such as "k=fixed(1);r=flat". */
    private static Settings priors(String text) {
        return text.isEmpty() ? Settings.NONE : Problems.priors(text.split("[=;]"));
    }

    private static Map<String, Double> atStart(Problem problem) {
        return Problems.values(problem, Problems.start(problem));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "shape=lognormal(0,0.3);psi=beta(8,2);r=uniform(0.15,0.4);k=log_uniform(9000,20000)",
                "shape=fixed(1);k=fixed(12000);psi=fixed(1);process_variance=fixed(0.01)",
                "q=lognormal(-4,0.3);obs_variance=uniform(0,1)",
                "q=log_flat;k=log_flat;r=fixed(0.3);obs_variance=fixed(0.04)",
                "process_variance=fixed(0);k=lognormal(10.5,0.2)"
            })
    void itsCoordinatesLeaveThePosteriorAsItIs(String priors) throws IOException {
        for (Inputs inputs : List.of(new Inputs(MODEL), synthetic())) {
            SamplingDensity.assertIsThePosterior(Problem.of(
                    new Joint(MODEL.declaration()), inputs.tables(), Settings.NONE, priors(priors), notice -> {}));
        }
    }

    @Test
    void andSoWhenOneSeriesIsAbsolute() throws IOException {
        SamplingDensity.assertIsThePosterior(Problem.of(
                new Joint(MODEL.declaration()),
                synthetic().tables(),
                Settings.NONE,
                priors("q[trawl]=fixed(0.4)"),
                notice -> {}));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 1.3, 1.00005, 1, 0.7})
    void theLikelihoodIsThatOfTheEquations(double m) throws IOException {
        Inputs inputs = synthetic();
        Map<String, Double> v = atStart(inputs.problem(priors("shape=fixed(" + m + ")")));
        double process = 0;
        double median = v.get("psi");
        for (int year = 1991; year <= 2016; year++) {
            double p = Math.exp(v.get("log_depletion[" + year + "]"));
            process -= logNormal(p, median, v.get("process_variance"));
            double growth = m == 1 ? -Math.log(p) : (1 - Math.pow(p, m - 1)) / (m - 1);
            double caught = year > 2015
                    ? 0
                    : inputs.tables().get("catch").rows().get(year - 1991).number("catch_t");
            median = Math.max(p + v.get("r") * p * growth - caught / v.get("k"), 0.001);
        }
        double index = 0;
        for (Row row : inputs.tables().get("index").rows()) {
            String series = "[" + row.text("series") + "]";
            double biomass = v.get("k") * Math.exp(v.get("log_depletion[" + row.text("year") + "]"));
            double variance = Math.pow(row.number("cv"), 2) + v.get("obs_variance" + series);
            index -= logNormal(row.number("value"), v.get("q" + series) * biomass, variance);
        }
        assertThat(v.get("nll_process")).isCloseTo(process, within(1e-7));
        assertThat(v.get("nll_index")).isCloseTo(index, within(1e-9));
        double peak = m == 1 ? Math.exp(-1) : Math.pow(m, -1 / (m - 1));
        assertThat(v.get("msy")).isCloseTo(v.get("k") * peak * v.get("r") / m, withinPercentage(1e-7));
    }

    private static double logNormal(double value, double median, double variance) {
        return new NormalDistribution(null, Math.log(median), Math.sqrt(variance)).logDensity(Math.log(value));
    }

    /** Where the states follow the dynamics, the Gauss-Newton Hessian is the Hessian. */
    @Test
    void theLaplaceTermIsHalfTheLogDeterminantOfTheStatesHessian() throws IOException {
        Problem problem = synthetic().problem(priors("k=fixed(25000)"));
        double[] point = Problems.start(problem);
        int first = point.length - 26;
        for (int t = 0; t < 26; t++) {
            point[first + t] -= Problems.values(problem, point).get("process_error[" + (1991 + t) + "]");
        }
        RealMatrix hessian = MatrixUtils.createRealMatrix(26, 26);
        Tape total = problem.tape(List.of("nll_total"));
        for (int i = 0; i < 26 * 26; i++) {
            for (int corner = 0; corner < 4; corner++) {
                double[] moved = point.clone();
                moved[first + i / 26] += corner < 2 ? 1e-4 : -1e-4;
                moved[first + i % 26] += corner % 3 == 0 ? 1e-4 : -1e-4;
                hessian.addToEntry(i / 26, i % 26, (corner % 2 == 0 ? 1 : -1) * total.evaluate(moved)[0] / 4e-8);
            }
        }
        double expected = Math.log(new LUDecomposition(hessian).getDeterminant()) / 2 - 13 * Math.log(2 * Math.PI);
        // The rounded corner of the linearised dynamics takes up to 0.5% off each year's slope.
        assertThat(Problems.values(problem, point).get("laplace")).isCloseTo(expected, within(0.05));
    }

    @Test
    void theOptionPutsMsyWhereItIsAsked() {
        Map<String, Double> v = atStart(new Inputs(MODEL).problem(Problems.options("b_msy_over_k", "0.4")));
        assertThat(v.get("shape")).isCloseTo(1.188, within(5e-4));
        assertThat(v.get("b_msy") / v.get("k")).isCloseTo(0.4, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0.9,10000,green", "0.3,10000,yellow", "0.9,300,orange", "0.3,300,red"})
    void theLastYearLiesInOneQuadrant(double depletion, double k, String quadrant) {
        Problem problem = new Inputs(MODEL).problem(priors("k=fixed(" + k + ");r=fixed(0.2)"));
        double[] point = Problems.start(problem);
        point[point.length - 2] = Math.log(depletion);
        Map<String, Double> v = Problems.values(problem, point);
        for (String each : List.of("green", "yellow", "orange", "red")) {
            assertThat(v.get("kobe[" + each + "]")).as(each).isEqualTo(each.equals(quadrant) ? 1 : 0);
        }
    }

    @Test
    void anIndexMayReachTheYearAfterTheLastCatch() {
        Problem problem = new Inputs(MODEL).edit("catch", "^2010.*\n", "").problem(Settings.NONE);
        assertThat(problem.variables()).contains("index_fitted[cpue,2010]").doesNotContain("f[2010]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "catch|^1985.*\\n|||1985 is outside the years",
                "catch|,[\\d.]+$|,0||Every catch_t is 0",
                "index|0.08249524|||this one has none",
                "index|0.08249524|8.2||looks like a percentage",
                "index|^cpue,1985|tags,1985||Series tags has 1 value",
                "index|0.08249524|0|obs_variance=fixed(0)|would have no error",
                "index|164|165|log_depletion[2000]=fixed(0)|takes no prior",
                "index|164|165|m=fixed(1)|the parameter shape"
            })
    void refusesWhatItCannotFit(String table, String pattern, String replacement, String priors, String message) {
        Inputs inputs = new Inputs(MODEL).edit(table, pattern, replacement == null ? "" : replacement);
        assertThatThrownBy(() -> inputs.problem(priors(priors == null ? "" : priors)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesTwoShapes() {
        Settings both = priors("shape=fixed(2)").over(Problems.options("b_msy_over_k", "0.4"));
        assertThatThrownBy(() -> new Inputs(MODEL).problem(both)).hasMessageContaining("not both");
    }
}
