package dev.shoal.jobs.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shoal.assessments.Models;
import dev.shoal.autodiff.Tape;
import dev.shoal.data.Tables;
import dev.shoal.data.file.TableSource;
import dev.shoal.data.read.TablesReader;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.model.Alert;
import dev.shoal.model.Model;
import dev.shoal.model.Posterior;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SyntheticHerringTest {
    static Stream<SyntheticHerring> exactStocks() {
        return Stream.of(
                SyntheticHerring.annual(9, 2, 0),
                SyntheticHerring.annual(14, 8, 0),
                SyntheticHerring.subcohort(9, 3, 0),
                SyntheticHerring.subcohort(14, 7, 0));
    }

    static Stream<SyntheticHerring> noisyStocks() {
        return Stream.of(SyntheticHerring.annual(15, 7, 1), SyntheticHerring.subcohort(15, 4, 1));
    }

    private static Problem problem(SyntheticHerring stock) {
        Model model = (Model) Models.named(stock.model);
        Map<String, TableSource> sources = new HashMap<>();
        stock.tables.forEach((name, csv) -> sources.put(name, TableSource.text(name, csv)));
        Tables tables = TablesReader.read(model.declaration().tables(), sources, notice -> {});
        return Problem.of(model, tables, Settings.NONE, stock.settings(), notice -> {});
    }

    private static double[] truePoint(Problem problem, SyntheticHerring stock) {
        return problem.estimated().stream()
                .mapToDouble(u -> stock.truth.get(u.name()))
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("exactStocks")
    void theTrueParametersFitDataWithoutError(SyntheticHerring stock) {
        Problem problem = problem(stock);
        List<String> names = problem.variables();
        double[] values = problem.tape(names).evaluate(truePoint(problem, stock));
        stock.truth.forEach((name, value) ->
                assertThat(values[names.indexOf(name)]).as(name).isCloseTo(value, withinPercentage(1e-8)));
        assertThat(names.stream().filter(name -> name.matches("sigma_...")))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(values[names.indexOf(name)]).isLessThan(1e-6));
        long novembers = stock.truth.keySet().stream()
                .filter(name -> name.startsWith("nov_biomass"))
                .count();
        long mays = stock.model.equals("round-herring") ? novembers + 1 : novembers;
        double exact = 0.5 * Math.log(2 * Math.PI * 0.12 * 0.12);
        assertThat(values[names.indexOf("nll_nov")]).isCloseTo(novembers * exact, within(1e-9));
        assertThat(values[names.indexOf("nll_may")]).isCloseTo(mays * exact, within(1e-9));
    }

    /** Some 60 figures, so that one beyond 4 posterior SDs has a chance below 1%. */
    @ParameterizedTest
    @MethodSource("noisyStocks")
    void aFitRecoversTheTruth(SyntheticHerring stock, @TempDir Path dir) throws IOException {
        Job job = Jobs.of(
                "{'model': '%s', 'data': %s, 'options': %s, 'priors': %s, 'sampler': {'seed': 1}}",
                stock.model,
                json(stock.tables),
                json(stock.settings().options()),
                json(stock.settings().priors()));
        FitSummary fit = Jobs.fit(job, dir);
        assertThat(fit.converged()).isTrue();
        stock.truth.forEach((name, value) -> {
            FitSummary.Variable estimate = fit.variable(name).orElseThrow();
            assertThat(estimate.mean()).as(name).isCloseTo(value, within(4 * estimate.sd()));
            if (name.matches("recruitment.*|nov_biomass.*")) {
                assertThat(estimate.sd()).as("the sd of %s", name).isLessThan(0.25 * value);
            }
        });
    }

    private static String json(Map<String, String> texts) {
        return texts.entrySet().stream()
                .map(each ->
                        "'%s': '%s'".formatted(each.getKey(), each.getValue().replace("\n", "\\n")))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    @Test
    void anExactFitToAMinusGroupRaisesAnAlert() {
        for (int noise = 0; noise <= 1; noise++) {
            SyntheticHerring stock = SyntheticHerring.subcohort(9, 3, noise);
            Problem problem = problem(stock);
            int alert = problem.alerts().stream().map(Alert::code).toList().indexOf("sigma_minus_collapsed");
            assertThat(problem.alertTape().evaluate(truePoint(problem, stock))[alert])
                    .isEqualTo(1 - noise);
        }
    }

    @Test
    void theTapeGrowsInStepWithTheYears() {
        List<IntFunction<SyntheticHerring>> makers = List.of(
                years -> SyntheticHerring.annual(years, 5, 1), years -> SyntheticHerring.subcohort(years, 5, 1));
        for (IntFunction<SyntheticHerring> maker : makers) {
            // The keys cost the same for any number of years.
            assertThat(operands(maker.apply(200)) / operands(maker.apply(20))).isBetween(6.0, 10.5);
        }
    }

    private static double operands(SyntheticHerring stock) {
        Posterior posterior = problem(stock).posterior();
        return (double) Tape.withGradient(posterior.coordinates(), posterior.logDensity())
                .operands();
    }
}
