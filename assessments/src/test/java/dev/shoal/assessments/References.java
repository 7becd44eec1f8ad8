package dev.shoal.assessments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.shoal.autodiff.Tape;
import dev.shoal.model.Problem;
import dev.shoal.model.Unknown;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Holds a problem against the numbers in the repository's {@code reference} folder. */
public final class References {
    private References() {}

    public static JsonNode read(String model, String file) {
        try {
            return new ObjectMapper()
                    .readTree(Path.of("..", "reference", model, file).toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The problem's estimated parameters, out of an object of name to value. */
    public static double[] point(Problem problem, JsonNode parameters) {
        return problem.estimated().stream()
                .mapToDouble(unknown -> parameters.required(unknown.name()).asDouble())
                .toArray();
    }

    /** Each expected value is among the actual ones, within tolerance times max(1, |expected|). */
    public static void assertValues(Map<String, Double> actual, JsonNode expected, double tolerance) {
        assertThat(expected.size()).isPositive();
        for (Map.Entry<String, JsonNode> entry : expected.properties()) {
            assertThat(actual).containsKey(entry.getKey());
            assertClose(entry.getKey(), actual.get(entry.getKey()), entry.getValue(), tolerance);
        }
    }

    /** The objective and its gradient, which is an object of parameter name to value. */
    public static void assertObjective(
            Problem problem, double[] point, JsonNode objective, JsonNode gradient, double tolerance) {
        double[] actual =
                Tape.withGradient(problem.inputs(), problem.objective()).evaluate(point);
        assertClose("objective", actual[0], objective, tolerance);
        List<Unknown> estimated = problem.estimated();
        assertThat(gradient.size()).isEqualTo(estimated.size());
        for (int i = 0; i < estimated.size(); i++) {
            String name = estimated.get(i).name();
            assertClose("the slope in " + name, actual[1 + i], gradient.required(name), tolerance);
        }
    }

    public static void assertClose(String what, double actual, JsonNode expected, double tolerance) {
        double value = expected.asDouble();
        assertThat(actual).as(what).isCloseTo(value, within(tolerance * Math.max(1, Math.abs(value))));
    }
}
