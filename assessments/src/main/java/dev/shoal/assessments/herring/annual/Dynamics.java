package dev.shoal.assessments.herring.annual;

import dev.shoal.assessments.herring.Harvest;
import dev.shoal.assessments.herring.Mortality;
import dev.shoal.assessments.herring.Season;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.model.Options;
import dev.shoal.model.parts.AtAge;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** One year from 1 June, with the catch taken in one pulse in the middle of March. */
final class Dynamics {
    static final double CATCH_MONTH = 9.5;

    private static final double SURVEY_MONTH = 5.5;

    private final Graph graph;
    private final int plusAge;
    private final double shareBeforeNovember;
    // Each of these is for one fish on 1 June.
    final AtAge selectivity;
    private final AtAge survival;
    private final AtAge catchable;
    private final AtAge exploitableMass;
    private final AtAge novemberMass;
    private final AtAge spawningMass;

    record Year(AtAge numbers, Harvest harvest, Expr novemberBiomass, AtAge next) implements Season {
        @Override
        public List<Harvest> pulses() {
            return List.of(harvest);
        }
    }

    Dynamics(Graph graph, List<History.Age> ages, Options options) {
        this.graph = graph;
        plusAge = ages.size() - 1;
        shareBeforeNovember = options.get(RoundHerring.NOV_CATCH_SHARE);
        Mortality m = Mortality.of(options);
        double months = options.get(RoundHerring.F_MONTHS);
        IntToDoubleFunction w = a -> ages.get(a).weight();
        selectivity = atAge(a -> ages.get(a).selectivity());
        survival = atAge(a -> m.survival(a, 12));
        catchable = selectivity.times(atAge(a -> m.survival(a, CATCH_MONTH)));
        exploitableMass = selectivity.times(atAge(a -> m.survival(a, months) * w.applyAsDouble(a)));
        novemberMass = atAge(a -> a == 0 ? 0 : m.survival(a, SURVEY_MONTH) * w.applyAsDouble(a));
        // The weight in June lies between those of the Novembers on either side.
        spawningMass = atAge(a -> a == 0
                ? 0
                : ages.get(a).maturity()
                        * (SURVEY_MONTH * w.applyAsDouble(a - 1) + (12 - SURVEY_MONTH) * w.applyAsDouble(a))
                        / 12);
    }

    private AtAge atAge(IntToDoubleFunction value) {
        return AtAge.of(plusAge + 1, age -> graph.constant(value.applyAsDouble(age)));
    }

    /** Equations A.1 to A.5, for a catch in thousand tonnes. The removal before November affects the survey only. */
    Year step(AtAge n, Expr caught) {
        Harvest harvest = Harvest.of(caught, n.dot(exploitableMass));
        Expr november = n.fished(selectivity, harvest.fraction().times(shareBeforeNovember))
                .dot(novemberMass);
        return new Year(
                n,
                harvest,
                november,
                n.fished(selectivity, harvest.fraction()).times(survival).older());
    }

    /** The catch at age, up to a factor. */
    AtAge caught(AtAge n) {
        return n.times(catchable);
    }

    Expr spawningBiomass(AtAge n) {
        return n.dot(spawningMass);
    }
}
