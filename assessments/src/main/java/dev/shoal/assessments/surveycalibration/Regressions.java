package dev.shoal.assessments.surveycalibration;

import dev.shoal.assessments.surveycalibration.AgeSeries.NewIndex;
import dev.shoal.assessments.surveycalibration.SurveyCalibration.Relation;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Interval;
import dev.shoal.data.Faults;
import dev.shoal.model.Definition;
import dev.shoal.model.Parameter;
import dev.shoal.model.Unknown;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.Indicator;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.model.likelihood.Data;
import dev.shoal.model.prior.Family;
import dev.shoal.model.prior.Prior;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;

/** ln stock ~ Normal(alpha + beta x, sigma^2) at each age, and what that predicts from a new index. */
final class Regressions {
    private final Definition d;
    private final Relation relation;
    private final Faults faults = new Faults();
    private final Map<Integer, List<Expr>> predictedByYear = new TreeMap<>();

    Regressions(Definition d, Relation relation) {
        this.d = d;
        this.relation = relation;
    }

    Expr objective(List<AgeSeries> ages) {
        List<Expr> terms = new ArrayList<>();
        for (AgeSeries series : ages) {
            terms.add(d.component("nll[" + series.age() + "]", regress(series)));
        }
        faults.throwIfAny();
        predictedByYear.forEach((year, stocks) -> {
            if (stocks.size() == ages.size()) {
                Expr total = d.output("stock_pred_total", year, d.graph().sum(stocks));
                d.output("log_stock_pred_total", year, total.log());
                d.display()
                        .declare(shown -> shown.add(Indicator.of(
                                "The stock that the survey of " + year + " predicts", total, "million fish")));
            }
        });
        Expr nll = d.component("nll", d.graph().sum(terms));
        d.aic(nll.plus(d.estimated()).times(2));
        return nll.minus(d.component("log_prior", d.logPrior()));
    }

    private Expr regress(AgeSeries series) {
        int age = series.age();
        LeastSquares fit = new LeastSquares(series.fitted(), relation);
        Expr beta = relation == Relation.POWER
                ? d.parameter(
                        SurveyCalibration.BETA.at(age).startingAt(fit.beta).withSpread(fit.betaSe()))
                : d.constant(1);
        Expr alpha = intercept(age, fit, beta);
        Expr sigma = scatter(age, fit);
        DoubleFunction<Expr> line = x -> alpha.plus(beta.times(x));
        if (relation == Relation.CONSTANT_Q) {
            d.output("q", age, alpha.exp());
        }
        for (NewIndex index : series.newIndices()) {
            String cell = index.year() + "," + age;
            Expr fitted = d.output("log_stock_fit", cell, line.apply(index.x()));
            Expr predicted = d.output("log_stock_pred", cell, fitted.plus(sigma.times(d.noise())));
            predictedByYear
                    .computeIfAbsent(index.year(), year -> new ArrayList<>())
                    .add(d.output("stock_pred", cell, predicted.exp()));
        }
        report(age, fit);
        d.display().declare(shown -> shown.add(series.calibration(d.graph(), line)));
        return d.observe(
                Data.index("stock[" + age + "]", "Stock at age " + age, new Axis("Stock", "millions"), series.fitted()),
                cell -> Gaussian.lognormal(line.apply(cell.x()), sigma.square()));
    }

    /**
     * The sampler moves the line's height at the mean of x, which the data make independent of the slope; the shift has
     * Jacobian 1. A prior that bounds alpha, or says more of it than the data do, is better served by alpha itself.
     */
    private Expr intercept(int age, LeastSquares fit, Expr beta) {
        Parameter alpha = SurveyCalibration.ALPHA.at(age).startingAt(fit.alpha).withSpread(fit.alphaSe());
        Unknown unknown = d.unknown(alpha);
        boolean ledByData = unknown.bounds().equals(Interval.REAL) && unknown.spread() == alpha.spread();
        if (!d.sampling() || !ledByData) {
            return d.parameter(alpha);
        }
        return d.bind(alpha, d.coordinate(fit.meanLogStock, fit.levelSe()).minus(beta.times(fit.meanX)));
    }

    /** Under an improper prior on sigma the coefficients are Student's t, which needs 3 degrees for a finite sd. */
    private Expr scatter(int age, LeastSquares fit) {
        Parameter sigma = SurveyCalibration.SIGMA
                .at(age)
                .startingAt(fit.residualSd())
                .withSpread(Math.sqrt(0.5 / fit.degreesOfFreedom()));
        Prior prior = d.unknown(sigma).prior();
        int needed = relation.coefficients + (prior.family() == Family.FLAT ? 4 : 3);
        if (!prior.isProper() && !prior.support().hasUpper() && fit.n < needed) {
            faults.add("Age " + age + " has " + fit.n + " fitted years, and needs " + needed + " under the prior "
                    + sigma.variable() + "=" + prior.family().label() + ". Add years, or give sigma a proper prior"
                    + " such as half_normal(1).");
        }
        return d.parameter(sigma);
    }

    private void report(int age, LeastSquares fit) {
        d.output("ls_n", age, d.constant(fit.n));
        d.output("ls_alpha", age, d.constant(fit.alpha));
        d.output("ls_alpha_se", age, d.constant(fit.alphaSe()));
        d.output("ls_beta", age, d.constant(fit.beta));
        d.output("ls_rss", age, d.constant(fit.rss));
        d.output("ls_residual_sd", age, d.constant(fit.residualSd()));
        d.output("ls_r_squared", age, d.constant(fit.rSquared()));
        if (relation == Relation.POWER) {
            d.output("ls_beta_se", age, d.constant(fit.betaSe()));
            d.output("ls_p_slope_is_1", age, d.constant(fit.pSlopeIsOne()));
        }
    }
}
