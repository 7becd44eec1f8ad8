package dev.shoal.assessments.surveybias;

import static dev.shoal.data.Column.number;
import static dev.shoal.data.Column.text;

import dev.shoal.data.Faults;
import dev.shoal.data.Row;
import dev.shoal.data.Table;
import dev.shoal.data.TableSchema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The sources of error in one survey. True biomass is the survey's estimate times all of them.
 *
 * @param constant those that are the same every year
 * @param varying those that change from year to year
 * @param likelyMid the product of the varying ones' likeliest values
 */
record ErrorFactors(String survey, List<Trapezoid> constant, List<Trapezoid> varying, double likelyMid) {
    static final TableSchema SCHEMA = TableSchema.of(
                    "error_factors",
                    "Ranges of the factors by which a survey's estimate must be multiplied to give the true biomass",
                    text("survey", "the survey; nov and may are those of the round herring models"),
                    text("factor", "the source of error"),
                    number("minimum", "least possible value").positive(),
                    number("likely_lower", "lower end of the likely range").positive(),
                    number("likely_mid", "likeliest value").positive(),
                    number("likely_upper", "upper end of the likely range").positive(),
                    number("maximum", "greatest possible value").positive(),
                    text("nature", "whether it changes between years; variable and random are treated alike")
                            .oneOf("constant", "variable", "random"))
            .key("survey", "factor");

    private static final List<String> ASCENDING =
            List.of("minimum", "likely_lower", "likely_mid", "likely_upper", "maximum");

    /** A range narrower than this share of its size is lost in rounding. */
    private static final double NARROWEST = 1e-9;

    /** Beyond this, sums of the squares of a survey's products could overflow. */
    private static final double LARGEST_PRODUCT = 1e50;

    /** Each survey of a table, in the order of their names. */
    static List<ErrorFactors> read(Table table) {
        Faults faults = new Faults();
        table.rows().forEach(row -> requireAscending(row, faults));
        Map<String, List<Row>> bySurvey = table.rows().stream()
                .collect(Collectors.groupingBy(row -> row.text("survey"), TreeMap::new, Collectors.toList()));
        List<ErrorFactors> surveys = new ArrayList<>();
        bySurvey.forEach((survey, rows) -> {
            ErrorFactors factors = of(survey, rows);
            if (factors.constant.isEmpty() || factors.varying.isEmpty()) {
                faults.add(table.fault("Survey " + survey + " has no "
                        + (factors.constant.isEmpty() ? "constant" : "variable or random")
                        + " factor. It needs one that is constant and one that is not."));
            }
            if (extremeProduct(rows) > LARGEST_PRODUCT) {
                faults.add(table.fault("The factors of survey " + survey + " are too far from 1 to be multiplied."
                        + " Write an error of 10% as 1.1."));
            }
            surveys.add(factors);
        });
        faults.throwIfAny();
        return surveys;
    }

    private static ErrorFactors of(String survey, List<Row> rows) {
        List<Trapezoid> constant = new ArrayList<>();
        List<Trapezoid> varying = new ArrayList<>();
        double likelyMid = 1;
        for (Row row : rows) {
            Trapezoid range = new Trapezoid(
                    row.number("minimum"),
                    row.number("likely_lower"),
                    row.number("likely_upper"),
                    row.number("maximum"));
            if (row.text("nature").equals("constant")) {
                constant.add(range);
            } else {
                varying.add(range);
                likelyMid *= row.number("likely_mid");
            }
        }
        return new ErrorFactors(survey, constant, varying, likelyMid);
    }

    private static double extremeProduct(List<Row> rows) {
        return rows.stream()
                .mapToDouble(row -> Math.max(row.number("maximum"), 1 / row.number("minimum")))
                .reduce(1, (product, factor) -> product * factor);
    }

    private static void requireAscending(Row row, Faults faults) {
        for (int i = 1; i < ASCENDING.size(); i++) {
            String lower = ASCENDING.get(i - 1);
            String upper = ASCENDING.get(i);
            if (row.number(upper) < row.number(lower)) {
                faults.add(row.fault(
                        upper,
                        row.text(upper) + " is below " + lower + ", " + row.text(lower) + ". The values must not fall"
                                + " from minimum to maximum."));
                return;
            }
        }
        if (row.number("maximum") < row.number("minimum") * (1 + NARROWEST)) {
            faults.add(row.fault("maximum", "It equals the minimum. Give the factor a range, however narrow."));
        }
    }
}
