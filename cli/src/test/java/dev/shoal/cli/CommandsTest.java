package dev.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.result.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    private static final String BRIEF = "--seed 7 --chains 4 --warmup 50 --draws 30";

    @TempDir
    Path dir;

    @Test
    void aFitLeadsWithTheVerdictAndTheHeadlines() {
        Path run = dir.resolve("my run");
        Outcome fit = Outcome.of("fit anchovy --seed 1 --out %s", run);
        assertThat(fit.status()).isZero();
        assertThat(fit.out())
                .startsWith("Converged: ")
                .containsPattern("(?m)^ssb_last( +\\d+){3} +kt ")
                .contains("seed 1", "shoal summary '" + run + "'");
        assertThat(fit.out().lines()).hasSizeLessThan(40);
        assertThat(fit.err()).contains("warmup: ", "sampling: ").doesNotContain("\r");
        assertThat(Outcome.of("summary %s", run).out()).isEqualTo(fit.out());
        assertThat(Outcome.of("summary %s --all", run).out()).contains("ssb[1995]", "R-hat");
        assertThat(Outcome.of("summary %s --json --variables n[2006,1],k_nov", run)
                        .json()
                        .get("variables")
                        .findValuesAsText("variable"))
                .containsExactly("n[2006,1]", "k_nov");
    }

    @Test
    void aRunThatHasNotConvergedExitsWith3AndSaysWhatToDo() {
        Outcome fit = Outcome.of("fit survey-calibration " + BRIEF + " --json --out %s", dir);
        assertThat(fit.status()).isEqualTo(3);
        assertThat(fit.json().fieldNames())
                .toIterable()
                .contains("model", "scenario", "seed", "converged", "warnings", "run");
        assertThat(fit.json().get("sampler").fieldNames())
                .toIterable()
                .contains(
                        "algorithm",
                        "chains",
                        "draws",
                        "thin",
                        "lanes",
                        "threads",
                        "evaluations",
                        "divergences",
                        "seconds");
        assertThat(fit.json().at("/variables/0").fieldNames())
                .toIterable()
                .contains(
                        "variable",
                        "kind",
                        "mean",
                        "sd",
                        "q5",
                        "q50",
                        "q95",
                        "mcse_mean",
                        "ess_bulk",
                        "ess_tail",
                        "rhat");
        assertThat(fit.err()).contains("shoal resume " + dir + " --target-ess 1000");
        assertThat(Outcome.of("export %s --variables beta", dir).err()).contains("has not converged");
        Outcome resumed = Outcome.of("resume %s --target-ess 1000", dir);
        assertThat(resumed.status()).isZero();
        assertThat(resumed.out()).startsWith("Converged");
    }

    @Test
    void withDrawsTheTargetStillDecidesTheVerdict() {
        String fit = "fit survey-calibration --seed 1 --draws 600 --target-ess %s --out %s";
        assertThat(Outcome.of(fit, 1000, dir.resolve("a")).status()).isZero();
        assertThat(Outcome.of(fit, 100_000, dir.resolve("b")).status()).isEqualTo(3);
    }

    @Test
    void aTerminalGetsABarThatIsWipedAndTextThatFits() {
        Outcome fit = Outcome.on(80, "fit survey-calibration --seed 1 --out %s", dir);
        assertThat(fit.err())
                .containsPattern("\rsampling +\\d+% \\[")
                .contains("\r\u001b[K")
                .doesNotContain("sampling: ");
        assertThat(fit.out().lines().filter(line -> !line.contains(dir.toString())))
                .allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(80));
    }

    @Test
    void aModeCanBeEvaluatedAgain() throws IOException {
        String problem = "survey-calibration --set exclude_years=1988,1989 --prior beta[8]=fixed(1)";
        Outcome mode = Outcome.of("mode " + problem + " --json");
        assertThat(mode.json().fieldNames())
                .toIterable()
                .contains(
                        "objective",
                        "components",
                        "parameters",
                        "derived",
                        "standard_errors",
                        "at_bound",
                        "aic",
                        "max_gradient");
        assertThat(mode.json().at("/parameters/beta[8]").asDouble()).isEqualTo(1);
        Path point = Files.writeString(
                dir.resolve("point.json"), mode.json().get("parameters").toString());
        JsonNode evaluation =
                Outcome.of("eval " + problem + " --json --at %s", point).json();
        assertThat(evaluation.get("derived")).isEqualTo(mode.json().get("derived"));
        String objective = Figures.fixed(mode.json().get("objective").asDouble(), 4);
        assertThat(Outcome.of("eval " + problem + " --at %s", point).out()).startsWith("Objective " + objective);
        assertThat(Outcome.of("mode " + problem).out())
                .startsWith("Mode found: objective " + objective)
                .containsPattern("beta\\[8] +1 +fixed");
    }

    @Test
    void aTemplateRunsAndItsTablesCanBeGivenEitherWay() throws IOException {
        assertThat(Outcome.of("init survey-calibration %s", dir).status()).isZero();
        Outcome own = Outcome.of("run %s " + BRIEF + " --json --out %s", dir.resolve("job.json"), dir.resolve("own"));
        Outcome bundled = Outcome.of("fit survey-calibration " + BRIEF + " --json --out %s", dir.resolve("bundled"));
        assertThat(own.json().get("variables"))
                .isNotEmpty()
                .isEqualTo(bundled.json().get("variables"));
        assertThat(own.json().get("scenario").isNull()).isTrue();
        JsonNode expected = Outcome.of("mode survey-calibration --json").json().get("objective");
        assertThat(Outcome.of("mode survey-calibration --json --scenario power --data %s", dir)
                        .json()
                        .get("objective"))
                .isEqualTo(expected);
        Path oddName = Files.move(dir.resolve("maturity.csv"), dir.resolve("ripe: é.csv"));
        Outcome whatIf = Outcome.of("mode survey-calibration --json --table maturity=%s", oddName);
        assertThat(whatIf.json().get("objective")).isEqualTo(expected);
        assertThat(whatIf.err()).contains("Still bundled: survey_index, stock_numbers.");
    }

    @Test
    void columnsArePickedFromAWideTable() throws IOException {
        Path wide = Files.writeString(
                dir.resolve("wide.csv"), "year,a,a_cv,b,b_cv\n1990,9,0.2,5,0.2\n1995,8,0.2,4,0.2\n2000,7,0.2,5,0.2\n");
        Path point = Files.writeString(dir.resolve("point.json"), "{}");
        assertThat(Outcome.of("eval aspm --scenario SC4a --table index=%s:b --at %s", wide, point)
                        .err())
                .contains("sigma_add[b]")
                .doesNotContain("sigma_add[a]");
    }

    @Test
    void aComparisonMarksBoundsAndFixedValues() {
        Outcome compared =
                Outcome.of("compare survey-calibration --scenario power,constant_q --prior alpha[5]=fixed(2) --prior"
                        + " sigma[6]=uniform(0.1,0.2)");
        assertThat(compared.out())
                .startsWith("Modes of 2 scenarios, all converged.")
                .containsPattern("power +constant_q")
                .containsPattern("alpha\\[5] +2\\* +2\\*")
                .containsPattern("sigma\\[6] +0.2000! +0.2000!")
                .containsPattern("n_parameters +17 +11");
        assertThat(compared.err()).contains("power, constant_q: The mode lies on a bound");
        String all = Outcome.on(60, "compare survey-calibration").out();
        assertThat(all.lines().filter(line -> line.startsWith("aic")))
                .as("panels")
                .hasSizeGreaterThan(1);
        assertThat(all).contains("to_1996");
    }

    @Test
    void aComparisonOfPosteriorsKeepsEachFit() {
        Outcome compared = Outcome.of(
                "compare survey-calibration --posterior --scenario power,uncorrected " + BRIEF + " --out %s", dir);
        assertThat(compared.status()).isEqualTo(3);
        assertThat(compared.out())
                .contains("NOT CONVERGED: power, uncorrected")
                .containsPattern("beta\\[8] +[\\d.]+ \\([\\d.]+, [\\d.]+\\)");
        assertThat(Outcome.of("summary %s", dir).out()).isEqualTo(compared.out());
        assertThat(Outcome.of("export %s --scenario uncorrected", dir).out()).hasLineCount(121);
    }

    @Test
    void reproduceShowsAMissWithItsReason() {
        Outcome outcome = Outcome.of("reproduce anchovy");
        assertThat(outcome.status()).isZero();
        assertThat(outcome.out())
                .containsPattern("k_nov +1.13 +1.132 .* reproduced")
                .containsPattern("ssb_last +2106 .* NOT reproduced")
                .contains("2006 survey");
    }

    @Test
    void theCalculationsPrintTheirHeadlines() {
        assertThat(Outcome.of("survey-bias --seed 1").out())
                .contains("k_fit_mean[nov]", "shoal fit round-herring-subcohort --prior 'k_");
        assertThat(Outcome.of("survey-index --seed 1 --set bootstrap_replicates=100")
                        .out())
                .contains("SYNTHETIC", "n_total", "Bootstrap");
    }

    @Test
    void anExportReplacesAFileOnlyWhenItSucceeds() throws IOException {
        Path run = dir.resolve("run");
        Outcome.of("fit survey-calibration " + BRIEF + " --out %s", run);
        Path file = Files.writeString(dir.resolve("draws.csv"), "mine");
        assertThat(Outcome.of("export %s --variables absent --out %s", run, file)
                        .status())
                .isEqualTo(2);
        assertThat(Outcome.of("export %s --out %s", run, dir.resolve("absent/draws.csv"))
                        .err())
                .contains("Cannot write");
        assertThat(file).hasContent("mine");
        assertThat(Outcome.of("export %s --format csv --out %s", run, file).status())
                .isZero();
        assertThat(file).hasContent(Outcome.of("export %s", run).out());
        assertThat(dir.toFile().list()).containsExactlyInAnyOrder("run", "draws.csv");
    }

    @Test
    void commandsThatWriteFilesNameThemAsJson() {
        assertThat(Outcome.of("init survey-calibration %s --json", dir).json().get("files"))
                .extracting(JsonNode::asText)
                .contains(dir.resolve("job.json").toString());
        Path run = dir.resolve("run");
        Path file = dir.resolve("draws.csv");
        Outcome.of("run %s " + BRIEF + " --out %s", dir.resolve("job.json"), run);
        assertThat(Outcome.of("export %s --json --out %s", run, file).json().get("files"))
                .extracting(JsonNode::asText)
                .containsExactly(file.toString());
        assertThat(Outcome.of("export %s --json", run).err()).contains("Name a file with --out");
    }

    @Test
    void everyModelIsDescribed() {
        for (String id : Outcome.of("models --json").json().findValuesAsText("id")) {
            assertThat(Outcome.of("models").out()).contains(id);
            assertThat(Outcome.of("models " + id).out())
                    .startsWith(id + ": ")
                    .contains("Tables", "(main)")
                    .doesNotContain("null");
        }
    }

    @Test
    void theManualHasEveryCommandAndFlag() throws IOException {
        String manual =
                Files.readString(Path.of("../docs/commands.md")) + Files.readString(Path.of("../docs/service.md"));
        List<String> commands = Pattern.compile("(?m)^  ([a-z-]+)  ")
                .matcher(Outcome.of("--help").out())
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(commands).contains("fit", "serve");
        for (String command : commands) {
            assertThat(manual).contains("shoal " + command);
            Pattern.compile("--[a-z-]+")
                    .matcher(Outcome.of(command + " --help").out())
                    .results()
                    .forEach(flag -> assertThat(manual).contains(flag.group()));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            fti anchovy                                    | Did you mean 'fit'?
            fit                                            | MODEL
            fit anchovy --darws 5                          | Did you mean '--draws'?
            fit anchovy --draws many                       | 'many' is not a whole number
            fit anchovy --target-ess NaN                   | --target-ess
            fit anchovy --threads 0                        | --threads
            fit anchovy --sampler hmc                      | no sampler 'hmc'
            fit anchovy --seed 1 --seed 2                  | only once
            fit anchovy --set m_adult                      | write a name, '=' and a value
            fit anchovy --set m_adult=1 --set m_adult=2    | m_adult twice
            fit anchovy --prior k_nov=normal(1,-1) --json  | k_nov=normal(1,-1)
            fit anchovy --data absent                      | absent
            fit anchovy --scenario base,ricker             | use compare
            mode anchovy --warmup 5                        | has no flag --warmup
            compare anchovy --draws 5                      | --posterior
            eval anchovy --at absent.json                  | Cannot read absent.json
            survey-bias --prior k=fixed(1)                 | takes no priors
            run absent.json                                | Cannot read absent.json
            resume absent --chains 4                       | has no flag --chains
            summary absent                                 | no folder absent
            export src                                     | not a run folder
            models absent                                  | no model 'absent'
            serve --port 70000                             | 65535
            """)
    void badInputExitsWith2AndNamesTheCause(String words, String cause) {
        Outcome outcome = Outcome.of(words);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).startsWith("Error: ").contains(cause).doesNotContain("Exception");
        assertThat(Path.of("runs")).doesNotExist();
    }
}
