package dev.shoal.assessments.herring.subcohort;

import static dev.shoal.assessments.herring.Declarations.asPrior;
import static dev.shoal.assessments.herring.Declarations.join;
import static dev.shoal.assessments.herring.Declarations.lengthCv;
import static dev.shoal.model.Domain.ANY;
import static dev.shoal.model.Domain.NON_NEGATIVE;
import static dev.shoal.model.Domain.POSITIVE;

import dev.shoal.assessments.herring.Declarations;
import dev.shoal.data.Tables;
import dev.shoal.model.Declaration;
import dev.shoal.model.Domain;
import dev.shoal.model.Equations;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.model.Output;
import dev.shoal.model.Parameter;
import dev.shoal.model.operating.OperatingModel;
import dev.shoal.model.operating.Projectable;
import dev.shoal.model.parts.Growth;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The declaration of the round herring model with three sub-cohorts a year. */
public final class RoundHerringSubcohort implements Projectable {
    static final Parameter N_INIT = Declarations.N_INIT.withPriorNote("uniform(0,500) at age 1, else uniform(0,50)");
    static final Parameter N_INIT_1 = N_INIT.withPrior("uniform(0,500)");
    static final Parameter Q1 = share("q1", 0.7, "share born in March, of those born in March or June");
    static final Parameter Q2 = share("q2", 0.7, "share born in March or June");
    static final Parameter SELECTIVITY_0 = share("selectivity_0", 0.2, "fishery selectivity at age 0; age 1 has 1");
    static final Parameter SELECTIVITY_2 = share("selectivity_2", 0.5, "fishery selectivity at age 2");
    static final Parameter NOV_DECLINE = decline("nov_decline", "November", "uniform(0,5)", 0.2);
    static final Parameter MAY_DECLINE = decline("may_decline", "May", "uniform(0,10)", 2);
    static final Parameter K_COVERAGE = Parameter.of("k_coverage", POSITIVE, "May's coverage, relative to November's")
            .withPrior("uniform(0,2)")
            .withSpread(0.3);
    static final Parameter LENGTH_CV = lengthCv("length_cv", "from age 1 to the last before the plus group");
    static final Parameter LENGTH_CV_0 = lengthCv("length_cv_0", "at age 0; only with May's lengths");
    static final Parameter LENGTH_CV_PLUS =
            lengthCv("length_cv_plus", "in the plus group; only with a survey's lengths or selectivity_older");
    public static final Parameter K_NOV = bias("k_nov", "November", "fixed(0.34)");
    public static final Parameter K_MAY = bias("k_may", "May", "fixed(0.427)");

    static final Option<Optional<Integer>> FIRST_YEAR = Option.integer(
                    "first_year", ANY, "the year in which the model starts; earlier data are left out")
            .unset("the year before the first catch");
    static final Option<Double> SELECTIVITY_OLDER =
            Option.number("selectivity_older", Domain.closed(0, 1), 0, "fishery selectivity from age 3");
    static final Option<Double> SIGMA_MINUS_FLOOR =
            Option.number("sigma_minus_floor", NON_NEGATIVE, 0.02, "least sigma of a minus group; the paper has 0");
    static final Option<Boolean> REQUIRE_SURVEY_LENGTHS =
            Option.flag("require_survey_lengths", false, "whether to insist on both surveys' length tables");

    private static final List<Option<?>> OPTIONS =
            List.of(FIRST_YEAR, SELECTIVITY_OLDER, SIGMA_MINUS_FLOOR, REQUIRE_SURVEY_LENGTHS);

    private static final List<Output> OUTPUTS = List.of(
            Output.of("nov_biomass_total_last", "kt", "nov_biomass_total in the last November"),
            Output.of("nov_biomass_total_mean", "kt", "its mean over all years"),
            Output.of("nov_biomass_total_relative", "", "the last over the mean"),
            Output.of("p1", "", "share of the recruits born in March"),
            Output.of("p2", "", "share born in June"),
            Output.of("p3", "", "share born in September"),
            Output.of("nov_biomass_total[year]", "kt", "biomass in November, whether the survey can see it or not"),
            Output.of("may_biomass[year]", "kt", "biomass that the May survey can see, before its bias and coverage"),
            Output.of("fished_proportion_nov[year]", "", "share of the fully selected fish caught before November"),
            Output.of("n_plus[year]", "billions", "the plus group on 1 June"),
            Output.of("n[year,age,subcohort]", "billions", "numbers on their birthdays")
                    .onlyOnRequest());

