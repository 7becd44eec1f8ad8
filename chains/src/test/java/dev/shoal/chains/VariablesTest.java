package dev.shoal.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariablesTest {
    private static final List<String> AVAILABLE =
            List.of("k_nov", "k_rec", "ssb[1984]", "ssb[1985]", "ssb_mean", "n[1984,0]", "n[1984,1]", "lp__");

    @Test
    void commasSeparateOnlyOutsideBrackets() {
        assertThat(Variables.split(" k_nov, n[1984, 0] ,,ssb,")).containsExactly("k_nov", "n[1984, 0]", "ssb");
        assertThat(Variables.split(" ")).isEmpty();
    }

    @Test
    void selectsVectorsAndElementsOnceInTheOrderAsked() {
        assertThat(Variables.select(AVAILABLE, Variables.split("ssb[1985], n[ 1984, 1 ], ssb, k_nov, k_nov")))
                .containsExactly(3, 6, 2, 0);
    }

    @Test
    void anIndexMayBeEmptyOrARange() {
        assertThat(Variables.select(AVAILABLE, Variables.split("n[1984,], ssb[1985:1990]")))
                .containsExactly(5, 6, 3);
    }

    @Test
    void anExactNameWinsOverOneThatDiffersByASpace() {
        List<String> series = List.of("q[cpue 1]", "q[cpue1]");
        assertThat(Variables.select(series, List.of("q[cpue1]"))).containsExactly(1);
        assertThat(Variables.select(series, List.of("q[cpue 1]"))).containsExactly(0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "k_nvo | Did you mean k_nov?",
                "SSB | Did you mean ssb or ssb_mean?",
                "sbb[1984] | Did you mean ssb?",
                "k_nov[1] | Did you mean k_nov?",
                "ssb[2030] | The elements of ssb run from ssb[1984] to ssb[1985].",
                "n[1984,0 | The elements of n run from n[1984,0] to n[1984,1].",
                "steepness | The variables are k_nov, k_rec, ssb, ssb_mean, n, lp__."
            })
    void anUnknownNameComesWithAdvice(String name, String advice) {
        assertThatExceptionOfType(UnknownVariableException.class)
                .isThrownBy(() -> Variables.select(AVAILABLE, Variables.split("lp__," + name)))
                .withMessage("There is no variable '" + name + "'. " + advice);
    }
}
