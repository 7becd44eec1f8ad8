package dev.shoal.bugs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.Problem;
import dev.shoal.model.display.Observation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObservationsTest {
    private static final String DATA = "list(y = c(2, 5, 3), zero = c(0, 0, 0))";

    private static Problem problem(String turn) {
        return Built.of("mu ~ dunif(0, 9) tau ~ dunif(0, 9) for (i in 1:3) { " + turn + " }", DATA)
                .problem();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "y[i] ~ dlnorm(mu, tau)",
                "y[i] ~ dnorm(mu, tau) T(1, )",
                "y[i] ~ dpois(mu) zero[i] ~ dpois(tau * i)",
                "y[i] ~ dweib(tau, mu) lost[i] ~ dweib(tau, mu) C(i, )"
            })
    void whatIsShownAddsUpToTheDataTermButForAConstant(String turn) {
        Problem problem = problem(turn);
        List<Expr> terms = new ArrayList<>(problem.display().unchecked().values());
        observations(problem).forEach(each -> terms.add(each.logLikelihood()));
        terms.add(problem.expression("nll_data"));

        assertThat(Arrays.stream(at(problem, terms, 1.5, 0.7)).sum())
                .isCloseTo(Arrays.stream(at(problem, terms, 0.4, 2)).sum(), within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dnorm(mu, tau)", "dlnorm(mu, tau)", "dlnorm(mu, tau) T(1, )", "dgamma(mu, tau)"})
    void theDistributionThatIsShownHasTheDensityOfTheObjective(String distribution) {
        Problem problem = problem("y[i] ~ " + distribution);

        assertThat(observations(problem)).hasSize(3).allSatisfy(each -> {
            Expr shown = each.distribution().logDensity(each.value());
            double[] both = at(problem, List.of(shown, each.logDensity()), 1.5, 0.7);
            assertThat(both[0]).isCloseTo(both[1], within(1e-12));
        });
    }

    @Test
    void censoredValuesAreDataThatAreNotChecked() {
        Problem problem = problem("y[i] ~ dnorm(mu, tau) lost[i] ~ dexp(mu) C(i, )");

        assertThat(problem.display().unchecked()).containsOnlyKeys("lost[censored]");
        // An exponential exceeds i with probability exp(-mu i).
        assertThat(at(problem, List.copyOf(problem.display().unchecked().values()), 1.5, 0.7)[0])
                .isCloseTo(-1.5 * (1 + 2 + 3), within(1e-12));
    }

    private static List<Observation> observations(Problem problem) {
        return problem.display().dataSets().stream()
                .flatMap(set -> set.observations().stream())
                .toList();
    }

    private static double[] at(Problem problem, List<Expr> expressions, double... point) {
        return problem.tapeOf(expressions).evaluate(Arrays.copyOf(point, point.length + problem.noise()));
    }
}
