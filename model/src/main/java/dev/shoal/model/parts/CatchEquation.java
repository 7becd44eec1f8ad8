package dev.shoal.model.parts;

import dev.shoal.autodiff.Calculus;
import dev.shoal.autodiff.Expr;

/** How a year's fishing, at a rate F on fully selected fish, combines with natural mortality M. */
public enum CatchEquation {
    /** One pulse at mid-year. F is the share of the selected fish that it takes. */
    POPE {
        @Override
        public Fate fate(Expr f, Expr m, AtAge selectivity) {
            Expr unfished = m.negate().exp();
            Expr lost = unfished.times(f);
            AtAge exposed = selectivity.times(m.times(-0.5).exp());
            return new Fate(selectivity.map(s -> unfished.minus(lost.times(s))), exposed, exposed);
        }

        @Override
        public Expr rate(Expr harvest, Expr m, AtAge selectivity, AtAge biomass) {
            return harvest;
        }
    },

    /** Fishing all year. F is an instantaneous rate, and Z = M + S F. */
    BARANOV {
        @Override
        public Fate fate(Expr f, Expr m, AtAge selectivity) {
            AtAge z = selectivity.map(s -> m.plus(s.times(f)));
            AtAge survival = z.map(rate -> rate.negate().exp());
            AtAge meanAlive =
                    AtAge.of(z.size(), a -> survival.get(a).subtractedFrom(1).over(z.get(a)));
            return new Fate(
                    survival,
                    selectivity.times(meanAlive),
                    selectivity.times(z.map(rate -> rate.times(-0.5).exp())));
        }

        @Override
        public Expr rate(Expr harvest, Expr m, AtAge selectivity, AtAge biomass) {
            if (harvest.isConstant() && harvest.constantValue() == 0) {
                return harvest;
            }
            Expr selected = biomass.dot(selectivity);
            Expr toMidYear = m.times(-0.5).exp();
            Expr caught = harvest.times(toMidYear).times(selected);
            // The start gives every fish the catch's mean selectivity, and is exact as F goes to 0.
            Expr mean = biomass.dot(selectivity.times(selectivity)).over(selected);
            Expr small = harvest.times(toMidYear.times(m).over(m.negate().exp().subtractedFrom(1)));
            Expr start = small.times(mean).subtractedFrom(1).log().over(mean).negate();
            return Calculus.root(
                    f -> f.times(biomass.dot(fate(f, m, selectivity).catchPerF()))
                            .minus(caught),
                    start,
                    NEWTON_STEPS);
        }
    };

    /** Above this harvest fraction a fishery takes less than it was asked to. */
    public static final double LARGEST_HARVEST = 0.9;

    private static final double HEADROOM = 0.09;

    /** The catch is concave in F. These give F to 1e-10 for harvests up to 0.99 and M up to 1.5. */
    private static final int NEWTON_STEPS = 6;

    /**
     * What becomes of a fish of each age that is alive at the start of the year.
     *
     * @param survival its chance to see the next year
     * @param catchPerF its chance to be caught, over F; unlike the catch, it has a composition when F is 0
     * @param exploitable its weight in the exploitable stock at mid-year
     */
    public record Fate(AtAge survival, AtAge catchPerF, AtAge exploitable) {}

    /** Bends a harvest fraction towards 0.99, with two continuous derivatives, so that no catch empties the sea. */
    public static Expr capped(Expr demand) {
        Expr bend = demand.minus(LARGEST_HARVEST).over(HEADROOM).tanh().times(HEADROOM);
        Expr bent = bend.plus(LARGEST_HARVEST);
        return demand.above(LARGEST_HARVEST).select(bent, demand);
    }

    public abstract Fate fate(Expr f, Expr m, AtAge selectivity);

    /**
     * The F that takes a catch.
     *
     * @param harvest the catch over the selected biomass that would be alive at mid-year without it; below 1
     * @param biomass numbers at the start of the year times mass in the catch
     */
    public abstract Expr rate(Expr harvest, Expr m, AtAge selectivity, AtAge biomass);
}
