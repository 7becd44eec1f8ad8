package dev.shoal.jobs.kinds.retro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.assessments.Models;
import dev.shoal.data.InputException;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.core.Activity;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.model.BundledStock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetroTest {
    private static final String TINY = "'sampler': {'seed': 7, 'chains': 2, 'warmup': 25, 'draws': 12}";

    @TempDir
    Path dir;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        aspm                    | 2010 | rec_last_year       | ssb[2009]
        anchovy                 | 2006 | reference_last_year | ssb[2005]
        round-herring           | 2010 |                     | ssb[2009]
        round-herring-subcohort | 2010 |                     | nov_biomass_total[2008]
        surplus-production      | 2010 |                     | biomass[2009]
        """)
    void aPeelIsAFitOfTablesCutByHand(String model, int last, String period, String end) throws IOException {
        String main = new BundledStock(Models.named(model)).mainScenario().name();
        String options = period == null ? "{}" : "{'" + period + "': %d}";
        Retrospective retro = retro(
                Jobs.of(
                        "{'kind': 'retro', 'peels': 1, 'model': '%s', 'options': %s, %s}",
                        model, options.formatted(last), TINY),
                "retro");

        FitSummary full = RunFolder.open(dir.resolve("retro"))
                .scenario("peel-0")
                .result(FitSummary.class)
                .orElseThrow();
        // This default prior is scaled by the data, and a peel keeps that of the full fit.
        String q = full.priors().get("q[cpue]");
        String priors = q == null ? "{}" : "{'q': '" + q + "'}";
        ObjectNode tables = Json.object();
        new BundledStock(Models.named(model)).tables().forEach((name, csv) -> tables.put(name, without(last, csv)));
        FitSummary cut = Jobs.fit(
                Jobs.of(
                        "{'model': '%s', 'scenario': '%s', 'options': %s, 'priors': %s, 'data': %s, %s}",
                        model, main, options.formatted(last - 1), priors, tables, TINY),
                dir.resolve("cut"));
        assertThat(Jobs.csv(dir.resolve("retro/scenarios/peel-1"))).isEqualTo(Jobs.csv(dir.resolve("cut")));

        double rho = cut.variable(end).orElseThrow().q50()
                        / full.variable(end).orElseThrow().q50()
                - 1;
        assertThat(retro.mohnRho()).containsOnlyKeys("biomass", "fishing_pressure");
        assertThat(retro.mohnRho().get("biomass")).isCloseTo(rho, within(1e-9));
    }

    private static String without(int year, String csv) {
        int column =
                List.of(csv.lines().findFirst().orElseThrow().split(",", -1)).indexOf("year");
        return csv.lines()
                .filter(line -> column < 0 || !line.split(",", -1)[column].equals(String.valueOf(year)))
                .collect(Collectors.joining("\n"));
    }

    @Test
    void goesOnAfterAStopToTheSameResult() throws IOException {
        Job job = Jobs.of(
                "{'kind': 'retro', 'peels': 2, 'model': 'anchovy', 'priors': {'eps[2005]': 'normal(0,0.3)'}, %s}",
                TINY);
        Retrospective whole = retro(job, "whole");
        List<Retrospective.Trajectory> peels = whole.quantities().get(0).peels();
        assertThat(whole.fits()).extracting(Retrospective.Fit::lastYear).containsExactly(2006, 2005, 2004);
        assertThat(whole.mohnRho().get("biomass"))
                .isCloseTo((peels.get(1).relativeError() + peels.get(2).relativeError()) / 2, within(1e-15));

        AtomicBoolean stop = new AtomicBoolean();
        Monitor stopping = new Monitor() {
            @Override
            public void progress(Activity activity) {
                stop.compareAndSet(false, activity.task().startsWith("peel-1"));
            }

            @Override
            public boolean cancelled() {
                return stop.get();
            }
        };
        Path run = dir.resolve("stopped");
        assertThatThrownBy(() -> Pipeline.run(Jobs.check(job), run, stopping))
                .isInstanceOf(CancellationException.class);
        assertThat(Pipeline.resume(RunFolder.open(run), SamplerOptions.NONE, Monitor.NONE))
                .isEqualTo(whole);
        assertThat(StoredJob.result(RunFolder.open(run))).contains(whole);
    }

    @Test
    void leavesOutAnIndexThatHadHardlyBegun() {
        String catches =
                IntStream.range(2000, 2012).mapToObj(year -> year + ",100").collect(Collectors.joining("\\n"));
        Job job = Jobs.of(
                "{'kind': 'retro', 'peels': 3, 'model': 'surplus-production', 'data': {'catch':"
                        + " 'year,catch_t\\n%s', 'index':"
                        + " 'series,year,value\\nold,2001,5\\nold,2004,4\\nold,2007,4.5\\n"
                        + "new,2009,2\\nnew,2010,3\\nnew,2011,2'}}",
                catches);
        assertThat(Jobs.notices(job))
                .containsOnlyOnce(
                        "From peel 2, which ends in 2009, the index new has fewer than 2 values, and is left out.");
        assertThat(Jobs.check(job).parts().values())
                .extracting(part -> part.tables().get(1).rows().size())
                .containsExactly(6, 5, 3, 3);
    }

    @Test
    void aSurveyAfterTheLastCatchLosesOneYearAPeel() {
        String catches =
                IntStream.range(2000, 2008).mapToObj(year -> year + ",100").collect(Collectors.joining("\\n"));
        Job job = Jobs.of(
                "{'kind': 'retro', 'peels': 1, 'model': 'surplus-production', 'data': {'catch':"
                        + " 'year,catch_t\\n%s', 'index':"
                        + " 'year,cpue,survey\\n2005,5,1\\n2006,4,2\\n2007,3,3\\n2008,,4'}}",
                catches);
        assertThat(Objects.requireNonNull(Jobs.check(job).parts().get("peel-1"))
                        .tables()
                        .get(1)
                        .rows())
                .filteredOn(row -> row.has("value"))
                .extracting(row -> row.text("series") + row.integer("year"))
                .containsExactly("cpue2005", "cpue2006", "survey2005", "survey2006", "survey2007");
    }

    @Test
    void anOptionThatIsUnsetStaysSo() {
        Job job = Jobs.of("{'kind': 'retro', 'model': 'anchovy', 'options': {'reference_last_year': 'none'}}");
        assertThat(Jobs.check(job).parts()).hasSize(6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        'kind': 'retro', 'model': 'survey-calibration'   | which survey-calibration does not
        'kind': 'retro', 'model': 'anchovy', 'peels': 0  | at least 1
        'kind': 'retro', 'model': 'anchovy', 'peels': 22 | 22 cannot be removed
        'kind': 'retro', 'model': 'anchovy', 'peels': 21 | cannot fit peel 20, which ends in 1986. Give at most 19
        'kind': 'mode', 'model': 'anchovy', 'peels': 2   | belongs to a job of kind retro
        """)
    void refusesWhatMakesNoSense(String job, String message) {
        assertThatThrownBy(() -> Jobs.check(Jobs.of("{%s}", job)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private Retrospective retro(Job job, String name) throws IOException {
        return (Retrospective) Pipeline.run(Jobs.check(job), dir.resolve(name), Monitor.NONE);
    }
}
