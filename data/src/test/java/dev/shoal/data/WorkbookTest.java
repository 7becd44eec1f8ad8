package dev.shoal.data;

import static dev.shoal.data.Fixtures.CATCH;
import static dev.shoal.data.Fixtures.CLEAN_CATCH;
import static dev.shoal.data.Fixtures.bytes;
import static dev.shoal.data.Fixtures.faults;
import static dev.shoal.data.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.data.file.TableSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    private static final byte[] CATCHES = Workbooks.of(book -> Workbooks.sheet(book, "Sheet1", CLEAN_CATCH));

    @Test
    void readsAnOffsetTableWithTextAndFormattedNumbers() {
        byte[] content = Workbooks.of(book -> {
            Worksheet sheet =
                    Workbooks.sheet(book, "Sheet1", "Landings\n\n,Year,Catch\n,1985,313.5\n,1986,1443.25\n,,0");
            sheet.value(5, 1, " 1987");
            sheet.style(4, 2).format("#,##0 \"tonnes\";[Red]0").set();
            sheet.style(9, 5).fillColor("FFFF00").set();
            sheet.hideRow(3);
        });
        Fixtures.Result result = read(CATCH, bytes(content));
        assertThat(result.csv()).isEqualTo(CLEAN_CATCH);
        assertThat(result.notices()).singleElement().asString().contains("Hidden rows are read like the others: 4.");
    }

    @Test
    void choosesTheSheetByNameOrElseByItsColumns() {
        assertThat(read(CATCH, twoSheets("year,catch_t\n2000,1", "Catch")).csv())
                .isEqualTo(CLEAN_CATCH);
        assertThat(read(CATCH, twoSheets("Compiled from logbooks", "Data")).csv())
                .isEqualTo(CLEAN_CATCH);
        assertThat(faults(CATCH, twoSheets("year,catch_t\n2000,1", "Data")))
                .singleElement()
                .asString()
                .contains("The sheets are: First, Data.");
    }

    @Test
    void takesAFormulasSavedResult() throws IOException {
        byte[] content = Workbooks.altered(CATCHES, xml -> xml.replace("<v>313.5</v>", "<f>627/2</f><v>313.5</v>"), 0);
        assertThat(read(CATCH, bytes(content)).csv()).isEqualTo(CLEAN_CATCH);
    }

    @Test
    void refusesDatesAndFormulasWithNoResult() {
        byte[] content = Workbooks.of(book -> {
            Worksheet sheet = Workbooks.sheet(book, "Sheet1", CLEAN_CATCH);
            sheet.style(1, 1).format("d-mmm").set();
            sheet.formula(2, 1, "B2*2");
        });
        assertThat(faults(CATCH, bytes(content)))
                .satisfiesExactly(
                        date -> assertThat(date).startsWith("2|catch_t|").contains("date"),
                        formula -> assertThat(formula).startsWith("3|catch_t|").contains("never calculated"));
    }

    @Test
    void refusesADamagedWorkbook() throws IOException {
        List<byte[]> damaged = List.of(
                Arrays.copyOf(CATCHES, CATCHES.length / 2),
                Workbooks.altered(CATCHES, xml -> xml.replace("</sheetData>", ""), 0),
                Workbooks.altered(CATCHES, xml -> xml.replace("\"B2\"", "\"ZZZZZZ2\""), 0),
                Workbooks.altered(CATCHES, xml -> xml.replace("313.5", "9".repeat(1000)), 0));
        assertThat(damaged)
                .allSatisfy(content -> assertThat(faults(CATCH, bytes(content)))
                        .singleElement()
                        .asString()
                        .contains("damaged"));
    }

    @Test
    void expandsNoEntities() throws IOException {
        byte[] content = Workbooks.altered(
                CATCHES,
                xml -> xml.replace("<worksheet", "<!DOCTYPE worksheet [<!ENTITY x \"7\">]><worksheet")
                        .replace("313.5", "&x;"),
                0);
        assertThat(faults(CATCH, bytes(content))).singleElement().asString().contains("damaged");
    }

    @Test
    void refusesAWorkbookThatUnpacksPastTheLimitWhateverSizeItDeclares() throws IOException {
        byte[] content = Workbooks.altered(CATCHES, xml -> xml, 101);
        assertThat(faults(CATCH, bytes(content))).singleElement().asString().contains("unpacks to more than");

        // In a zip's directory, the unpacked size stands 22 bytes before the part's name.
        int name = new String(content, Charset.forName("ISO-8859-1")).lastIndexOf(Workbooks.FIRST_SHEET);
        ByteBuffer directory = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(directory.getInt(name - 22)).isGreaterThan(Limits.UNPACKED_BYTES);
        directory.putInt(name - 22, 1000);
        assertThat(faults(CATCH, bytes(content))).singleElement().asString().contains("unpacks to more than");
    }

    private static TableSource twoSheets(String first, String secondName) {
        return bytes(Workbooks.of(book -> {
            Workbooks.sheet(book, "First", first);
            Workbooks.sheet(book, secondName, CLEAN_CATCH);
        }));
    }
}
