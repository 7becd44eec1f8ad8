package dev.shoal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.sampler.Algorithm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A small version of {@code bench/run calibration}. A correct sampler fails for 1% of seeds at most. */
class CalibrationTest {
    @TempDir
    Path dir;

    @ParameterizedTest
    @CsvSource({"NUTS,20", "GIBBS,12", "ADAPTIVE_MH,12"})
    void ranksAreUniform(Algorithm algorithm, int stocks) throws IOException {
        Calibration.Result result = Calibration.run(algorithm, stocks, List.of(), dir);
        assertThat(result.uniform()).as("%s", result.worst()).isTrue();
    }

    @Test
    void theyAreNotWithoutAJacobian() throws IOException {
        Calibration.Result result = Calibration.run(Algorithm.NUTS, 40, List.of("process_variance"), dir);
        assertThat(result.uniform()).as("p = %s", result.p()).isFalse();
        Calibration.Ranks variance = result.quantities().get(Calibration.QUANTITIES.indexOf("process_variance"));
        // The draws are too small, so the truth ranks high among them.
        assertThat(variance.shift()).isGreaterThan(3);
    }
}
