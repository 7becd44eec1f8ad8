package dev.shoal.jobs.kinds.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.data.InputException;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.core.Job;
import org.junit.jupiter.api.Test;

class CommonSettingsTest {
    private static Job anchovy(String first, String second) {
        return Jobs.of(
                "{'kind': 'compare', 'model': 'anchovy', 'options': {'m_adult': 0.9},"
                        + " 'scenarios': [{'name': 'a', 'options': {%s}}, {'name': 'b', 'options': {%s}}]}",
                first, second);
    }

    @Test
    void aJobThatUndoesItsOwnScenarioIsRefused() {
        assertThatThrownBy(() -> Jobs.check(anchovy("", "'m_adult': 1.5")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Scenario b has 1.5 for the option m_adult");
    }

    @Test
    void whatAllScenariosShareMayBeReplaced() {
        assertThat(Jobs.notices(anchovy("'m_adult': 1.5", "'m_adult': 1.5"))).isEmpty();
    }

    @Test
    void undoingABundledScenarioGivesANotice() {
        Job job = Jobs.of("{'kind': 'compare', 'model': 'surplus-production', 'scenarios': ['schaefer', 'fox'],"
                + " 'priors': {'shape': 'fixed(2)'}}");
        assertThat(Jobs.notices(job))
                .singleElement()
                .asString()
                .startsWith("Scenario fox has fixed(1.001) for the prior on shape");
    }
}
