package dev.shoal.assessments.surveyindex;

import dev.shoal.data.Tables;
import dev.shoal.model.Calculation;
import dev.shoal.model.Declaration;
import dev.shoal.model.Domain;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.model.Output;
import java.util.List;
import java.util.Map;

/** The declaration of the acoustic abundance estimator. */
public final class SurveyIndex implements Calculation {
    enum KeyWeighting {
        PAPER,
        PER_FISH
    }

    static final Option<Double> TS_SLOPE =
            Option.number("ts_slope", Domain.openClosed(0, 100), 20, "target strength in dB per tenfold length");
    static final Option<Double> TS_INTERCEPT =
            Option.number("ts_intercept", Domain.open(-200, 0), -68, "target strength in dB at 1 cm");
    static final Option<Double> LENGTH_OFFSET_CM =
            Option.number("length_offset_cm", Domain.openClosed(-1, 100), 0, "added to lengths; 0.5 if rounded down");
    static final Option<Integer> LENGTH_GROUP_CM =
            Option.integer("length_group_cm", Domain.atLeast(1), 5, "width of the age-length key's groups");
    static final Option<Integer> PLUS_AGE =
            Option.integer("plus_age", Domain.atLeast(1), 12, "older fish count as this age");
    static final Option<KeyWeighting> KEY_WEIGHTING = Option.choice(
            "key_weighting",
            KeyWeighting.PAPER,
            "whether each aged fish carries its station's whole density, or a share of it");
    static final Option<List<Level>> BOOTSTRAP_LEVELS =
            Option.choiceList("bootstrap_levels", List.of(Level.TRANSECT, Level.STATION), "what is resampled");
    static final Option<Integer> BOOTSTRAP_REPLICATES =
            Option.integer("bootstrap_replicates", Domain.closed(2, 1_000_000), 1000, "number of replicates");

    private static final List<Option<?>> OPTIONS = List.of(
            TS_SLOPE,
            TS_INTERCEPT,
            LENGTH_OFFSET_CM,
            LENGTH_GROUP_CM,
            PLUS_AGE,
            KEY_WEIGHTING,
            BOOTSTRAP_LEVELS,
            BOOTSTRAP_REPLICATES);

    private static final List<Output> OUTPUTS = List.of(
            Output.of("n_total", "millions", "all fish"),
            Output.of("n_borrowed_key", "millions", "those whose stratum and length group have no aged fish"),
            Output.of("echo[stratum]", "m^2", "echo abundance"),
            Output.of("n_stratum[stratum]", "millions", "fish by stratum"),
            Output.of("n_length[length]", "millions", "fish by length group, named by its lower end in cm"),
            Output.of("n_stock[stock]", "millions", "fish by stock"),
            Output.of("biomass_stock[stock]", "kt", "their biomass"),
            Output.of("n[stock,age]", "millions", "fish by stock and age"),
            Output.of("n_spawners[stock,age]", "millions", "the mature ones: the index for survey-calibration"),
            Output.of("biomass[stock,age]", "kt", "biomass by stock and age"),
            Output.of("mean_length[stock,age]", "cm", "mean length"),
            Output.of("mean_weight[stock,age]", "kg", "mean weight"),
            Output.of("proportion_female[stock,age]", "", "share of females"),
            Output.of("proportion_repeat[stock,age]", "", "share of the spawners that have spawned before"),
            Output.of("n_detail[stock,age,maturity,sex]", "millions", "fish by stock, age, maturity and sex")
                    .onlyOnRequest(),
            Output.of("conversion_constant", "", "fish of 1 cm per m^2 of echo"));

    private static final Declaration DECLARATION = new Declaration(
            "survey-index",
            "Numbers at age from raw acoustic and trawl records, with a bootstrap over the sampling levels",
            "Korsbrekke (1997), Norwegian acoustic survey of North East Arctic cod on the spawning grounds off"
                    + " Lofoten, ICES C.M. 1997/Y:18, equations 1 to 10",
            SurveyTables.SCHEMAS,
            OPTIONS,
            List.of(),
            OUTPUTS,
            List.of("n_total", "n_stock", "biomass_stock", "n_spawners"),
            Map.of());

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public Work of(Tables tables, Options options) {
        return new IndexEstimation(new SurveyTables(tables).survey(), options);
    }
}
