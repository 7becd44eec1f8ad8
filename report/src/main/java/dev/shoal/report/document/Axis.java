package dev.shoal.report.document;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * One axis of a panel.
 *
 * @param from NaN to fit the layers, as for {@code to}
 * @param categories the names of the places 0, 1, ...; empty for an axis of numbers
 */
public record Axis(String label, Ticks ticks, double from, double to, List<String> categories) {
    /** How places along an axis are spaced and written. */
    public enum Ticks {
        NUMBER,
        /** Years, ages and counts: no fractions, and no separators. */
        WHOLE,
        PERCENT,
        NONE
    }

    public static Axis of(String label, Ticks ticks) {
        return new Axis(label, ticks, Double.NaN, Double.NaN, List.of());
    }

    /** The unit is empty for a pure number. */
    public static Axis of(String quantity, String unit) {
        return of(Phrases.withUnit(quantity, unit), Ticks.NUMBER);
    }

    public static Axis of(dev.shoal.model.display.Axis declared) {
        return of(declared.label(), Ticks.NUMBER);
    }

    /** With whole ticks if all of its places are whole. */
    public static Axis along(dev.shoal.model.display.Axis declared, double[] places) {
        boolean whole = DoubleStream.of(places).allMatch(place -> place == Math.rint(place));
        return of(declared.label(), whole ? Ticks.WHOLE : Ticks.NUMBER);
    }

    public static Axis years() {
        return of("Year", Ticks.WHOLE);
    }

    public static Axis categories(String label, List<String> names) {
        return new Axis(label, Ticks.WHOLE, -0.5, names.size() - 0.5, names);
    }

    public Axis fromZero() {
        return between(0, to);
    }

    public Axis between(double lowest, double highest) {
        return new Axis(label, ticks, lowest, highest, categories);
    }
}
