package dev.shoal.model.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Interval;
import dev.shoal.autodiff.Tape;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriorDensityTest {
    private static final double[] PROBABILITIES = {0.001, 0.1, 0.5, 0.77, 0.999};
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12, 0, 1);
    /** On the unbounded scale, all the priors that are integrated here lie well within this. */
    private static final double REACH = 32;

    private static DoubleUnaryOperator compile(UnaryOperator<Expr> function) {
        Expr x = new Graph().input();
        Tape tape = Tape.compile(List.of(x), List.of(function.apply(x)));
        return value -> tape.evaluate(new double[] {value})[0];
    }

    /** The mass below a point of the unbounded scale, by Gauss-Legendre panels. */
    private static double massBelow(Prior prior, double end) {
        Interval support = prior.support();
        DoubleUnaryOperator density = compile(u -> prior.logDensity(support.constrain(u))
                .plus(support.logJacobian(u))
                .exp());
        double width = (end + REACH) / 256;
        double mass = 0;
        for (int panel = 0; panel < 256; panel++) {
            double from = -REACH + panel * width;
            mass += width * RULE.integrate(t -> density.applyAsDouble(from + t * width));
        }
        return mass;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "uniform(-2,5)",
                "uniform(-2,5)[0,]",
                "log_uniform(0.01,30)",
                "log_uniform(0.01,30)[1,2]",
                "normal(3,2)",
                "normal(0.34,0.3)[0,]",
                "normal(0,1)[,-1]",
                "normal(0,1)[12,13]",
                "normal(0,1)[,-20]",
                "half_normal(2)",
                "half_normal(2)[1,3]",
                "lognormal(1,0.5)",
                "lognormal(1,0.5)[-1,2]",
                "beta(2,5)",
                "beta(1,1)",
                "beta(0.8,3)[0.1,0.6]",
                "beta(2,50)[0.45,]",
                "beta(50,2)[,0.55]",
                "gamma(3,2)",
                "gamma(0.9,0.1)[,4]",
                "gamma(3,2)[30,40]",
                "inverse_gamma(3,2)",
                "inverse_gamma(3,2)[0.5,]",
                "inverse_gamma(2,1)[,0.05]",
                "flat_normal(1,2)",
                "flat_normal(1,2)[0,]",
                "flat_normal(1,2)[2,3]",
                "flat_normal(1,2)[,-3]",
                "flat[1,4]",
                "log_flat[1,4]"
            })
    void integratesToOneAndToItsCumulative(String text) {
        Prior prior = Prior.parse(text);
        assertThat(prior.isProper()).isTrue();
        assertThat(massBelow(prior, REACH)).isCloseTo(1, within(1e-8));
        for (double probability : new double[] {0.1, 0.77}) {
            double x = prior.quantile(probability);
            assertThat(prior.cumulative(x)).isCloseTo(probability, within(1e-9));
            assertThat(massBelow(prior, prior.support().unconstrain(x))).isCloseTo(probability, within(1e-8));
        }
    }

    static Stream<Arguments> textbook() {
        return Stream.of(
                arguments("uniform(-2,5)", new UniformRealDistribution(-2, 5)),
                arguments("normal(3,2)", new NormalDistribution(3, 2)),
                arguments("normal(-4e6,1e3)", new NormalDistribution(-4e6, 1e3)),
                arguments("lognormal(1,0.5)", new LogNormalDistribution(1, 0.5)),
                arguments("beta(2,5)", new BetaDistribution(2, 5)),
                arguments("beta(0.5,0.7)", new BetaDistribution(0.5, 0.7)),
                arguments("gamma(3,2)", new GammaDistribution(3, 0.5)),
                arguments("gamma(400,0.01)", new GammaDistribution(400, 100)));
    }

    @ParameterizedTest
    @MethodSource("textbook")
    void agreesWithCommonsMath(String text, RealDistribution expected) {
        Prior prior = Prior.parse(text);
        for (double probability : PROBABILITIES) {
            double x = expected.inverseCumulativeProbability(probability);
            assertThat(prior.quantile(probability)).isCloseTo(x, within(1e-8 * Math.max(1, Math.abs(x))));
            assertThat(prior.cumulative(x)).isCloseTo(expected.cumulativeProbability(x), within(1e-10));
            assertThat(compile(prior::logDensity).applyAsDouble(x))
                    .isCloseTo(Math.log(expected.density(x)), within(1e-9));
        }
    }

    @Test
    void theOtherFamiliesAreTransformsOfTextbookOnes() {
        for (double p : PROBABILITIES) {
            assertThat(Prior.parse("half_normal(2)").quantile(p))
                    .isCloseTo(new NormalDistribution(0, 2).inverseCumulativeProbability((1 + p) / 2), within(1e-9));
            assertThat(1 / Prior.parse("inverse_gamma(3,2)").quantile(p))
                    .isCloseTo(new GammaDistribution(3, 0.5).inverseCumulativeProbability(1 - p), within(1e-8));
            assertThat(Prior.parse("log_uniform(1,100)").quantile(p)).isCloseTo(Math.pow(100, p), within(1e-9));
        }
        assertThat(compile(Prior.parse("flat_normal(1,2)")::logKernel).applyAsDouble(5))
                .isEqualTo(-32);
    }

    @ParameterizedTest
    @ValueSource(strings = {"flat", "flat[0,]", "flat[,3]", "log_flat", "log_flat[1,]", "log_flat[,1]"})
    void anImproperPriorHasNoConstant(String text) {
        Prior prior = Prior.parse(text);
        assertThat(prior.isProper()).isFalse();
        assertThat(compile(prior::logDensity).applyAsDouble(2))
                .isCloseTo(prior.family() == Family.FLAT ? 0 : -Math.log(2), within(1e-15));
    }

    @Test
    void theCumulativeIsZeroAndOneBeyondTheBounds() {
        Prior prior = Prior.parse("gamma(3,2)[1,2]");
        assertThat(prior.cumulative(-1)).isZero();
        assertThat(prior.cumulative(7)).isOne();
    }

    @Property(seed = "1", tries = 150)
    void theQuantileInvertsTheCumulativeAtAnyScale(
            @ForAll @DoubleRange(min = -1, max = 4) double logShape,
            @ForAll @DoubleRange(min = -12, max = 12) double logScale,
            @ForAll @DoubleRange(min = 0.05, max = 0.95) double probability) {
        double shape = Math.pow(10, logShape);
        double scale = Math.pow(10, logScale);
        for (Prior prior : List.of(
                new Prior(Family.GAMMA, shape, scale, Interval.REAL),
                new Prior(Family.INVERSE_GAMMA, shape, scale, Interval.REAL),
                new Prior(Family.BETA, shape, 3, Interval.REAL),
                new Prior(Family.NORMAL, shape * scale, scale, Interval.REAL),
                new Prior(Family.FLAT_NORMAL, shape * scale, scale, Interval.REAL),
                new Prior(Family.FLAT_NORMAL, shape * scale, scale, Interval.POSITIVE))) {
            assertThat(prior.cumulative(prior.quantile(probability)))
                    .as("%s", prior)
                    .isCloseTo(probability, within(1e-6));
        }
    }
}
