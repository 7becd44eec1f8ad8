package dev.shoal.model.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.autodiff.Interval;
import dev.shoal.data.InputException;
import java.util.Arrays;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriorTextTest {
    /** Every bit of the mantissa, from the least normal double to the greatest. */
    @Provide
    Arbitrary<double[]> fourPositiveNumbers() {
        return Arbitraries.longs()
                .between(Double.doubleToLongBits(Double.MIN_NORMAL), Double.doubleToLongBits(Double.MAX_VALUE))
                .withDistribution(RandomDistribution.uniform())
                .map(Double::longBitsToDouble)
                .array(double[].class)
                .ofSize(4)
                .uniqueElements();
    }

    @Property(seed = "1", tries = 1000)
    void aPriorReadsBackFromItsTextBitForBit(
            @ForAll Family family,
            @ForAll("fourPositiveNumbers") double[] numbers,
            @ForAll @Size(3) boolean[] choices) {
        double[] x = Arrays.stream(numbers).sorted().toArray();
        Assume.that(family != Family.BETA || x[0] < 1);
        Interval bounds = new Interval(
                choices[0] ? Double.NEGATIVE_INFINITY : choices[1] ? x[0] : -x[0],
                choices[2] ? Double.POSITIVE_INFINITY : x[3]);
        Prior prior = new Prior(family, family.arity() > 0 ? x[1] : 0, family.arity() > 1 ? x[2] : 0, bounds);
        assertThat(Prior.parse(prior.toString())).isEqualTo(prior);
    }

    @Provide
    Arbitrary<String> nearMisses() {
        return Arbitraries.of("normal", "beta", "flat", "fixed", "(", ")", "[", "]", ",", "1", "-2e400", ".", " ")
                .list()
                .ofMaxSize(12)
                .map(pieces -> String.join("", pieces));
    }

    @Property(seed = "2", tries = 2000)
    void anyTextIsAPriorOrBadInput(@ForAll("nearMisses") String text) {
        try {
            Prior prior = Prior.parse(text);
            assertThat(text).contains(prior.family().label());
        } catch (InputException e) {
            assertThat(e.getMessage()).isNotBlank();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Normal ( 0.340 , 8e-2 ) [ 0 , ] | normal(0.34,0.08)[0,]
            flat()                          | flat
            uniform(-0,+1.)[,]              | uniform(0,1)
            fixed(.5)                       | fixed(0.5)
            log_uniform(1e-30,1e6)          | log_uniform(1E-30,1000000)
            """)
    void printsInOneSpelling(String written, String printed) {
        assertThat(Prior.parse(written)).hasToString(printed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0.2                  | known value as fixed(0.2)
            normal(0,1           | Write a prior as normal(0.34,0.08)
            normal(0,1)[0]       | with bounds as normal(0.34,0.08)[0,]
            normel(0,1)          | There is no family 'normel'. Did you mean 'normal'?
            log-uniform(1,2)     | Did you mean 'log_uniform'?
            cauchy(0,1)          | Known:
            normal(0)            | It has 1 argument; the form is normal(mean,sd).
            normal(0,5,0,1)      | It has 4 arguments
            flat(1)              | the form is flat.
            normal(a,1)          | 'a' is not a number
            normal(NaN,1)        | 'NaN' is not a number
            normal(1e999,1)      | '1e999' is not a number
            normal(1d,1)         | '1d' is not a number
            normal(0,0)          | In normal(mean,sd), the second argument must be above 0.
            lognormal(0,-1)      | the second argument must be above 0
            flat_normal(0,0)     | the second argument must be above 0
            half_normal(0)       | the sd must be above 0
            uniform(2,2)         | the lower bound must be below the upper one
            uniform(-1e308,1e308)| too far apart
            log_uniform(0,1)     | the bounds must be above 0
            log_uniform(2,1)     | the lower one first
            beta(0,1)            | both arguments must be above 0
            gamma(1,0)           | both arguments must be above 0
            inverse_gamma(-1,1)  | both arguments must be above 0
            normal(0,1)[2,1]     | The lower bound must be below the upper one.
            fixed(3)[0,1]        | The fixed value lies outside the bounds
            beta(2,2)[1,3]       | A beta prior allows [0,1], which leaves nothing within [1,3].
            """)
    void saysWhatIsWrong(String text, String message) {
        assertThatThrownBy(() -> Prior.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aPriorMustGiveWeightToTheRangeThatItIsCutTo() {
        assertThat(Prior.parse("normal(1,1)[,3]").within(Interval.POSITIVE)).hasToString("normal(1,1)[0,3]");
        assertThat(Prior.parse("gamma(1,1)").within(Interval.POSITIVE)).hasToString("gamma(1,1)");
        assertThatThrownBy(() -> Prior.parse("uniform(-2,0)").within(Interval.POSITIVE))
                .hasMessage("It gives no weight to the possible values, [0,].");
        assertThatThrownBy(() -> Prior.parse("normal(-100,1)").within(Interval.POSITIVE))
                .hasMessage("It gives next to no weight to [0,].");
    }
}
