package dev.shoal.data;

import static dev.shoal.data.Fixtures.CATCH;
import static dev.shoal.data.Fixtures.INDEX;
import static dev.shoal.data.Fixtures.faults;
import static dev.shoal.data.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.data.file.TableSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks as scripts write them, cell by cell. */
class FormulasTest {
    private static final String ON_LOAD = "<calcPr fullCalcOnLoad='1'/>";
    private static final String FIRST_YEAR = row(number(1985), number(2));

    private static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String number(int number) {
        return "<c><v>" + number + "</v></c>";
    }

    private static String row(String... cells) {
        return "<row>" + String.join("", cells) + "</row>";
    }

    private static TableSource book(String calculation, String... rows) {
        return Fixtures.bytes(Workbooks.bare(calculation, "<sheetData>" + String.join("", rows) + "</sheetData>"));
    }

    private static TableSource index(String calculation, String secondValue) {
        return book(calculation, row(text("year"), text("value")), FIRST_YEAR, row(number(1986), secondValue));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "\"\"|<c><f>1+2</f><v/></c>",
                "\"\"|<c><f>1+2</f></c>",
                "\"\"|<c t='str'><f>1+2</f></c>",
                "\"\"|<c><f t='shared' si='0'/><v></v></c>",
                ON_LOAD + "|<c><f>1+2</f><v>0</v></c>",
                ON_LOAD + "|<c t='str'><f>1+2</f><v></v></c>",
                "<calcPr fullCalcOnLoad='true'/>|<c><f t='shared' si='0'/><v>0.0</v></c>",
                "<calcPr calcMode='manual' calcOnSave='0'/>|<c><f>1+2</f><v>0</v></c>"
            })
    void aFormulaThatWasNeverCalculatedIsRefusedByItsAddress(String calculation, String cell) {
        assertThat(faults(INDEX, index(calculation, cell)))
                .singleElement()
                .asString()
                .startsWith("3|value|The formula in B3 was never calculated");
    }

    @Test
    void soAreTheCellsThatAnArrayFormulaFillsOnASheetThatAsksForCalculation() {
        String rows = row(text("year"), text("catch"))
                + row(number(1985), "<c><f t='array' ref='B2:B3'>D2:D3</f><v>0</v></c>")
                + row(number(1986), number(0))
                + row(number(1987), number(0));
        byte[] content = Workbooks.bare("", "<sheetData>" + rows + "</sheetData><sheetCalcPr fullCalcOnLoad='1'/>");
        assertThat(faults(CATCH, Fixtures.bytes(content)))
                .satisfiesExactly(
                        first -> assertThat(first).contains("B2 was never"),
                        second -> assertThat(second).contains("B3 was never"));
    }

    @Test
    void noSeriesFleetHeaderOrLastRowVanishesForWantOfCalculation() {
        String formula = "<c><f>1+2</f><v/></c>";
        TableSource wide = book("", row(text("year"), text("a"), text("b")), row(number(1985), number(2), formula));
        assertThat(faults(INDEX, wide)).singleElement().asString().contains("C2 was never");
        assertThat(faults(CATCH.summed("catch_t"), wide))
                .singleElement()
                .asString()
                .contains("C2 was never");
        assertThat(faults(
                        CATCH, book("", row(text("year"), text("catch")), FIRST_YEAR, "<row/>", row(formula, formula))))
                .hasSize(2);
        assertThat(faults(INDEX, book("", row(text("year"), formula), FIRST_YEAR)))
                .singleElement()
                .asString()
                .contains("B1 was never");
    }

    @Test
    void resultsThatWereCalculatedAreRead() {
        String header = row(text("year"), text("catch"));
        assertThat(read(CATCH, book("", header, row(number(1985), "<c><f>1-1</f><v>0</v></c>")))
                        .csv())
                .endsWith("1985,0\n");
        assertThat(read(CATCH, book(ON_LOAD, header, row(number(1985), number(0))))
                        .csv())
                .endsWith("1985,0\n");
        assertThat(read(INDEX, index(ON_LOAD, "<c><f>1+2</f><v>3</v></c>")).csv())
                .endsWith("1986,3\n");
        assertThat(read(INDEX, index("", "<c t='str'><f>\"\"</f><v></v></c>")).csv())
                .endsWith("1986,\n");
    }

    @Test
    void aSharedFormulaMayNameASheetThatLooksLikeAnAddress() {
        TableSource filledDown = book(
                "",
                row(text("year"), text("catch")),
                row(number(1985), "<c r='B2'><f t='shared' ref='B2:B3' si='0'>CPUE2020!B2</f><v>2</v></c>"),
                row(number(1986), "<c r='B3'><f t='shared' si='0'/><v>3</v></c>"));
        assertThat(read(CATCH, filledDown).csv()).isEqualTo("year,catch_t\n1985,2\n1986,3\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<c t='d'><v>2020-01-05</v></c>",
                "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>",
                "<c t='b'><v>true</v></c>",
                "<c t='s'><v>7</v></c>",
                "<c s='99'><v>INF</v></c>",
                "<c><v>1E+999</v></c>",
                "<c><f>NOW()</f><v/></c>",
                "<c><f t='array' ref='C:C'>A:A</f></c>"
            })
    void aCellThatIsNoNumberMattersOnlyWhereItIsUsed(String cell) {
        TableSource unused =
                book("", row(text("year"), text("catch"), text("entered")), row(number(1985), number(2), cell));
        assertThat(read(CATCH, unused).csv()).isEqualTo("year,catch_t\n1985,2\n");
        assertThat(faults(INDEX, index("", cell))).singleElement().asString().startsWith("3|value|");
    }

    @Test
    void aTextIsItsRunsWithoutTheirPronunciation() {
        String year = "<c t='inlineStr'><is> <r><t>ye</t></r> <r><rPr><b/></rPr><t>ar</t></r>"
                + "<rPh><t>nen</t></rPh></is></c>";
        assertThat(read(CATCH, book("", row(year, text("catch")), FIRST_YEAR)).notices())
                .isEmpty();
    }
}
