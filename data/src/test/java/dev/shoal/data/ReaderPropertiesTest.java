package dev.shoal.data;

import static dev.shoal.data.Fixtures.CATCH;
import static dev.shoal.data.Fixtures.INDEX;
import static dev.shoal.data.Fixtures.LENGTHS;
import static dev.shoal.data.Fixtures.bytes;
import static dev.shoal.data.Fixtures.read;
import static dev.shoal.data.Fixtures.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.data.read.TablesReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;

class ReaderPropertiesTest {
    /** How a program saves a table. */
    record Dialect(String delimiter, Locale locale, String lineEnd, String charset) {}

    @Provide
    Arbitrary<Dialect> dialects() {
        return Arbitraries.of("\n", "\r\n", "\r")
                .flatMap(end -> Arbitraries.of("UTF-8", "UTF-16", "UTF-16LE")
                        .flatMap(charset -> Arbitraries.of(",", ";", "\t", "|")
                                .flatMap(delimiter -> Arbitraries.of(Locale.US, Locale.GERMANY, Locale.FRANCE)
                                        .map(locale -> new Dialect(delimiter, locale, end, charset)))));
    }

    @Property(seed = "1", tries = 200)
    void everyDialectAndRowOrderGivesTheSameCatches(
            @ForAll @Size(min = 1, max = 30) List<@IntRange(max = 2_000_000_000) Integer> hundredths,
            @ForAll("dialects") Dialect dialect,
            @ForAll long order) {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < hundredths.size(); i++) {
            lines.add(String.format(
                    dialect.locale(), "\"%,.2f\"%s%d", hundredths.get(i) / 100.0, dialect.delimiter(), 1950 + i));
        }
        Collections.shuffle(lines, new Random(order));
        lines.addAll(0, List.of("Synthetic landings", "", "Catch" + dialect.delimiter() + "Year"));
        byte[] content = String.join(dialect.lineEnd(), lines).getBytes(Charset.forName(dialect.charset()));
        Table catches = TablesReader.read(List.of(CATCH), Map.of("catch", bytes(content)), notice -> {})
                .get("catch");
        assertThat(catches.rows())
                .map(row -> row.number("catch_t"))
                .isEqualTo(hundredths.stream().map(h -> h / 100.0).toList());
    }

    @Property(seed = "2", tries = 100)
    void cleanFilesAndWorkbooksKeepEveryBit(@ForAll @LongRange(max = 0x7FEF_FFFF_FFFF_FFFFL) long bits) {
        double x = Double.longBitsToDouble(bits);
        Table catches = table(CATCH, "year,catch_t\n1985," + x);
        assertThat(catches.rows().get(0).number("catch_t")).isEqualTo(x);
        assertThat(table(CATCH, catches.toCsv())).isEqualTo(catches);
        byte[] workbook = Workbooks.of(
                book -> Workbooks.sheet(book, "catch", "year,catch_t\n1985").value(1, 1, x));
        assertThat(read(CATCH, bytes(workbook)).csv()).isEqualTo(catches.toCsv());
    }

    @Property(seed = "3", tries = 100)
    void wideAndLongLayoutsAgree(
            @ForAll @Size(min = 1, max = 8) List<@Size(5) List<@IntRange(max = 999) Integer>> counts) {
        StringBuilder wide = new StringBuilder("year,10.5,11.5,12.5,13.5,14.5");
        StringBuilder tall = new StringBuilder("year,length_cm,count");
        for (int y = 0; y < counts.size(); y++) {
            wide.append('\n').append(2000 + y);
            for (int bin = 0; bin < 5; bin++) {
                wide.append(',').append(counts.get(y).get(bin));
                tall.append("\n" + (2000 + y) + "," + (10.5 + bin) + ","
                        + counts.get(y).get(bin));
            }
        }
        assertThat(table(LENGTHS, wide.toString())).isEqualTo(table(LENGTHS, tall.toString()));
    }

    @Provide
    Arbitrary<String> scrambledFiles() {
        Arbitrary<String> header =
                Arbitraries.of("", "year,catch_t\n", "year,a,a_cv\n", "year;10;11\n", "series\tyear\tvalue\n");
        Arbitrary<String> piece = Arbitraries.of(
                ",",
                ",",
                ";",
                "\t",
                " ",
                "\n",
                "\n",
                "\"",
                "1985",
                "1986",
                "1",
                "0",
                ".",
                "+",
                "-",
                "e",
                "NA",
                "#",
                "%",
                "year",
                "cv",
                "Total",
                "sep=",
                "\n1987,2",
                "\n1988;2;3",
                "\na\t1989\t2");
        return header.flatMap(top -> piece.list().ofMaxSize(12).map(pieces -> top + String.join("", pieces)));
    }

    @Property(seed = "4", tries = 2000)
    void anyTextIsRefusedByPlaceOrReadsBackTheSame(@ForAll("scrambledFiles") String text) {
        for (TableSchema schema : List.of(CATCH, INDEX, LENGTHS)) {
            Table accepted;
            try {
                accepted = table(schema, text);
            } catch (InputException e) {
                assertThat(e.faults())
                        .allMatch(fault -> "given.csv".equals(fault.file())
                                && schema.name().equals(fault.table()));
                continue;
            }
            assertThat(table(schema, accepted.toCsv())).isEqualTo(accepted);
        }
    }
}