    private static final String K_NOV_PRIOR = asPrior("k_nov=fixed(0.34) or k_nov=normal(0.34,0.083)");
    private static final String K_MAY_PRIOR = asPrior("k_may=fixed(0.427) or k_may=normal(0.427,0.103)");

    private static final Declaration DECLARATION = new Declaration(
            "round-herring-subcohort",
            "Assessment with three sub-cohorts a year, two acoustic surveys and up to three sets of lengths",
            "de Moor and Butterworth, Further work towards the assessment of the South African round herring"
                    + " (Etrumeus whiteheadi) resource using data from 1987 to 2010",
            History.SCHEMAS,
            join(List.of(
                    OPTIONS,
                    Declarations.options(new Growth(20.3, 0.937, 0.1), 0.7, 0.076, 0.052),
                    Sample.COM.options().all(),
                    Sample.NOV.options().all(),
                    Sample.MAY.options().all())),
            List.of(
                    Declarations.RECRUITMENT,
                    N_INIT,
                    Q1,
                    Q2,
                    SELECTIVITY_0,
                    SELECTIVITY_2,
                    NOV_DECLINE,
                    MAY_DECLINE,
                    K_COVERAGE,
                    LENGTH_CV,
                    LENGTH_CV_0,
                    LENGTH_CV_PLUS,
                    K_NOV,
                    K_MAY),
            join(List.of(
                    Declarations.OUTPUTS,
                    OUTPUTS,
                    lengthOutputs(Sample.COM),
                    lengthOutputs(Sample.NOV),
                    lengthOutputs(Sample.MAY))),
            List.of(
                    "nov_biomass_last",
                    "nov_biomass_total_last",
                    "nov_biomass_total_relative",
                    "recruitment_mean",
                    "fished_proportion_last",
                    "max_fished_proportion",
                    "p1",
                    "p2",
                    "p3",
                    "k_coverage",
                    "k_nov",
                    "k_may",
                    "length_cv"),
            Declarations.hints(Map.of(
                    "n_init_1_max", asPrior("n_init[1]=uniform(0,500)"),
                    "k_prior", asPrior("k_nov=normal(0.34,0.083) and k_may=normal(0.427,0.103)"),
                    "k_nov_mean", K_NOV_PRIOR,
                    "k_nov_sd", K_NOV_PRIOR,
                    "k_may_mean", K_MAY_PRIOR,
                    "k_may_sd", K_MAY_PRIOR)));

    private static Parameter share(String name, double start, String description) {
        return Parameter.of(name, Domain.closed(0, 1), description)
                .withPrior("uniform(0,1)")
                .startingAt(start)
                .withSpread(0.7);
    }

    private static Parameter decline(String name, String month, String prior, double start) {
        return Parameter.of(name, NON_NEGATIVE, "fall in " + month + "'s log selectivity for each age above 1")
                .withPrior(prior)
                .startingAt(start)
                .withSpread(1.5);
    }

    private static Parameter bias(String name, String month, String prior) {
        return Parameter.of(name, POSITIVE, "bias of the " + month + " survey")
                .withPrior(prior)
                .withSpread(0.3);
    }

    private static List<Output> lengthOutputs(Sample sample) {
        String table = sample.schema().name();
        return List.of(
                Output.of("sigma_" + sample.id() + "_minus", "", "sigma of the minus group of " + table),
                Output.of("sigma_" + sample.id(), "", "sigma of its other groups"),
                Declarations.proportions(sample.id(), table));
    }

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public Equations of(Tables tables, Options options) {
        History history = History.read(tables, options);
        return d -> new Assessment(d, history, options).objective();
    }

    @Override
    public OperatingModel.Recipe operatingModel() {
        return SubcohortOperatingModel.RECIPE;
    }
}
