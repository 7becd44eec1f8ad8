package dev.shoal.jobs.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.data.Fault;
import dev.shoal.data.InputException;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.catalogue.TableExtent.Span;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.source.CheckContext;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The tables are synthetic. */
class PreviewTest {
    private static final String CATCH = "'catch': 'year,a,b\\n2001,10,1\\n2002,20,5\\n2003,15,0\\n2004,9,0'";
    private static final String INDEX = "'index': 'year,line,trawl\\n2001,3,\\n2002,2,40\\n2003,1.5,30\\n2004,,35'";

    private static Preview preview(String keys) {
        byte[] job = ("{" + keys + "}").replace('\'', '"').getBytes(UTF_8);
        return Preview.of(JobDocument.read(Json.parse("the job", job)), CheckContext.SILENT);
    }

    private static Preview surplus(String tables, String settings) {
        return preview("'model': 'surplus-production', 'data': {" + tables + "}" + settings);
    }

    private static List<String> open(Preview preview) {
        return preview.scenarios().get(0).parameters().stream()
                .filter(Preview.Element::takesPrior)
                .map(Preview.Element::name)
                .toList();
    }

    @Test
    void tablesAreShownAsTheyAreRead() {
        String cvs = "'index_cv': 'year,line\\n2001,0.1\\n2002,0.1\\n2003,0.2'";
        Preview preview = surplus(CATCH + "," + INDEX + "," + cvs, "");
        assertThat(preview.faults()).isEmpty();
        assertThat(preview.tables().get(0))
                .isEqualTo(new TableExtent("catch", 4, new Span(2001, 2004), new Span(9, 25), null, null));
        assertThat(preview.tables().get(1).series())
                .containsExactly(
                        new TableExtent("line", 3, new Span(2001, 2003), new Span(1.5, 3), 3, null),
                        new TableExtent("trawl", 3, new Span(2002, 2004), new Span(30, 40), 0, null));
        assertThat(preview.notices()).anyMatch(notice -> notice.contains("no cv for trawl"));
    }

    @Test
    void aBadTableDoesNotHideAGoodOne() {
        Preview preview = surplus(CATCH.replace("20,5", "lots,5") + "," + INDEX, "");
        assertThat(preview.faults()).extracting(Fault::table).containsExactly("catch");
        assertThat(preview.tables()).extracting(TableExtent::name).containsExactly("index");
    }

    @Test
    void badPriorsDoNotHideTheParameters() {
        Preview preview = surplus(CATCH + "," + INDEX, ", 'priors': {'log_depletion': 'flat', 'q[old]': 'flat'}");
        assertThat(preview.faults()).extracting(Fault::field).contains("priors.log_depletion");
        assertThat(open(preview)).contains("k", "shape", "q[line]").noneMatch(name -> name.startsWith("log_dep"));
    }

    @Test
    void anOptionCanCloseAParameterToPriors() {
        Preview preview =
                surplus(CATCH + "," + INDEX, ", 'options': {'b_msy_over_k': 0.4}, 'priors': {'shape': 'uniform(1,3)'}");
        assertThat(preview.faults()).extracting(Fault::field).containsExactly("priors.shape");
        assertThat(open(preview)).contains("k").doesNotContain("shape");
    }

    @Test
    void aDefaultIsToldFromAStatedPriorAndALikelySlipIsNoticed() {
        Preview preview = surplus(CATCH + "," + INDEX, ", 'priors': {'k': 'lognormal(200,1)'}");
        Preview.Element k = preview.scenarios().get(0).parameters().get(0);
        assertThat(k.prior()).isEqualTo("lognormal(200,1)");
        // The log of 8 times the largest catch, which is 25.
        assertThat(k.defaultPrior()).startsWith("lognormal(5.2983");
        assertThat(preview.notices()).anyMatch(notice -> notice.contains("write lognormal(5.298,1)"));
    }

    static Stream<String> models() {
        return Catalogue.list().models().stream().map(Catalogue.Entry::id);
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyPriorThatIsSaidToBeTakenIsTaken(String model) {
        Catalogue.Details details = Catalogue.describe(model);
        Preview all = preview("'model': '" + model + "'");
        assertThat(all.faults()).isEmpty();
        assertThat(all.tables()).isNotEmpty();
        for (Preview.Scenario scenario : all.scenarios()) {
            String priors = scenario.parameters().stream()
                    .filter(Preview.Element::takesPrior)
                    .map(each ->
                            "'" + each.name() + "': '" + (each.prior() == null ? "normal(0,1)" : each.prior()) + "'")
                    .collect(Collectors.joining(","));
            assertThat(preview("'model': '" + model + "', 'priors': {" + priors + "}")
                            .faults())
                    .isEmpty();
            assertThat(open(all).stream().map(name -> name.replaceFirst("\\[.*", "")))
                    .isSubsetOf(details.parameters().stream()
                            .filter(Catalogue.ParameterEntry::takesPrior)
                            .map(each -> each.name().replaceFirst("\\[.*", ""))
                            .toList());
        }
    }

    @Test
    void aBugsModelHasNoTablesToShow() {
        assertThatThrownBy(() -> preview("'source': 'model { m ~ dnorm(0, 1) }'"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("built-in model");
    }
}
