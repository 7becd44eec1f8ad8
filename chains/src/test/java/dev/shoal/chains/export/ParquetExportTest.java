package dev.shoal.chains.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.chains.Draws;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** DuckDB is the reader. */
class ParquetExportTest {
    @TempDir
    Path dir;

    /** The names of the columns, and then the rows. */
    private List<List<Object>> read(Content content) throws IOException, SQLException {
        Path file = Files.write(dir.resolve("draws.parquet"), Samples.bytes(content));
        try (Connection db = DriverManager.getConnection("jdbc:duckdb:");
                PreparedStatement query = db.prepareStatement("SELECT * FROM read_parquet(?)")) {
            query.setString(1, file.toString());
            ResultSet result = query.executeQuery();
            List<Object> names = new ArrayList<>();
            for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                names.add(result.getMetaData().getColumnName(column));
            }
            List<List<Object>> table = new ArrayList<>(List.of(names));
            while (result.next()) {
                List<Object> row = new ArrayList<>();
                for (int column = 1; column <= names.size(); column++) {
                    row.add(result.getObject(column));
                }
                table.add(row);
            }
            return table;
        }
    }

    /** Of 23 columns and 150 rows: groups of one row, even groups, a short last group, and one group. */
    @ParameterizedTest
    @ValueSource(ints = {1, 23 * 50, 23 * 70, 1 << 20})
    void everyNameAndBitComesBack(int groupValues) throws Exception {
        Selection selection = Samples.all(new Samples.Made(Samples.NAMES, 3, 100), 2);
        List<List<Object>> expected =
                new ArrayList<>(List.of(new ArrayList<>(List.of(".chain", ".iteration", ".draw"))));
        expected.get(0).addAll(Samples.NAMES);
        for (int chain = 1; chain <= 3; chain++) {
            for (int row = 1; row <= 50; row++) {
                List<Object> values = new ArrayList<>(List.of(chain, row, expected.size()));
                for (int variable = 1; variable <= Samples.NAMES.size(); variable++) {
                    values.add(Samples.value(variable, chain, 2 * row - 1));
                }
                expected.add(values);
            }
        }
        assertThat(read(new ParquetExport(selection, groupValues)::writeTo)).isEqualTo(expected);
    }

    @Test
    void keepsValuesThatAreNotFinite() throws Exception {
        Draws draws = Draws.of(List.of("x"), new double[][][] {{{Double.NaN, Double.NEGATIVE_INFINITY, -0.0}}});
        assertThat(read(ParquetExport.of(Samples.all(draws, 1))))
                .map(row -> row.get(3))
                .containsExactly("x", Double.NaN, Double.NEGATIVE_INFINITY, -0.0);
    }
}
