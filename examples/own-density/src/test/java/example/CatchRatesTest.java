package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.shoal.library.Posterior;
import dev.shoal.library.Summary;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class CatchRatesTest {
    /** The prior is conjugate: each rate is gamma(2 + fish, 0.5 + hours). */
    @Test
    void agreesWithTheClosedForm() throws IOException {
        Posterior posterior = CatchRates.fit();
        assertTrue(posterior.converged());
        Summary first = posterior.summary("rate[1]");
        Summary second = posterior.summary("rate[2]");
        assertEquals((2 + 23) / (0.5 + 5), first.mean(), 4 * first.mcseMean());
        assertEquals((2 + 3) / (0.5 + 3.5), second.mean(), 4 * second.mcseMean());
    }
}
