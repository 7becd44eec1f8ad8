package dev.shoal.cli;

import dev.shoal.assessments.Models;
import dev.shoal.chains.Variables;
import dev.shoal.data.InputException;
import dev.shoal.data.file.TableSource;
import dev.shoal.jobs.source.BugsSource;
import dev.shoal.jobs.source.BuiltInSource;
import dev.shoal.jobs.source.ModelSource;
import dev.shoal.jobs.source.ProblemChoice;
import dev.shoal.jobs.source.ScenarioChoice;
import dev.shoal.model.Settings;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that choose the tables, the scenario, the options and the priors. */
final class ProblemFlags {
    @Option(
            names = "--scenario",
            paramLabel = "NAME",
            split = ",",
            hideParamSyntax = true,
            description = "A bundled scenario (default: the main one; with --data, none).")
    List<String> scenarios = new ArrayList<>();

    @Option(names = "--set", paramLabel = "OPTION=VALUE", description = "Set an option, as in m_adult=1.2.")
    List<String> options = new ArrayList<>();

    @Option(
            names = "--prior",
            paramLabel = "NAME=PRIOR",
            description = "Set a prior, as in 'k_nov=lognormal(0,0.3)' or 'h=fixed(0.6)'.")
    List<String> priors = new ArrayList<>();

    @Option(
            names = "--data",
            paramLabel = "PATH",
            description = "Your own stock: a folder with a file per table, or a workbook with a sheet per table."
                    + " For a BUGS model, a data file; repeat it for several.")
    List<Path> data = new ArrayList<>();

    @Option(names = "--inits", paramLabel = "FILE", description = "Initial values for a BUGS model.")
    List<Path> inits = new ArrayList<>();

    @Option(
            names = "--monitor",
            paramLabel = "NODES",
            description = "The nodes of a BUGS model to keep, as in r,K,B (default: all that vary).")
    List<String> monitor = new ArrayList<>();

    @Mixin
    TableFlags tables = new TableFlags();

    /** The problem of a model, which is given by its id or by its file. */
    ProblemChoice of(String model) {
        return new ProblemChoice(
                source(model),
                scenarios.stream()
                        .map(name -> ScenarioChoice.bundled(name.strip()))
                        .toList(),
                new Settings(
                        pairs("--set", options, "m_adult=1.2"), pairs("--prior", priors, "'k_nov=lognormal(0,0.3)'")));
    }

    /** No id has a dot or a slash, and an id wins over a file of the same name. */
    private static boolean namesFile(String model) {
        return Models.all().stream().noneMatch(each -> each.declaration().id().equals(model))
                && (model.matches(".*[./\\\\].*") || new File(model).isFile());
    }

    private ModelSource source(String model) {
        Map<String, TableSource> sources = tables.sources();
        if (namesFile(model)) {
            return BugsSource.read(Path.of(model), data, inits, Variables.split(String.join(",", monitor)), sources);
        }
        if (!inits.isEmpty() || !monitor.isEmpty()) {
            throw new InputException((inits.isEmpty() ? "--monitor" : "--inits") + " belongs to a BUGS model, given as"
                    + " its file. A built-in model finds its own starts, and summary --variables picks what to list.");
        }
        if (data.size() > 1) {
            throw new InputException("--data is given twice. Give one folder or workbook, and more with --table.");
        }
        return new BuiltInSource(model, !data.isEmpty(), data.isEmpty() ? null : data.get(0), sources, null);
    }

    static Map<String, String> pairs(String flag, List<String> given, String example) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String pair : given) {
            int equals = pair.indexOf('=');
            if (equals < 1) {
                throw new InputException(
                        flag + " " + pair + ": write a name, '=' and a value, as in " + flag + " " + example + ".");
            }
            String name = pair.substring(0, equals).strip();
            if (pairs.put(name, pair.substring(equals + 1)) != null) {
                throw new InputException(flag + " gives " + name + " twice. Keep one.");
            }
        }
        return pairs;
    }
}
