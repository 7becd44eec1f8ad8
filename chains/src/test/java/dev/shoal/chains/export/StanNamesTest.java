package dev.shoal.chains.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class StanNamesTest {
    private static List<String> renamed(String... variables) {
        return StanNames.of(List.of(variables)).stream()
                .map(column -> column.name() + " " + column.variable())
                .toList();
    }

    @Test
    void anArrayIsGatheredAndNumberedWithItsFirstIndexFastest() {
        assertThat(renamed("n[10,b]", "k", "n[10,a]", "n[9,b]", "n[9,a]"))
                .containsExactly("n.1.1 n[9,b]", "n.2.1 n[10,b]", "n.1.2 n[9,a]", "n.2.2 n[10,a]", "k k");
    }

    @Test
    void elementsWithGapsKeepTheirLabels() {
        assertThat(renamed("b[1990]", "b[1992]", "R[9]", "one[1]"))
                .containsExactly("b_1990 b[1990]", "b_1992 b[1992]", "R_9 R[9]", "one.1 one[1]");
    }

    @Test
    void aNameThatNeedsNoChangeKeepsItsPlace() {
        assertThat(renamed("a.b[1]", "a.b[2]", "a_b", "a_b_2", "a_b[1]"))
                .containsExactly("a_b_3.1 a.b[1]", "a_b_3.2 a.b[2]", "a_b a_b", "a_b_2 a_b_2", "a_b_4.1 a_b[1]");
    }

    @Provide
    Arbitrary<Set<String>> names() {
        return Arbitraries.of("a", "_", ".", "[1]", "[2]", "[1,", "1]", "2]", "é", "=", " ", "\n", "NA", "_2")
                .list()
                .ofMinSize(1)
                .ofMaxSize(3)
                .map(parts -> String.join("", parts))
                .set()
                .ofMaxSize(40);
    }

    @Property(seed = "1", tries = 300)
    void anyNamesBecomeDistinctNamesOfStan(@ForAll("names") Set<String> variables) {
        List<StanNames.Column> columns = StanNames.of(List.copyOf(variables));
        assertThat(columns).map(StanNames.Column::variable).containsExactlyInAnyOrderElementsOf(variables);
        assertThat(columns)
                .map(StanNames.Column::name)
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("[A-Za-z]\\w*(?<!__)(\\.[1-9]\\d*)*"));
    }
}
