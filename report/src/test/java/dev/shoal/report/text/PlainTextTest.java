package dev.shoal.report.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Note;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Block.Text;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlainTextTest {
    @Test
    void proseIsWrappedAndACommandIsNot() {
        List<Block> blocks = List.of(
                new Text("One two three four."),
                new Text("Five."),
                Table.of("Empty", "l", List.of(), List.of()),
                new Note("Six."),
                new Block.Code("Run:", "a command that is long", false));
        assertThat(PlainText.of(blocks, 14)).isEqualTo("""
                One two three
                four.
                Five.

                Six.

                Run:
                  a command that is long
                """);
    }

    @Test
    void numbersLineUpUnderTheirHeadingsAndARemarkIsCutShort() {
        Table table = Table.of(
                "Stock",
                "crn",
                List.of("quantity", "median", "meaning"),
                List.of(List.of("k", "12000", "the carrying capacity"), List.of("msy", "3.5", "yield")));
        assertThat(PlainText.of(List.of(table.inText(Table.InText.BARE)), 30)).isEqualTo("""
                     median
                k     12000  the carrying...
                msy     3.5  yield
                """);
        assertThat(PlainText.of(List.of(table.noting("In tonnes.")), 40)).isEqualTo("""
                Stock
                       median
                  k     12000  the carrying capacity
                  msy     3.5  yield

                In tonnes.
                """);
    }

    @Test
    void aWideComparisonIsSplitAndEachPartKeepsItsOwnRows() {
        Table table = Table.of(
                        "Scenarios",
                        "crrr",
                        List.of("", "base", "low", "ricker"),
                        List.of(List.of("a", "1", "2", "3"), List.of("h", "", "", "0.5")))
                .noting("Modes.")
                .inText(Table.InText.SPLIT);
        assertThat(PlainText.of(List.of(table), 12)).isEqualTo("""
                   base  low
                a     1    2

                   ricker
                a       3
                h     0.5

                Modes.
                """);
    }

    @Test
    void everyRowOfALongTableIsPrinted() {
        Table table = Table.of("", "r", List.of(), Collections.nCopies(2000, List.of("1")));
        assertThat(PlainText.of(List.of(table), 80)).hasLineCount(2000);
    }

    @Test
    void noControlCharacterOfAUsersNameReachesTheTerminal() {
        String name = "Ærø\u001b[2J\u0007\u009b\u202e\r\t";
        List<Block> blocks = List.of(
                new Text(name),
                new Block.Code(name, name, false),
                Table.of(name, "crl", List.of(name, name, name), List.of(List.of(name, name, name)))
                        .noting(name));
        assertThat(PlainText.of(blocks, 80)).contains("Ærø [2J").doesNotContainPattern("[\\p{Cc}\\p{Cf}&&[^\\n]]");
    }
}
