package dev.shoal.model.herring;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.Definition;
import dev.shoal.model.Parameter;
import dev.shoal.model.parts.AtAge;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The parameters that set the size of a stock.
 *
 * @param recruitments of each year but the last
 * @param initial the numbers at ages 1 and up in the first year
 */
public record Abundance(List<Expr> recruitments, AtAge initial) {
    /** A search starts from a stock of which no catch takes more than this share. */
    private static final double STARTING_HARVEST = 0.4;

    /** Searches start from an unfished stock with this recruitment every year. */
    public static Abundance of(
            Definition d, Years years, AtAge perRecruit, double recruitment, IntFunction<Parameter> initialOfAge) {
        List<Expr> recruitments = years.withoutLast().all().stream()
                .map(year -> d.parameter(Declarations.RECRUITMENT.at(year).startingAt(recruitment)))
                .toList();
        AtAge initial = AtAge.of(perRecruit.size(), age -> {
            double start = recruitment * perRecruit.get(age).constantValue();
            return age == 0
                    ? d.constant(0)
                    : d.parameter(initialOfAge.apply(age).at(age).startingAt(start));
        });
        return new Abundance(recruitments, initial);
    }

    /** The unfished numbers that one recruit a year leads to. */
    public static AtAge perRecruit(Definition d, Mortality mortality, int plusAge) {
        return AtAge.of(plusAge + 1, age -> d.constant(mortality.survival(age, 12)))
                .perRecruit();
    }

    /**
     * The steady recruitment that the surveys suggest, or more if the catches need it.
     *
     * @param largestDemand the largest catch, over the exploitable biomass per recruit
     */
    public static double startingRecruitment(double bySurveys, double largestDemand) {
        return Math.max(bySurveys, largestDemand / STARTING_HARVEST);
    }
}
