package dev.shoal.jobs.catalogue;

import dev.shoal.data.Fault;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.data.Table;
import dev.shoal.data.TableSchema;
import dev.shoal.data.read.TablesReader;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.jobs.source.ModelSource;
import dev.shoal.jobs.source.ProblemChoice;
import dev.shoal.jobs.source.ScenarioChoice;
import dev.shoal.jobs.source.Stock;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.Model;
import dev.shoal.model.Parameter;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import dev.shoal.model.Unknown;
import dev.shoal.model.prior.Prior;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a job would fit: its tables as they are read, and its parameters. It goes on past a fault as far as it can, so
 * that a form can show the good tables beside the bad one. It checks nothing but tables, options and priors.
 *
 * @param scenarios those whose model could be built, if need be without the priors that are at fault
 */
public record Preview(List<TableExtent> tables, List<Scenario> scenarios, List<String> notices, List<Fault> faults) {
    /** The name is null for a job with no scenario. */
    public record Scenario(@Nullable String name, List<Element> parameters) {}

    /**
     * A single parameter, or one element of a vector.
     *
     * @param prior the one that holds; null if it depends on other parameters
     * @param defaultPrior the one that the model gives it with these tables and options; null likewise
     */
    public record Element(
            String name,
            boolean takesPrior,
            @Nullable String prior,
            @Nullable String defaultPrior) {
        static Element of(Unknown unknown) {
            Parameter parameter = unknown.parameter();
            Prior usual = parameter.prior();
            if (usual != null && !usual.isFixed()) {
                usual = usual.within(parameter.domain().interval());
            }
            return new Element(
                    unknown.name(),
                    parameter.takesPrior(),
                    unknown.hierarchical() ? null : unknown.prior().toString(),
                    usual == null ? null : usual.toString());
        }
    }

    /**
     * The notices are the preview's own, so the context gives only the limits.
     *
     * @throws InputException for a job that has no tables, such as a BUGS model or a projection
     */
    public static Preview of(Job job, CheckContext limits) {
        ProblemChoice choice = job.problem()
                .filter(problem -> !problem.source().schemas().isEmpty())
                .orElseThrow(() -> new InputException("Only a job that names a built-in model has tables to preview."));
        Set<String> notices = new LinkedHashSet<>();
        Set<Fault> faults = new LinkedHashSet<>();
        CheckContext context =
                limits.telling(notices::add).holding(job.request().problems());
        Optional<Stock> stock = attempt(() -> choice.open(context), faults::add);
        List<Table> tables = stock.map(read -> read.tables().all()).orElseGet(() -> oneByOne(choice.source()));
        List<Scenario> scenarios = new ArrayList<>();
        stock.filter(read -> read.analysis() instanceof Model).ifPresent(read -> {
            for (ScenarioChoice scenario : choice.scenarios(read)) {
                attempt(
                                () -> StockProblem.of(read, scenario, choice.settings(), context)
                                        .problem(),
                                faults::add)
                        .or(() -> attempt(
                                () -> withoutFaultyPriors(read, scenario, choice.settings(), faults, context),
                                fault -> {}))
                        .map(problem ->
                                problem.parameters().stream().map(Element::of).toList())
                        .ifPresent(parameters -> scenarios.add(new Scenario(scenario.name(), parameters)));
            }
        });
        return new Preview(
                tables.stream().map(TableExtent::of).toList(), scenarios, List.copyOf(notices), List.copyOf(faults));
    }

    private static List<Table> oneByOne(ModelSource given) {
        List<Table> tables = new ArrayList<>();
        for (TableSchema schema : given.schemas()) {
            given.tables().forEach((name, source) -> {
                if (Names.key(name).equals(Names.key(schema.name()))) {
                    attempt(() -> TablesReader.read(List.of(schema), Map.of(name, source), notice -> {}), fault -> {})
                            .ifPresent(read -> tables.addAll(read.all()));
                }
            });
        }
        return tables;
    }

    /** The rest count as inherited, so that one on a parameter which the model lacks is passed over. */
    private static Problem withoutFaultyPriors(
            Stock stock, ScenarioChoice scenario, Settings settings, Set<Fault> faults, CheckContext context) {
        Settings all = scenario.given(settings).over(stock.inherited(scenario, notice -> {}));
        Map<String, String> priors = new LinkedHashMap<>(all.priors());
        priors.keySet()
                .removeIf(name -> faults.stream().anyMatch(fault -> Objects.equals(fault.field(), "priors." + name)));
        return Problem.of(
                stock.model(),
                stock.tables(),
                new Settings(all.options(), priors),
                Settings.NONE,
                notice -> {},
                context.mostNodes());
    }

    private static <T> Optional<T> attempt(Supplier<T> step, Consumer<Fault> faults) {
        try {
            return Optional.of(step.get());
        } catch (InputException e) {
            e.faults().forEach(faults);
            return Optional.empty();
        }
    }
}
