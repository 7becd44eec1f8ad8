package dev.shoal.assessments.herring;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.Definition;
import dev.shoal.model.Parameter;
import dev.shoal.model.parts.AtAge;
import dev.shoal.model.parts.Years;
import java.util.ArrayList;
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

    /** Younger ages have lengths and surveys of their own; from this one on the data can hardly tell them apart. */
    private static final int FIRST_BLURRED_AGE = 3;

    /** Searches start from an unfished stock with this recruitment every year. */
    public static Abundance of(
            Definition d, Years years, AtAge perRecruit, double recruitment, IntFunction<Parameter> initialOfAge) {
        // Each age is at least fished, aged and weighed in each year.
        d.expectNodes(3.0 * years.all().size() * perRecruit.size());
        List<Expr> recruitments = years.withoutLast()
                .map(year -> Coordinates.logUpToBound(
                        d, Declarations.RECRUITMENT.at(year).startingAt(recruitment)));
        List<Expr> initial = new ArrayList<>(List.of(d.constant(0)));
        List<Parameter> blurred = new ArrayList<>();
        for (int age = 1; age < perRecruit.size(); age++) {
            Parameter number = initialOfAge
                    .apply(age)
                    .at(age)
                    .startingAt(recruitment * perRecruit.get(age).constantValue());
            if (age < FIRST_BLURRED_AGE) {
                initial.add(d.parameter(number));
            } else {
                blurred.add(number);
            }
        }
        initial.addAll(Coordinates.totalAndRatios(d, blurred));
        return new Abundance(recruitments, new AtAge(initial));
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
