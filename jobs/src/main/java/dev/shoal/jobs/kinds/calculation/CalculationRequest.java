package dev.shoal.jobs.kinds.calculation;

import dev.shoal.assessments.Models;
import dev.shoal.data.InputException;
import dev.shoal.jobs.core.Kind;
import dev.shoal.jobs.core.ModelRequest;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.json.Labels;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.jobs.source.ProblemChoice;
import dev.shoal.jobs.source.ScenarioChoice;
import dev.shoal.jobs.source.Stock;
import dev.shoal.model.Calculation;
import dev.shoal.model.Declaration;
import java.util.List;
import java.util.stream.Stream;

/** Asks for a calculation that needs no sampler. Each built-in calculation is a kind of job, whose label is its id. */
public record CalculationRequest(Calculation calculation, ProblemChoice problem) implements ModelRequest {
    private static final List<Calculation> CALCULATIONS = Models.all().stream()
            .flatMap(each -> each instanceof Calculation calculation ? Stream.of(calculation) : Stream.empty())
            .toList();

    public static final List<Kind> KINDS =
            CALCULATIONS.stream().map(CalculationRequest::kind).toList();

    /** The request of the calculation with that id, or else an {@link InputException}. */
    public static CalculationRequest of(String id, ProblemChoice problem) {
        return new CalculationRequest(
                Labels.find(CALCULATIONS, each -> each.declaration().id(), id, "calculation"), problem);
    }

    private static Kind kind(Calculation calculation) {
        Declaration declared = calculation.declaration();
        return new Kind(
                declared.id(),
                declared.title() + ".",
                ProblemChoice.KEYS,
                job -> new CalculationRequest(calculation, ProblemChoice.read(job, declared.id())),
                List.of(Estimates.class));
    }

    @Override
    public Kind kind() {
        return kind(calculation);
    }

    @Override
    public SamplerOptions seeded(SamplerOptions asked, CheckContext context) {
        asked.noticeOneThread(kind(), context);
        return asked.orRandomSeed();
    }

    @Override
    public Plan<Estimates> plan(SamplerOptions sampler, CheckContext context) {
        if (!kind().label().equals(problem.source().model())) {
            throw new InputException("A job of kind " + kind().label() + " takes no model.");
        }
        Stock stock = problem.open(context);
        ScenarioChoice scenario = problem.scenario(stock);
        Calculation.Prepared prepared = calculation.prepare(
                stock.tables(),
                stock.inherited(scenario, context.notices()),
                scenario.given(problem.settings()),
                context.notices());
        ProblemChoice resolved = stock.resolved(List.of(new ScenarioChoice(scenario.name(), prepared.settings())));
        return new CalculationPlan(new CalculationRequest(calculation, resolved), sampler, stock, prepared);
    }
}
