package dev.shoal.jobs.kinds.mode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.kinds.compare.ModeComparison;
import dev.shoal.jobs.kinds.profile.Profile;
import dev.shoal.jobs.result.Advice;
import dev.shoal.jobs.result.Result;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JointModeTest {
    /** The second field is written once for each i. The data are synthetic. */
    private static final String BUGS =
            "{%s, 'source': 'model { m ~ dnorm(0, 0.01) s ~ dunif(0.01, 5) x[1] ~ dnorm(1, 1)"
                    + " for (i in 2:6) { %s } }', 'data': 'y <- c(1, 1.2, 0.7, 1.9, 1.4, 0.9)'}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | x[i] ~ dnorm(m * x[i-1], 1/s^2) y[i] ~ dnorm(x[i], 4)
            true  | x[i] ~ dnorm(0, 1/s^2) y[i] ~ dnorm(m + x[i], 4)
            true  | x[i] ~ dnorm(0, 1) y[i] ~ dnorm(m + s * x[i] - s^2/2, 4)
            true  | x[i] ~ dnorm(0, 1) y[i] ~ dnorm(m + 2 * x[i] / sqrt(s), 4)
            true  | x[i] ~ dgamma(2, s) y[i] ~ dexp(x[i])
            true  | x[i] ~ dnorm(x[i-1], 4) y[i] ~ dnorm(x[i], 1/s^2)
            false | y[i] ~ dnorm(m + x[1] * i, 1/s^2)
            false | x[i] ~ dnorm(0, 4) y[i] ~ dnorm(m + x[i], 4)
            false | x[i] ~ dnorm(m * x[i-1], 4) y[i] ~ dnorm(x[i], 4)
            false | x[i] ~ dlnorm(0, 1) y[i] ~ dlnorm(log(s * x[i]), 4)
            """)
    void aBugsModeIsJointWhereEffectsHaveUnknownsAboveThem(boolean joint, String statements) throws IOException {
        ModeSummary mode = Jobs.run(Jobs.of(BUGS, "'kind': 'mode'", statements), ModeSummary.class);
        assertThat(mode.jointMode()).isEqualTo(joint);
    }

    @Test
    void aProfileSaysSoToo() throws IOException {
        Job job = Jobs.of(
                BUGS,
                "'kind': 'profile', 'parameter': 'm', 'from': 0, 'to': 2, 'points': 2",
                "x[i] ~ dnorm(m, 1/s^2) y[i] ~ dnorm(x[i], 4)");
        Profile profile = Jobs.run(job, Profile.class);
        assertThat(Jobs.warning(profile, "joint_mode")).contains("random effects (x)", "no estimate");
        assertThat(profile.warnings().get(0).advice()).containsExactly(Advice.FIT);
    }

    /** The first integrates its states out, the second has a fixed variance, and the third's surveys pin it down. */
    @ParameterizedTest
    @CsvSource({"surplus-production, schaefer", "aspm, SC1a", "anchovy, published"})
    void thePapersOwnModesAreEstimates(String model, String scenario) throws IOException {
        assertThat(Jobs.codes(Jobs.mode(model, scenario))).doesNotContain("joint_mode");
    }

    @Test
    void residualsThatTheDataLeaveLooseMakeAJointMode() throws IOException {
        ModeComparison modes = Jobs.run(
                Jobs.of("{'kind': 'compare', 'model': 'anchovy', 'scenarios': ['base', {'name': 'noisy',"
                        + " 'options': {'lambda_nov_sq': 4, 'sigma_p_floor': 5},"
                        + " 'priors': {'lambda_rec_sq': 'fixed(4)'}}]}"),
                ModeComparison.class);
        assertThat(modes.scenarios()).map(Result::jointMode).containsExactly(false, true);
        assertThat(modes.warnings())
                .filteredOn(warning -> warning.code().equals("joint_mode"))
                .singleElement()
                .satisfies(warning -> assertThat(warning.advice()).containsExactly(Advice.FIT_EACH));
    }
}
