package dev.shoal.assessments.surplus;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Interval;
import dev.shoal.data.Decimal;
import dev.shoal.data.Faults;
import dev.shoal.model.Definition;
import dev.shoal.model.Parameter;
import dev.shoal.model.Unknown;
import dev.shoal.model.parts.Index;
import dev.shoal.model.prior.Family;
import dev.shoal.model.prior.Prior;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;

/** One stock's parameters, with the default priors and starts that scale with its catches and indices. */
final class Parameters {
    /** Searches start with each index at this share of the first year's biomass. */
    private static final double START_SHARE = 0.7;

    /** A prior whose middle 80% spans more than e^2 leaves a catchability to the data. */
    private static final double VAGUE = 2;

    final History history;
    final Parameter k;
    final Parameter shape;

    private final Definition d;
    private final Map<String, Parameter> catchabilities = new HashMap<>();
    private final List<Parameter> states = new ArrayList<>();

    /** The peak is the depletion at MSY, where the user has set it. */
    Parameters(Definition d, History history, Optional<Double> peak) {
        this.d = d;
        this.history = history;
        k = SurplusProduction.K.withPrior(
                new Prior(Family.LOGNORMAL, StrictMath.log(8 * history.largestCatch()), 0.833, Interval.REAL));
        shape = peak.map(Parameters::shapeFixedBy).orElse(SurplusProduction.SHAPE);
        Graph graph = d.graph();
        double psi = start(SurplusProduction.PSI);
        List<ScaledIndex> scaledIndices = new ArrayList<>();
        for (Index index : history.indices()) {
            Parameter q = SurplusProduction.Q
                    .at(index.name())
                    .withPrior(catchabilityPrior(index))
                    .startingAt(StrictMath.exp(index.meanLog()) / (START_SHARE * psi * start(k)));
            catchabilities.put(index.name(), q);
            scaledIndices.add(
                    new ScaledIndex(index, graph.constant(StrictMath.log(start(q) * start(k))), graph.constant(0)));
        }
        List<Expr> rough = RoughDepletion.of(graph, history, scaledIndices, psi);
        for (int t = 0; t < history.states(); t++) {
            states.add(SurplusProduction.LOG_DEPLETION
                    .at(history.firstYear() + t)
                    .startingAt(rough.get(t).constantValue()));
        }
        check();
    }

    private static Parameter shapeFixedBy(double peak) {
        Prior fixed = Prior.fixed(shapeWithPeak(peak));
        return SurplusProduction.SHAPE
                .withPrior(fixed)
                .closedToPriors("Option b_msy_over_k=" + Decimal.format(peak) + " makes shape " + fixed
                        + ". Give the option or the prior, not both.");
    }

    private static double shapeWithPeak(double peak) {
        Graph graph = new Graph();
        double root = new BisectionSolver(1e-13)
                .solve(100, m -> Dynamics.peak(graph.constant(m)).constantValue() - peak, 0.01, 100);
        return rounded(root, 10);
    }

    /**
     * The upper bound is far from any stock that gave these catches. Without it the model has a false solution, in
     * which the stock lies on the floor of its dynamics throughout, and a huge q turns that into a level index.
     */
    private Prior catchabilityPrior(Index index) {
        double largest = history.largestCatch();
        double logCatch = index.observations().stream()
                .mapToDouble(seen -> history.catchIn(Math.min(seen.year(), history.lastYear())))
                .map(caught -> StrictMath.log(Math.max(caught, Dynamics.FLOOR * largest)))
                .average()
                .orElseThrow();
        double lower = StrictMath.exp(index.meanLog()) / (1e6 * largest);
        double upper = 4 * StrictMath.exp(index.meanLog() - logCatch);
        return new Prior(Family.LOG_UNIFORM, rounded(lower, 3), rounded(upper, 3), Interval.REAL);
    }

    private static double rounded(double x, int digits) {
        return BigDecimal.valueOf(x).round(new MathContext(digits)).doubleValue();
    }

    private void check() {
        Faults faults = new Faults();
        for (Index index : history.indices()) {
            if (index.observations().size() < 2 && isVague(q(index))) {
                faults.add("Series " + index.name() + " has 1 value, which shows no trend. Add values, remove the"
                        + " series, or give " + q(index).variable() + " an informative prior.");
            }
            if (isZero(obsVariance(index)) && index.observations().stream().anyMatch(seen -> seen.cv() == 0)) {
                faults.add("Series " + index.name() + " would have no error: "
                        + obsVariance(index).variable()
                        + " is fixed at 0, and a value has no CV. Give CVs above 0, or another prior.");
            }
        }
        faults.throwIfAny();
    }

    Parameter q(Index index) {
        return catchabilities.getOrDefault(index.name(), SurplusProduction.Q);
    }

    Parameter obsVariance(Index index) {
        return SurplusProduction.OBS_VARIANCE.at(index.name());
    }

    /** The log depletion, t years after the first. */
    Parameter state(int t) {
        return states.get(t);
    }

    /** Without it, the states are no parameters: they follow from the others. */
    boolean hasProcessError() {
        return !isZero(SurplusProduction.PROCESS_VARIANCE);
    }

    boolean isVague(Parameter parameter) {
        Prior prior = d.unknown(parameter).prior();
        return !prior.isFixed()
                && (!prior.isProper() || !(prior.quantile(0.9) < StrictMath.exp(VAGUE) * prior.quantile(0.1)));
    }

    double start(Parameter parameter) {
        return d.unknown(parameter).start();
    }

    private boolean isZero(Parameter parameter) {
        Unknown unknown = d.unknown(parameter);
        return unknown.isFixed() && unknown.start() == 0;
    }
}
