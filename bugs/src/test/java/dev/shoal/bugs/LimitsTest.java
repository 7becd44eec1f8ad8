package dev.shoal.bugs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.autodiff.Tape;
import dev.shoal.data.InputException;
import dev.shoal.model.Posterior;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the text, it gives a model or a refusal. */
class LimitsTest {
    private static final Pattern TOKEN =
            Pattern.compile("#.*|(?s:/\\*.*?\\*/)|[\\d.]+[eE]-\\d+|[\\w.]+|<-|[<>=!]=|&&|\\|\\||%\\*%|\\*\\*|\\S");
    private static final List<String> ODD = List.of(
            "0",
            "-1",
            "1e308",
            "1e999",
            "1e-320",
            "2147483647",
            "0.5",
            "[",
            "]",
            "[]",
            "(",
            ")",
            "{",
            "}",
            ",",
            ":",
            "~",
            "<-",
            "T(0,)",
            "I(,1)",
            "C(1,2)",
            "'",
            "\"",
            "/*",
            "\0",
            "\uD83D\uDC1F",
            "dwish",
            "dcat",
            "dmnorm",
            "ddirch",
            "dbin",
            "dunif",
            "round",
            "inverse",
            "rep",
            "dim",
            "logdensity.cat",
            "%*%",
            "deviance");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "for (i in 1:2000000000) { x[i] <- 1 }",
                "for (i in 1:1000) { for (j in 1:1000) { for (k in 1:1000) { } } }",
                "x[100000, 100000] <- 1",
                "x <- sum(1:1e9)",
                "x <- rep(rep(1, 5000), 5000)",
                "v <- 1:5000 for (i in 1:5000) { x[i] <- sum(v) }",
                "for (i in 1:200) { m[i,1:200] <- 1:200 } x <- inverse(m)"
            })
    void aShortTextCannotUnrollWithoutEnd(String statements) {
        BugsInput input = Built.input("model {" + statements + "}", "", "");
        assertThatThrownBy(() -> BugsModel.of(input, name -> false, 100_000, notice -> {}))
                .hasMessageContainingAll("Line 1", "limit of 100,000 nodes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x <- |(", "x <- |-", "x <- |2^", "x <- |y[", "x <- |exp(", " |{", " |for (i in 1:1) {"})
    void deepNestingIsRefused(String parts) {
        String[] part = parts.split("\\|");
        assertThatThrownBy(() -> Built.of(part[0] + part[1].repeat(20_000), ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("nested too deeply");
    }

    @Test
    void aLongSumIsNotDeepButTheTextHasALimit() {
        assertThat(Built.of("x <- 1" + "+1".repeat(20_000), "").value("x")).isEqualTo(20_001);
        assertThatThrownBy(() -> Built.of(" ".repeat(500_000), "")).hasMessageContaining("500,000 characters");
    }

    /** Each node is written before the one that it needs. The map's fixed point is 1, and x[1] has forgotten a. */
    @Test
    void aGraphAHundredThousandNodesDeepOverflowsNoStack() {
        Built built = Built.of(
                "y ~ dnorm(x[1] + a, 1) for (t in 1:100000) { x[t] <- sqrt(x[t+1]) } x[100001] <- exp(a)"
                        + " a ~ dnorm(mu, 1) mu ~ dnorm(0, 1)",
                "y <- 4");
        assertThat(built.value("x[1]", 2, 0)).isCloseTo(1, within(1e-12));
        Posterior posterior = built.problem().posterior();
        double[] at = Tape.withGradient(posterior.coordinates(), posterior.logDensity())
                .evaluate(0, 1);
        assertThat(at[2]).isCloseTo(-1 + (4 - 2), within(1e-9));
        assertThat(posterior.rewriting().about(new double[] {1, 0})).isPresent();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"language", "removal-rounded", "tag-recovery", "growth-multivariate", "ricker-hierarchical"})
    void damagedModelsAreBuiltOrRefusedButNeverCrash(String name) throws IOException {
        Path folder = Path.of("../reference/bugs", name);
        List<String> tokens = TOKEN.matcher(Files.readString(folder.resolve("model.bug")))
                .results()
                .map(MatchResult::group)
                .filter(token -> !token.startsWith("#") && !token.startsWith("/*"))
                .toList();
        BugsInput sound = Built.input("", Files.readString(folder.resolve("data.R")), "");
        Random random = new Random(1);
        int tries = Integer.getInteger("fuzz", 150);
        int built = 0;
        for (int k = 0; k < tries; k++) {
            String source = damage(tokens, random);
            try {
                BugsInput input = new BugsInput(source, sound.data(), List.of(), List.of(), List.of());
                Built model = Built.of(BugsModel.of(input, node -> false, 20_000, notice -> {}), new ArrayList<>());
                model.problem().display();
                Posterior.Rewriting rewriting = model.problem().posterior().rewriting();
                if (rewriting != null) {
                    rewriting.about(model.start());
                }
                built++;
            } catch (InputException e) {
                assertThat(e.getMessage()).as(source).matches("(?s)Line \\d+ of the model.*|The text holds no.*");
            } catch (RuntimeException e) {
                throw new AssertionError(source, e);
            }
        }
        assertThat(built).isBetween(1, tries - 1);
    }

    /** Mostly a name or a number takes the place of another, so that the damage gets past the grammar. */
    private static String damage(List<String> sound, Random random) {
        List<String> tokens = new ArrayList<>(sound);
        List<String> words =
                sound.stream().filter(token -> token.matches("[\\w.]+")).toList();
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int at = random.nextInt(tokens.size());
            int kind = random.nextInt(8);
            while (kind > 1 && !words.contains(tokens.get(at))) {
                at = random.nextInt(tokens.size());
            }
            List<String> from = kind < 5 ? ODD : words;
            tokens.set(at, kind == 0 ? "" : from.get(random.nextInt(from.size())));
        }
        return String.join(" ", tokens);
    }
}
