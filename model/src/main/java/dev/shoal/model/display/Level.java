package dev.shoal.model.display;

import dev.shoal.autodiff.Expr;

/**
 * A reference level, which may be uncertain.
 *
 * @param label as it reads after "below" or "above" in a sentence, and beside a line: "BMSY", "the risk threshold"
 * @param bad the side on which one would not want the stock to be
 */
public record Level(String label, Expr value, Side bad) {
    /** A side of a level. */
    public enum Side {
        BELOW,
        ABOVE,
        NEITHER
    }

    /** A level to stay above. */
    public static Level floor(String label, Expr value) {
        return new Level(label, value, Side.BELOW);
    }

    /** A level to stay below. */
    public static Level ceiling(String label, Expr value) {
        return new Level(label, value, Side.ABOVE);
    }

    /** A level that only guides the eye. */
    public static Level guide(String label, Expr value) {
        return new Level(label, value, Side.NEITHER);
    }
}
