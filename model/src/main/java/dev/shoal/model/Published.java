package dev.shoal.model;

import dev.shoal.data.Decimal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A figure that a paper prints, for a fresh one to be held against.
 *
 * @param variable one of the model's, or objective, aic or n_parameters
 * @param value NaN if the paper only draws or describes it
 * @param tolerance the largest absolute difference that counts as reproduced; NaN if the two cannot be compared
 * @param note the likely reason for a miss, or why they cannot be compared
 */
public record Published(
        String scenario, String variable, Statistic statistic, double value, double tolerance, String note) {

    /** What the figure is of its variable. An estimate is the result of a {@link Calculation}. */
    public enum Statistic {
        MODE,
        STANDARD_ERROR,
        MEAN,
        SD,
        Q5,
        Q50,
        Q95,
        ESTIMATE
    }

    /** Reads {@code scenario,variable,statistic,published,tolerance,note}. A tolerance may be a percentage. */
    static List<Published> parse(String csv) {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().setTrim(true).get();
        try (CSVParser rows = CSVParser.parse(csv, format)) {
            return rows.stream().map(Published::of).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Published of(CSVRecord row) {
        if (!row.isConsistent()) {
            throw new IllegalArgumentException("A published figure needs six cells: " + row.toList());
        }
        double value = number(row.get("published"));
        String tolerance = row.get("tolerance");
        return new Published(
                row.get("scenario"),
                row.get("variable"),
                Statistic.valueOf(row.get("statistic").toUpperCase(Locale.ROOT)),
                value,
                tolerance.endsWith("%")
                        ? Math.abs(value) * number(tolerance.replace("%", "")) / 100
                        : number(tolerance),
                row.get("note"));
    }

    private static double number(String text) {
        return text.isEmpty() ? Double.NaN : Decimal.parse(text);
    }
}
