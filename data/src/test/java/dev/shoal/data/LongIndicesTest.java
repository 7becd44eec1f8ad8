package dev.shoal.data;

import static dev.shoal.data.Fixtures.faults;
import static dev.shoal.data.Fixtures.lines;
import static dev.shoal.data.Fixtures.read;
import static dev.shoal.data.Fixtures.rename;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.data.file.TableSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Indices under other headers than the table's own, and their standard errors. */
class LongIndicesTest {
    private static final TableSchema INDEX = TableSchema.of(
                    "index",
                    "Abundance indices",
                    Column.text("series", "name of the series").orDefault("index"),
                    Fixtures.YEAR,
                    Column.number("value", "index").positive().orBlank(),
                    Column.number("cv", "CV").nonNegative().optional().cvOf("value"))
            .as(TableSchema.Role.INDEX)
            .key("series", "year")
            .wide("series", "value");

    private static String rows(TableSource source) {
        return read(INDEX, source).csv().strip().replace('\n', '~').replaceFirst("[^~]*~", "");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "year,name,value~1998,a,2~1998,b,3|a,1998,2~b,1998,3",
                "year,fleet,cpue,cpue_cv~1998,a,2,0.1~1998,b,3,0.2|a,1998,2,0.1~b,1998,3,0.2",
                "year,fleet,cpue~1998,a,2|cpue,1998,2",
                "year,name,value~1998,Cruise 7,2~1999,Cruise 9,3|index,1998,2~index,1999,3",
                "year,month,cpue~1998,5,2|cpue,1998,2",
                "timeI,obsI,cv~1998.5,2,0.1~1999.9999999999,3,0.2|obsI,1998,2,0.1~obsI,2000,3,0.2",
                "timeI,obsI~1.998500e+03,2|obsI,1998,2",
                "timeC,obsC,timeI,obsI,stdevfacI~1990,9,1998.5,2,1~1991,9,,,|obsI,1998,2",
                "timeI1,obsI1,timeI2,obsI2~1998.25,2,2001.75,3|obsI1,1998,2~obsI2,2001,3",
                "year,fleet,metric,units,value~1998,b,catch,t,9~1998,a,index,kg/h,2|a,1998,2",
                "year,metric,value~1998,landings,9~1998,cpue,2~1998,survey,3|cpue,1998,2~survey,1998,3",
                "series,year,value,type~a,1998,2,survey~b,1998,3,commercial|a,1998,2~b,1998,3",
                "year,name,metric,value~1998,a,cpue,2~1998,b,mean length,30|a,1998,2",
                "series,year,value,units~a,1998,2,t~b,1998,3,kg/h|a,1998,2~b,1998,3",
                "series,year,value,se_log~a,1998,2,0.1|a,1998,2,0.1",
                "year,a,log_se~1998,2,0.1|a,1998,2,0.1",
                "year,a,b,a_sdlog,SE (log) b~1998,2,3,0.1,0.2|a,1998,2,0.1~b,1998,3,0.2",
                "year,a,a_se_natural~1998,2.98,0.7152|a,1998,2.98,0.24",
                "series,year,value,cv,se,se_log~a,1998,2,0.1,5,6|a,1998,2,0.1",
                "year,a,a_cv,a_se~1998,2,0.1,5|a,1998,2,0.1"
            })
    void areRead(String text, String rows) {
        assertThat(rows(lines(text))).isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "year,quarter,value~1998,1,2~1998,2,3|rename index:quarter=series",
                "year,fleet,type,value~1998,a,index,2~1998,b,Fang,30|is 'Fang' belong",
                "timeI,obsI~1998.25,2~1998.75,3|Row 2 already has",
                "series,year,value,units~a,1998,2,t~a,1999,3,kg|The series 'a' mixes units",
                "year,metric,value~1998,catch,9~1998,cpue,2~1998,cpue_cv,0.1|is 'cpue_cv' belong",
                "year,metric,value~1998,catch,9~1998,cpue,2~1998,eggs,5|where index:metric=cpue"
            })
    void areRefusedWithTheWayOut(String text, String message) {
        assertThat(faults(INDEX, lines(text))).singleElement().asString().contains(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "series,year,value,se~a,1998,2,0.5~b,1998,4,0.2",
                "series,year,value,Std. error~a,1998,2,0.5~b,1998,4,0.2",
                "year,a,a_se,b,bSE~1998,2,0.5,4,0.2"
            })
    void aPlainStandardErrorStaysUnusedUntilOnePickNamesItsScale(String text) {
        Table table = Fixtures.table(INDEX, text.replace('~', '\n'));
        assertThat(table.hasColumn("cv")).isFalse();
        assertThat(Fixtures.table(INDEX, table.toCsv()).unscaledErrorsNote().orElseThrow())
                .contains("rename index:se=cv", "rename index:se=se_natural");
        for (TableSource source : new TableSource[] {lines(text), lines(table.toCsv())}) {
            assertThat(rows(source.with(rename("se", "cv")))).isEqualTo("a,1998,2,0.5~b,1998,4,0.2");
            assertThat(rows(source.with(rename("se", "se_natural")))).isEqualTo("a,1998,2,0.25~b,1998,4,0.05");
        }
    }

    @Test
    void renamingStandardErrorsLosesNoCv() {
        TableSource mixed = lines("series,year,value,cv,se~a,1998,2,0.1,~b,1998,4,,0.2");
        assertThat(faults(INDEX, mixed.with(rename("se", "cv"))))
                .singleElement()
                .asString()
                .contains("Put them all in one column");
        assertThat(rows(lines("year,a,a_cv,b,b_se~1998,2,0.1,4,0.2").with(rename("b_se", "cv"))))
                .isEqualTo("a,1998,2,0.1~b,1998,4,0.2");
    }
}
