package dev.shoal.bugs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is unknown, observed or only predicted, and the density that results, against closed forms. */
class MeaningTest {
    /** R's pnorm(1) and pnorm(-2). */
    private static final double BELOW_1 = 0.841344746068543;

    private static final double BELOW_MINUS_2 = 0.0227501319481792;
    private static final int DRAWS = 4000;

    private static double normal(double x, double mean, double precision) {
        return 0.5 * Math.log(precision / (2 * Math.PI)) - 0.5 * precision * (x - mean) * (x - mean);
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-11));
    }

    @Test
    void theOrderOfStatementsMeansNothing() {
        List<String> statements = new ArrayList<>(List.of(
                "for (i in 1:n) { y[i] ~ dnorm(mu[i], tau) }",
                "for (i in 2:n) { mu[i] <- mu[i-1] + a }",
                "mu[1] <- a",
                "n <- length(y)",
                "tau <- pow(sigma, -2)",
                "sigma <- 1/2",
                "a ~ dnorm(0, 0.01)"));
        Random random = new Random(1);
        for (int k = 0; k < 20; k++) {
            Collections.shuffle(statements, random);
            assertClose(
                    Built.of(String.join(" ", statements), "y <- c(1, 3, 2)").logDensity(0.7),
                    normal(0.7, 0, 0.01) + normal(1, 0.7, 4) + normal(3, 1.4, 4) + normal(2, 2.1, 4));
        }
    }

    @Test
    void aGapIsAParameterOnlyIfDataLieBelowIt() {
        Built built = Built.of("for (t in 2:5) { y[t] ~ dnorm(y[t-1], 4) }", "y <- c(1, NA, 2, NA, NA)");
        assertThat(built.parameters()).containsExactly("y[2]");
        assertThat(built.problem().monitored()).containsExactly("y[2]", "y[4]", "y[5]");
        assertClose(built.logDensity(1.2), normal(1.2, 1, 4) + normal(2, 1.2, 4));
        assertClose(built.value("deviance", 1.2), -2 * normal(2, 1.2, 4));
        assertMoments(built.draws(DRAWS, List.of("y[5]"), 1.2)[0], 2, 0.5);
    }

    @Test
    void aNodeIsFixedByAValueInTheData() {
        Built built = Built.of("a ~ dnorm(0, 1) b ~ dnorm(a, 2) y ~ dnorm(b, 3)", "y <- 1; a <- 0.5; spare <- 1");
        assertThat(built.parameters()).containsExactly("b");
        assertClose(built.logDensity(2), normal(0.5, 0, 1) + normal(2, 0.5, 2) + normal(1, 2, 3));
        assertThat(built.notices()).containsExactly("The model does not use these data: spare.");
    }

    @Test
    void dataThatMissTheirNodeByItsCaseArePointedOut() {
        assertThat(Built.of("a ~ dnorm(0, 1) cpue ~ dlnorm(a, 1)", "CPUE <- 2").notices())
                .anyMatch(notice -> notice.startsWith("The data have CPUE, and the model has cpue"));
    }

    @Test
    void whatADataBlockComputesIsObserved() {
        String source = "data { for (i in 1:2) { y[i] <- log(w[i]) } zero <- 0 }"
                + " model { a ~ dunif(0, 4) for (i in 1:2) { y[i] ~ dnorm(a, 1) } zero ~ dpois(10 + a^2) }";
        assertClose(
                Built.of(Built.input(source, "w <- c(2, 3, NA)", "")).logDensity(1.5),
                -Math.log(4) + normal(Math.log(2), 1.5, 1) + normal(Math.log(3), 1.5, 1) - 12.25);
    }

    @Test
    void aBoundThatIsUnknownCountsInTheDensity() {
        Built built = Built.of("top ~ dexp(1) x ~ dunif(1, 1 + top) y ~ dnorm(x, 1)", "y <- 0");
        assertClose(built.logDensity(3, 2), -3 - Math.log(3) + normal(0, 2, 1));
        assertThat(built.logDensity(0.5, 2)).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void truncationRenormalises() {
        Built built = Built.of("mu ~ dunif(0, 2) y ~ dnorm(mu, 4) T(0, 1.5)", "y <- 0.3");
        assertClose(built.logDensity(1), -Math.log(2) + normal(0.3, 1, 4) - Math.log(BELOW_1 - BELOW_MINUS_2));
        Built counts = Built.of("mu ~ dunif(0, 2) y ~ dpois(mu) T(1, )", "y <- 2");
        assertClose(counts.logDensity(1.5), Math.log(0.5 * 1.125 / Math.expm1(1.5)));
    }

    @Test
    void anIntervalOnFixedArgumentsIsTruncation() {
        Built built = Built.of("x ~ dnorm(1, 4) I(, 1.5) y ~ dnorm(x, 1)", "y <- 0");
        assertClose(built.logDensity(0.3), normal(0.3, 1, 4) - Math.log(BELOW_1) + normal(0, 0.3, 1));
        assertThat(built.notices()).isEmpty();
    }

    @Test
    void anIntervalOnUnknownArgumentsIsNotRenormalisedAndSaysSo() {
        Built built = Built.of("mu ~ dunif(0, 1)\n x ~ dnorm(mu, 4) I(, 1.5) y ~ dnorm(x, 1)", "y <- 0");
        assertClose(built.logDensity(0.9, 0.3), normal(0.3, 0.9, 4) + normal(0, 0.3, 1));
        assertThat(built.logDensity(0.9, 1.6)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(built.notices()).singleElement().asString().contains("line 2", "WinBUGS", "write T(,)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"I", "C"})
    void aCensoredValueCountsByItsProbability(String letter) {
        Built built = Built.of(
                "rate ~ dunif(0, 1) for (i in 1:2) { t[i] ~ dexp(rate) " + letter + "(after[i], ) }",
                "t <- c(2, NA); after <- c(0, 5)");
        assertThat(built.parameters()).containsExactly("rate");
        assertClose(built.logDensity(0.5), Math.log(0.5) - 0.5 * (2 + 5));
        assertMoments(built.draws(DRAWS, List.of("t[2]"), 0.5)[0], 7, 4);
    }

    /** The parameter p is 0.3. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            z ~ dbern(p)                                                    | 0.3  | 0.21
            N ~ dpois(20) z ~ dbin(p, N)                                    | 6    | 6
            z ~ dnegbin(p, 3)                                               | 7    | 23.3333
            k ~ dcat(c(p, 0, 1 - p)) v <- c(10, 1000, 20) z <- v[k]         | 17   | 21
            x[1:2] ~ dmulti(c(p, 1 - p), 10) z <- x[1] - x[2]               | -4   | 8.4
            x[1:2] ~ ddirch(c(10 * p, 7)) z <- x[1]                         | 0.3  | 0.0190909
            top ~ dunif(0, 1) z ~ dunif(0, top)                             | 0.25 | 0.0486111
            z ~ dnorm(p, 1) T(p, )                                          | 1.09788 | 0.36338
            for (i in 1:2) { x[i] ~ dnorm(p, 1) } z <- x[1] - x[2]          | 0    | 2
            x ~ dnorm(p, 1) w ~ dnorm(x, 4) z <- w - x                      | 0    | 0.25
            x ~ dgamma(2, p) z <- round(x)                                  | 6.6667 | 22.3056
            """)
    void predictionsAreDrawnAfterwardsAndLeaveThePosteriorAlone(String statements, double mean, double variance) {
        Built built = Built.of("p ~ dbeta(1, 1) y ~ dbern(p) " + statements, "y <- 1");
        assertThat(built.parameters()).containsExactly("p");
        built.model().requireGradient("");
        assertClose(built.logDensity(0.3), Math.log(0.3));
        assertMoments(built.draws(DRAWS, List.of("z"), 0.3)[0], mean, variance);
    }

    /** Within 4 standard errors, which chance exceeds once in 16,000 times. */
    private static void assertMoments(double[] draws, double mean, double variance) {
        assertThat(DoubleStream.of(draws).sum() / DRAWS).isCloseTo(mean, within(4 * Math.sqrt(variance / DRAWS)));
        double second = DoubleStream.of(draws).map(x -> Math.pow(x - mean, 2)).sum() / DRAWS;
        double fourth = DoubleStream.of(draws).map(x -> Math.pow(x - mean, 4)).sum() / DRAWS;
        assertThat(second).isCloseTo(variance, within(4 * Math.sqrt((fourth - second * second) / DRAWS)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFFmodel\r\n{\r\n a ~ dnorm(-1, 1) # Größe\r\n y ~ dnorm(a, 4)\r\n}\r\n\u001A",
                "model old; { a ~ dnorm(-1, 1); y ~ dnorm(a, 4); };",
                "model { a\u00A0\u223C dnorm(\u22121, 1) # from a paper\r y ~ dnorm(a, 2\u22172) }",
                "sink('m.txt')\ncat(\"\nmodel { a ~ dnorm(-1, 1)\n y ~ dnorm(a, 4) }\n\", fill = TRUE)\nsink()",
                "library(R2jags)\nm <- function() { a ~ dnorm(-1, 1) %_% T(,) # }\n y ~ dnorm(a, 4) }\njags(m)"
            })
    void aModelIsReadAsPeopleKeepIt(String source) {
        assertClose(Built.of(Built.input(source, "y <- 2", "")).logDensity(1), normal(1, -1, 1) + normal(2, 1, 4));
    }

    @Test
    void aRangeThatWinBugsReadsOtherwiseGetsANotice() {
        Built built = Built.of("for (i in 1:2+1) {\n x[i] ~ dnorm(0, 1) } s <- sum((1:2)+1, 1:(2+1))", "");
        assertThat(built.problem().monitored()).containsExactly("x[2]", "x[3]");
        assertThat(built.notices()).singleElement().asString().contains("On line 1,", "1:(n+1)");
    }
}
