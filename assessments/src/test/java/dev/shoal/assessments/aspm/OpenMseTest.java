package dev.shoal.assessments.aspm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shoal.assessments.Problems;
import dev.shoal.autodiff.Tape;
import dev.shoal.data.Tables;
import dev.shoal.data.read.TablesReader;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import dev.shoal.model.operating.Projector;
import dev.shoal.model.operating.Sheet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The export of a synthetic stock, replayed through the equations of MSEtool 3.7.6 as the manual sets them up, against
 * the model's own years.
 */
class OpenMseTest {
    private static final int YEARS = 14;
    private static final int AHEAD = 10;
    private static final int LAST = SyntheticStock.FIRST_YEAR + YEARS - 1;
    private static final int CLOSED = SyntheticStock.FIRST_YEAR + 5;
    private static final double FUTURE_CATCH = 30_000;

    private final Map<Integer, Double> catches = new HashMap<>();
    private final Map<String, Double> exported = new HashMap<>();
    private Map<String, Double> model = Map.of();
    private int ages;

    private void export(int recruitAge, boolean baranov, int... closedYears) {
        SyntheticStock stock = new SyntheticStock(YEARS, recruitAge, baranov, 0);
        Map<String, String> texts = stock.tables();
        String caught = texts.get("catch");
        for (int year : closedYears) {
            caught = caught.replaceAll("(?m)^" + year + ",.*$", year + ",0");
        }
        texts.put("catch", caught);
        caught.lines()
                .skip(1)
                .map(line -> line.split(","))
                .forEach(cells -> catches.put(Integer.valueOf(cells[0]), Double.valueOf(cells[1])));
        Aspm aspm = new Aspm();
        Tables tables = TablesReader.read(aspm.declaration().tables(), SyntheticStock.sources(texts), notice -> {});
        Settings given = Problems.options("rho", "0.6", "projection_catch_t", "" + FUTURE_CATCH);
        Problem problem = Problem.of(aspm, tables, stock.settings(), given, notice -> {});
        model = Problems.values(
                problem,
                problem.estimated().stream()
                        .mapToDouble(unknown -> stock.truth.get(unknown.name()))
                        .toArray());
        Projector.Sheets sheets = Projector.Sheets.of(new Aspm(), problem, tables);
        double[] draw = sheets.variables().stream().mapToDouble(model::get).toArray();
        for (Sheet sheet : sheets.sheets()) {
            for (Sheet.Row row : sheet.rows()) {
                double[] values = Tape.compile(sheets.inputs(), row.values()).evaluate(draw);
                for (int i = 0; i < values.length; i++) {
                    exported.put(sheet.columns().get(i) + row.keys(), values[i]);
                }
            }
        }
        ages = recruitAge + 12;
    }

