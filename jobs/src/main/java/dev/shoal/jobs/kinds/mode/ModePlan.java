package dev.shoal.jobs.kinds.mode;

import dev.shoal.autodiff.Interval;
import dev.shoal.autodiff.Tape;
import dev.shoal.data.Decimal;
import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.JobSize;
import dev.shoal.jobs.core.ModelWarnings;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.result.Advice;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.Problem;
import dev.shoal.model.Unknown;
import dev.shoal.sampler.search.Mode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a mode, with its standard errors. */
public final class ModePlan extends Plan<ModeSummary> {
    private final StockProblem subject;

    public ModePlan(StockProblem subject, SamplerOptions sampler) {
        super(new ModeRequest(subject.resolved()), sampler, subject.stock());
        JobSize.requireRoomForHessian(subject);
        this.subject = subject;
    }

    @Override
    public ModeSummary run(@Nullable RunFolder folder, Execution execution) {
        execution.stopIfCancelled();
        Problem problem = subject.problem();
        Mode mode = subject.findMode(execution.workers(), execution);
        double[] point = mode.point();
        List<String> estimated = subject.estimated();
        List<String> outputs = subject.derived();
        Map<String, Double> derived = new LinkedHashMap<>();
        Map<String, Double> errors = StockProblem.named(estimated, mode.standardErrors());
        if (!outputs.isEmpty()) {
            Tape tape = problem.tape(outputs);
            derived = StockProblem.named(outputs, tape.evaluate(subject.withoutNoise(point)));
            errors.putAll(StockProblem.named(outputs, mode.standardErrors(tape)));
        }
        return new ModeSummary(
                subject.stock().modelId(),
                subject.scenario(),
                subject.stock().description(),
                mode.converged(),
                warnings(mode),
                mode.value(),
                Tape.compile(problem.inputs(), List.of(problem.aic())).evaluate(point)[0],
                problem.monitorsAnything()
                        ? point.length
                        : derived.getOrDefault("n_parameters", (double) point.length)
                                .intValue(),
                mode.maxGradient(),
                mode.starts(),
                mode.startsAgreeing(),
                mode.rivals(),
                IntStream.range(0, point.length)
                        .filter(mode::atBound)
                        .mapToObj(estimated::get)
                        .toList(),
                subject.headlines(),
                problem.settings().options(),
                subject.priors(),
                subject.valuesAt(point, problem.components()),
                subject.parametersAt(point),
                derived,
                errors);
    }

    private List<Warning> warnings(Mode mode) {
        List<Warning> warnings = new ArrayList<>();
        JointMode.warning(subject, mode).ifPresent(warnings::add);
        warnings.addAll(subject.stock().warnings());
        double[] point = mode.point();
        if (!mode.converged()) {
            warnings.add(new Warning(
                    Warning.NOT_CONVERGED,
                    "The search stopped where the objective still has a slope of "
                            + Figures.of(mode.maxGradient())
                            + ", so this may not be a minimum. Fix or bound the parameters that"
                            + " the data say little about, or sample the posterior.",
                    Advice.FIT));
        }
        double[] errors = mode.standardErrors();
        if (IntStream.range(0, point.length).anyMatch(i -> !mode.atBound(i) && Double.isNaN(errors[i]))) {
            warnings.add(new Warning(
                    "no_standard_errors",
                    "The objective does not curve upwards in every direction at"
                            + " the mode, so there are no standard errors:"
                            + " the data do not determine some parameter. Fix it or"
                            + " give it an informative prior; a fit shows which one it is.",
                    Advice.FIT));
        }
        if (!mode.rivals().isEmpty()) {
            warnings.add(new Warning(
                    "several_optima",
                    "The objective has another local minimum, "
                            + Figures.of(mode.rivals().get(0) - mode.value())
                            + " above this one. If that is less than about 2, the data"
                            + " hardly prefer either: sample the posterior.",
                    Advice.FIT));
        }
        List<Unknown> estimated = subject.problem().estimated();
        List<String> bounded = new ArrayList<>();
        for (int i = 0; i < point.length; i++) {
            Interval bounds = estimated.get(i).bounds();
            double bound = point[i] - bounds.lower() < bounds.upper() - point[i] ? bounds.lower() : bounds.upper();
            if (mode.atBound(i) && ModelWarnings.isChosen(estimated.get(i), bound)) {
                bounded.add(estimated.get(i).name() + " at " + Decimal.format(bound));
            }
        }
        if (!bounded.isEmpty()) {
            warnings.add(new Warning(
                    "prior_bound",
                    "The mode lies on a bound of the prior: " + Figures.few(bounded)
                            + ". The standard errors treat that value as known. Widen the prior, or sample the"
                            + " posterior.",
                    ModelWarnings.widerPrior(subject),
                    Advice.FIT));
        }
        ModelWarnings.priorTails(estimated, point, "The mode").ifPresent(warnings::add);
        warnings.addAll(ModelWarnings.alertsAt(subject, point, "at the mode"));
        return List.copyOf(warnings);
    }
}
