package dev.shoal.omp;

import dev.shoal.autodiff.Expr;
import dev.shoal.data.Tables;
import dev.shoal.model.Declaration;
import dev.shoal.model.Domain;
import dev.shoal.model.Equations;
import dev.shoal.model.Options;
import dev.shoal.model.Parameter;
import dev.shoal.model.operating.Benchmarks;
import dev.shoal.model.operating.Conditioning;
import dev.shoal.model.operating.HistoricalData;
import dev.shoal.model.operating.HistoricalData.Kind;
import dev.shoal.model.operating.HistoricalData.Survey;
import dev.shoal.model.operating.Noise;
import dev.shoal.model.operating.OperatingModel;
import dev.shoal.model.operating.Projectable;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A synthetic stock, simple enough to step by hand: next biomass = biomass / 2 + 6 recruits - catch. The recruit survey
 * comes after a catch that has taken a hundredth as many recruits as its mass.
 */
final class SyntheticStock implements Projectable {
    static final double LAST_BIOMASS = 1000;
    static final double SURVEY_BIAS = 1.3173;
    static final double SURVEY_SD = 0.1913;

    private static final Parameter RECRUITS =
            Parameter.of("recruits", Domain.POSITIVE, "median recruitment").withPrior("lognormal(4.6,0.1)");

    @Override
    public Declaration declaration() {
        return new Declaration(
                "synthetic", "", "", List.of(), List.of(), List.of(RECRUITS), List.of(), List.of(), Map.of());
    }

    @Override
    public Equations of(Tables tables, Options options) {
        return d -> {
            d.parameter(RECRUITS);
            return d.logPrior().times(-1);
        };
    }

    @Override
    public OperatingModel.Recipe operatingModel() {
        return new OperatingModel.Recipe(List.of(), Dynamics::new);
    }

    private record Dynamics(Conditioning c) implements OperatingModel {
        @Override
        public HistoricalData historical() {
            return new HistoricalData(
                    "kt",
                    HistoricalData.yearly(1998, List.of(150.0, 200.0, 250.0)),
                    List.of(
                            Survey.of(
                                    "november", Kind.BIOMASS, 0, HistoricalData.yearly(1999, List.of(1440.0, 1320.0))),
                            Survey.of(
                                    "may",
                                    Kind.RECRUITS_IN_SEASON,
                                    0,
                                    HistoricalData.yearly(1999, List.of(90.0, 110.0)))));
        }

        @Override
        public Benchmarks benchmarks() {
            Expr last = start().get(0);
            return new Benchmarks(
                    "biomass", 0, c.draw(RECRUITS).times(12), last, "2000", last, Benchmarks.Reference.LAST, 0.4);
        }

        @Override
        public List<Expr> start() {
            return List.of(c.graph().constant(LAST_BIOMASS));
        }

        @Override
        public Step step(List<Expr> state, Expr catchAsked, Supplier<Expr> noise) {
            Expr recruits = lognormal(c.draw(RECRUITS), 0.5, noise);
            Expr available = state.get(0).over(2).plus(recruits.times(6));
            Expr taken = catchAsked.min(available.times(0.9));
            Expr biomass = available.minus(taken);
            Expr november = lognormal(biomass.times(SURVEY_BIAS), SURVEY_SD, noise);
            Expr may = lognormal(recruits.minus(taken.over(100)).max(1), 0.3, noise);
            return new Step(List.of(biomass), taken, biomass, List.of(november, may), null);
        }

        private Expr lognormal(Expr median, double sd, Supplier<Expr> noise) {
            return Noise.lognormal(median, c.graph().constant(sd * sd), noise.get());
        }
    }
}
