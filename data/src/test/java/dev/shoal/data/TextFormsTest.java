package dev.shoal.data;

import static dev.shoal.data.Fixtures.CATCH;
import static dev.shoal.data.Fixtures.CLEAN_CATCH;
import static dev.shoal.data.Fixtures.INDEX;
import static dev.shoal.data.Fixtures.bytes;
import static dev.shoal.data.Fixtures.faults;
import static dev.shoal.data.Fixtures.read;
import static dev.shoal.data.Fixtures.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.data.file.TableSource;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which programs and people save one and the same table. */
class TextFormsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFFyear,catch_t\n1985,313.5\n1986,1443.25\n1987,0",
                "year,catch_t\r\n1985,313.5\r\n1986,1443.25\r\n1987,0\r\n\u001A",
                "year,catch_t\r1985,313.5\r1986,1443.25\r1987,0\r",
                "year\tcatch_t\n1985\t313.5\n1986\t1443.25\n1987\t0\n",
                "year;catch_t\n1985;313,5\n1986;1.443,25\n1987;0\n",
                "year;catch_t\n1985.0;313,5\n1986.0;1\u00A0443,25\n1987.0;0\n",
                "year;catch_t\n1985;313.5\n1986;1'443.25\n1987;0\n",
                "sep=:\nyear:catch_t\n1985:313.5\n1986:1443.25\n1987:0\n",
                "  year   catch_t\n  1985     313.5\n  1986   1443.25\n  1987         0\n",
                "Landings, all fleets; by year\n\n,\nyear,catch_t\n1985,313.5\n,\n\n1986,1443.25\n1987,0\n\n",
                "\"\",\"year\",\"catch_t\"\n\"1\",1985,313.5\n\"2\",1986,1443.25\n\"3\",1987,0\n",
                "\"year\" \"catch_t\"\n\"1\" 1985 313.5\n\"2\" 1986 1443.25\n\"3\" 1987 0\n",
                "\"\",\"catch_t\"\n\"1985\",313.5\n\"1986\",1443.25\n\"1987\",0\n",
                " Catch (t) , YEAR \n 0 , 1987\n313.5,1985\n1443.25,1986\n",
                "Year,Catch,,\n1985.0,3.135E+02,,\n1986.0,\"1,443.25\",,\n1987.0,-0,,\n",
                "year,catch_t\n1985,\uFF13\uFF11\uFF13.5\n=\"1986\",1443.25\n1987,0\n",
                "year,catch_t,note\n1985,313.5,\"two\nlines\"\n1986,1443.25,\n1987,0,closed\n",
            })
    void readsAsTheCleanFile(String text) {
        assertThat(read(CATCH, bytes(text.getBytes(UTF_8))).csv()).isEqualTo(CLEAN_CATCH);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void decodesLabels(String charset, boolean marked) {
        String clean = "series,year,value\nTromsø,1985,1.5\n";
        byte[] content = ((marked ? "\uFEFF" : "") + clean).getBytes(Charset.forName(charset));
        Fixtures.Result result = read(INDEX, bytes(content));
        assertThat(result.csv()).isEqualTo(clean);
        assertThat(result.notices()).hasSize(charset.equals("windows-1252") ? 1 : 0);
    }

    @Test
    void oneStrayByteSpoilsOnlyItsOwnCell() {
        byte[] content = "series,year,value\nTromsø,1985,1\nBod?,1985,2\n".getBytes(UTF_8);
        content[content.length - 9] = (byte) 0xF8;
        assertThat(faults(INDEX, bytes(content)))
                .singleElement()
                .asString()
                .startsWith("3|series|")
                .contains("CSV UTF-8");
    }

    @Test
    void namesWhatItLeavesOut() {
        Fixtures.Result result = read(
                CATCH,
                "year,vessels,catch_t\n1985,3,313.5\n# revised\n1986,4,1443.25\n"
                        + "year,vessels,catch_t\n1987,0,0\nTotal,7,1756.75\n\nSource: logbooks\n");
        assertThat(result.csv()).isEqualTo(CLEAN_CATCH);
        assertThat(String.join("\n", result.notices()))
                .contains("Columns not used: vessels.", "3 (# revised), 5 (year), 7 (Total), 9 (Source: logbooks)");
    }

    @Test
    void tellsATotalFromASeriesOfThatName() {
        assertThat(table(INDEX, "series,year,value\na,1985,1\nTotal,,1\n").rows())
                .hasSize(1);
        assertThat(table(INDEX, "series,year,value\na,1985,1\nTotal,1985,1\n").rows())
                .hasSize(2);
    }

    @Test
    void hintsAtAMisspeltOptionalColumn() {
        assertThat(read(INDEX, "seires,year,value\na,1985,1\n").notices())
                .singleElement()
                .asString()
                .contains("If 'seires' is meant as 'series'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "n/a", "NaN", "null", "#N/A"})
    void aMissingCellKeepsItsPlaceBetweenTabs(String missing) {
        assertThat(read(INDEX, "series\tyear\tvalue\tcv\na\t1985\t" + missing + "\t0.2\n")
                        .csv())
                .isEqualTo("series,year,value,cv\na,1985,,0.2\n");
    }

    @Test
    void readsRowObjects() {
        List<Map<String, String>> rows =
                List.of(Map.of("year", "1986", "value", "1.234"), Map.of("cv", "0.2", "year", "1985", "value", "2"));
        assertThat(read(INDEX, TableSource.rows("job", rows)).csv())
                .isEqualTo("series,year,value,cv\nindex,1985,2,0.2\nindex,1986,1.234,\n");
        assertThat(faults(CATCH, TableSource.rows("job", List.of(Map.of("year", "1985", "catch_t", "x")))))
                .singleElement()
                .asString()
                .startsWith("1|catch_t|");
    }
}
