package dev.shoal.report;

/**
 * How a layer looks. The style sheet has the colours.
 *
 * @param ink a role, or one of a palette's numbered colours
 * @param dash 0 for a solid line, and else one of several patterns
 * @param name in the legend and the tooltip; empty for neither
 */
record Pen(String ink, Weight weight, int dash, String name) {
    static final Pen ESTIMATE = of("estimate");
    static final Pen DATA = of("data");
    static final Pen MUTED = of("muted");
    static final Pen ALERT = of("alert");

    private static final int COLOURS = 7;
    private static final int DASHES = 4;

    /** How much a layer stands out. */
    enum Weight {
        FAINT,
        LIGHT,
        FULL
    }

    static Pen of(String ink) {
        return new Pen(ink, Weight.FULL, 0, "");
    }

    /** One of several alike. Colours and dashes come round at different rates, so the first 28 all differ. */
    static Pen series(int number) {
        return new Pen("series-" + number % COLOURS, Weight.FULL, number % DASHES, "");
    }

    Pen faint() {
        return new Pen(ink, Weight.FAINT, dash, name);
    }

    Pen light() {
        return new Pen(ink, Weight.LIGHT, dash, name);
    }

    Pen dashed() {
        return new Pen(ink, weight, 1, name);
    }

    Pen solid() {
        return new Pen(ink, weight, 0, name);
    }

    Pen named(String text) {
        return new Pen(ink, weight, dash, text);
    }
}
