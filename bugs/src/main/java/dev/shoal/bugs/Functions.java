package dev.shoal.bugs;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.model.distribution.Distribution;
import dev.shoal.model.distribution.ExprArray;
import dev.shoal.model.distribution.NamedDistribution;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Applies the language's functions and operators, and keeps track of which values are whole numbers by their form. */
final class Functions {
    private static final String LOG_DENSITY = "logdensity.";
    private static final Map<String, String> CURES = Map.of(
            "cut", "JAGS has no cut() either: fit the two parts one after the other.",
            "log10", "Write log(x) / log(10).",
            "floor", "For numbers that are not negative, write trunc().",
            "var", "Write pow(sd(x), 2).");

    private final Graph graph;
    private final Budget budget;
    private final Set<Expr> wholes = new HashSet<>();
    private final List<Expr> roundings = new ArrayList<>();
    private final List<Expr> switches = new ArrayList<>();

    Functions(Graph graph, Budget budget) {
        this.graph = graph;
        this.budget = budget;
    }

    /** The names of the functions, without the operators. */
    static List<String> names() {
        return Stream.concat(ScalarFunction.ALL.keySet().stream(), ArrayFunction.ALL.keySet().stream())
                .filter(name -> Character.isLetter(name.charAt(0)))
                .distinct()
                .sorted()
                .toList();
    }

    static ExprArray vector(List<Expr> cells) {
        return cells.size() == 1 ? ExprArray.scalar(cells.get(0)) : ExprArray.vector(cells);
    }

    static Expr single(ExprArray value, String what) {
        if (value.cells().size() != 1) {
            throw new InputException(
                    what + " must be one number, not " + NodeArray.describe(value.shape()) + ". Give it an index.");
        }
        return value.cells().get(0);
    }

    boolean isWhole(Expr value) {
        return value.isConstant() ? value.constantValue() == Math.rint(value.constantValue()) : wholes.contains(value);
    }

    /** Notes that a value is a whole number, and returns it. */
    Expr whole(Expr value) {
        if (!value.isConstant()) {
            wholes.add(value);
        }
        return value;
    }

    /** The values of round() and trunc() that depend on unknowns, since the last call. */
    List<Expr> takeRoundings() {
        List<Expr> taken = List.copyOf(roundings);
        roundings.clear();
        return taken;
    }

    /** The values of step(), comparisons and ifelse() that turn on unknowns, since the last call. */
    List<Expr> takeSwitches() {
        List<Expr> taken = List.copyOf(switches);
        switches.clear();
        return taken;
    }

    /** Refuses a size that need not be whole, as JAGS does, and counts the work that the distribution will take. */
    void check(Conditional law) {
        for (int i = 0; i < law.arguments().size(); i++) {
            ExprArray argument = law.arguments().get(i);
            double size = argument.cells().size();
            budget.spend(argument.shape().size() > 1 ? size * Math.sqrt(size) : size);
            if (law.family().mustBeWhole(i) && !law.argument(i).isConstant() && !isWhole(law.argument(i))) {
                throw new InputException("In " + law.family().usage() + ", the size depends on an unknown and need not"
                        + " be a whole number. The probability comes first; if it does, use round() on the size.");
            }
        }
    }

    ExprArray apply(String name, List<ExprArray> arguments) {
        ScalarFunction scalar = ScalarFunction.ALL.get(name);
        if (scalar != null) {
            requireCount(name, arguments, scalar.arity());
            return elementwise(name, scalar, arguments);
        }
        ArrayFunction function = ArrayFunction.ALL.get(name);
        if (function != null) {
            requireCount(name, arguments, function.arity());
            budget.spend(
                    arguments.stream().mapToDouble(each -> each.cells().size()).sum());
            ExprArray result = function.body().apply(arguments, budget);
            boolean whole = function.keepsWhole()
                    && arguments.stream().flatMap(each -> each.cells().stream()).allMatch(this::isWhole);
            for (Expr cell : result.cells()) {
                if (isUndefined(whole ? whole(cell) : cell)) {
                    throw new InputException(name + "() is not defined for these values. Check the data.");
                }
            }
            return new ExprArray(NodeArray.dropped(result.shape()), result.cells());
        }
        if (name.startsWith(LOG_DENSITY)) {
            return ExprArray.scalar(logDensity("d" + name.substring(LOG_DENSITY.length()), arguments));
        }
        if (NamedDistribution.named(name).isPresent()) {
            int count = Conditional.family(name).usage().split(", ", -1).length;
            if (arguments.size() == count + 1) {
                return ExprArray.scalar(logDensity(name, arguments).exp());
            }
            throw new InputException(name + " is a distribution. Write ~ before it, not <-.");
        }
        throw new InputException(
                "There is no function " + name + ". " + CURES.getOrDefault(name, Names.suggest(name, names())));
    }

