package dev.shoal.omp;

import dev.shoal.data.Decimal;
import dev.shoal.data.InputException;
import dev.shoal.model.Option;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads which procedures to try. A parameter goes to every procedure that has it, or to one if it is written as
 * {@code islope.x}. Its value may be a list, {@code 100,200}, or a range, {@code 0:400:100}, and every combination is a
 * candidate.
 */
public final class Candidates {
    private static final int MOST = 200;

    private final List<Rule> rules;

    /** The names must be known, and each given once, or else this throws an {@link InputException}. */
    public Candidates(List<String> procedures) {
        if (procedures.isEmpty()) {
            List<String> known = Rules.all().stream().map(Rule::name).toList();
            throw InputException.at("procedure", "Name a procedure, one of " + String.join(", ", known) + ".");
        }
        rules = procedures.stream().map(Rules::named).toList();
        if (Set.copyOf(procedures).size() < procedures.size()) {
            throw new InputException(
                    "A procedure is named twice. To try it with several values, list those, as in" + " catch=100,200.");
        }
    }

    /** The names under which a value can be given. */
    public List<String> parameters() {
        Stream<String> plain = rules.stream().flatMap(rule -> rule.parameters().stream());
        Stream<String> qualified =
                rules.stream().flatMap(rule -> rule.parameters().stream().map(name -> rule.name() + "." + name));
        return Stream.concat(plain, qualified).distinct().toList();
    }

    /** Every candidate that the values make, with defaults that suit a stock of these sizes. */
    public List<Candidate> of(Map<String, String> given, Rule.Sizes sizes) {
        List<Candidate> all = new ArrayList<>();
        for (Rule rule : rules) {
            List<Map<String, String>> combinations = List.of(Map.of());
            for (Map.Entry<String, String> entry : valuesFor(rule, given).entrySet()) {
                combinations = extended(combinations, entry.getKey(), values(entry.getKey(), entry.getValue()));
                requireFew(all.size() + combinations.size());
            }
            combinations.forEach(values -> all.add(new Candidate(rule, values, sizes)));
        }
        return all;
    }

    /** The one procedure to tune, with the parameter at a value to begin from. */
    public Candidate toTune(String parameter, Map<String, String> given, Rule.Sizes sizes) {
        Rule rule = rules.get(0);
        Map<String, String> values = valuesFor(rule, given);
        if (rules.size() > 1
                || values.entrySet().stream()
                        .anyMatch(e -> values(e.getKey(), e.getValue()).size() > 1)) {
            throw new InputException("tune takes one procedure, with one value for each other parameter. To set"
                    + " several side by side, use project.");
        }
        if (values.containsKey(parameter)) {
            throw new InputException(parameter + " is the parameter to tune, so it takes no value. Leave that out.");
        }
        values.replaceAll((name, text) -> values(name, text).get(0));
        RuleParameter<?> tuned = rule.parameter(parameter);
        if (tuned.option().type() != Option.Type.NUMBER) {
            throw new InputException(parameter + " is a count, and cannot be tuned. Try several with project, as in "
                    + parameter + "=3,5,7.");
        }
        if (tuned.isRequired()) {
            // High enough to suit any other parameter that must not exceed it.
            values.put(parameter, Decimal.format(Double.MAX_VALUE));
        }
        return new Candidate(rule, values, sizes);
    }

    private static Map<String, String> valuesFor(Rule rule, Map<String, String> given) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String name : rule.parameters()) {
            String text = given.getOrDefault(rule.name() + "." + name, given.get(name));
            if (text != null) {
                values.put(name, text);
            }
        }
        return values;
    }

    private static List<Map<String, String>> extended(
            List<Map<String, String>> combinations, String name, List<String> values) {
        List<Map<String, String>> longer = new ArrayList<>();
        for (Map<String, String> combination : combinations) {
            for (String value : values) {
                Map<String, String> copy = new HashMap<>(combination);
                copy.put(name, value);
                longer.add(copy);
            }
        }
        return longer;
    }

    /** A list may stand in brackets, as JSON has it. */
    static List<String> values(String name, String text) {
        String bare = text.strip().replaceFirst("^\\[(.*)]$", "$1");
        List<String> values = new ArrayList<>();
        for (String item : bare.split(",", -1)) {
            if (item.strip().matches("0\\d+")) {
                throw new InputException(name + "=" + text + ": a comma separates the values to try. Write a number"
                        + " with a decimal point, and nothing between its thousands.");
            }
            values.addAll(item.contains(":") ? range(name, item) : List.of(item));
            requireFew(values.size());
        }
        return values;
    }

    /** In decimal arithmetic, so that 0:0.3:0.1 ends at 0.3. */
    private static List<String> range(String name, String text) {
        List<BigDecimal> parts = Stream.of(text.split(":", -1))
                .map(part -> BigDecimal.valueOf(Decimal.parse(part)))
                .toList();
        if (parts.size() != 3 || parts.get(2).signum() <= 0 || parts.get(0).compareTo(parts.get(1)) > 0) {
            throw new InputException(name + "=" + text + ": write a range as lowest:highest:step, as in 0:400:100.");
        }
        return Stream.iterate(
                        parts.get(0), value -> value.compareTo(parts.get(1)) <= 0, value -> value.add(parts.get(2)))
                .limit(MOST + 1)
                .map(BigDecimal::toString)
                .toList();
    }

    private static void requireFew(int count) {
        if (count > MOST) {
            throw new InputException("These values make more than " + MOST + " candidates. Try fewer at a time.");
        }
    }
}
