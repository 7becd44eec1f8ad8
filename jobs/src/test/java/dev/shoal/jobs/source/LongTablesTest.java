package dev.shoal.jobs.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.assessments.Models;
import dev.shoal.data.Table;
import dev.shoal.data.file.TableSource;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Settings;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bundled stocks' tables, laid out again as assessors keep them. */
class LongTablesTest {
    @TempDir
    Path dir;

    private static String bundled(String model, String table) {
        return new BundledStock(Models.named(model)).tables().get(table);
    }

    private static List<Table> tables(String model, Map<String, TableSource> given) {
        return new ProblemChoice(new BuiltInSource(model, false, null, given, null), List.of(), Settings.NONE)
                .open(CheckContext.SILENT)
                .tables()
                .all();
    }

    private static List<Table> tables(String model, String table, String csv) {
        return tables(model, Map.of(table, TableSource.text("given.csv", csv)));
    }

    /** A season is named by the year in which it ends in the models whose offset is 1. */
    @ParameterizedTest
    @CsvSource({"surplus-production,0", "aspm,0", "anchovy,1", "round-herring,1", "round-herring-subcohort,1"})
    void everyModelTakesCatchesByGearAndSplitYear(String model, int offset) {
        List<String> lines = bundled(model, "catch").lines().toList();
        String[] header = lines.get(0).split(",");
        StringBuilder csv = new StringBuilder("gear," + lines.get(0).replaceFirst("year", "season"));
        for (String line : lines.subList(1, lines.size())) {
            for (String share : List.of("0.25", "0.75")) {
                String[] cells = line.split(",", -1);
                int first = Integer.parseInt(cells[0]) - offset;
                csv.append("\ngear " + share + "," + first + "/" + (first + 1));
                for (int c = 1; c < cells.length; c++) {
                    csv.append(',')
                            .append(
                                    header[c].contains("catch")
                                            ? new BigDecimal(cells[c])
                                                    .multiply(new BigDecimal(share))
                                                    .toPlainString()
                                            : cells[c]);
                }
            }
        }
        assertThat(tables(model, "catch", csv.toString())).isEqualTo(tables(model, Map.of()));
    }

    @ParameterizedTest
    @CsvSource({"aspm,index", "anchovy,november_survey", "anchovy,recruit_survey", "round-herring,surveys"})
    void everyModelTakesLogErrorsAndNamesTheCuresOfPlainOnes(String model, String table) {
        String clean = bundled(model, table);
        assertThat(tables(model, table, clean.replace("cv", "se_log"))).isEqualTo(tables(model, Map.of()));
        TableSource plain = TableSource.text("given.csv", clean.replace("cv", "se"));
        BuiltInSource choice = new BuiltInSource(model, false, null, Map.of(table, plain), null);
        Job job = Jobs.of("{'kind': 'mode', 'model': '%s'}", model);
        assertThatThrownBy(() -> job.problem()
                        .orElseThrow()
                        .build(
                                new ProblemChoice(choice, List.of(), Settings.NONE).open(CheckContext.SILENT),
                                CheckContext.SILENT))
                .hasMessageContainingAll("se=cv", "se=se_natural");
    }

    @Test
    void unusedStandardErrorsAreAWarningInTheStoredRunUntilAPickNamesTheirScale() throws IOException {
        String index = bundled("aspm", "index");
        Files.writeString(dir.resolve("catch.csv"), bundled("aspm", "catch"));
        Files.writeString(dir.resolve("index.csv"), index.replace("cv", "se"));
        Path run = dir.resolve("run");
        Job fit = Jobs.of("{'model': 'surplus-production', 'data': '%s', " + Jobs.BRIEF + "}", dir);
        // As a service does, which runs the stored tables and not the user's files.
        Pipeline.prepare(Jobs.check(fit), run, false);
        Pipeline.resume(RunFolder.open(run), SamplerOptions.NONE, Monitor.NONE);
        Result stored = StoredJob.result(RunFolder.open(run)).orElseThrow();
        assertThat(Jobs.warning(stored, "unused_se")).contains("se=cv", "se=se_natural");

        String mode = "{'kind': 'mode', 'model': 'surplus-production', 'data': '%s', 'tables': {%s}}";
        assertThat(Jobs.codes(Jobs.run(Jobs.of(mode, dir, ""), ModeSummary.class)))
                .contains("unused_se");
        Job picked = Jobs.of(mode, run.resolve("tables"), "'index': {'rename': {'se': 'cv'}}");
        Stock stock = Jobs.stock(picked);
        assertThat(stock.warnings()).isEmpty();
        assertThat(stock.tables().get("index").toCsv())
                .isEqualTo(tables("aspm", Map.of()).stream()
                        .filter(table -> table.name().equals("index"))
                        .map(Table::toCsv)
                        .collect(Collectors.joining()));
    }

    @Test
    void cvsGivenByThemselvesReplaceTheBundledOnes() {
        String cvs = bundled("aspm", "index")
                .lines()
                .skip(1)
                .map(line -> line.split(",")[1] + ",0.123")
                .collect(Collectors.joining("\n", "year,se\n", ""));
        assertThat(tables("aspm", "index_cv", cvs))
                .filteredOn(table -> table.name().equals("index"))
                .flatMap(Table::rows)
                .isNotEmpty()
                .allMatch(row -> row.number("cv") == 0.123);
    }
}
