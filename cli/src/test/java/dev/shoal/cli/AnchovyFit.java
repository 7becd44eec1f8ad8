package dev.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;

/**
 * A fit to interrupt. Its stopping rule ends a round at each of its checks, so it saves its draws many times over.
 *
 * @param targetEss sets how long it runs
 */
record AnchovyFit(int seed, int targetEss) {
    /** With single quotes. */
    String job() {
        return "{'model': 'anchovy', 'seed': %d, 'sampler': {'chains': 4, 'target_ess': %d}}"
                .formatted(seed, targetEss);
    }

    /** Runs it again with nothing in its way, and expects the same bytes. */
    void assertUndisturbed(Path run, Path scratch) {
        Path alone = scratch.resolve("alone-" + seed);
        Outcome.of("fit anchovy --chains 4 --seed %s --target-ess %s --out %s", seed, targetEss, alone);
        String expected = draws(alone);
        assertThat(expected.lines().count()).isGreaterThan(targetEss / 2);
        assertThat(draws(run)).isEqualTo(expected);
    }

    private static String draws(Path run) {
        return Outcome.of("export %s --variables lp__,ssb", run).out();
    }
}
