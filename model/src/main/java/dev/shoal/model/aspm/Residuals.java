package dev.shoal.model.aspm;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.Definition;
import dev.shoal.model.Options;
import dev.shoal.model.Parameter;
import java.util.ArrayList;
import java.util.List;

/** The log residuals of recruitment: a stationary first-order autoregression (1.36). */
final class Residuals {
    private final Definition d;
    private final List<Integer> years;
    private final double rho;
    private final List<Expr> estimated = new ArrayList<>();
    private final List<Expr> logDensities = new ArrayList<>();

    Residuals(Definition d, List<Integer> years, Options options) {
        this.d = d;
        this.years = years;
        rho = years.isEmpty() ? 0 : options.number("rho");
        for (int year : years) {
            double sigma = options.number("sigma_r");
            Parameter parameter = Aspm.REC_DEV.at(year).withSpread(Math.min(sigma, 1) / 2);
            Expr residual = d.parameter(parameter);
            Expr innovation = estimated.isEmpty()
                    ? residual
                    : residual.minus(of(year - 1).times(rho)).over(Math.sqrt(1 - rho * rho));
            estimated.add(residual);
            logDensities.add(d.hierarchicalPrior(
                    parameter, innovation.over(sigma).square().times(-0.5).minus(StrictMath.log(sigma))));
        }
    }

    /** 0 before the estimated years, and its expected value after them. */
    Expr of(int year) {
        if (years.isEmpty() || year < years.get(0)) {
            return d.constant(0);
        }
        int since = year - years.get(0);
        int known = Math.min(since, estimated.size() - 1);
        return estimated.get(known).times(StrictMath.pow(rho, since - known));
    }

    Expr nll() {
        return d.graph().sum(logDensities).negate();
    }
}
