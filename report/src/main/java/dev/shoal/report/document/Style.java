package dev.shoal.report.document;

/**
 * How a layer looks. The style sheet has the colours.
 *
 * @param colour a role, or one of a palette's numbered colours
 * @param dash 0 for a solid line, and else one of several patterns
 * @param name in the legend and the tooltip; empty for neither
 */
public record Style(String colour, Weight weight, int dash, String name) {
    public static final Style ESTIMATE = of("estimate");
    public static final Style DATA = of("data");
    public static final Style MUTED = of("muted");
    public static final Style ALERT = of("alert");

    public static final int COLOURS = 7;
    private static final int DASHES = 4;

    /** How much a layer stands out. */
    public enum Weight {
        FAINT,
        LIGHT,
        FULL
    }

    public static Style of(String colour) {
        return new Style(colour, Weight.FULL, 0, "");
    }

    /** One of several alike. Colours and dashes come round at different rates, so the first 28 all differ. */
    public static Style series(int number) {
        return new Style("series-" + number % COLOURS, Weight.FULL, number % DASHES, "");
    }

    public Style faint() {
        return new Style(colour, Weight.FAINT, dash, name);
    }

    public Style light() {
        return new Style(colour, Weight.LIGHT, dash, name);
    }

    public Style dashed() {
        return new Style(colour, weight, 1, name);
    }

    public Style solid() {
        return new Style(colour, weight, 0, name);
    }

    public Style named(String text) {
        return new Style(colour, weight, dash, text);
    }
}
