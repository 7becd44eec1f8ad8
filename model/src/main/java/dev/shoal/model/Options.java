package dev.shoal.model;

import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The checked value of each of a model's options. It notes which are read, so that a user can be told of one that has
 * no effect: read an option only where it matters.
 */
public final class Options {
    private final Declaration declaration;
    private final Map<String, String> values = new LinkedHashMap<>();
    private final Set<String> read = ConcurrentHashMap.newKeySet();

    /** Checks the given values, and takes the defaults of the rest. */
    public Options(Declaration declaration, Map<String, String> given) {
        this.declaration = declaration;
        Faults faults = new Faults();
        given.keySet().stream()
                .filter(name -> declaration.option(name).isEmpty())
                .forEach(name -> faults.add(Fault.at("options." + name, unknown(name))));
        for (Option<?> option : declaration.options()) {
            String text = given.getOrDefault(option.name(), option.defaultValue());
            try {
                String value = text == null ? Option.UNSET : option.canonical(text);
                if (option.defaultValue() != null || !value.equals(Option.UNSET)) {
                    values.put(option.name(), value);
                }
            } catch (InputException e) {
                faults.add(Fault.at(
                        "options." + option.name(), "Option " + option.name() + "=" + text + ": " + e.getMessage()));
            }
        }
        faults.throwIfAny();
    }

    /** The same for options that belong to no model. The owner is what a message calls their holder. */
    public static Options of(String owner, List<Option<?>> options, Map<String, String> given) {
        return new Options(
                new Declaration(owner, "", "", List.of(), options, List.of(), List.of(), List.of(), Map.of()), given);
    }

    private String unknown(String name) {
        String complaint = declaration.id() + " has no option '" + name + "'. ";
        if (declaration.parameter(name).isPresent()) {
            return complaint + "It is a parameter: give it a prior, such as " + name + "=fixed(1).";
        }
        List<String> known = declaration.options().stream().map(Option::name).toList();
        return complaint + declaration.hints().getOrDefault(name, Names.suggest(name, known));
    }

    /** The value of one of the declaration's options. */
    public <T> T get(Option<T> option) {
        read.add(option.name());
        return peek(option);
    }

    /** Counts an option that has no effect as read, if its value asks for nothing anyway. */
    public <T> void excuseIf(Option<T> option, T value) {
        if (peek(option).equals(value)) {
            read.add(option.name());
        }
    }

    private <T> T peek(Option<T> option) {
        // The reader tells a key from another of the same name, such as a fit's from a projection's.
        if (declaration
                .option(option.name())
                .filter(own -> own.reader().equals(option.reader()))
                .isEmpty()) {
            throw new IllegalArgumentException("Undeclared option " + option.name());
        }
        return option.reader().apply(Optional.ofNullable(values.get(option.name())));
    }

    /** Records what an unset option came to, where a stored copy of the tables would not lead to it again. */
    public void settle(Option<Optional<String>> option, String value) {
        values.putIfAbsent(option.name(), value);
    }

    /** Every option that has a value, as canonical text. */
    public Map<String, String> values() {
        return Collections.unmodifiableMap(values);
    }

    /** A sentence on each of these options that nothing has read so far. */
    List<String> idleAmong(Set<String> names) {
        return values.keySet().stream()
                .filter(name -> names.contains(name) && !read.contains(name))
                .map(name -> "Option " + name + " has no effect with these tables and the other options.")
                .toList();
    }
}