    private Expr logDensity(String name, List<ExprArray> arguments) {
        Conditional law = new Conditional(Conditional.family(name), arguments.subList(1, arguments.size()), null, null);
        check(law);
        Distribution distribution = law.distribution();
        ExprArray x = arguments.get(0);
        if (!NodeArray.dropped(distribution.shape()).equals(x.shape())) {
            throw new InputException("The density of " + name + " takes " + NodeArray.describe(distribution.shape())
                    + " here, not " + NodeArray.describe(x.shape()) + ". Index its first argument, or write a loop.");
        }
        return distribution.logDensity(x.cells());
    }

    private static void requireCount(String name, List<ExprArray> arguments, int count) {
        if (count != ArrayFunction.ANY && arguments.size() != count) {
            throw new InputException(name + " takes " + count + (count == 1 ? " argument" : " arguments") + ", not "
                    + arguments.size() + ".");
        }
    }

    private ExprArray elementwise(String name, ScalarFunction function, List<ExprArray> arguments) {
        ExprArray widest = arguments.get(0);
        for (ExprArray argument : arguments) {
            if (widest.shape().isEmpty()) {
                widest = argument;
            } else if (!argument.shape().isEmpty() && !argument.shape().equals(widest.shape())) {
                throw new InputException("'" + name + "' cannot pair " + NodeArray.describe(widest.shape()) + " with "
                        + NodeArray.describe(argument.shape()) + ". Index them alike.");
            }
        }
        List<Expr> cells = new ArrayList<>(widest.cells().size());
        for (int i = 0; i < widest.cells().size(); i++) {
            budget.spend(1);
            Expr[] x = new Expr[arguments.size()];
            for (int k = 0; k < x.length; k++) {
                x[k] = arguments.get(k).cells().get(arguments.get(k).shape().isEmpty() ? 0 : i);
            }
            cells.add(cell(name, function, x));
        }
        return new ExprArray(widest.shape(), cells);
    }

    private Expr cell(String name, ScalarFunction function, Expr[] x) {
        if (function.result() == ScalarFunction.Result.ROUNDED && isWhole(x[0])) {
            return x[0];
        }
        Expr value = function.body().apply(x);
        if (isUndefined(value) || (name.equals("/") && x[1].isConstant() && x[1].constantValue() == 0)) {
            List<String> shown = Stream.of(x)
                    .map(each -> each.isConstant() ? Refusal.number(each.constantValue()) : "...")
                    .toList();
            String written = Character.isLetter(name.charAt(0))
                    ? name + "(" + String.join(", ", shown) + ")"
                    : String.join(" " + name + " ", shown);
            throw new InputException(written + " is not defined. Check the data, or guard the value with max(): even"
                    + " the unused branch of an ifelse() is computed.");
        }
        if (value.isConstant()) {
            return value;
        }
        if (function.result() == ScalarFunction.Result.WHOLE || (name.equals("ifelse") && !x[0].isConstant())) {
            switches.add(value);
        }
        return switch (function.result()) {
            case REAL -> value;
            case WHOLE -> whole(value);
            case AS_ARGUMENTS -> Stream.of(x).allMatch(this::isWhole) ? whole(value) : value;
            case AS_BRANCHES -> isWhole(x[1]) && isWhole(x[2]) ? whole(value) : value;
            case ROUNDED -> {
                roundings.add(value);
                // The added 0 has the slope of x, which shows the search for a start the way up the stairs.
                yield whole(graph.sum(value, x[0].minus(x[0].detach())));
            }
        };
    }

    private static boolean isUndefined(Expr value) {
        return value.isConstant() && Double.isNaN(value.constantValue());
    }
}
