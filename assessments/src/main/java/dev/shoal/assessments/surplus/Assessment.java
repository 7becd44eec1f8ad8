package dev.shoal.assessments.surplus;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.Definition;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.model.likelihood.Independent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** How well a {@link Population} agrees with the indices, its own dynamics and the priors. */
final class Assessment {
    private final Definition d;
    private final Parameters parameters;
    private final Population population;

    /** Minus the log posterior density of the parameters, with every constant. */
    final Expr joint;

    private final Expr likelihood;

    Assessment(Definition d, Parameters parameters) {
        this.d = d;
        this.parameters = parameters;
        population = d.sampling() ? new Coordinates(d, parameters).population() : Population.of(d, parameters);
        Expr indices = d.component("nll_index", indices());
        Expr process = d.component("nll_process", process());
        Expr prior = d.component("nll_prior", d.logPrior().plus(process).negate());
        likelihood = indices.plus(process);
        joint = d.component("nll_total", likelihood.plus(prior));
    }

    /**
     * The joint density is the one to sample, but its mode is no estimate. It lies where the states follow the dynamics
     * closely and the process variance is small, at 0 if the prior allows; and the 1 / q of each log-uniform prior
     * drives k upwards. So the mode is sought with the states integrated out by Laplace's method, and with the other
     * parameters on the log scale.
     */
    Expr objective() {
        if (d.sampling()) {
            return joint;
        }
        new Status(d, parameters, population).report();
        d.display().declare(new StockDisplay(parameters, population)::addTo);
        Expr laplace = d.component("laplace", parameters.hasProcessError() ? laplace() : d.constant(0));
        List<Expr> logs = estimatedLogs();
        d.aic(likelihood.plus(laplace).plus(logs.size()).times(2));
        d.output("n_parameters", d.constant(logs.size()));
        return joint.plus(laplace)
                .plus(d.component("log_scale", d.graph().sum(logs).negate()));
    }

    /** ln index ~ Normal(ln(q k) + ln depletion, variance). */
    private Expr indices() {
        Independent indices = new Independent(d.graph());
        for (ScaledIndex scaled : population.scaledIndices()) {

            indices.add(
                    scaled.index().data(""),
                    seen -> Gaussian.lognormal(population.logDepletion(seen.year()), scaled.variance(seen))
                            .withOffset(scaled.level()));
        }
        return d.observe(indices);
    }

    private Expr process() {
        List<Expr> terms = new ArrayList<>();
        for (int t = 0; parameters.hasProcessError() && t < population.states().size(); t++) {
            terms.add(d.hierarchicalPrior(
                    parameters.state(t), Gaussian.normal(population.expected(t), population.processVariance())));
        }
        return d.graph().sum(terms).negate();
    }

    /** Half the log determinant of the states' Gauss-Newton Hessian over 2 pi, which is tridiagonal. */
    private Expr laplace() {
        Expr variance = population.processVariance();
        Smoother smoother = new Smoother(
                population.history(), population.dynamics(), variance, population.scaledIndices(), population.states());
        List<Expr> terms = IntStream.range(0, population.states().size())
                .mapToObj(t -> smoother.likelihood(t).sd(variance).log().plus(Gaussian.LOG_TWO_PI / 2))
                .toList();
        return d.graph().sum(terms).negate();
    }

    /** The log of each estimated parameter that is no state. */
    private List<Expr> estimatedLogs() {
        Dynamics dynamics = population.dynamics();
        Expr logK = dynamics.k().log();
        List<Expr> logs = new ArrayList<>(List.of(
                logK,
                dynamics.r().log(),
                dynamics.shape().log(),
                population.logPsi(),
                population.processVariance().log()));
        for (ScaledIndex scaled : population.scaledIndices()) {
            if (!d.unknown(parameters.q(scaled.index())).isFixed()) {
                logs.add(scaled.level().minus(logK));
            }
            logs.add(scaled.obsVariance().log());
        }
        return logs.stream().filter(log -> !log.isConstant()).toList();
    }
}
