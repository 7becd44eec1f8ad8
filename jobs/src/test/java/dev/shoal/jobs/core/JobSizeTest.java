package dev.shoal.jobs.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.data.InputException;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.source.CheckContext;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small requests for large jobs. The tests' heap is 1 GB, which none of the refused ones would fit. */
class JobSizeTest {
    private static String table(String header, int rows, IntFunction<String> row) {
        return IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    /** A synthetic stock. */
    private static ObjectNode aspm(int years, int ages, String equation) {
        ObjectNode job = JsonNodeFactory.instance.objectNode().put("model", "aspm");
        job.putObject("options").put("catch_equation", equation);
        job.putObject("data")
                .put("catch", table("year,catch_t", years, y -> 1000 + y + ",100"))
                .put("at_age", table("age,maturity", ages, a -> 1 + a + "," + Math.min(1, a / 5.0)))
                .put("growth", "l_inf_mm,kappa_per_yr,t0_yr,weight_a_g,weight_b\n619,0.06,-4.5,0.0002,2.924")
                .put("index", table("series,year,value,cv", 10, y -> "cpue," + (1000 + y) + "," + (99 - y) + ",0.2"));
        return job;
    }

    private static ObjectNode bugs(String statements) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("model", "bugs")
                .put("source", "model {" + statements + "}")
                .put("data", "y <- 1");
    }

    private static Plan<?> check(ObjectNode job) {
        return Pipeline.check(JobDocument.read(job), CheckContext.SILENT);
    }

    @ParameterizedTest
    @CsvSource({"1000, 300, pope", "1000, 300, baranov"})
    void aStockThatWouldFillTheHeapIsRefused(int years, int ages, String equation) {
        assertThatThrownBy(() -> check(aspm(years, ages, equation)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("limit of", "fewer years", "-Xmx");
    }

    /** The limit here is the size of the graph itself, so an estimate above the truth would refuse it. */
    @ParameterizedTest
    @CsvSource({"20, 8, pope", "400, 8, pope", "20, 60, pope", "40, 20, baranov"})
    void theEstimateNeverRefusesWhatFitsAndTheLimitHoldsWhateverTheEstimate(int years, int ages, String equation) {
        Job job = JobDocument.read(aspm(years, ages, equation));
        int nodes = Jobs.problem(job).problem().objective().graph().size();
        assertThat(Pipeline.check(job, new CheckContext(notice -> {}, nodes, 1))
                        .job()
                        .model())
                .isEqualTo("aspm");
        assertThatThrownBy(() -> Pipeline.check(job, new CheckContext(notice -> {}, nodes - 1, 1)))
                .hasMessageContaining("limit of");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "for (i in 1:700000) { x[i] ~ dnorm(0, 1) }",
                "m ~ dnorm(0, 1) y ~ dnorm(m, 1) for (i in 1:700000) { x[i] <- m * i }",
                "for (i in 1:700) { for (j in 1:1000) { x[i,j] ~ dnorm(0, 1) } }"
            })
    void aLoopThatWouldFillTheHeapIsRefusedAtItsLine(String statements) {
        assertThatThrownBy(() -> check(bugs(statements)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("Line 1", "MB of memory", "bounds of its loops");
    }

    @Test
    void theSearchAndTheChainsCountToo() {
        ObjectNode job = bugs("for (i in 1:5000) { x[i] ~ dnorm(0, 1) } y ~ dnorm(sum(x), 1)");
        assertThat(check(job).job().samples()).isTrue();
        assertThatThrownBy(() -> check(job.deepCopy().put("kind", "mode")))
                .hasMessageContaining("The Hessian of 5000 parameters would need");
        job.putObject("sampler").put("chains", 1024);
        assertThatThrownBy(() -> check(job)).hasMessageContainingAll("1024 chains", "fewer chains");
    }
}
