package dev.shoal.model;

import dev.shoal.autodiff.Interval;
import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.model.prior.Family;
import dev.shoal.model.prior.Prior;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides each parameter's prior: one stated for the element, else for its vector, else the model's default. */
final class StatedPriors {
    private final Declaration declaration;
    private final Map<String, Prior> stated = new LinkedHashMap<>();
    private final Map<Parameter, Unknown> resolved = new HashMap<>();

    StatedPriors(Declaration declaration, Map<String, String> texts) {
        this.declaration = declaration;
        Faults faults = new Faults();
        texts.forEach((name, text) -> {
            try {
                Parameter parameter = declaration.parameter(name).orElseThrow(() -> undeclared(name));
                if (!parameter.takesPrior()) {
                    throw new InputException(parameter.closed());
                }
                Prior prior = Prior.parse(text);
                confine(prior, parameter.domain());
                stated.put(name, prior);
            } catch (InputException e) {
                faults.add(complaint(name, text, e));
            }
        });
        faults.throwIfAny();
    }

    private InputException undeclared(String name) {
        List<String> known =
                declaration.parameters().stream().map(Parameter::name).toList();
        String cure = declaration.option(name).isPresent()
                ? "It is an option, which takes one value."
                : declaration.hints().getOrDefault(name, Names.suggest(name, known));
        return new InputException(declaration.id() + " has no parameter of that name. " + cure);
    }

    Unknown resolve(Parameter parameter) {
        return resolved.computeIfAbsent(parameter, this::decide);
    }

    private Unknown decide(Parameter parameter) {
        String name = stated.containsKey(parameter.name()) && !stated.containsKey(parameter.variable())
                ? parameter.name()
                : parameter.variable();
        Prior prior = stated.getOrDefault(name, parameter.prior());
        if (prior == null) {
            return Unknown.hierarchical(parameter);
        }
        try {
            if (!parameter.takesPrior() && !prior.equals(parameter.prior())) {
                throw new InputException(parameter.closed());
            }
            return Unknown.of(parameter, confine(prior, parameter.domain()));
        } catch (InputException e) {
            throw new InputException(List.of(complaint(name, prior.toString(), e)));
        }
    }

    /** A density may reach beyond the domain and is cut off there; a value or bound that a user wrote may not. */
    private static Prior confine(Prior prior, Domain domain) {
        Interval range = domain.interval();
        boolean boxed = prior.family() == Family.UNIFORM || prior.family() == Family.LOG_UNIFORM;
        Interval written = boxed ? prior.support() : prior.bounds();
        boolean outside = prior.isFixed()
                ? !domain.contains(prior.a())
                : (written.hasLower() && !range.contains(written.lower()))
                        || (written.hasUpper() && !range.contains(written.upper()));
        if (outside) {
            throw new InputException("The parameter must be " + domain.describe() + ".");
        }
        return prior.isFixed() ? prior : prior.within(range);
    }

    /** A sentence on each stated prior that can be used, but is unlikely to be what was meant. */
    List<String> doubts() {
        return stated.entrySet().stream()
                .flatMap(each -> each.getValue().doubt().stream()
                        .map(doubt -> "Prior " + each.getKey() + "=" + each.getValue() + ": " + doubt))
                .toList();
    }

    /** Refuses those of the named priors that found no parameter among the problem's. */
    void requireUsed(Set<String> names, Collection<Unknown> unknowns) {
        Faults faults = new Faults();
        for (String name : names) {
            String base = VariableName.parse(name).base();
            List<String> elements = unknowns.stream()
                    .filter(unknown -> unknown.parameter().name().equals(base))
                    .map(Unknown::name)
                    .toList();
            if (elements.isEmpty()) {
                faults.add(absent(name, "with these options and tables the model has no such parameter."));
            } else if (!name.equals(base) && !elements.contains(name)) {
                String last = elements.size() == 1 ? "" : " to " + elements.get(elements.size() - 1);
                faults.add(absent(name, "there is no such element, only " + elements.get(0) + last + "."));
            }
        }
        faults.throwIfAny();
    }

    /** The text of every prior that can be stated, by element. */
    static Map<String, String> texts(Collection<Unknown> unknowns) {
        Map<String, String> texts = new LinkedHashMap<>();
        unknowns.stream()
                .filter(unknown -> !unknown.hierarchical())
                .forEach(unknown -> texts.put(unknown.name(), unknown.prior().toString()));
        return texts;
    }

    private static Fault absent(String name, String reason) {
        return Fault.at("priors." + name, "Prior on " + name + ": " + reason);
    }

    private static Fault complaint(String name, String text, InputException cause) {
        return Fault.at("priors." + name, "Prior " + name + "=" + text + ": " + cause.getMessage());
    }
}
