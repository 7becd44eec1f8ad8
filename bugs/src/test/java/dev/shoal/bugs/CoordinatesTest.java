package dev.shoal.bugs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.autodiff.Tape;
import dev.shoal.model.Posterior;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A sampler moves in other coordinates than the model's own. Each set of them must give the same posterior. */
class CoordinatesTest {
    private static final String DATA = "y <- c(0.8, 1.9, 1.3); k <- c(3, 0, 7)";
    private static final String TOP = "mu ~ dnorm(1, 4) T(0.2, ) tau ~ dgamma(4, 2) ";
    private static final double STEP = 1e-5;

    private static Posterior rewritten(Built built) {
        return built.problem().posterior().rewriting().about(built.start()).orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x[i] ~ dnorm(mu, tau) y[i] ~ dnorm(2 * x[i] - mu, tau + 1)",
                "x[i] ~ dnorm(mu, tau) T(0, ) y[i] ~ dlnorm(x[i], 9)",
                "x[i] ~ dnorm(mu, tau) T(, 2 * mu) k[i] ~ dpois(exp(x[i])) T(, 9)",
                "x[i] ~ dnorm(mu, tau) I(0, 3) y[i] ~ dt(x[i], 4, tau + 2) T(0, )",
                "x[i] ~ dlnorm(mu, tau) T(mu - 1, 3 + tau) y[i] ~ dlnorm(log(mu * x[i]), 25)",
                "x[i] ~ dlnorm(mu, tau) y[i] ~ dunif(0, x[i])",
                "x[i] ~ dt(mu, tau, 4) y[i] ~ dnorm(0, 1) T(, exp(x[i]))",
                "x[i] ~ dgamma(tau, mu) T(0.1, ) k[i] ~ dnegbin(0.4, x[i]) T(, 12)",
                "x[i] ~ dgamma(tau * i, 1) y[i] ~ dnorm(x[i] / sum(x), 9)",
                "z[i] ~ dnorm(mu, tau) x[i] ~ dnorm(z[i], 3) y[i] ~ dweib(tau, exp(x[i])) T(0.5, 4)",
                "z[i] ~ dbeta(tau, mu) T(0.1, 0.9) x[i] ~ dnorm(mu, tau) k[i] ~ dbin(z[i] * ilogit(x[i]), 9) T(, 8)",
                "x[i] ~ dnorm(sum(z[1:i]), tau) z[i] ~ dunif(-mu, mu) c[i] ~ dlnorm(x[i] * z[i], tau) C(2, )"
            })
    void bothFormsHaveTheModelsDensityAndItsGradient(String turn) {
        Built built = Built.of(TOP + "for (i in 1:3) { " + turn + " }", DATA);
        for (Posterior form : List.of(built.problem().posterior(), rewritten(built))) {
            Tape density = Tape.withGradient(form.coordinates(), form.logDensity());
            Tape map = Tape.compile(form.coordinates(), form.parameters());
            Random random = new Random(1);
            for (int k = 0; k < 4; k++) {
                double[] u = form.start().stream()
                        .mapToDouble(x -> x + 0.5 * random.nextGaussian())
                        .toArray();
                double[] at = density.evaluate(u);
                double expected = built.logDensity(map.evaluate(u)) + logDeterminant(slopes(map, u));
                assertThat(at[0]).isFinite().isCloseTo(expected, within(1e-6));
                double[][] slopes = slopes(density, u);
                for (int i = 0; i < u.length; i++) {
                    assertThat(at[1 + i]).isCloseTo(slopes[i][0], within(1e-5 * (1 + Math.abs(slopes[i][0]))));
                }
            }
        }
    }

    /**
     * The right density could still be on the wrong range. So the whole plane is integrated, and must give the
     * probability of the data, which is worked out by hand.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # The integral of 1 / (10 a) from 2 to 10.
            a ~ dunif(0, 10) b ~ dnorm(a, 1) y ~ dunif(0, a)                                | 0.160943791
            # Pr(2 < b < 3), where b has a variance of 2.
            a ~ dnorm(0, 1) b ~ dnorm(a, 1) y ~ dunif(b - 1, b)                             | 0.061702177
            # dnorm(2, 0, sqrt(2.25))
            a ~ dnorm(0, 1) b ~ dnorm(a, 1) y ~ dnorm(b, 4)                                 | 0.109340050
            # b is symmetric about 1/2 for each a, so the mean of 1 - b is 1/2.
            a ~ dgamma(3, 1) b ~ dnorm(0.5, a) T(0, 1) z ~ dbern(b)                         | 0.5
            # Not renormalised: Pr(N(0, 2) > 0) / 2.
            a ~ dnorm(0, 1) b ~ dnorm(a, 1) I(0, ) z ~ dbern(step(b + 1) / 2)               | 0.25
            """)
    void bothFormsCoverTheWholePosterior(String statements, double probability) {
        Built built = Built.of(Built.input("model {" + statements + "}", "y <- 2; z <- 0", ""), "b");
        for (Posterior form : List.of(built.problem().posterior(), rewritten(built))) {
            var evaluator =
                    Tape.compile(form.coordinates(), List.of(form.logDensity())).evaluator(1);
            double total = 0;
            for (double a = -20; a < 20; a += 0.1) {
                for (double b = -20; b < 20; b += 0.1) {
                    evaluator.setInputs(0, new double[] {a, b});
                    evaluator.run();
                    total += 0.01 * Math.exp(evaluator.output(0, 0));
                }
            }
            assertThat(total).isCloseTo(probability, within(1e-3 * probability));
        }
    }

    @Test
    void aNormalEffectUnderNormalDataBecomesAStandardNormalWhateverItsVariance() {
        Built built = Built.of("tau ~ dgamma(1, 1) x ~ dnorm(0, tau) for (i in 1:3) { y[i] ~ dnorm(x, 2) }", DATA);
        Posterior form = rewritten(built);
        Tape density = Tape.withGradient(form.coordinates(), form.logDensity());
        for (double logTau : new double[] {-8, 0, 8}) {
            assertThat(density.evaluate(logTau, 1.5)[2]).isCloseTo(-1.5, within(1e-6));
        }
    }

    @Test
    void anEffectThatIsRoundedKeepsItsPlainCoordinate() {
        Built built = Built.of("mu ~ dnorm(4, 1) x ~ dlnorm(mu, 1) y ~ dbin(0.9, round(x))", "y <- 50");
        assertThat(built.problem().posterior().rewriting().about(built.start())).isEmpty();
    }

    /** By central differences, as [input][output]. */
    private static double[][] slopes(Tape tape, double[] at) {
        double[][] slopes = new double[at.length][];
        for (int i = 0; i < at.length; i++) {
            double[] moved = at.clone();
            moved[i] = at[i] - STEP;
            double[] below = tape.evaluate(moved);
            moved[i] = at[i] + STEP;
            double[] above = tape.evaluate(moved);
            Arrays.setAll(above, j -> (above[j] - below[j]) / (2 * STEP));
            slopes[i] = above;
        }
        return slopes;
    }

    /** By Gram-Schmidt, which needs no pivots. */
    private static double logDeterminant(double[][] rows) {
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            for (double[] earlier : Arrays.copyOf(rows, i)) {
                double share = dot(row, earlier) / dot(earlier, earlier);
                Arrays.setAll(row, j -> row[j] - share * earlier[j]);
            }
            sum += 0.5 * Math.log(dot(row, row));
        }
        return sum;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
