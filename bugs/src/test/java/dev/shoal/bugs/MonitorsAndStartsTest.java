package dev.shoal.bugs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonitorsAndStartsTest {
    private static final String MODEL = """
            model {
              log.alpha ~ dnorm(0, 1)
              sigma ~ dunif(0, 5)
              two <- 2
              for (i in 1:2) {
                for (j in 1:2) { R[i,j] <- log.alpha * i + j }
                y[i] ~ dnorm(R[i,1], pow(sigma, -two))
              }
            }""";

    private static Built built(String inits, String... monitor) {
        return Built.of(Built.input(MODEL, "y <- c(1, NA)", inits, monitor));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                                | log.alpha sigma R[1,1] R[2,1] R[1,2] R[2,2] y[2]
            R[2,];sigma         | R[2,1] R[2,2] sigma
            R[1:2, 2];R[1,2]    | R[1,2] R[2,2]
            y;two;deviance      | y[1] y[2] two deviance
            """)
    void monitorsPickNodesByTheirOwnNames(String asked, String kept) {
        Built built = built("", asked == null ? new String[0] : asked.split(";"));
        assertThat(built.problem().monitored()).containsExactly(kept.split(" "));
        assertThat(built.problem().variables()).contains(kept.split(" "));
    }

    @Test
    void everyWrongMonitorIsNamed() {
        assertThatThrownBy(() -> built("", "log_alpha", "R[3,1]"))
                .hasMessageContainingAll("'log_alpha'", "log.alpha", "'R[3,1]'", "from R[1,1] to R[2,2]");
    }

    @Test
    void aVastVariableIsKeptOnlyOnRequest() {
        Built built = Built.of("a ~ dnorm(0, 1) big <- a * 1:10001", "");
        assertThat(built.problem().monitored()).containsExactly("a");
        assertThat(built.notices()).anyMatch(notice -> notice.contains("monitored by name") && notice.endsWith("big."));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                                                                            | 0   | 2.5
            sigma <- 4                                                      | 0   | 4
            {"log.alpha": -1, "sigma": 0.5}                                 | -1  | 0.5
            list(log.alpha = 9, sigma = 1) list(log.alpha = 0.1, sigma = 1) | 0.1 | 1
            """)
    void theSearchBeginsAtTheLikeliestInitialValuesOrElseAtTypicalOnes(String inits, double logAlpha, double sigma) {
        assertThat(built(inits).start()).containsExactly(new double[] {logAlpha, sigma}, within(1e-9));
    }

    @Test
    void initialValuesThatCannotServeAreReportedOrRefused() {
        assertThat(built("two <- 2; tau <- 1; y <- c(NA, 3)").notices())
                .singleElement()
                .asString()
                .contains("no effect", "tau, two, y.");
        assertThatThrownBy(() -> built("sigma <- 7")).hasMessageContainingAll("Line 3", "node sigma", "7", "5");
        assertThatThrownBy(() -> built("sigma <- 1:2")).hasMessageContaining("sigma 2 values, but it has 1 value");
    }

    /** From typical values, the first spawners number exp(67) and leave a log recruitment of -1e29. */
    @Test
    void vaguePriorsLeadToNoAbsurdStart() {
        Built built = Built.of("""
                log.R[1] ~ dnorm(0, 1.0E-4) T(0, )
                beta ~ dnorm(0, 0.01) T(0, )
                for (t in 2:6) { log.R[t] ~ dnorm(1 + log.R[t-1] - beta * exp(log.R[t-1]), 4) }
                for (t in 1:6) { y[t] ~ dlnorm(log.R[t], 25) }""", "y <- c(900, 1500, 1200, 700, 1900, 1000)");
        assertThat(built.logDensity(built.start())).isGreaterThan(-1e5);
    }

    @Test
    void aStartIsFoundWhereTypicalValuesAreImpossible() {
        Built built = Built.of("K ~ dlnorm(0, 0.1) y ~ dlnorm(log(K - 5000), 1)", "y <- 100");
        assertThat(built.start()[0]).isGreaterThan(5000);
    }
}
