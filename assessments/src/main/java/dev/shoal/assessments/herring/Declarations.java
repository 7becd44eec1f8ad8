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

    public static Option number(String name, Domain domain, double byDefault, String description) {
        return Option.number(name, domain, description).byDefault(byDefault);
    }

    /** Mortality, growth and the surveys. Growth must begin before the youngest age at which it is used. */
    public static List<Option> options(Growth growth, double youngest, double addVarNov, double addVarMay) {
        return List.of(
                number("m_juvenile", POSITIVE, 1.3, "natural mortality at age 0, per year"),
                number("m_adult", POSITIVE, 1.3, "natural mortality from age 1, per year"),
                number("l_inf", POSITIVE, growth.lInf(), "asymptotic length, cm"),
                number("kappa", POSITIVE, growth.kappa(), "growth rate, per year"),
                number("t0", new Domain(Interval.below(youngest), true, true), growth.t0(), "age at length 0"),
                number("add_var_nov", NON_NEGATIVE, addVarNov, "variance added to each squared November CV"),
                number("add_var_may", NON_NEGATIVE, addVarMay, "variance added to each squared May CV"),
                Option.flag("alternative_surveys", false, "whether to fit the table of that name in place of surveys"),
                Option.choice("length_label", LengthGroups.Label.LOWER, "the point of a class that its label marks"));
    }

    /** The groups and weights of one length table. */
    public static List<Option> lengthOptions(String set, String prefix, String table, double minus, double plus) {
        return List.of(
                number(prefix + "minus_group_cm", NON_NEGATIVE, minus, table + ": classes up to this one are pooled"),
                number(prefix + "plus_group_cm", NON_NEGATIVE, plus, table + ": classes from this one on are pooled"),
                number("w_" + set + "_minus", NON_NEGATIVE, 1, table + ": weight of the minus group"),
                number("w_" + set, NON_NEGATIVE, 0.33, table + ": weight of the other groups"));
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
