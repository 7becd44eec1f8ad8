package dev.shoal.report.figure;

import dev.shoal.data.Decimal;
import dev.shoal.jobs.kinds.projection.Projection;
import dev.shoal.omp.Rules;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** What a projection's candidate procedures are called in its figures, tables and sentences. */
public record CandidateNames(Projection result) {
    /** With the parameters that tell it from the others, such as "constant-catch (catch = 200 t)". */
    public String of(Projection.Outcome candidate) {
        return candidate.procedure() + " (" + settings(candidate) + ")";
    }

    /** The first candidate, with all its parameters. */
    public String first() {
        return result.procedure() + " (" + list(result.procedure(), result.parameters(), " = ", ", ") + ")";
    }

    /** As it is typed, such as "constant-catch catch=200 t". */
    public String typed(String procedure, Map<String, Double> parameters) {
        return procedure + " " + list(procedure, parameters, "=", " ");
    }

    /** One parameter of the first candidate, such as "catch = 200 t". */
    public String setting(String parameter) {
        return list(
                result.procedure(),
                Map.of(parameter, ProjectionFigures.number(result.parameters(), parameter)),
                " = ",
                "");
    }

    String settings(Projection.Outcome candidate) {
        return list(candidate.procedure(), varied(candidate), " = ", ", ");
    }

    /** The parameters in which candidates of its procedure differ, or else its first. */
    public Map<String, Double> varied(Projection.Outcome candidate) {
        Map<String, Double> varied = new LinkedHashMap<>(candidate.parameters());
        varied.entrySet()
                .removeIf(entry -> result.tradeOff().stream()
                        .filter(other -> other.procedure().equals(candidate.procedure()))
                        .allMatch(other ->
                                entry.getValue().equals(other.parameters().get(entry.getKey()))));
        return varied.isEmpty()
                ? Map.ofEntries(candidate.parameters().entrySet().iterator().next())
                : varied;
    }

    private String list(String procedure, Map<String, Double> parameters, String equals, String separator) {
        return parameters.entrySet().stream()
                .map(entry -> entry.getKey()
                        + equals
                        + Rules.named(procedure)
                                .withUnit(entry.getKey(), Decimal.format(entry.getValue()), result.unit()))
                .collect(Collectors.joining(separator));
    }
}
