package dev.shoal.model.operating;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Tape;
import dev.shoal.data.Decimal;
import dev.shoal.data.InputException;
import dev.shoal.data.Tables;
import dev.shoal.model.Domain;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.model.Problem;
import dev.shoal.model.operating.Benchmarks.Reference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** An {@link OperatingModel} compiled to tapes. It is immutable. */
public final class Projector {
    /** The places of the first outputs of {@link #start}. The state follows them. */
    public static final int THRESHOLD = 0;

    public static final int UNFISHED = 1;
    public static final int FIRST_STATE = 2;

    /** The places of the first outputs of {@link #step}. The observations follow them, and then the next state. */
    public static final int CATCH = 0;

    public static final int BIOMASS = 1;
    public static final int OVER_MSY_BIOMASS = 2;
    public static final int OVER_MSY_FISHING = 3;
    public static final int FIRST_OBSERVATION = 4;

    private static final Option<Optional<Reference>> RISK_REFERENCE = Option.choice(
                    "risk_reference", Reference.MEAN, "the biomass that the threshold is a fraction of")
            .unset("the model's own choice");
    private static final Option<Optional<Double>> RISK_FRACTION =
            Option.number("risk_fraction", Domain.POSITIVE, "that fraction").unset("the model's own choice");
    public static final Option<Optional<Double>> RISK_THRESHOLD = Option.number(
                    "risk_threshold", Domain.POSITIVE, "one threshold for all draws, in the unit of biomass")
            .unset("each draw has its own");

    /** The options that set the threshold of risk, which every model has. */
    public static final List<Option<?>> RISK = List.of(RISK_REFERENCE, RISK_FRACTION, RISK_THRESHOLD);

    private final HistoricalData historical;
    private final String biomass;
    private final int biomassLag;
    private final String threshold;
    private final boolean hasMsy;
    private final List<String> variables;
    private final List<Quantity> quantities;
    private final Map<String, String> assumed;
    private final List<String> notices;
    private final Tape start;
    private final Tape step;
    private final Tape report;

    private record Threshold(Expr level, String words) {}

    /**
     * Conditions a fit's operating model.
     *
     * @param given values for any of its {@link #options}
     * @throws InputException if a value is wrong or missing
     */
    public Projector(Projectable fitted, Problem problem, Tables tables, Map<String, String> given) {
        String id = problem.declaration().id();
        Options options = Options.of("A projection of " + id, options(fitted), given);
        Conditioning c = new Conditioning(problem, tables, options);
        OperatingModel model = fitted.operatingModel().maker().apply(c);
        Graph graph = c.graph();
        Benchmarks benchmarks = model.benchmarks();
        historical = model.historical();
        Threshold risk = threshold(benchmarks, options, c);
        List<Expr> first = model.start();
        List<Expr> state = Stream.generate(graph::input).limit(first.size()).toList();
        Expr asked = graph.input();
        List<Expr> noise = new ArrayList<>();
        OperatingModel.Step year = model.step(state, asked, () -> {
            noise.add(graph.input());
            return noise.get(noise.size() - 1);
        });
        OperatingModel.Kobe kobe =
                Objects.requireNonNullElse(year.kobe(), new OperatingModel.Kobe(graph.constant(0), graph.constant(0)));
        List<Expr> status = List.of(year.catchTaken(), year.biomass(), kobe.biomass(), kobe.fishing());
        List<Expr> draw = List.copyOf(c.inputs.values());

        start = Tape.compile(draw, join(List.of(List.of(risk.level(), benchmarks.unfished()), first)));
        step = Tape.compile(
                join(List.of(draw, state, List.of(asked), noise)),
                join(List.of(status, year.observations(), year.next())));
        report = Tape.compile(draw, List.copyOf(c.reported.values()));
        biomass = benchmarks.biomass();
        biomassLag = benchmarks.lag();
        threshold = risk.words();
        hasMsy = year.kobe() != null;
        variables = List.copyOf(c.inputs.keySet());
        quantities = List.copyOf(c.reported.keySet());
        assumed = Collections.unmodifiableMap(c.assumed);
        notices = List.copyOf(c.notices);
    }

    private Threshold threshold(Benchmarks benchmarks, Options options, Conditioning c) {
        Optional<Reference> reference = options.get(RISK_REFERENCE);
        Optional<Double> fixed = c.given(RISK_THRESHOLD);
        if (fixed.isPresent()) {
            if (reference.isPresent() || c.given(RISK_FRACTION).isPresent()) {
                throw new InputException(
                        "risk_threshold takes the place of risk_fraction and risk_reference. Give it or them.");
            }
            return new Threshold(
                    c.graph().constant(fixed.get()), Decimal.format(fixed.get()) + " " + historical.unit());
        }
        Reference of = reference.orElse(benchmarks.reference());
        c.assumed.put(RISK_REFERENCE.name(), of.name().toLowerCase(Locale.ROOT));
        double fraction = c.assume(RISK_FRACTION, benchmarks.fraction());
        return new Threshold(
                benchmarks.level(of).times(fraction), Decimal.format(fraction) + " of " + benchmarks.describe(of));
    }

    private static List<Expr> join(List<List<Expr>> lists) {
        return lists.stream().flatMap(List::stream).toList();
    }

    /** The options of a projection of that model. */
    public static List<Option<?>> options(Projectable model) {
        return Stream.concat(RISK.stream(), model.operatingModel().options().stream())
                .toList();
    }

    /**
     * A model's {@link Sheet}s, with the variables of the fit that they are functions of.
     *
     * @param inputs one for each variable
     */
    public record Sheets(List<Sheet> sheets, List<String> variables, List<Expr> inputs) {
        public static Sheets of(Projectable fitted, Problem problem, Tables tables) {
            String id = problem.declaration().id();
            Conditioning c = new Conditioning(problem, tables, Options.of(id, options(fitted), Map.of()));
            List<Sheet> sheets = fitted.operatingModel().sheets().apply(c);
            return new Sheets(sheets, List.copyOf(c.inputs.keySet()), List.copyOf(c.inputs.values()));
        }
    }

    public HistoricalData historical() {
        return historical;
    }

    /** Which biomass is followed, in words. */
    public String biomass() {
        return biomass;
    }

    /** The year of the first step's biomass. */
    public int firstBiomassYear() {
        return historical.firstYear() - biomassLag;
    }

    /** The threshold of risk, in words. */
    public String threshold() {
        return threshold;
    }

    public boolean hasMsy() {
        return hasMsy;
    }

    /** The options that hold, with those that the tables suggested. */
    public Map<String, String> assumed() {
        return assumed;
    }

    public List<String> notices() {
        return notices;
    }

    /** The fit's variables that make a draw. They are the first inputs of each tape. */
    public List<String> variables() {
        return variables;
    }

    public int stateSize() {
        return start.outputs() - FIRST_STATE;
    }

    /** How many standard normal variates a step takes. */
    public int noise() {
        return step.inputs() - variables.size() - stateSize() - 1;
    }

    /** From a draw to its threshold, its unfished biomass and its state. */
    public Tape start() {
        return start;
    }

    /** From a draw, a state, the catch asked for and the noise, to what the year brings. */
    public Tape step() {
        return step;
    }

    /** All that another simulator needs of a draw. */
    public List<Quantity> quantities() {
        return quantities;
    }

    /** From a draw to its {@link #quantities}. */
    public Tape report() {
        return report;
    }
}
