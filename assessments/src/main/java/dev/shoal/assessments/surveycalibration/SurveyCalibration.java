package dev.shoal.assessments.surveycalibration;

import static dev.shoal.model.Domain.ANY;

import dev.shoal.data.Tables;
import dev.shoal.model.Declaration;
import dev.shoal.model.Domain;
import dev.shoal.model.Equations;
import dev.shoal.model.Model;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.model.Output;
import dev.shoal.model.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The declaration of the survey calibration. */
public final class SurveyCalibration implements Model {
    static final Parameter ALPHA =
            Parameter.of("alpha[age]", ANY, "intercept of ln stock on ln index").withPrior("normal(0,10)");
    static final Parameter BETA = Parameter.of("beta[age]", ANY, "slope of ln stock on ln index; 1 under constant_q")
            .withPrior("normal(1,1)");
    static final Parameter SIGMA = Parameter.of("sigma[age]", Domain.POSITIVE, "sd of ln stock about the line")
            .withPrior("half_normal(1)");

    enum Relation {
        /** Equation 12. */
        POWER(2),
        /** Equation 11. */
        CONSTANT_Q(1);

        final int coefficients;

        Relation(int coefficients) {
            this.coefficients = coefficients;
        }
    }

    static final Option<Relation> RELATION =
            Option.choice("relation", Relation.POWER, "whether the slope is estimated, or is 1");
    static final Option<Boolean> MATURITY_CORRECTION =
            Option.flag("maturity_correction", true, "whether the index is divided by the proportion mature");
    static final Option<Optional<Integer>> FIRST_YEAR =
            Option.integer("first_year", ANY, "first year that is fitted").unset("the first year with stock numbers");
    static final Option<Optional<Integer>> LAST_YEAR = Option.integer(
                    "last_year", ANY, "last year that is fitted; later ones are predicted")
            .unset("the last year with stock numbers");
    static final Option<List<Integer>> EXCLUDE_YEARS = Option.integers("exclude_years", "years left out of the fit");

    private static final List<Option<?>> OPTIONS =
            List.of(RELATION, MATURITY_CORRECTION, FIRST_YEAR, LAST_YEAR, EXCLUDE_YEARS);

    private static final List<Output> OUTPUTS = List.of(
            Output.of("q[age]", "", "stock per index, exp(alpha), under constant_q"),
            Output.of("log_stock_fit[year,age]", "", "ln millions on the line, at a new index"),
            Output.of("log_stock_pred[year,age]", "", "the same with the scatter about the line"),
            Output.of("log_stock_pred_total[year]", "", "ln millions of all ages together"),
            Output.of("stock_pred[year,age]", "millions", "predicted stock; read its quantiles, not its mean")
                    .withHeavyTail(),
            Output.of("stock_pred_total[year]", "millions", "all ages together; read its quantiles, not its mean")
                    .withHeavyTail(),
            Output.of("ls_n[age]", "", "number of years fitted"),
            Output.of("ls_alpha[age]", "", "least-squares intercept"),
            Output.of("ls_alpha_se[age]", "", "its standard error"),
            Output.of("ls_beta[age]", "", "least-squares slope"),
            Output.of("ls_beta_se[age]", "", "its standard error"),
            Output.of("ls_p_slope_is_1[age]", "", "p-value of a two-sided t test that the slope is 1"),
            Output.of("ls_rss[age]", "", "residual sum of squares"),
            Output.of("ls_residual_sd[age]", "", "residual sd"),
            Output.of("ls_r_squared[age]", "", "share of the variance of ln stock that the line explains"));

    private static final Declaration DECLARATION = new Declaration(
            "survey-calibration",
            "Stock numbers at age from a survey index, by regression on an assessment",
            "Korsbrekke (1997), Norwegian acoustic survey of North East Arctic cod on the spawning grounds off"
                    + " Lofoten, ICES C.M. 1997/Y:18",
            CalibrationTables.SCHEMAS,
            OPTIONS,
            List.of(ALPHA, BETA, SIGMA),
            OUTPUTS,
            List.of("beta", "q", "stock_pred_total", "stock_pred"),
            Map.of(
                    "prior",
                    "The weak priors are the default. For the reference ones, give the priors alpha=flat,"
                            + " sigma=log_flat and, unless the relation is constant_q, beta=flat.",
                    "alpha_sd",
                    "Give alpha a prior, such as alpha=normal(0,10).",
                    "beta_sd",
                    "Give beta a prior, such as beta=normal(1,1).",
                    "sigma_scale",
                    "Give sigma a prior, such as sigma=half_normal(1)."));

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public Equations of(Tables tables, Options options) {
        Relation relation = options.get(RELATION);
        CalibrationTables joined = new CalibrationTables(tables, options);
        List<AgeSeries> ages = joined.ages(relation);
        return d -> {
            joined.notices().forEach(d::notice);
            return new Regressions(d, relation).objective(ages);
        };
    }
}
