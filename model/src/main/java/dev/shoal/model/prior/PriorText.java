package dev.shoal.model.prior;

import dev.shoal.autodiff.Interval;
import dev.shoal.data.Decimal;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Reads and writes {@code family(arguments)[lower,upper]}. */
final class PriorText {
    private static final Pattern FORM =
            Pattern.compile("([A-Za-z_-]++)\\s*+(?:\\(([^()]*+)\\))?\\s*+(?:\\[([^,\\]]*+),([^,\\]]*+)])?");

    private PriorText() {}

    static Prior parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw new InputException("Write a prior as normal(0.34,0.08), with bounds as normal(0.34,0.08)[0,], or"
                    + " a known value as fixed(0.2).");
        }
        Family family = family(form.group(1));
        String list = form.group(2) == null ? "" : form.group(2);
        List<String> arguments = list.isBlank() ? List.of() : List.of(list.split(",", -1));
        if (arguments.size() != family.arity()) {
            throw new InputException("It has " + arguments.size() + (arguments.size() == 1 ? " argument" : " arguments")
                    + "; the form is " + family.usage() + ".");
        }
        double a = arguments.isEmpty() ? 0 : Decimal.parse(arguments.get(0));
        double b = arguments.size() < 2 ? 0 : Decimal.parse(arguments.get(1));
        return new Prior(family, a, b, form.group(3) == null ? Interval.REAL : bounds(form.group(3), form.group(4)));
    }

    private static Family family(String name) {
        List<String> labels = Arrays.stream(Family.values()).map(Family::label).toList();
        if (!labels.contains(name.toLowerCase(Locale.ROOT))) {
            throw new InputException("There is no family '" + name + "'. " + Names.suggest(name, labels));
        }
        return Family.valueOf(name.toUpperCase(Locale.ROOT));
    }

    private static Interval bounds(String lowerText, String upperText) {
        double lower = lowerText.isBlank() ? Double.NEGATIVE_INFINITY : Decimal.parse(lowerText);
        double upper = upperText.isBlank() ? Double.POSITIVE_INFINITY : Decimal.parse(upperText);
        if (lower >= upper) {
            throw new InputException("The lower bound must be below the upper one.");
        }
        return new Interval(lower, upper);
    }

    static String of(Prior prior) {
        int arity = prior.family().arity();
        String arguments = DoubleStream.of(prior.a(), prior.b())
                .limit(arity)
                .mapToObj(Decimal::format)
                .collect(Collectors.joining(",", "(", ")"));
        return prior.family().label()
                + (arity == 0 ? "" : arguments)
                + (prior.bounds().equals(Interval.REAL) ? "" : of(prior.bounds()));
    }

    static String of(Interval range) {
        return "[" + (range.hasLower() ? Decimal.format(range.lower()) : "") + ","
                + (range.hasUpper() ? Decimal.format(range.upper()) : "") + "]";
    }
}
