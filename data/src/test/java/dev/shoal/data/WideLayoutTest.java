package dev.shoal.data;

import static dev.shoal.data.Fixtures.CATCH;
import static dev.shoal.data.Fixtures.INDEX;
import static dev.shoal.data.Fixtures.LENGTHS;
import static dev.shoal.data.Fixtures.MATURITY;
import static dev.shoal.data.Fixtures.faults;
import static dev.shoal.data.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.shoal.data.file.TableSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WideLayoutTest {
    private static final String SERIES =
            "Year,cpue,cpue_cv,CV survey,survey,Catch (t),notes\n1985,1.5,0.2,,,30,2 boats\n1986,2.5,0.3,0.4,70,40,\n";

    @TempDir
    private Path folder;

    @Test
    void readsAColumnPerSeriesWithItsCv() {
        Fixtures.Result result = read(INDEX, SERIES);
        assertThat(result.csv())
                .isEqualTo("series,year,value,cv\ncpue,1985,1.5,0.2\ncpue,1986,2.5,0.3\nsurvey,1986,70,0.4\n");
        assertThat(String.join("\n", result.notices()))
                .contains("one series: cpue, survey.", "not used: Catch (t), notes.");
    }

    @Test
    void besideCatchesDoubtfulSeriesMustBePicked() throws IOException {
        String text = "year,catch,cpue,records\n1985,30,1.5,900\n";
        String cpue = "series,year,value\ncpue,1985,1.5\n";
        assertThat(faults(INDEX, text))
                .singleElement()
                .asString()
                .contains("to fit: cpue, records", "the pick \"columns index:a,b\"");
        assertThat(read(INDEX, picked(text, "cpue")).csv()).isEqualTo(cpue);
        assertThat(read(INDEX, "year,catch,cpue\n1985,30,1.5\n").csv()).isEqualTo(cpue);
    }

    @Test
    void aLoneSeriesTakesAPlainCv() {
        assertThat(read(INDEX, "year,cpue,cv\n1985,1.5,0.2\n").csv())
                .isEqualTo("series,year,value,cv\ncpue,1985,1.5,0.2\n");
    }

    @Test
    void anAliasOfTheValuesHoldsInTheLongLayout() {
        assertThat(read(INDEX, "series,year,cpue\na,1985,1.5\n").csv()).isEqualTo("series,year,value\na,1985,1.5\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "year,9.5,10\n1985,3,\n1986,0,7\n",
                "year,X10,X9.5,Total\n1985,NA,3,3\n1986,7,0,7\n",
                "year;9,5 cm;10+ cm\n1985;3;\n1986;0;7\n",
                "year,9.5E+00,1.0E+01\n1985,3,\n1986,0,7\n",
                "year,len_9.5,len_10\n1985,3,\n1986,0,7\n",
                "\"\",\"9.5\",\"10\"\n\"1985\",3,NA\n\"1986\",0,7\n",
                "length_cm,1985,1986\n9.5,3,0\n10,,7\n",
            })
    void readsAColumnPerBinOrYear(String text) {
        assertThat(read(LENGTHS, text).csv()).isEqualTo("year,length_cm,count\n1985,9.5,3\n1986,9.5,0\n1986,10,7\n");
    }

    @Test
    void readsAColumnPerAge() {
        assertThat(read(MATURITY, "Year,Age 5,Age 6+\n1985,0.1,1\n").csv())
                .isEqualTo("year,age,proportion_mature\n1985,5,0.1\n1985,6,1\n");
    }

    static Stream<Arguments> unclearHeaders() {
        return Stream.of(
                arguments(LENGTHS, "year,10,11-12\n1985,1,2", "1|11-12|"),
                arguments(LENGTHS, "year,10,110mm\n1985,1,2", "1|110mm|"),
                arguments(LENGTHS, "year,10,10.0\n1985,1,2", "1|10.0|"),
                arguments(LENGTHS, "year,10,,12\n1985,1,2,3", "1|no. 3|"),
                arguments(LENGTHS, "year,NA,11\n1985,1,2", "1|NA|"),
                arguments(LENGTHS, "year,10,Inf\n1985,1,2", "1|Inf|"),
                arguments(LENGTHS, "year,10-12\n1985,1", "1|10-12|"),
                arguments(MATURITY, "year,5,5.5\n1985,1,1\n1986,1,1", "1|5.5|"),
                arguments(INDEX, "year,a,b_cv\n1985,1,0.2", "1|b_cv|"),
                arguments(INDEX, "year,a,b,b_cv,cv\n1985,1,2,0.2,0.3", "1|a|"),
                arguments(INDEX, "year,a,b\n1985,1,2\n1986,1,0", "3|b|"),
                arguments(INDEX, "year,a,b\n198S,1,2", "2|year|"));
    }

    @ParameterizedTest
    @MethodSource("unclearHeaders")
    void placesEachFaultOnceInTheUsersLayout(TableSchema schema, String text, String place) {
        assertThat(faults(schema, text)).singleElement().asString().startsWith(place);
    }

    @Test
    void picksSeriesFromWideAndLongFiles() throws IOException {
        String expected = "series,year,value,cv\nsurvey,1986,70,0.4\n";
        assertThat(read(INDEX, picked(SERIES, "Survey")).csv()).isEqualTo(expected);
        assertThat(read(INDEX, picked(read(INDEX, SERIES).csv(), "Survey")).csv())
                .isEqualTo(expected);
        assertThat(faults(INDEX, picked(SERIES, "cpue", "survy")))
                .singleElement()
                .asString()
                .contains("Did you mean 'survey'?");
        assertThat(faults(INDEX, picked(expected, "survey", "cpue")))
                .singleElement()
                .asString()
                .contains("No row has 'cpue'");
    }

    @Test
    void picksTheOneColumnOfValues() throws IOException {
        String text = "year,catch,removals\n1985,1,2\n";
        assertThat(read(CATCH, picked(text, "removals")).csv()).isEqualTo("year,catch_t\n1985,2\n");
        assertThat(read(CATCH, picked(text, "catch")).csv()).isEqualTo("year,catch_t\n1985,1\n");
        assertThat(faults(CATCH, picked(text, "catch", "removals")))
                .singleElement()
                .asString()
                .contains("cannot be picked");
    }

    private TableSource picked(String text, String... names) throws IOException {
        return TableSource.file(Files.writeString(folder.resolve("given.csv"), text))
                .with(Fixtures.columns(names));
    }
}
