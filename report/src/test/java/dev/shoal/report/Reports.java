package dev.shoal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.export.Export;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Panel;
import dev.shoal.report.html.DocumentJson;
import dev.shoal.report.kind.ResultReports;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Makes runs, and finds things in their reports. Jobs are JSON with single quotes. */
final class Reports {
    /** A fit that is over at once, and does not converge. */
    static final String BRIEF = "'sampler': {'seed': 7, 'chains': 4, 'warmup': 30, 'draws': 20}";

    private Reports() {}

    /** Its job file goes beside the run, so that it can name its neighbours. */
    static RunFolder run(Path dir, String job) throws IOException {
        return run(dir, job, Monitor.NONE);
    }

    static RunFolder run(Path dir, String job, Monitor monitor) throws IOException {
        Path file = Files.writeString(dir.resolveSibling(dir.getFileName() + ".json"), job.replace('\'', '"'));
        Pipeline.run(Pipeline.check(JobDocument.read(file), CheckContext.SILENT), dir, monitor);
        return RunFolder.open(dir);
    }

    static <B extends Block> List<B> blocks(Document document, Class<B> type) {
        return document.sections().stream()
                .flatMap(section -> section.blocks().stream())
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    static List<String> titles(Document document) {
        return blocks(document, Block.Figure.class).stream()
                .map(Block.Figure::title)
                .toList();
    }

    static Block.Figure figure(Document document, String title) {
        assertThat(titles(document)).contains(title);
        return blocks(document, Block.Figure.class).get(titles(document).indexOf(title));
    }

    static Block.Table table(Document document, String title) {
        return blocks(document, Block.Table.class).stream()
                .filter(table -> table.title().equals(title))
                .findFirst()
                .orElseThrow();
    }

    static <L extends Layer> List<L> layers(Panel panel, Class<L> type) {
        return panel.layers().stream().filter(type::isInstance).map(type::cast).toList();
    }

    static <L extends Layer> L layer(Panel panel, Class<L> type, String name) {
        return layers(panel, type).stream()
                .filter(layer -> layer.style().name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static String prose(Document document) {
        return blocks(document, Block.Text.class).stream().map(Block.Text::text).collect(Collectors.joining("\n"));
    }

    /** A variable's draws as a user downloads them. */
    static double[] exported(RunFolder folder, String variable) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Export.Choice choice = new Export.Choice(List.of(variable), 1, null, false, Map.of());
        Export.of(folder, "run", Export.Format.CSV, choice).writeTo(out);
        return out.toString(StandardCharsets.UTF_8)
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[3]))
                .toArray();
    }

    /** As R's quantile() gives it. */
    static double quantile(double[] values, double percent) {
        return new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(values, percent);
    }

    /** Every figure in a table that the terminal prints is in the report's table of that title. */
    static void assertHoldsItsSummary(Document document, Result result) {
        for (Block block : ResultReports.summary(result)) {
            if (block instanceof Block.Table printed && !printed.isEmpty()) {
                assertThat(blocks(document, Block.Table.class).stream()
                                .filter(table -> table.title().startsWith(printed.title()))
                                .flatMap(Reports::figures))
                        .as(printed.title())
                        .containsAll(figures(printed).toList());
            }
        }
    }

    private static Stream<String> figures(Block.Table table) {
        return table.rows().stream().flatMap(row -> row.stream().skip(1));
    }

    /** What the script relies on: titled figures, equally long arrays, something to see, and square tables. */
    static void assertWellFormed(Document document) {
        assertThat(document.sections().get(0).id()).isEqualTo("status");
        for (Block.Table table : blocks(document, Block.Table.class)) {
            assertThat(table.rows())
                    .as(table.title())
                    .isNotEmpty()
                    .allSatisfy(row -> assertThat(row).hasSize(table.align().length()));
        }
        String json = DocumentJson.write(document);
        assertThat(json.length()).isLessThan(2_500_000);
        for (var panels :
                Json.parse("The report", json.getBytes(StandardCharsets.UTF_8)).findValues("panels")) {
            assertThat(panels).isNotEmpty();
            panels.forEach(panel -> {
                assertThat(panel.findValues("layers").get(0).findValues("x").stream()
                                .flatMap(x -> x.valueStream()))
                        .anyMatch(x -> x.isNumber());
                panel.get("layers")
                        .forEach(layer -> assertThat(Stream.of("x", "y", "x2", "y2", "low", "high", "size", "text")
                                        .filter(key -> layer.path(key).isArray())
                                        .map(key -> layer.get(key).size())
                                        .distinct())
                                .hasSizeLessThan(2));
            });
        }
    }
}
