package dev.shoal.jobs.kinds.mode;

import dev.shoal.autodiff.Expr;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.jobs.source.ProblemChoice;
import dev.shoal.jobs.source.ScenarioChoice;
import dev.shoal.jobs.source.Stock;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.Problem;
import dev.shoal.model.display.Display;
import java.util.List;
import java.util.Objects;

/** A model at a mode that a run found, at which to compute what it displays. */
public final class ModelAtMode {
    private final Problem problem;
    private final double[] inputs;

    private ModelAtMode(Problem problem, double[] inputs) {
        this.problem = problem;
        this.inputs = inputs;
    }

    /** The mode is the run's result, or one of those that it compares. */
    public static ModelAtMode of(RunFolder folder, ModeSummary mode) {
        ProblemChoice choice = folder.read(ProblemChoice::read);
        Stock stock = choice.open(CheckContext.SILENT);

        ScenarioChoice scenario = choice.scenarios(stock).stream()
                .filter(each -> Objects.equals(each.name(), mode.scenario()))
                .findFirst()
                .orElseThrow(() -> FittedRun.mismatch(folder));
        StockProblem subject = StockProblem.of(stock, scenario, choice.settings(), CheckContext.SILENT);
        if (!mode.parameters().keySet().containsAll(subject.estimated())) {
            throw FittedRun.mismatch(folder);
        }
        double[] point = subject.estimated().stream()
                .mapToDouble(name -> Objects.requireNonNull(mode.parameters().get(name)))
                .toArray();
        return new ModelAtMode(subject.problem(), subject.withoutNoise(point));
    }

    public Display display() {
        return problem.display();
    }

    /** Each expression's value. Every call compiles a tape, so ask for many at once. */
    public double[] values(List<Expr> expressions) {
        return problem.tapeOf(expressions).evaluate(inputs);
    }
}
