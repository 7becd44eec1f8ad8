package dev.shoal.bugs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.data.Fault;
import dev.shoal.data.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A refusal gives the line, the node with its indices, the value at fault and a cure. */
class RefusalsTest {
    private static final String DATA =
            "y <- c(2, 0, 1.5); gaps <- c(1, NA); m <- structure(c(1, 2, 3, 4), .Dim = c(2L, 2L)); k <- 3";

    /** Each statement is on line 2. The parts of the message that are asked for are parted by semicolons. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            N[2] ~ dpois(a) k ~ dbin(0.5, N[2])       | node N[2]; discrete unknown (dpois(a)); sum over its values
            z ~ dcat(y) k ~ dnorm(y[z], 1)            | node z; discrete unknown
            gaps[2] ~ dpois(a) k ~ dpois(gaps[2])     | node gaps[2]; discrete unknown
            for (i in 1:length(z)) { z[i] ~ dexp(a) } | z is not in the data; must be in the data
            k ~ dbin(0.5, a)                          | node k; need not be a whole number; round()
            k ~ dnorm(y[a], 1)                        | node k; index depends on an unknown; round()
            for (i in 1:round(a)) { x[i] <- 1 }       | depends on an unknown; Only data
            for (i in 1:3) { y[i] ~ dpois(a) }        | node y[3]; 1.5; whole number; Round it
            for (i in 1:3) { y[i] ~ dlnorm(a, 1) }    | node y[2]; 0; NA
            for (i in 1:3) { y[i] ~ dnorm(a, 1) T(1,) } | node y[2]; value 0 is below; allows, 1; Correct
            k ~ dbin(a, 2)                            | node k; value 3 is above; allows, 2
            k ~ dbin(10, 0.5)                         | node k; probability is 10; order of the arguments
            x ~ dnorm(a, -4)                          | node x; -4; above 0
            x ~ dunif(3, 1)                           | node x; 3; 1
            x ~ dnorm(0, 1) T(2, 1)                   | node x; bounds 2 and 1; lower bound first
            x[1:3] ~ ddirch(y + 1) T(0, 1)            | node x[1:3]; cannot be truncated
            x[1:2] ~ dmnorm(y[1:2], m)                | node x[1:2]; symmetric
            gaps[1:2] ~ dmulti(m[1,], 3)              | node gaps[1:2]; 1 of its 2 values are NA; all of them, or none
            for (i in 1:2) { x[i] <- a * gaps[i] }    | node x[2]; gaps[2] is used; NA in the data; Give it a value
            for (i in 1:4) { y[i] ~ dnorm(a, 1) }     | node y[4]; index 4 is beyond the end of y; 3 values
            for (i in 1:3) { x[i] <- y[i-1] }         | node x[1]; index of y is 0; start at 1
            x <- y[y[3]]                              | node x; 1.5; whole number
            x <- y[3:2]                               | node x; ends before it starts
            x <- m[1]                                 | node x; 2 by 2 values; 2 indices, not 1
            x[2] <- 1 z <- x[1]                       | node z; x[1] is used, but no statement defines it
            x <- gap                                  | node x; gap is neither in the data; gaps
            x[] <- y                                  | node x[]; Write a range
            x[1:2] <- y                               | node x[1:2]; has 2 values; has 3 values
            x <- y + gaps[1] * m                      | node x; cannot pair 3 values with 2 by 2
            x <- inprod(y, m[1,])                     | node x; cannot pair 3 values with 2 values
            x ~ dnorm(y, 1)                           | node x; Argument 1 of dnorm(mu, tau)
            for (i in 1:2) { x <- i }                 | node x; already defined on line 2; Index it by the counter
            x[1] <- 1 x[1:2] <- m[1,]                 | node x[1:2]; already defined
            x <- log(k) x ~ dnorm(a, 1)               | node x; data { } block
            k <- a                                    | node k; the value 3; Take it out of the data
            x <- z + 1 z <- 2 * x                     | node x; depends on itself, through z (line 2)
            x ~ dnorm(z, 1) z ~ dnorm(x, 1)           | node x; depends on itself
            x <- ifelse(k > 0, 1, log(-k))            | node x; log(-3) is not defined; unused branch
            x <- a / y[2]                             | node x; / 0 is not defined
            x <- pow(-2, 0.5)                         | node x; pow(-2, 0.5) is not defined
            x <- pow(a)                               | node x; pow takes 2 arguments, not 1
            x <- asin(a)                              | node x; takes data only
            x <- cut(a)                               | node x; no function cut; one after the other
            x <- sqr(a)                               | node x; no function sqr; sqrt
            x <- dnorm(0, 1)                          | node x; Write ~
            x ~ dnorm(0)                              | node x; Write dnorm(mu, tau)
            x ~ dflat()                               | node x; dflat is not supported; wide proper prior
            x ~ dnormal(0, 1)                         | node x; dnormal is not supported; dnorm, dlnorm
            lp__ <- a                                 | node lp__; Rename it
            sqrt(x) <- a                              | sqrt cannot stand on the left; log, logit
            if (k > 1) { x <- 1 }                     | write ifelse(
            x <- 1 < 2 < 3                            | Did not expect '<' at column 12
            x <- !k                                   | x == 0
            x <- k %% 2                               | trunc(a / b)
            x <- (1 + 2                               | Did not expect '}'; brackets
            /* x <- 1                                 | ends too soon; never closed
            k ~ dunif(0, a)                           | node k; value 3 is outside; widen dunif(0,1) on line 1
            k ~ dnorm(0, -a)                          | node k; No values of the unknowns; has the arguments 0, -0.5
            """)
    void aFaultIsPlacedAndExplained(String statements, String parts) {
        assertThatThrownBy(() -> Built.of("a ~ dunif(0, 1)\n" + statements, DATA))
                .isInstanceOfSatisfying(
                        InputException.class,
                        refusal -> assertThat(refusal.faults())
                                .extracting(Fault::field)
                                .containsExactly("source"))
                .hasMessageContainingAll(parts.split("; "))
                .hasMessageStartingWith("Line 2 of the model");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                              | holds no model
            y <- c(1, 2)                                    | holds no model
            model { a <- 1 } list(y = 1)                    | Keep only model { ... } in the file
            data { x ~ dnorm(0, 1) } model { a <- x }       | node x: A data block cannot draw random numbers
            var y[2]; model { a <- y[1] }                   | declared with 2 values, but has 3 values
            a <- 'model { x <- 1 }'; b <- 'model { x <- 2 }' | A second model
            """)
    void soIsOneOfTheWholeText(String source, String message) {
        assertThatThrownBy(() -> Built.of(Built.input(source, DATA, "")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aModelInAScriptKeepsTheScriptsLines() {
        assertThatThrownBy(() -> Built.of(Built.input("# R\r\ncat('\r\nmodel {\r\n x <- z }')", "", "")))
                .hasMessageStartingWith("Line 4 of the model, node x");
    }

    @ParameterizedTest
    @CsvSource({"round", "trunc"})
    void aStaircaseHasNoGradient(String function) {
        Built built = Built.of("a ~ dunif(3, 9)\n N[2] <- " + function + "(a)\n k ~ dbin(0.5, N[2])", DATA);
        assertThatThrownBy(() -> built.model().requireGradient("Use gibbs."))
                .hasMessageContainingAll("Line 2", "node N[2]", "staircase", "Use gibbs.");
    }

    @Test
    void aSimplexHasNoModeToSearchFor() {
        Built built = Built.of("p[1:3] ~ ddirch(y + 1) k ~ dcat(p)", DATA);
        assertThatThrownBy(built.model()::requireFreeParameters).hasMessageContainingAll("node p[1:3]", "with a fit");
    }
}
