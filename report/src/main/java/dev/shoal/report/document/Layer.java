package dev.shoal.report.document;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;

/** Marks of one kind in a panel. Its arrays are equally long, and a number that is not finite leaves a gap. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@SuppressWarnings("ArrayRecordComponent") // Layers are written out, and never compared.
public sealed interface Layer {
    Style style();

    /** A line, or a dot where there is only one point to join. */
    static Layer line(Style style, double[] x, double[] y) {
        return x.length == 1 ? new Points(style, x, y) : new Line(style, x, y);
    }

    /** Joins its points in their order. */
    @JsonTypeName("line")
    record Line(Style style, double[] x, double[] y) implements Layer {}

    /** The area between two lines. */
    @JsonTypeName("band")
    record Band(Style style, double[] x, double[] low, double[] high) implements Layer {}

    /** Dots of one size. */
    @JsonTypeName("points")
    record Points(Style style, double[] x, double[] y) implements Layer {}

    /** Circles whose areas are {@code size}, from 0 to 1, times the largest that fits. */
    @JsonTypeName("bubbles")
    record Bubbles(Style style, double[] x, double[] y, double[] size) implements Layer {}

    /** Separate strokes, such as error bars. */
    @JsonTypeName("segments")
    record Segments(Style style, double[] x, double[] y, double[] x2, double[] y2) implements Layer {}

    /** Upright bars, centred on {@code x}. */
    @JsonTypeName("bars")
    record Bars(Style style, double[] x, double[] low, double[] high, double width) implements Layer {}

    /** A line right across the panel. */
    @JsonTypeName("rule")
    record Rule(Style style, boolean horizontal, double at) implements Layer {}

    /** A tint from a point to one corner of the panel, where its label stands. */
    @JsonTypeName("quadrant")
    record Quadrant(Style style, double x, double y, boolean right, boolean top, List<String> label) implements Layer {}

    /** Words beside points. */
    @JsonTypeName("labels")
    record Labels(Style style, double[] x, double[] y, List<String> text) implements Layer {}
}
