package dev.shoal.jobs.kinds.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.jobs.core.Kind;
import dev.shoal.jobs.core.ModelRequest;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.json.JsonType;
import dev.shoal.jobs.json.Key;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.jobs.source.ProblemChoice;
import dev.shoal.jobs.source.ScenarioChoice;
import dev.shoal.jobs.source.Stock;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.BundledStock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Asks for scenarios side by side. Each gives what it would as a job of its own.
 *
 * @param posterior whether to sample each scenario, or else to find its mode
 */
public record CompareRequest(ProblemChoice problem, boolean posterior) implements ModelRequest {
    private static final Key<Boolean> POSTERIOR =
            new Key<>("posterior", JsonType.FLAG, "Sample each scenario, in place of finding its mode.");

    public static final Kind KIND = new Kind(
            "compare",
            "Sets scenarios side by side.",
            Key.concat(ProblemChoice.KEYS, POSTERIOR),
            job -> new CompareRequest(ProblemChoice.read(job), job.get(POSTERIOR, false)),
            List.of(ModeComparison.class, FitComparison.class));

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public void write(ObjectNode job) {
        problem.write(job, true);
        if (posterior) {
            job.put(POSTERIOR.name(), true);
        }
    }

    @Override
    public Class<? extends Result> resultType() {
        return posterior ? FitComparison.class : ModeComparison.class;
    }

    @Override
    public boolean samples() {
        return posterior;
    }

    @Override
    public CompareRequest sampled() {
        return new CompareRequest(problem, true);
    }

    @Override
    public int problems() {
        return Math.max(1, problem.scenarios().size());
    }

    @Override
    public Fault unusedSamplerKey(String key, String finding) {
        return Fault.at(POSTERIOR.name(), finding + " Leave it out, or add posterior.");
    }

    @Override
    public Plan<?> plan(SamplerOptions sampler, CheckContext context) {
        problem.source().requireVariable(KIND.label());
        Stock stock = problem.open(context);
        List<StockProblem> problems = build(stock, context);
        CompareRequest resolved = new CompareRequest(
                stock.resolved(problems.stream().map(StockProblem::speltOut).toList()), posterior);
        return posterior
                ? new FitComparisonPlan(resolved, sampler, problems)
                : new ModeComparisonPlan(resolved, sampler, problems);
    }

    private List<StockProblem> build(Stock stock, CheckContext context) {
        boolean named = !problem.scenarios().isEmpty();
        if (stock.own() && !named) {
            throw InputException.at(
                    "scenarios",
                    "The bundled scenarios were written for the bundled stock. To try some on yours, name them"
                            + " as the scenarios; or list your own in a job.");
        }
        List<ScenarioChoice> scenarios = named
                ? problem.scenarios()
                : new BundledStock(stock.analysis())
                        .scenarios().stream()
                                .map(each -> ScenarioChoice.bundled(each.name()))
                                .toList();
        requireDistinctNames(scenarios);
        List<StockProblem> problems = new ArrayList<>();
        Map<String, InputException> refused = new LinkedHashMap<>();
        Map<String, List<String>> noticed = new LinkedHashMap<>();
        for (ScenarioChoice scenario : scenarios) {
            try {
                List<String> own = new ArrayList<>();
                StockProblem each = StockProblem.of(stock, scenario, problem.settings(), context.telling(own::add))
                        .requireStart();
                problems.add(each);
                own.stream()
                        .distinct()
                        .forEach(notice -> noticed.computeIfAbsent(notice, key -> new ArrayList<>())
                                .add(each.scenario()));
            } catch (InputException e) {
                refused.put(scenario.name(), e);
            }
        }
        if (problems.isEmpty()) {
            // The likeliest cause is one that they all share.
            throw refused.values().iterator().next();
        }
        noticed.forEach((notice, names) -> context.notice(
                names.size() == problems.size() || notice.startsWith("Scenario ")
                        ? notice
                        : (names.size() == 1 ? "Scenario " : "Scenarios ") + String.join(", ", names) + ": " + notice));
        Faults faults = new Faults();
        refused.forEach((name, e) -> {
            String cause = e.faults().stream().map(Fault::describe).collect(Collectors.joining(" "));
            if (named) {
                faults.add("Scenario " + name + ": " + cause);
            } else {
                context.notice("Scenario " + name + " is left out: " + cause);
            }
        });
        faults.throwIfAny();
        CommonSettings.of(stock, scenarios, problem.settings()).check(context.notices());
        return problems;
    }

    private static void requireDistinctNames(List<ScenarioChoice> scenarios) {
        Set<String> seen = new HashSet<>();
        for (ScenarioChoice scenario : scenarios) {
            String name = scenario.name();
            if (name == null) {
                throw new InputException("Each scenario of a comparison needs a name.");
            }
            // Some file systems take folders that differ only in case for one.
            if (!seen.add(name.toLowerCase(Locale.ROOT))) {
                throw new InputException("The scenario " + name + " is listed twice. Keep one, or rename the other.");
            }
        }
    }
}
