package dev.shoal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.data.InputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
    private enum Gear {
        TRAWL,
        PURSE_SEINE,
        LINE
    }

    private static final Option<Double> SHARE = Option.number("share", Domain.openClosed(0, 1), 0.5, "");
    private static final Option<Optional<Integer>> YEAR =
            Option.integer("year", Domain.ANY, "").unset("the last");
    private static final Option<List<Integer>> SKIPPED = Option.integers("skipped", "");
    private static final Option<Boolean> SMOOTH = Option.flag("smooth", false, "");
    private static final Option<Gear> GEAR = Option.choice("gear", Gear.TRAWL, "");
    private static final Option<List<Gear>> FLEETS = Option.choiceList("fleets", List.of(Gear.TRAWL, Gear.LINE), "");
    private static final Option<Optional<String>> SERIES =
            Option.text("series", "").unset("the first");

    private static final Declaration TOY = new Declaration(
            "toy",
            "",
            "",
            List.of(),
            List.of(SHARE, YEAR, SKIPPED, SMOOTH, GEAR, FLEETS, SERIES),
            List.of(Parameter.of("m", Domain.POSITIVE, "")),
            List.of(),
            List.of(),
            Map.of("m_max", "Give m a prior with bounds."));

    @Test
    void defaultsFillWhatIsNotGiven() {
        Options options = new Options(TOY, Map.of("skipped", "1988,1990"));
        assertThat(options.get(SHARE)).isEqualTo(0.5);
        assertThat(options.get(YEAR)).isEmpty();
        assertThat(options.get(SKIPPED)).containsExactly(1988, 1990);
        assertThat(options.get(SMOOTH)).isFalse();
        assertThat(options.get(GEAR)).isEqualTo(Gear.TRAWL);
        assertThat(options.get(FLEETS)).containsExactly(Gear.TRAWL, Gear.LINE);
        assertThat(options.values()).containsOnlyKeys("share", "skipped", "smooth", "gear", "fleets");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            share   | ' 1.00 '               | 1
            share   | 25e-2                  | 0.25
            year    | 1985.0                 | 1985
            year    | 2e3                    | 2000
            skipped | [1988, 1990]           | 1988,1990
            skipped | None                   | ''
            skipped | []                     | ''
            smooth  | TRUE                   | true
            gear    | Purse_Seine            | purse_seine
            fleets  | ["line", "trawl"]      | trawl,line
            fleets  | LINE,line              | line
            fleets  | none                   | ''
            series  | ' Spring CPUE '        | Spring CPUE
            """)
    void aValueHasOneSpellingThatReadsBack(String name, String written, String canonical) {
        Map<String, String> values = new Options(TOY, Map.of(name, written)).values();
        assertThat(values).containsEntry(name, canonical);
        assertThat(new Options(TOY, values).values()).isEqualTo(values);
    }

    @Test
    void aKeyReadsItsOwnDeclarationAndNoNamesake() {
        assertThat(Options.of("other", List.of(SHARE.byDefault(0.25)), Map.of()).get(SHARE))
                .isEqualTo(0.25);
        assertThatThrownBy(() -> new Options(TOY, Map.of()).get(Option.flag("share", true, "")))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessage("Undeclared option share");
    }

    @Test
    void noneUnsetsWhatAScenarioSet() {
        Settings settings =
                new Settings(Map.of("year", "none"), Map.of()).over(new Settings(Map.of("year", "1990"), Map.of()));
        assertThat(new Options(TOY, settings.options()).get(YEAR)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            share   | 0          | Option share=0: It must be a number above 0 and at most 1.
            share   | 0,5        | '0,5' is not a number such as 12, 0.35 or 1e-3.
            share   | NaN        | is not a number
            share   | none       | is not a number
            share   | ""         | is not a number
            year    | 1985.5     | It must be a whole number.
            year    | 1e10       | too large
            skipped | 1988,,1990 | is not a number
            skipped | 1988.5     | whole numbers separated by commas
            smooth  | yes        | It must be true or false.
            gear    | trawll     | Did you mean 'trawl'?
            fleets  | trawl,net  | There is no such choice
            shares  | 1          | toy has no option 'shares'. Did you mean 'share'?
            m       | 0.2        | It is a parameter: give it a prior
            m_max   | 2          | Give m a prior with bounds.
            """)
    void saysWhatIsWrong(String name, String value, String message) {
        assertThatThrownBy(() -> new Options(TOY, Map.of(name, value)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void allFaultsAreReportedAtOnce() {
        assertThatThrownBy(() -> new Options(TOY, Map.of("share", "2", "gear", "net", "colour", "red")))
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.faults()).hasSize(3));
    }
}
