package dev.shoal.assessments.herring;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.parts.AtAge;
import dev.shoal.model.parts.Years;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** A stock under its historical catches, one season after another. */
public final class Trajectory<S extends Season> {
    private final Years years;
    private final List<S> seasons = new ArrayList<>();

    /** The step takes the year in which a season starts, and the numbers at age then. */
    public Trajectory(Years years, Abundance abundance, BiFunction<Integer, AtAge, S> step) {
        this.years = years;
        AtAge older = abundance.initial();
        for (Expr recruits : abundance.recruitments()) {
            S season = step.apply(years.first() + seasons.size(), older.withYoungest(recruits));
            seasons.add(season);
            older = season.next();
        }
    }

    /** The season that starts in a year. */
    public S from(int year) {
        return seasons.get(year - years.first());
    }

    /** The last year has none of age 0. */
    public AtAge numbers(int year) {
        return year < years.last() ? from(year).numbers() : from(year - 1).next();
    }
}
