package dev.shoal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.data.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each of these is refused when it is checked, with a message that names the cause. */
class BadJobTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            []                                                              | A job must be a JSON object
            {'model': 'anchovy',}                                           | not valid JSON at line 1
            {'model': 'anchovy', 'model': 'aspm'}                           | Duplicate field
            {}                                                              | needs a model
            {'model': 'anchovi'}                                            | Did you mean 'anchovy'?
            {'model': 3}                                                    | model must be text, not 3
            {'model': 'anchovy', 'prior': {}}                               | Unknown key 'prior'. Did you mean 'priors'
            {'model': 'anchovy', 'kind': 'fits'}                            | no kind of job 'fits'
            {'model': 'anchovy', 'scenario': 'bass'}                        | no scenario 'bass'
            {'model': 'anchovy', 'scenarios': ['base', 'ricker']}           | use compare
            {'model': 'anchovy', 'scenario': 'cutoff_10'}                   | proportions
            {'model': 'anchovy', 'options': {'m_adult': -1}}                | m_adult=-1
            {'model': 'anchovy', 'options': {'m_adult': {}}}                | options.m_adult must be
            {'model': 'anchovy', 'priors': {'k_nov': 1}}                    | priors.k_nov must be a prior
            {'model': 'anchovy', 'priors': {'k_nov': 'normal(1)'}}          | k_nov=normal(1)
            {'model': 'anchovy', 'scenario': {'priors': {'steepness': 'fixed(1)'}}} | no such parameter
            {'model': 'anchovy', 'sampler': {'draw': 5}}                    | Unknown key 'sampler.draw'
            {'model': 'anchovy', 'sampler': {'draws': 1.5}}                 | sampler.draws must be a whole number
            {'model': 'anchovy', 'sampler': {'chains': 0}}                  | chains must be at least 1
            {'model': 'anchovy', 'sampler': {'target_accept': 1}}           | below 1
            {'model': 'anchovy', 'sampler': {'draws': 2000000}}             | more than the limit
            {'model': 'anchovy', 'sampler': {'algorithm': 'hmc'}}           | nuts, gibbs, adaptive-mh
            {'model': 'anchovy', 'seed': 1, 'sampler': {'seed': 2}}         | both seed and sampler.seed
            {'model': 'anchovy', 'kind': 'mode', 'sampler': {'warmup': 5}}  | warmup steers the sampler
            {'model': 'anchovy', 'kind': 'compare', 'sampler': {'thin': 2}} | or add posterior
            {'model': 'anchovy', 'posterior': true}                         | posterior belongs to
            {'model': 'anchovy', 'at': {'k_nov': 1}}                        | at belongs to
            {'model': 'anchovy', 'stock': 'two\\nlines'}                    | stock must be one line
            {'model': 'anchovy', 'tables': {'catch': 7}}                    | tables.catch must be CSV text
            {'model': 'anchovy', 'tables': {'catch': [[1]]}}                | tables.catch, row 1
            {'model': 'anchovy', 'tables': {'catches': 'year\\n1'}}         | Did you mean 'catch'?
            {'model': 'anchovy', 'tables': {'catch': {'path': 'absent'}}}   | absent
            {'model': 'anchovy', 'options': {'m_adult': 1e6}}               | nll_proportion is infinite
            {'model': 'survey-bias', 'kind': 'fit'}                         | is a calculation
            {'model': 'anchovy', 'kind': 'survey-bias'}                     | takes no model
            {'kind': 'reproduce', 'options': {'m_adult': 1}}                | takes no tables, scenario, options
            """)
    void isRefused(String job, String cause) {
        assertThatThrownBy(() -> Jobs.check(Jobs.of(job)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void allFaultsOfADocumentComeAtOnce() {
        assertThatThrownBy(() -> Jobs.of("{'modle': 1, 'sampler': {'thin': 0, 'seed': 'x'}, 'priors': []}"))
                .hasMessageContainingAll("modle", "thin must", "sampler.seed", "priors must be");
    }

    @Test
    void aJobWithNothingToEstimateIsRefused() {
        assertThatThrownBy(() -> Jobs.check(
                        Jobs.of("{'model': 'survey-calibration', 'priors': {'alpha': 'fixed(1)', 'beta': 'fixed(1)',"
                                + " 'sigma': 'fixed(1)'}}")))
                .hasMessageContaining("Every parameter is fixed");
    }

    @Test
    void whatHasNoEffectEarnsANotice() {
        assertThat(Jobs.notices(Jobs.of("{'model': 'anchovy', 'kind': 'mode', 'seed': 1, 'sampler': {'lanes': 999}}")))
                .satisfiesExactly(
                        lanes -> assertThat(lanes).contains("not 999"),
                        seed -> assertThat(seed).contains("seed has no effect"));
    }
}
