package dev.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pastes the commands that warnings and refusals print. */
class AdviceTest {
    private static final String BRIEF = " --seed 1 --chains 4 --warmup 100 --draws 20";
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

    @TempDir
    Path dir;

    /** Runs the command that follows this advice, as a shell would read it, with more flags. */
    private static Outcome paste(Outcome advised, String advice, String more, Object... fields) {
        Matcher line = Pattern.compile("(?m)^  " + advice + ".*?: shoal (.*)$").matcher(advised.err());
        assertThat(line.find()).as(advised.err()).isTrue();
        Object[] words = Stream.concat(
                        WORD.matcher(line.group(1)).results().map(word -> word.group(word.group(1) == null ? 2 : 1)),
                        Stream.of(Outcome.arguments(more.strip(), fields)).filter(word -> !word.isEmpty()))
                .toArray();
        return Outcome.of("%s ".repeat(words.length).strip(), words);
    }

    private Path model(String statements) throws IOException {
        Files.writeString(dir.resolve("y.R"), "y <- c(4, 0, 1, 7)");
        return Files.writeString(dir.resolve("my model.bug"), "model {" + statements + "}");
    }

    @Test
    void oneFitOfAComparisonGoesOnWithTheOthers() {
        Path run = dir.resolve("my run");
        Outcome.of("compare survey-calibration --posterior --scenario power,constant_q --out %s" + BRIEF, run);
        Outcome refused = Outcome.on(60, "project %s --procedure islope", run);
        assertThat(refused.err()).contains("(--allow-unconverged)", "shoal resume '" + run + "' --target-ess 1000\n");
        Outcome one = Outcome.of("summary %s --scenario power", run);
        assertThat(paste(one, "Go on until", "").status()).isZero();
        assertThat(Outcome.of("summary %s", run).status()).isZero();
    }

    @Test
    void aJointModeLeadsToAFitOfTheSameProblem() throws IOException {
        Path model = model("s ~ dunif(0.1, 2) for (i in 1:4) { x[i] ~ dnorm(0, 1/s^2) y[i] ~ dpois(exp(x[i])) }");
        Path run = dir.resolve("mode");
        Outcome mode = Outcome.of("mode %s --data %s --monitor s --out %s", model, dir.resolve("y.R"), run);
        assertThat(mode.out()).startsWith("NO ESTIMATE").doesNotContain("Mode found");
        assertThat(mode.status()).isZero();
        String more = BRIEF + " --json --out %s";
        JsonNode typed =
                paste(mode, "Sample the posterior", more, dir.resolve("typed")).json();
        JsonNode stored = paste(Outcome.of("summary %s", run), "Sample the posterior", more, dir.resolve("stored"))
                .json();
        assertThat(typed.get("variables").findValuesAsText("variable")).containsExactly("s");
        assertThat(stored.get("variables")).isEqualTo(typed.get("variables"));
    }

    @Test
    void aFitThatCannotCrossAJumpIsSentToASamplerThatCan() throws IOException {
        Path model = model("m ~ dnorm(0, 1) for (i in 1:4) { y[i] ~ dnorm(0, 1 + 1000 * step(m)) }");
        Outcome fit = Outcome.of(
                "fit %s --data %s --seed 1 --chains 4 --warmup 50 --draws 100 --out %s",
                model, dir.resolve("y.R"), dir.resolve("nuts"));
        assertThat(fit.err()).contains("Further draws cannot cure").doesNotContain("shoal resume");
        JsonNode again = paste(fit, "Run again", " --json --out %s", dir.resolve("again"))
                .json();
        assertThat(again.at("/sampler/algorithm").asText()).isEqualTo("gibbs");
        assertThat(again.at("/sampler/divergences").asInt()).isZero();
    }

    @Test
    void aRefusalNamesTheFlagOfItsFieldWhereTheCommandHasOne() throws IOException {
        assertThat(Outcome.of("retro anchovy --peels 0").err()).contains("not 0 (--peels).");
        Path job = Files.writeString(
                dir.resolve("job.json"), "{\"kind\": \"retro\", \"model\": \"anchovy\", \"peels\": 0}");
        assertThat(Outcome.of("run %s", job).err()).contains("peels must be at least 1, not 0.");
    }
}
