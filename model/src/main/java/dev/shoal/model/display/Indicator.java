package dev.shoal.model.display;

import dev.shoal.autodiff.Expr;
import java.util.List;

/**
 * One statement of the stock's status: "SUBJECT is VALUE UNIT", and then the chance that it is on the bad side of each
 * level.
 *
 * @param subject with a capital and its year, such as "Spawning biomass in 2010"
 * @param unit as it reads after the number: "kt", "times BMSY", or "% of its unfished level", which needs no space
 * @param levels in the same unit, each with a bad side
 */
public record Indicator(String subject, Expr value, String unit, List<Level> levels) {
    public static Indicator of(String subject, Expr value, String unit, Level... levels) {
        return new Indicator(subject, value, unit, List.of(levels));
    }
}
