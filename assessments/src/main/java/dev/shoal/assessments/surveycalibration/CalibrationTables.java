package dev.shoal.assessments.surveycalibration;

import static dev.shoal.data.Column.integer;
import static dev.shoal.data.Column.number;
import static dev.shoal.data.Column.year;

import dev.shoal.assessments.surveycalibration.AgeSeries.Fitted;
import dev.shoal.assessments.surveycalibration.AgeSeries.NewIndex;
import dev.shoal.assessments.surveycalibration.SurveyCalibration.Relation;
import dev.shoal.data.Column;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.data.Row;
import dev.shoal.data.Table;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Tables;
import dev.shoal.model.Options;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The calibration's tables, joined by year and age into one {@link AgeSeries} for each age that can be fitted. */
final class CalibrationTables {
    static final List<TableSchema> SCHEMAS = List.of(
            byYearAndAge(
                    "survey_index",
                    "The survey's numbers at age; years after the last fitted one are predicted",
                    number("index_millions", "index; 0 counts as missing").nonNegative()),
            byYearAndAge(
                    "stock_numbers",
                    "Numbers at age from an assessment, such as a converged VPA",
                    number("stock_millions", "stock; 0 counts as missing").nonNegative()),
            byYearAndAge(
                            "maturity",
                            "Proportions mature, needed unless maturity_correction is false",
                            number("proportion_mature", "proportion; 0 counts as missing")
                                    .proportion())
                    .optional());

    /** A scatter of logs below this is rounding. */
    private static final double NEGLIGIBLE = 1e-9;

    private static final int LISTED = 8;

    private record Cell(int year, int age) {
        static final Comparator<Cell> ORDER =
                Comparator.comparingInt(Cell::year).thenComparingInt(Cell::age);

        @Override
        public String toString() {
            return year + " age " + age;
        }
    }

    private final Faults faults = new Faults();
    private final List<String> notices = new ArrayList<>();
    private final Map<Integer, List<Fitted>> fitted = new TreeMap<>();
    private final Map<Integer, List<NewIndex>> newIndices = new TreeMap<>();
    private final int firstYear;
    private final int lastYear;

    CalibrationTables(Tables tables, Options options) {
        NavigableMap<Cell, Double> index = positive(tables.get("survey_index"), "index_millions");
        NavigableMap<Cell, Double> stock = positive(tables.get("stock_numbers"), "stock_millions");
        boolean corrected = options.get(SurveyCalibration.MATURITY_CORRECTION);
        Map<Cell, Double> maturity = corrected ? maturity(tables) : Map.of();
        faults.throwIfAny();
        firstYear = options.get(SurveyCalibration.FIRST_YEAR)
                .orElse(stock.firstKey().year());
        lastYear =
                options.get(SurveyCalibration.LAST_YEAR).orElse(stock.lastKey().year());
        Set<Integer> excluded = excludedYears(tables, options);
        List<Cell> lackingMaturity = new ArrayList<>();
        List<Cell> lackingStock = new ArrayList<>();
        index.forEach((cell, surveyed) -> {
            if (cell.year() < firstYear || (cell.year() <= lastYear && excluded.contains(cell.year()))) {
                return;
            }
            Double number = stock.get(cell);
            double x = StrictMath.log(surveyed) - StrictMath.log(maturity.getOrDefault(cell, 1.0));
            if (corrected && !maturity.containsKey(cell)) {
                lackingMaturity.add(cell);
            } else if (cell.year() > lastYear) {
                newIndices.computeIfAbsent(cell.age(), age -> new ArrayList<>()).add(new NewIndex(cell.year(), x));
            } else if (number == null) {
                lackingStock.add(cell);
            } else {
                fitted.computeIfAbsent(cell.age(), age -> new ArrayList<>()).add(new Fitted(cell.year(), x, number));
            }
        });
        noticeUnusedAges(index.keySet());
        noticeUnusedIndices(lackingMaturity, "proportion mature");
        noticeUnusedIndices(lackingStock, "stock number");
    }

    private static TableSchema byYearAndAge(String name, String description, Column value) {
        return TableSchema.of(
                        name,
                        description,
                        year("year", "year"),
                        integer("age", "age").nonNegative(),
                        value.orBlank())
                .key("year", "age")
                .wide("age", value.name());
    }

    /** What was left out, in sentences. */
    List<String> notices() {
        return notices;
    }

