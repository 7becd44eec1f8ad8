package dev.shoal.data;

import static dev.shoal.data.Fixtures.CATCH;
import static dev.shoal.data.Fixtures.GROWTH;
import static dev.shoal.data.Fixtures.INDEX;
import static dev.shoal.data.Fixtures.LENGTHS;
import static dev.shoal.data.Fixtures.MATURITY;
import static dev.shoal.data.Fixtures.WEIGHTS;
import static dev.shoal.data.Fixtures.bytes;
import static dev.shoal.data.Fixtures.faults;
import static dev.shoal.data.Fixtures.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.shoal.data.file.TableSource;
import dev.shoal.data.read.TablesReader;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalsTest {
    static Stream<Arguments> singleFaults() {
        String index = "series,year,value\n";
        String maturity = "year,age,proportion_mature\n";
        String catches = "year,catch_t\n";
        return Stream.of(
                arguments(INDEX, index + "a,1985,0", "2|value|", "leave the cell blank"),
                arguments(INDEX, index + "a,1985,-999", "2|value|", "no observation"),
                arguments(INDEX, index + "a,1985,-", "2|value|", "zero or missing"),
                arguments(INDEX, index + "a,1985,#DIV/0!", "2|value|", "Mend its formula"),
                arguments(INDEX, index + "a,1985,1\na,1985.0,2", "3|year|", "Row 2 already has series a, year 1985"),
                arguments(INDEX, "year,value\n1985,1\n1985,2", "3|year|", "apart in a column 'series'"),
                arguments(INDEX, index + "A,1985,1\na,1986,2", "3|series|", "Spell them alike"),
                arguments(INDEX, index + "a,1985,1\na.,1986,2", "3|series|", "Spell them alike"),
                arguments(INDEX, index + "q[1],1985,1", "2|series|", "square brackets"),
                arguments(INDEX, index + "=SUM(A1),1985,1", "2|series|", "formula"),
                arguments(INDEX, index + "a,1985,1\n\",1986,2\n\",1987,3", "3||", "quote"),
                arguments(CATCH, catches + "1985,1\n1988,1", "3|year|", "no row for year 1986 to 1987"),
                arguments(CATCH, catches + "1985,1\n1986,NA", "3|catch_t|", "missing value"),
                arguments(CATCH, catches + "1985,1\n1986", "3|catch_t|", "blank"),
                arguments(CATCH, catches + "1985,1\nl986,1\n1987,1", "3|year|", "not a number"),
                arguments(MATURITY, maturity + "1985.5,1,1", "2|year|", "not whole"),
                arguments(CATCH, catches + "1985,1\n1986,313,5", "3||", "decimal point"),
                arguments(CATCH, catches + "1985,\"1\n1986,2", "2||", "quote"),
                arguments(CATCH, "sep=;\r\nTitle\r\n\r\nYear;Catch\r\n1985;-1", "5|Catch|", "at least 0"),
                arguments(CATCH, "1984,1\n" + catches + "1985,1", "1||", "above the header"),
                arguments(CATCH, "1985,1\n1986,2", "1||", "Put year, catch_t in a row above"),
                arguments(CATCH, "year,catch_kg\n1985,1", "1|catch_t|", "If 'catch_kg' holds it"),
                arguments(CATCH, "year,catch_t,Catch\n1985,1,2", "1|Catch|", "both stand for"),
                arguments(CATCH, catches, "0||", "no data"),
                arguments(CATCH, " \n", "0||", "empty"),
                arguments(MATURITY, maturity + "1985,5,33", "2|proportion_mature|", "reads 0.33"),
                arguments(MATURITY, maturity + "1985,5,33%", "2|proportion_mature|", "reads 0.33"),
                arguments(MATURITY, maturity + "1985,5+,1\n1985,6,1", "2|age|", "plus group"),
                arguments(WEIGHTS, "time,age,subcohort,weight_g\nmarch,0,1,2", "2|time|", "Write one of: mar, nov."),
                arguments(WEIGHTS, "time,age,subcohort,weight_g\nmar,5,,2\nMAR,5,,3", "3|subcohort|", "(blank)"),
                arguments(GROWTH, "l_inf_mm,t0_yr\n600,-1\n610,-1", "3||", "one row"));
    }

    @ParameterizedTest
    @MethodSource("singleFaults")
    void givesThePlaceAndTheCure(TableSchema schema, String text, String place, String cure) {
        assertThat(faults(schema, text))
                .singleElement()
                .asString()
                .startsWith(place)
                .contains(cure);
    }

    @Test
    void reportsTheFaultsOfAllTablesAtOnce() {
        Map<String, TableSource> sources = Map.of(
                "Catch", TableSource.text("c.csv", "year,catch_t\n1985,1O\n1985,2\n1987,-3\n"),
                "index", TableSource.text("i.csv", "Year,cpue\n1985,0\n"),
                "lenght_frequency", text(""));
        InputException refusal = catchThrowableOfType(
                InputException.class,
                () -> TablesReader.read(List.of(CATCH, INDEX, LENGTHS, GROWTH), sources, notice -> {}));
        assertThat(refusal.getMessage().lines().map(line -> line.substring(0, line.indexOf(':'))))
                .containsExactly(
                        "table 'catch' (c.csv), row 2, column 'catch_t'",
                        "table 'catch' (c.csv), row 3, column 'year'",
                        "table 'catch' (c.csv), row 4, column 'catch_t'",
                        "table 'catch' (c.csv), row 4, column 'year'",
                        "table 'index' (i.csv), row 2, column 'cpue'",
                        "table 'growth'",
                        "table 'lenght_frequency'");
        assertThat(refusal).hasMessageEndingWith("Did you mean 'length_frequency'?");
    }

    @Test
    void namesTheKindOfAFileThatIsNoTable() {
        assertThat(faults(CATCH, bytes(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0})))
                .singleElement()
                .asString()
                .contains("old .xls");
        assertThat(faults(CATCH, bytes(new byte[] {0x1F, (byte) 0x8B})))
                .singleElement()
                .asString()
                .contains("compressed");
        assertThat(faults(CATCH, bytes("%PDF-1.7".getBytes(UTF_8))))
                .singleElement()
                .asString()
                .contains("neither text");
    }

    @Test
    void aFaultStaysOnOneHarmlessLine() {
        assertThat(new Fault("a\n\u001B[2Jb", null, "f.csv", 3, null).describe())
                .isEqualTo("f.csv, row 3: a  [2Jb");
    }
}
