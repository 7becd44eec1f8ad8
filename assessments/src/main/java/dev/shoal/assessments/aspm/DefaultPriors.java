package dev.shoal.assessments.aspm;

import dev.shoal.model.Parameter;
import dev.shoal.model.prior.Prior;
import java.math.BigDecimal;
import java.util.stream.IntStream;

/** The parameters whose default priors and starts depend on the stock. */
final class DefaultPriors {
    private DefaultPriors() {}

    /** It starts high, since a small stock cannot give the catches. */
    static Parameter capacity(History history) {
        double largest = history.largestCatch();
        double hundredfold = BigDecimal.valueOf(largest).scaleByPowerOfTen(2).doubleValue();
        return Aspm.K_SP.withPrior(Prior.uniform(largest, hundredfold)).startingAt(30 * largest);
    }

    /** It starts where the fish mature, so that fishing can account for a depleted stock. */
    static Parameter midpoint(Biology biology) {
        int oldest = biology.oldestAge();
        double upper = Math.min(oldest, Math.max(12, oldest * 3 / 5));
        double half =
                biology.maturity().stream().mapToDouble(share -> share).max().orElseThrow() / 2;
        int maturing = IntStream.range(0, biology.classes())
                .filter(a -> biology.maturity().get(a) >= half)
                .findFirst()
                .orElseThrow();
        return Aspm.SEL_A50
                .withPrior(Prior.uniform(Math.min(biology.recruitAge(), 1), upper))
                .startingAt(biology.recruitAge() + maturing);
    }

    /** With no age old enough to feel it, there is nothing to estimate. */
    static Parameter slope(Biology biology, double declineAge) {
        return Aspm.SEL_SLOPE.withPrior(biology.oldestAge() > declineAge ? Prior.uniform(-0.5, 0) : Prior.fixed(0));
    }
}
