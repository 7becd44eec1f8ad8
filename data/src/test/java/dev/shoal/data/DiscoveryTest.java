package dev.shoal.data;

import static dev.shoal.data.Fixtures.CATCH;
import static dev.shoal.data.Fixtures.CLEAN_CATCH;
import static dev.shoal.data.Fixtures.INDEX;
import static dev.shoal.data.Fixtures.LENGTHS;
import static dev.shoal.data.Fixtures.faults;
import static dev.shoal.data.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.data.file.TableSource;
import dev.shoal.data.read.TablesReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiscoveryTest {
    private static final List<TableSchema> SCHEMAS = List.of(CATCH, INDEX, LENGTHS);

    private final List<String> notices = new ArrayList<>();

    @TempDir
    private Path folder;

    @Test
    void findsEachTablesFileAndNamesTheRest() throws IOException {
        for (String name : List.of("Catch.CSV.txt", "index.tsv", "length_freq.csv", "job.json", "~$index.xlsx")) {
            Files.writeString(folder.resolve(name), CLEAN_CATCH);
        }
        Map<String, TableSource> found = TableSource.discover(folder, SCHEMAS, notices::add);
        assertThat(found).containsOnlyKeys("catch", "index");
        assertThat(read(CATCH, found.get("catch")).csv()).isEqualTo(CLEAN_CATCH);
        assertThat(notices)
                .singleElement()
                .asString()
                .contains("Files not used: length_freq.csv.", "is the table 'length_frequency', rename it");
    }

    @Test
    void refusesTwoFilesForOneTable() throws IOException {
        Files.writeString(folder.resolve("catch.csv"), CLEAN_CATCH);
        Files.writeString(folder.resolve("catch.txt"), CLEAN_CATCH);
        assertThatThrownBy(() -> TableSource.discover(folder, SCHEMAS, notices::add))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("catch.csv, catch.txt");
    }

    @Test
    void findsEachTablesSheetAndNamesItInFaults() throws IOException {
        Path path = Files.write(folder.resolve("stock.xlsx"), Workbooks.of(book -> {
            Workbooks.sheet(book, "Plots", "");
            Workbooks.sheet(book, "CATCH", CLEAN_CATCH);
            Workbooks.sheet(book, "Index", "year,cpue\n1985,2");
            Workbooks.sheet(book, "Length frequency", "year,9.5,10\n1985,1,-1");
        }));
        Map<String, TableSource> found = TableSource.discover(path, SCHEMAS, notices::add);
        assertThat(notices).singleElement().asString().endsWith("Sheets not used: Plots.");
        assertThatThrownBy(() -> TablesReader.read(SCHEMAS, found, notices::add))
                .hasMessageStartingWith(
                        "table 'length_frequency' (" + path + ", sheet 'Length frequency'), row 2, column '10'");
    }

    @Test
    void explainsAWrongPath() throws IOException {
        Path single = Files.writeString(folder.resolve("catch.csv"), CLEAN_CATCH);
        assertThatThrownBy(() -> TableSource.discover(single, SCHEMAS, notices::add))
                .hasMessageStartingWith(single + ": This is neither a folder nor");
        assertThat(faults(CATCH, TableSource.file(folder)))
                .singleElement()
                .asString()
                .contains("is a folder");
        assertThat(faults(CATCH, TableSource.file(folder.resolve("none.csv"))))
                .singleElement()
                .asString()
                .contains("no such file");
    }
}
