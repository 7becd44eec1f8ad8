package dev.shoal.assessments.herring;

import static dev.shoal.model.Domain.NON_NEGATIVE;
import static dev.shoal.model.Domain.POSITIVE;

import dev.shoal.autodiff.Interval;
import dev.shoal.model.Domain;
import dev.shoal.model.Option;
import dev.shoal.model.Output;
import dev.shoal.model.Parameter;
import dev.shoal.model.parts.Growth;
import dev.shoal.model.parts.LengthGroups;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The parameters, options and outputs that both models declare. */
public final class Declarations {
    public static final Parameter RECRUITMENT = Parameter.of(
                    "recruitment[year]", NON_NEGATIVE, "fish born, in billions")
            .withPrior("uniform(0,5000)")
            .withSpread(0.3);
    public static final Parameter N_INIT = Parameter.of(
                    "n_init[age]", NON_NEGATIVE, "billions of fish in the first year")
            .withPrior("uniform(0,50)");
    public static final Parameter LENGTH_CV = lengthCv("length_cv", "from age 1");

    static final Option<Double> M_JUVENILE =
            Option.number("m_juvenile", POSITIVE, 1.3, "natural mortality at age 0, per year");
    static final Option<Double> M_ADULT =
            Option.number("m_adult", POSITIVE, 1.3, "natural mortality from age 1, per year");
    static final Option<Double> L_INF = Option.number("l_inf", POSITIVE, "asymptotic length, cm");
    static final Option<Double> KAPPA = Option.number("kappa", POSITIVE, "growth rate, per year");
    static final Option<Double> T0 = Option.number("t0", Domain.ANY, "age at length 0");
    public static final Option<Double> ADD_VAR_NOV =
            Option.number("add_var_nov", NON_NEGATIVE, "variance added to each squared November CV");
    public static final Option<Double> ADD_VAR_MAY =
            Option.number("add_var_may", NON_NEGATIVE, "variance added to each squared May CV");
    static final Option<Boolean> ALTERNATIVE_SURVEYS =
            Option.flag("alternative_surveys", false, "whether to fit the table of that name in place of surveys");
    static final Option<LengthGroups.Label> LENGTH_LABEL =
            Option.choice("length_label", LengthGroups.Label.LOWER, "the point of a class that its label marks");

    public static final List<Output> OUTPUTS = List.of(
            Output.of("recruitment_mean", "billions", "mean of the recruitments"),
            Output.of("nov_biomass_last", "kt", "nov_biomass in the last November"),
            Output.of("fished_proportion_last", "", "fished_proportion in the last catch year"),
            Output.of("max_fished_proportion", "", "the largest share that one catch took"),
            Output.of("nov_biomass[year]", "kt", "biomass that the November survey can see, before its bias"),
            Output.of("fished_proportion[year]", "", "share of the fully selected fish that the catch takes"));

    private Declarations() {}

    public static Parameter lengthCv(String name, String ages) {
        return Parameter.of(name, POSITIVE, "CV of length at age, " + ages)
                .withPrior("uniform(0,0.15)")
                .startingAt(0.09)
                .withSpread(0.5);
    }

    /** Mortality, growth and the surveys. Growth must begin before the youngest age at which it is used. */
    public static List<Option<?>> options(Growth growth, double youngest, double addVarNov, double addVarMay) {
        return List.of(
                M_JUVENILE,
                M_ADULT,
                L_INF.byDefault(growth.lInf()),
                KAPPA.byDefault(growth.kappa()),
                T0.within(new Domain(Interval.below(youngest), true, true)).byDefault(growth.t0()),
                ADD_VAR_NOV.byDefault(addVarNov),
                ADD_VAR_MAY.byDefault(addVarMay),
                ALTERNATIVE_SURVEYS,
                LENGTH_LABEL);
    }

    public static Output proportions(String set, String table) {
        return Output.of("p_" + set + "[year,length]", "", "fitted proportions of " + table)
                .onlyOnRequest();
    }

    /** A model's own hints, with those on the bounds that both have. */
    public static Map<String, String> hints(Map<String, String> own) {
        Map<String, String> hints = new HashMap<>(Map.of(
                "recruitment_max", asPrior("recruitment=uniform(0,5000)"),
                "n_init_max", asPrior("n_init=uniform(0,50)"),
                "length_cv_max", asPrior("length_cv=uniform(0,0.15)")));
        hints.putAll(own);
        return Map.copyOf(hints);
    }

    public static String asPrior(String example) {
        return "State it in a prior, such as " + example + ".";
    }

    public static <T> List<T> join(List<List<T>> lists) {
        return lists.stream().flatMap(List::stream).toList();
    }
}
