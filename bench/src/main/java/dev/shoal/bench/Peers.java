package dev.shoal.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What the R scripts in {@code bench/peers} last measured. */
final class Peers {
    static final double MOST_DIVERGENT = 0.01;

    record Marginal(String variable, double mean, double mcseMean, double essBulk) {}

    record StanRun(String metric, double seconds, long gradients, double divergentShare, List<Marginal> variables) {
        double essPerSecond() {
            return variables.stream().mapToDouble(Marginal::essBulk).min().orElseThrow() / seconds;
        }
    }

    record Stan(String version, double compileSeconds, List<StanRun> runs) {
        /** Of the runs that diverged little enough, those of the metric that did better. */
        List<StanRun> best() {
            return runs.stream()
                    .filter(run -> run.divergentShare <= MOST_DIVERGENT)
                    .collect(Collectors.groupingBy(StanRun::metric))
                    .values()
                    .stream()
                    .max(Comparator.comparingDouble(
                            same -> Spread.of(same, StanRun::essPerSecond).median()))
                    .orElseThrow(() -> new IllegalStateException("Every run of Stan diverged too often"));
        }

        /** On one core, in its fastest run. */
        double microsecondsPerGradient() {
            return Spread.of(runs, run -> 2e6 * run.seconds / run.gradients).least();
        }
    }

    record Framework(String framework, double microseconds, List<Double> gradient) {}

    record Tmb(String version, Map<String, Double> point, List<Framework> frameworks) {}

    private Peers() {}

    static Optional<Stan> stan(Case subject) {
        return read(subject.model, Stan.class);
    }

    static Optional<Tmb> tmb() {
        return read("tmb", Tmb.class);
    }

    private static <T> Optional<T> read(String name, Class<T> type) {
        Path file = Scratch.TARGET.resolve("peers").resolve(name + ".json");
        if (!Files.exists(file)) {
            System.err.println("There is no " + file + ", so its columns stay blank. To make it: bench/run peers");
            return Optional.empty();
        }
        try {
            return Optional.of(new ObjectMapper()
                    .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                    .readValue(file.toFile(), type));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