    List<AgeSeries> ages(Relation relation) {
        if (fitted.isEmpty()) {
            faults.add("From " + firstYear + " to " + lastYear + " no year and age is in all the tables. Check their"
                    + " years and ages, and the options first_year, last_year and exclude_years.");
        }
        List<AgeSeries> ages = new ArrayList<>();
        fitted.forEach((age, cells) -> {
            requireALine(age, new LeastSquares(cells, relation), relation);
            ages.add(new AgeSeries(age, cells, newIndices.getOrDefault(age, List.of())));
        });
        faults.throwIfAny();
        return ages;
    }

    private void requireALine(int age, LeastSquares fit, Relation relation) {
        if (fit.degreesOfFreedom() < 1) {
            faults.add("Age " + age + " has " + fit.n + (fit.n == 1 ? " fitted year" : " fitted years") + ", and needs "
                    + (relation.coefficients + 1) + ". Add years, or remove the age from the table stock_numbers.");
        } else if (relation == Relation.POWER && Math.sqrt(fit.sxx / fit.n) < NEGLIGIBLE) {
            faults.add("Age " + age + " has the same index in every fitted year, so it has no slope. Check the table"
                    + " survey_index, or set relation=constant_q.");
        } else if (fit.residualSd() < NEGLIGIBLE) {
            faults.add("Age " + age + " lies exactly on a line, so it has no scatter to estimate. Check that its stock"
                    + " numbers vary, and were not computed from the index.");
        }
    }

    private Map<Cell, Double> maturity(Tables tables) {
        if (tables.find("maturity").isEmpty()) {
            faults.add("The index is divided by the proportion mature, which needs the table maturity, with the columns"
                    + " year, age and proportion_mature. Give it, or set maturity_correction=false.");
            return Map.of();
        }
        return positive(tables.get("maturity"), "proportion_mature");
    }

    private NavigableMap<Cell, Double> positive(Table table, String column) {
        NavigableMap<Cell, Double> values = new TreeMap<>(Cell.ORDER);
        List<Cell> zeros = new ArrayList<>();
        for (Row row : table.rowsWith(column)) {
            Cell cell = new Cell(row.integer("year"), row.integer("age"));
            if (row.number(column) > 0) {
                values.put(cell, row.number(column));
            } else {
                zeros.add(cell);
            }
        }
        if (values.isEmpty()) {
            faults.add(table.fault("No value of " + column + " is above 0."));
        }
        if (!zeros.isEmpty()) {
            notices.add("In the table " + table.name() + ", 0 has no logarithm and counts as missing: "
                    + Names.list(zeros, LISTED) + ".");
        }
        return values;
    }

    private Set<Integer> excludedYears(Tables tables, Options options) {
        if (firstYear > lastYear) {
            throw new InputException("Options first_year and last_year: the fit would run from " + firstYear
                    + " back to " + lastYear + ". The first must not come after the last.");
        }
        Set<Integer> known = Stream.of("survey_index", "stock_numbers")
                .flatMap(name -> tables.get(name).rows().stream())
                .map(row -> row.integer("year"))
                .collect(Collectors.toSet());
        Set<Integer> excluded = new TreeSet<>(options.get(SurveyCalibration.EXCLUDE_YEARS));
        for (int year : excluded) {
            if (year < firstYear || year > lastYear || !known.contains(year)) {
                notices.add("Option exclude_years: " + year + " is not among the years of the fit, so it has no"
                        + " effect.");
            }
        }
        return excluded;
    }

    private void noticeUnusedAges(Set<Cell> indexed) {
        List<Integer> ages = indexed.stream()
                .map(Cell::age)
                .filter(age -> !fitted.containsKey(age))
                .distinct()
                .sorted()
                .toList();
        if (!ages.isEmpty()) {
            notices.add("Ages of the index that have no year to fit are left out, of the totals too: "
                    + Names.list(ages, LISTED) + ".");
        }
    }

    private void noticeUnusedIndices(List<Cell> cells, String lacking) {
        List<Cell> ofFittedAges =
                cells.stream().filter(cell -> fitted.containsKey(cell.age())).toList();
        if (!ofFittedAges.isEmpty()) {
            notices.add("Indices with no " + lacking + " are left out: " + Names.list(ofFittedAges, LISTED) + ".");
        }
    }
}
