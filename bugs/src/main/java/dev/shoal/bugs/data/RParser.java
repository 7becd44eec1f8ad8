package dev.shoal.bugs.data;

import dev.shoal.bugs.data.RValue.Argument;
import dev.shoal.bugs.data.Tokens.Kind;
import dev.shoal.bugs.data.Tokens.Token;
import dev.shoal.data.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Parses the constants that R's dump and dput write. No function is ever called. */
final class RParser {
    private static final Map<String, Double> CONSTANTS = Map.of(
            "NA", Double.NaN,
            "NA_real_", Double.NaN,
            "NA_integer_", Double.NaN,
            "NaN", Double.NaN,
            "Inf", Double.POSITIVE_INFINITY,
            "TRUE", 1.0,
            "T", 1.0,
            "FALSE", 0.0,
            "F", 0.0);
    private static final Set<String> EMPTY_VECTORS = Set.of("numeric", "integer", "double", "logical", "character");
    private static final Set<String> CONVERSIONS = Set.of("as.integer", "as.numeric", "as.double");

    private final Source source;
    private final Tokens tokens;

    RParser(Source source, Tokens tokens) {
        this.source = source;
        this.tokens = tokens;
    }

    RValue value(int depth) {
        Token first = tokens.peek();
        source.checkDepth(first.line(), depth);
        if (first.kind() == Kind.WORD && tokens.following().is("(")) {
            return call(depth);
        }
        if (first.kind() == Kind.QUOTED
                || first.text().equals("NULL")
                || first.text().equals("NA_character_")) {
            source.spend(first.line(), 1);
            return new RValue.NoNumbers(!tokens.next().text().equals("NULL"));
        }
        boolean typedWhole = first.kind() == Kind.NUMBER && first.text().endsWith("L");
        double from = number();
        if (!tokens.take(":")) {
            return new RValue.Numbers(typedWhole, from);
        }
        double to = number();
        if (from % 1 != 0 || to % 1 != 0) {
            throw source.fault(first.line(), "A range such as 1:5 needs whole numbers at both ends.");
        }
        source.spend(first.line(), Math.max(0, Math.abs(to - from) - 1));
        double[] cells = new double[(int) Math.abs(to - from) + 1];
        Arrays.setAll(cells, i -> from + (to < from ? -i : i));
        return new RValue.Numbers(true, cells);
    }

    /** One number with its sign; NaN for NA. */
    double number() {
        boolean negative = tokens.take("-");
        if (!negative) {
            tokens.take("+");
        }
        Token token = tokens.peek();
        source.spend(token.line(), 1);
        Double value = token.kind() == Kind.WORD ? CONSTANTS.get(token.text()) : null;
        if (token.kind() == Kind.NUMBER) {
            value = Double.valueOf(token.text().replace("L", ""));
            if (value.isInfinite()) {
                throw source.fault(token.line(), token.shown() + " is too large a number. Check its exponent.");
            }
        }
        if (value == null) {
            throw tokens.unexpected("a number or NA");
        }
        tokens.next();
        return negative ? -value : value;
    }

    private RValue call(int depth) {
        Token function = tokens.next();
        String name = function.text();
        if (!Set.of("c", "list", "structure").contains(name)
                && !EMPTY_VECTORS.contains(name)
                && !CONVERSIONS.contains(name)) {
            throw notEvaluated(function);
        }
        List<Argument> arguments = arguments(function, depth);
        if (name.equals("c")) {
            return concatenate(function, arguments);
        }
        if (name.equals("list")) {
            return new RValue.Members(arguments);
        }
        if (name.equals("structure")) {
            return structure(function, arguments);
        }
        if (arguments.size() == 1 && arguments.get(0).value() instanceof RValue.Numbers only) {
            if (EMPTY_VECTORS.contains(name) && Arrays.equals(only.cells, new double[] {0})) {
                return new RValue.NoNumbers(false);
            }
            boolean whole = name.equals("as.integer");
            if (CONVERSIONS.contains(name)
                    && !(whole && Arrays.stream(only.cells).anyMatch(x -> Math.abs(x % 1) > 0))) {
                return new RValue.Numbers(whole, only.cells);
            }
        }
        throw notEvaluated(function);
    }

    private InputException notEvaluated(Token function) {
        return source.fault(
                function.line(),
                "The file is read as data, so the call of " + function.shown()
                        + " is not run. Run it in R, and save the results with dump() or dput().");
    }

    private List<Argument> arguments(Token function, int depth) {
        tokens.next();
        source.spend(function.line(), tokens.peek().is(")") ? 1 : 0);
        List<Argument> arguments = new ArrayList<>();
        if (tokens.take(")")) {
            return arguments;
        }
        do {
            int line = tokens.peek().line();
            String name = "";
            if (tokens.peek().isName() && tokens.following().is("=")) {
                name = tokens.next().text();
                tokens.next();
            }
            arguments.add(new Argument(name, value(depth + 1), line));
        } while (tokens.take(","));
        if (!tokens.take(")")) {
            throw tokens.unexpected(
                    "a comma, or the ) that closes the " + function.text() + "( of line " + function.line());
        }
        return arguments;
    }

    private RValue concatenate(Token function, List<Argument> arguments) {
        List<RValue.Numbers> parts = new ArrayList<>();
        boolean text = false;
        for (Argument argument : arguments) {
            if (argument.value() instanceof RValue.Numbers numbers) {
                parts.add(numbers);
            } else if (argument.value() instanceof RValue.NoNumbers other) {
                text |= other.text();
            } else {
                throw source.fault(argument.line(), "c() may hold only numbers. Is a ) missing before this?");
            }
        }
        double[] cells = parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.cells))
                .toArray();
        if (text && Arrays.stream(cells).anyMatch(x -> !Double.isNaN(x))) {
            throw source.fault(function.line(), "This c() mixes numbers with text. Remove the quotes.");
        }
        return text || cells.length == 0
                ? new RValue.NoNumbers(text)
                : new RValue.Numbers(parts.stream().allMatch(part -> part.typedWhole), cells);
    }

    private RValue structure(Token function, List<Argument> arguments) {
        List<Argument> contents = arguments.stream()
                .filter(argument -> argument.name().isEmpty() || argument.name().equals(".Data"))
                .toList();
        if (contents.size() != 1 || contents.get(0).value() instanceof RValue.Structure) {
            throw source.fault(function.line(), "Write structure(c(...), dim = c(...)), with one vector of values.");
        }
        return new RValue.Structure(
                contents.get(0).value(), !contents.get(0).name().isEmpty(), arguments);
    }
}
