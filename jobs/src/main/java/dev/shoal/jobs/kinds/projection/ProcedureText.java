package dev.shoal.jobs.kinds.projection;

import dev.shoal.omp.Rule;
import dev.shoal.omp.Rules;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What tells one projection from another in a list, such as "constant-catch, catch 400, 500 kt". */
final class ProcedureText {
    private static final int LONGEST = 200;

    private ProcedureText() {}

    /** The model is that of a fit, for its unit; null if that is unknown. */
    static String of(ProjectionRequest request, @Nullable TuneRequest target, @Nullable String model) {
        String unit = model == null ? "" : ProcedureCatalogue.current().units().getOrDefault(model, "");
        List<Rule> rules = request.procedures().stream().map(Rules::named).toList();
        List<String> values = new ArrayList<>();
        request.values().forEach((name, value) -> {
            // A parameter may bear its rule's name, as in two-stage.alpha. The other values are options.
            String parameter = name.substring(name.indexOf('.') + 1);
            String spaced = value.replaceAll("[\\[\\]\"]", "").strip().replaceAll("\\s*,\\s*", ", ");
            rules.stream()
                    .filter(rule -> name.equals(parameter) || name.startsWith(rule.name() + "."))
                    .filter(rule -> rule.parameters().contains(parameter))
                    .findFirst()
                    .ifPresent(rule -> values.add(
                            name + " " + rule.withUnit(parameter, spaced, unit).strip()));
        });

        if (target != null) {
            values.add(target.parameter() + " tuned to " + target.statistic() + " "
                    + BigDecimal.valueOf(target.risk()).stripTrailingZeros().toPlainString());
        }
        String text =
                String.join(" and ", request.procedures()) + (values.isEmpty() ? "" : ", " + String.join("; ", values));
        return text.length() > LONGEST ? text.substring(0, LONGEST - 1) + "…" : text;
    }
}
