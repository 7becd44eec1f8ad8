package dev.shoal.assessments;

import static dev.shoal.assessments.Problems.options;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.assessments.anchovy.Anchovy;
import dev.shoal.model.Problem;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class IdleOptionsTest {
    @Test
    void aGivenOptionWithNoEffectIsReported() {
        Inputs anchovy = new Inputs(new Anchovy());
        anchovy.problem(options("b_fraction", "0.3", "k_egg", "0.9"));
        assertThat(anchovy.notices()).isEmpty();
        anchovy.edit("november_survey", ",[0-9.]+,[0-9.]+$", ",,")
                .problem(options("stock_recruit", "ricker", "b_fraction", "0.3", "k_egg", "0.9"));
        assertThat(anchovy.notices())
                .containsExactly(
                        "Option b_fraction has no effect with these tables and the other options.",
                        "Option k_egg has no effect with these tables and the other options.");
    }

    @Test
    void anInheritedOneIsNot() {
        List<String> notices = new ArrayList<>();
        Problem.of(
                new Anchovy(),
                new Inputs(new Anchovy()).tables(),
                options("b_fraction", "0.3"),
                options("stock_recruit", "ricker"),
                notices::add);
        assertThat(notices).isEmpty();
    }
}