    @ParameterizedTest
    @CsvSource({"0,false", "0,true", "1,false", "3,false", "3,true"})
    void theHistoryHasTheModelsNumbersSpawnersAndCatches(int recruitAge, boolean baranov) {
        export(recruitAge, baranov, CLOSED);
        double[] n = column("naa", SyntheticStock.FIRST_YEAR);
        for (int year = SyntheticStock.FIRST_YEAR; year <= LAST; year++) {
            n[0] = column("naa", year)[0];
            for (int age = recruitAge; age < ages; age++) {
                assertThat(n[age]).isCloseTo(model.get("n[" + year + "," + age + "]"), withinPercentage(1e-9));
            }
            assertThat(spawners(n, year)).isCloseTo(model.get("ssb[" + year + "]"), withinPercentage(1e-9));
            assertThat(landed(n, peakF(year), year)).isCloseTo(catches.get(year), withinPercentage(1e-7));
            n = survivors(n, peakF(year), year);
        }
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void aYearWithoutCatchHasNoFishingAndKeepsTheSelectivity(boolean baranov) {
        export(2, baranov, CLOSED, LAST);
        for (int year : List.of(CLOSED, LAST)) {
            assertThat(column("faa", year)).containsOnly(0);
            double[] selectivity = IntStream.range(0, ages)
                    .mapToDouble(age -> model.getOrDefault("selectivity[" + age + "]", 0.0)
                            / model.get("selectivity[" + (ages - 1) + "]"))
                    .toArray();
            assertThat(column("V", year)).containsExactly(selectivity, within(1e-15));
        }
    }

    /**
     * Fishing all year is MSEtool's own equation, but its future catch leaves out the fish of age 0. A pulse is matched
     * at the last year's rate alone.
     */
    @ParameterizedTest
    @CsvSource({"1,true,1e-7", "3,true,1e-7", "0,true,0.1", "0,false,0.5", "3,false,0.5"})
    void theMedianFutureIsTheModelsProjection(int recruitAge, boolean baranov, double percent) {
        export(recruitAge, baranov);
        double sigma = constant("Perr");
        double rho = constant("AC");
        int lastKnown = LAST - (int) constant("LowerTri");
        double[] n = column("naa", lastKnown);
        double residual = Math.log(n[0] / recruits(spawners(n, lastKnown)));
        double f = peakF(lastKnown);
        for (int year = lastKnown + 1; year <= LAST + AHEAD; year++) {
            n = survivors(n, f, year - 1);
            // The mean of MSEtool's residual, and then the factor with which the manual undoes its bias correction.
            residual = rho * residual - sigma * sigma / 2 * (1 - rho);
            double undone = sigma * sigma / 2 * (1 - Math.pow(rho, year - lastKnown));
            n[0] = recruits(spawners(n, year)) * Math.exp(residual + undone);
            assertThat(spawners(n, year)).isCloseTo(model.get("ssb[" + year + "]"), withinPercentage(percent));
            assertThat(n[0] * Math.exp(-recruitAge * column("Maa", year)[0]))
                    .isCloseTo(model.get("recruitment[" + (year + recruitAge) + "]"), withinPercentage(percent));
            f = year <= LAST ? peakF(year) : rateFor(n, FUTURE_CATCH);
        }
        assertThat(lastKnown + recruitAge).as("the last year with a residual").isEqualTo(LAST);
    }

    private double constant(String name) {
        return exported.get(name + List.of());
    }

    /** By age. The last year's values hold in the future. */
    private double[] column(String name, int year) {
        return IntStream.range(0, ages)
                .mapToDouble(age -> exported.get(name + List.of(age, Math.min(year, LAST))))
                .toArray();
    }

    /** Of faa MSEtool keeps only this, and spreads it over the ages by V. */
    private double peakF(int year) {
        return Arrays.stream(column("faa", year)).max().orElseThrow();
    }

    private double recruits(double spawners) {
        double h = constant("h");
        return 4 * h * spawners / (constant("phi0") * (1 - h) + (5 * h - 1) * spawners / constant("R0"));
    }

    private double spawners(double[] n, int year) {
        double[] mass = column("waa", year);
        double[] mature = column("Mataa", year);
        return IntStream.range(1, ages)
                .mapToDouble(age -> n[age] * mass[age] * mature[age])
                .sum();
    }

    private double landed(double[] n, double f, int year) {
        double[] v = column("V", year);
        double[] m = column("Maa", year);
        double[] mass = column("Wt_age_C", year);
        double tonnes = 0;
        for (int age = 0; age < ages; age++) {
            double z = m[age] + f * v[age];
            tonnes += n[age] * f * v[age] / z * (1 - Math.exp(-z)) * mass[age];
        }
        return tonnes;
    }

    private double rateFor(double[] n, double tonnes) {
        double[] counted = n.clone();
        counted[0] = 0;
        return new BrentSolver(1e-14).solve(100, f -> landed(counted, f, LAST) - tonnes, 0, 5);
    }

    private double[] survivors(double[] n, double f, int year) {
        double[] v = column("V", year);
        double[] m = column("Maa", year);
        double[] next = new double[ages];
        for (int age = 0; age < ages; age++) {
            next[Math.min(age + 1, ages - 1)] += n[age] * Math.exp(-m[age] - f * v[age]);
        }
        return next;
    }
}
