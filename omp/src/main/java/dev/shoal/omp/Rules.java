package dev.shoal.omp;

import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.omp.Rule.Sizes;
import java.util.List;

/** The built-in procedures. */
public final class Rules {
    private static final RuleParameter<Double> CATCH =
            RuleParameter.required("catch", Sizes::catches, "the limit").mass();

    static final Rule CONSTANT_CATCH =
            new Rule("constant-catch", "The same limit every year", List.of(CATCH), given -> {
                double limit = CATCH.in(given);
                return seen -> limit;
            });

    private static final Rule CONSTANT_FRACTION =
            new Rule("constant-fraction", "A fraction of the latest survey", List.of(HockeyStick.FRACTION), given -> {
                double fraction = HockeyStick.FRACTION.in(given);
                return seen -> fraction * seen.survey().latest();
            });

    private static final List<Rule> ALL = List.of(
            CONSTANT_CATCH, CONSTANT_FRACTION, HockeyStick.RULE, IndexSlope.RULE, IndexTarget.RULE, TwoStage.RULE);

    private Rules() {}

    public static List<Rule> all() {
        return ALL;
    }

    /** The rule of that name, or else an {@link InputException}. */
    public static Rule named(String name) {
        return Names.choose(name, ALL, Rule::name, "There is no procedure");
    }
}
