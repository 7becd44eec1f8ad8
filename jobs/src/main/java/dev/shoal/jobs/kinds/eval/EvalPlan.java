package dev.shoal.jobs.kinds.eval;

import dev.shoal.autodiff.Tape;
import dev.shoal.data.Decimal;
import dev.shoal.data.Faults;
import dev.shoal.data.Names;
import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.ModelWarnings;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.Problem;
import dev.shoal.model.Unknown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates a model at given parameters. */
final class EvalPlan extends Plan<Evaluation> {
    private final StockProblem subject;
    private final double[] point;

    EvalPlan(StockProblem subject, Map<String, Double> at, SamplerOptions sampler) {
        super(new EvalRequest(subject.resolved(), at), sampler, subject.stock());
        this.subject = subject;

        Map<String, Unknown> parameters = new LinkedHashMap<>();
        subject.problem().parameters().forEach(unknown -> parameters.put(unknown.name(), unknown));
        Faults faults = new Faults();
        at.forEach((name, value) -> {
            Unknown unknown = parameters.get(name);
            if (unknown == null) {
                faults.add("'" + name + "' is not a parameter under these options. "
                        + Names.suggest(name, parameters.keySet()));
            } else if (unknown.isFixed() && value != unknown.start()) {
                faults.add(name + " is " + unknown.prior() + ", but the point has " + Decimal.format(value)
                        + ". Leave it out, or give it the prior fixed(" + Decimal.format(value) + ").");
            } else if (!unknown.parameter().domain().contains(value)
                    && !unknown.bounds().contains(value)) {
                faults.add(name + " must be " + unknown.parameter().domain().describe() + ", not "
                        + Decimal.format(value) + ".");
            }
        });
        List<String> missing = subject.estimated().stream()
                .filter(name -> !at.containsKey(name))
                .toList();
        if (!missing.isEmpty()) {
            faults.add("The point (at) has no value for " + Figures.few(missing)
                    + ". It needs every estimated parameter, as in the result of a mode.");
        }
        faults.throwIfAny();
        point = subject.estimated().stream().mapToDouble(at::get).toArray();
    }

    @Override
    public Evaluation run(@Nullable RunFolder folder, Execution execution) {
        Problem problem = subject.problem();
        double[] slopes =
                Tape.withGradient(problem.inputs(), problem.objective()).evaluate(point);
        List<String> estimated = subject.estimated();
        return new Evaluation(
                subject.stock().modelId(),
                subject.scenario(),
                subject.stock().description(),
                warnings(),
                slopes[0],
                subject.headlines(),
                subject.valuesAt(point, problem.components()),
                subject.parametersAt(point),
                StockProblem.named(estimated, Arrays.copyOfRange(slopes, 1, slopes.length)),
                subject.valuesAt(point, subject.derived()));
    }

    private List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(subject.stock().warnings());
        List<Unknown> estimated = subject.problem().estimated();
        List<String> outside = IntStream.range(0, point.length)
                .filter(i -> !estimated.get(i).bounds().contains(point[i]))
                .mapToObj(i -> estimated.get(i).name())
                .toList();
        if (!outside.isEmpty()) {
            warnings.add(new Warning(
                    "outside_prior",
                    "The point lies outside the prior's bounds in " + Figures.few(outside)
                            + ". The objective ignores bounds,"
                            + " but no fit or mode can go there unless you widen them."));
        }
        List<String> terms = subject.problem().termsNotFinite(point);
        if (!terms.isEmpty()) {
            warnings.add(new Warning(
                    "not_finite", "At this point " + Figures.few(terms) + ". Check the parameters that enter there."));
        }
        warnings.addAll(ModelWarnings.alertsAt(subject, point, "at this point"));
        return List.copyOf(warnings);
    }
}
