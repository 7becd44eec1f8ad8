package dev.shoal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.data.file.TableSource;
import dev.shoal.data.read.TablesReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Catches by fleet, and CVs in a file of their own. A slash in a file's text stands for a line break. */
class SeparateFilesTest {
    private static final TableSchema CATCH = Fixtures.CATCH.summed("catch_t");
    private static final TableSchema CVS = TableSchema.of(
                    "index_cv",
                    "CVs",
                    Column.text("series", "name of the series").orDefault("index"),
                    Fixtures.YEAR,
                    Column.number("cv", "CV").nonNegative().orBlank())
            .key("series", "year")
            .wide("series", "cv")
            .fills("index", "cv");

    private static final String INDICES = "Year,LL,Trawl/1990,2,/1991,3,40/1992,,50";

    private final List<String> notices = new ArrayList<>();

    private static TableSource file(String text, String... picked) {
        return TableSource.bytes("given.csv", text.replace('/', '\n').getBytes(StandardCharsets.UTF_8))
                .with(Fixtures.columns(picked));
    }

    private String joined(TableSource index, String cvs) {
        Tables tables = TablesReader.read(
                List.of(Fixtures.INDEX, CVS), Map.of("index", index, "index_cv", file(cvs)), notices::add);
        assertThat(tables.all()).hasSize(1);
        return tables.get("index").toCsv().replace('\n', '/');
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Year,LL,Trawl/1990,0.1,/1991,0.2,0.3/1992,,0.4",
                "Year,Trawl,LL/1992,0.4,NA/1991,0.3,0.2/1990,NA,0.1",
                "Year,LL,Trawl/1989,1.00E-04,1.00E-04/1990,0.1,1.00E-04/1991,0.2,0.3/1992,1.00E-04,0.4",
                "Year,ll_se,CV.trawl/1990,0.1,/1991,0.2,0.3/1992,,0.4",
                "series,year,cv/Trawl,1991,0.3/Trawl,1992,0.4/LL,1990,0.1/LL,1991,0.2"
            })
    void cvsJoinByNameAndYear(String cvs) {
        assertThat(joined(file(INDICES), cvs))
                .isEqualTo("series,year,value,cv/LL,1990,2,0.1/LL,1991,3,0.2/Trawl,1991,40,0.3/Trawl,1992,50,0.4/");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cv", "SE", "cpue"})
    void aLoneSeriesTakesALoneColumn(String header) {
        assertThat(joined(file("year,cpue/1990,2"), "year," + header + "/1990,0.1"))
                .isEqualTo("series,year,value,cv/cpue,1990,2,0.1/");
    }

    @Test
    void cvsGivenByThemselvesReplaceThoseOfAWholeStock() {
        TableSource stored =
                file("series,year,value,cv/LL,1990,2,0.3/PS,1990,5,0.4").asBase();
        assertThat(joined(stored, "year,LL/1990,0.1")).isEqualTo("series,year,value,cv/LL,1990,2,0.1/PS,1990,5,0.4/");
        assertThat(notices).anyMatch(notice -> notice.endsWith("replaces the CVs that came with LL."));
    }

    @Test
    void standardErrorsGiveWayToATableOfCvs() {
        assertThat(joined(file("year,LL,LL_se_log,se/1990,2,0.3,0.6"), "fleet,year,se/LL,1990,0.1"))
                .isEqualTo("series,year,value,cv/LL,1990,2,0.1/");
    }

    @Test
    void aFaultInACvIsPlacedWhereTheUserGaveIt() {
        Map<String, TableSource> sources =
                Map.of("index", file("year,LL,PS/1990,2,5"), "index_cv", file("year,LL_se/1989,0.2/1990,0.1"));
        List<Row> rows = TablesReader.read(List.of(Fixtures.INDEX, CVS), sources, notices::add)
                .get("index")
                .rows();
        assertThat(rows)
                .map(row -> row.fault("cv", "No.").describe())
                .containsExactly(
                        "table 'index_cv' (given.csv), row 3, column 'LL_se': No.",
                        "table 'index' (given.csv), row 2, column 'PS': No.");
    }

    @Test
    void aSeriesInOneFileOnlyIsNamed() {
        assertThat(joined(file(INDICES, "LL"), "Year,LL,Trawl/1990,0.1,/1991,0.2,0.3"))
                .isEqualTo("series,year,value,cv/LL,1990,2,0.1/LL,1991,3,0.2/");
        assertThat(notices).anyMatch(notice -> notice.endsWith("lacks them: Trawl."));
        assertThat(joined(file(INDICES), "Year,LL,Trawl/1990,0.1,/1991,0.2,")).endsWith("/Trawl,1992,50,/");
        assertThat(notices).anyMatch(notice -> notice.endsWith("no cv for Trawl."));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                INDICES + "|Year,LL,Trawl/1990,0.1,/1991,0.2,/1992,,0.4|row 3, column 'Trawl': The table 'index_cv'",
                INDICES + "|Year,LL,Trawler/1990,0.1,/1991,0.2,0.3/1992,,0.4|nothing for Trawl",
                "year,value/1990,2|year,se_natural/1990,0.4|This table takes CVs",
                "year,LL,LL_cv/1990,2,0.3|year,LL/1990,0.1|under 'LL_cv'. Give them in one place only"
            })
    void cvsThatDoNotFitAreRefused(String index, String cvs, String message) {
        assertThatThrownBy(() -> joined(file(index), cvs)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "Year,LL,PS,flag/1990,0.1,0.2,a/1991,NA,5,b||added up",
                "Year;LL;PS/1990;0,1;0,2/1991;5;||added up",
                "Year,Total/1990,0.3/1991,5||'Total' is read as",
                "Year,LL,PS,catch/1990,1,1,0.3/1991,1,1,5||not used: LL, PS",
                "Year,LL,cpue,PS/1990,0.1,9,0.2/1991,,9,5|PS,LL|not used: cpue"
            })
    void fleetsAreAddedUp(String text, String picked, String notice) {
        Fixtures.Result read = Fixtures.read(CATCH, picked == null ? file(text) : file(text, picked.split(",")));
        assertThat(read.csv()).isEqualTo("year,catch_t\n1990,0.3\n1991,5\n");
        assertThat(read.notices()).anyMatch(each -> each.contains(notice));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "Year,LL,PS,Total/1990,1,2,3|'Total' does not look like one fleet",
                "Year,LL,PS,SWO/1990,1,2,3/1991,2,,2|'SWO' does not look like one fleet",
                "Year,harvest,escapement/1990,1,2|'escapement' does not look like one fleet",
                "Year,harvest,SST/1990,1,2|'SST' does not look like one fleet",
                "Year,landings,CPUE/1990,1,2|'CPUE' does not look like one fleet",
                "Year,cpue/1990,1|The column is missing",
                "Year,catch_kg/1990,1|The column is missing",
                "Year,LL,PS/1990,1,2/1991,,|The cell is blank",
                "Year,LL,PS/1990,1,-999|'-999' is not allowed"
            })
    void whatMayBeNoFleetIsNeverAdded(String text, String message) {
        assertThat(Fixtures.faults(CATCH, file(text)))
                .singleElement()
                .asString()
                .contains(message);
    }
}
