package dev.shoal.omp;

import dev.shoal.data.Decimal;
import dev.shoal.data.InputException;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.model.operating.HistoricalData;
import dev.shoal.model.operating.HistoricalData.Survey;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A procedure with a value for each of its parameters. */
public final class Candidate {
    final Rule rule;
    final Procedure procedure;
    final Bounds bounds;

    private final Rule.Sizes sizes;
    private final Map<String, String> values;

    /** Checks the given values and takes the defaults of the rest, or throws an {@link InputException}. */
    Candidate(Rule rule, Map<String, String> given, Rule.Sizes sizes) {
        this.rule = rule;
        this.sizes = sizes;
        given.keySet().forEach(rule::parameter);
        List<Option<?>> declared = rule.allParameters().stream()
                .<Option<?>>map(RuleParameter::option)
                .toList();
        Map<String, String> all =
                new HashMap<>(Options.of(rule.name(), declared, given).values());
        for (RuleParameter<?> parameter : rule.allParameters()) {
            String name = parameter.name();
            double typical = parameter.typical().applyAsDouble(sizes);
            if (parameter.defaultsToTypical() && typical > 0) {
                all.putIfAbsent(name, Decimal.format(Tuner.rounded(typical)));
            } else if (parameter.isRequired() && !all.containsKey(name)) {
                throw InputException.at(
                        "parameters." + name,
                        rule.name() + " needs the parameter " + name + ": "
                                + parameter.option().description() + ". Set it, as in " + name + "="
                                + Decimal.format(Tuner.rounded(typical)) + ".");
            }
        }
        Options options = Options.of(rule.name(), declared, all);
        values = options.values();
        bounds = Bounds.of(options);
        procedure = rule.maker().apply(options);
    }

    /** Refuses a stock whose surveys, of which it would follow that at the given place, do not suit the procedure. */
    public void requireSuited(HistoricalData stock, int followed) {
        if (!(procedure instanceof Procedure.Revising)) {
            return;
        }
        if (stock.surveys().stream().noneMatch(Survey::countsRecruits)) {
            throw new InputException(rule.name() + " needs a survey of recruits, and this fit has none.");
        }
        Survey survey = stock.surveys().get(followed);
        if (survey.countsRecruits()) {
            throw new InputException(
                    rule.name() + " follows a survey of adults, and revises by that of recruits. The survey "
                            + survey.name() + " is of recruits: leave out the option survey, or name another.");
        }
    }

    public String name() {
        return rule.name();
    }

    /** Every parameter that has a value, in the rule's order. */
    public Map<String, Double> parameters() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        values.forEach((name, value) -> numbers.put(name, Double.valueOf(value)));
        return numbers;
    }

    /** The same but for one value, which may be refused with an {@link InputException}. */
    Candidate with(String parameter, double value) {
        Map<String, String> changed = new HashMap<>(values);
        changed.put(parameter, Decimal.format(value));
        return new Candidate(rule, changed, sizes);
    }

    /** A value of the right size for a parameter. */
    double typical(String parameter) {
        return rule.parameter(parameter).typical().applyAsDouble(sizes);
    }
}
