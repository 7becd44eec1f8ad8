package dev.shoal.data;

import static dev.shoal.data.Fixtures.CATCH;
import static dev.shoal.data.Fixtures.faults;
import static dev.shoal.data.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two catches a file, of which the first can be read in two ways. */
class NumbersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '/', textBlock = """
            comma     / 1.234 / 950       / 1.234 /
            comma     / 1,234 / 1,234,567 / 1234  / thousands separator
            comma     / 1,234 / 0.5       / 1234  / thousands separator
            comma     / 1,234 / 0,5       / 1.234 /
            semicolon / 1,234 / 5,678     / 1.234 / decimal mark
            semicolon / 1,234 / 0,5       / 1.234 /
            semicolon / 1.234 / 0,5       / 1234  / thousands separator
            semicolon / 1.234 / 0.5       / 1.234 /
            tab       / 1.234 / 5.678     / 1.234 / decimal mark
            tab       / 1.234 / 1.234.567 / 1234  / thousands separator
            tab       / 1,234 / 0,5       / 1.234 /
            """)
    void theRestOfTheFileSettlesIt(String delimiter, String first, String second, String expected, String notice) {
        Fixtures.Result result = read(CATCH, file(delimiter, first, second));
        assertThat(result.csv()).contains("\n1985," + expected + "\n");
        assertThat(result.notices()).hasSize(notice == null ? 0 : 1).allMatch(told -> told.contains(notice));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '/', textBlock = """
            comma     / 1,234 / 950
            comma     / 1.234 / 0,5
            semicolon / 1.234 / 5.678
            semicolon / 1,234 / 950
            semicolon / 1,234 / 0.5
            tab       / 1.234 / 950
            tab       / 1,234 / 5,678
            """)
    void otherwiseItIsRefused(String delimiter, String first, String second) {
        assertThat(faults(CATCH, file(delimiter, first, second)))
                .first()
                .asString()
                .startsWith("2|catch_t|")
                .contains("could be 1.234 or 1234");
    }

    @Test
    void aFileHasOneDecimalMark() {
        assertThat(faults(CATCH, "year;catch_t\n1985;1,5\n1986;2.5\n1987;3,5\n"))
                .singleElement()
                .asString()
                .startsWith("3|catch_t|'2.5' does not fit the decimal comma of '1,5' in row 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"12O", "1f", "1d", "0x1p3", "Infinity", "1e", "1.2.3", "12 34", "5 t", "<5", "1e999", "."})
    void refusesWhatOnlyResemblesANumber(String cell) {
        assertThat(faults(CATCH, "year,catch_t\n1985," + cell + "\n"))
                .singleElement()
                .asString()
                .startsWith("2|catch_t|'" + cell + "'");
    }

    private static String file(String delimiter, String first, String second) {
        String between = Map.of("comma", ",", "semicolon", ";", "tab", "\t").get(delimiter);
        return ("year|catch_t\n1985|\"" + first + "\"\n1986|\"" + second + "\"\n").replace("|", between);
    }
}
