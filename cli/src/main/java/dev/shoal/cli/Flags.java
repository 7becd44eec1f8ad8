package dev.shoal.cli;

import dev.shoal.data.Fault;
import dev.shoal.data.InputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/** The flags that stand for the keys of a job, which is what errors and advice name. */
final class Flags {
    /** Any other flag is its key, with hyphens. */
    private static final Map<String, String> NAMED_OTHERWISE = Map.of(
            "algorithm", "sampler",
            "options", "set",
            "parameters", "set",
            "priors", "prior",
            "scenarios", "scenario",
            "tables", "table");

    private Flags() {}

    /** The field is such as "sampler.target_ess" or "priors.k". Not every command has the flag. */
    static String of(String field) {
        String key =
                field.replaceFirst("^(sampler\\.|data\\.\\w+\\.(?=rename))", "").replaceFirst("[.\\[].*", "");
        return "--" + NAMED_OTHERWISE.getOrDefault(key, key.replace('_', '-'));
    }

    /** The same refusal, with the flag of each field that the command has one for. */
    static InputException addTo(InputException refusal, CommandSpec command) {
        List<Fault> faults =
                refusal.faults().stream().map(fault -> addTo(fault, command)).toList();
        return faults.equals(refusal.faults()) ? refusal : new InputException(faults);
    }

    private static Fault addTo(Fault fault, CommandSpec command) {
        // A fault with a place in a file is mended in that file.
        return Optional.ofNullable(fault.table() == null && fault.file() == null ? fault.field() : null)
                .map(Flags::of)
                .filter(flag ->
                        command.findOption(flag) != null && !fault.message().contains(flag))
                .map(flag -> fault.message().replaceFirst("\\.?\\z", " (" + flag + ")$0"))
                .map(message -> new Fault(message, null, null, fault.row(), fault.column(), fault.field()))
                .orElse(fault);
    }
}
