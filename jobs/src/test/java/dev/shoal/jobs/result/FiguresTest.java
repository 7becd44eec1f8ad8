package dev.shoal.jobs.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @ParameterizedTest
    @CsvSource({
        "0,0",
        "0.5,0.5000",
        "-0.012345678,-0.01235",
        "999.96,1000",
        "46229.4,46229",
        "27,27",
        "1.5e-7,1.500e-07",
        "3e12,3.000e+12",
        "NaN,-",
        "-Infinity,-inf"
    })
    void hasFourDigits(double value, String text) {
        assertThat(Figures.of(value)).isEqualTo(text);
    }

    @Test
    void neverPrintsANegativeZero() {
        assertThat(Figures.fixed(-1e-9, 2)).isEqualTo("0.00");
    }

    @Test
    void shortensALongList() {
        assertThat(Figures.few(List.of("a", "b", "c", "d", "e", "f"))).isEqualTo("a, b, c, d and 2 more");
    }
}
