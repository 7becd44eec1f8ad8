package dev.shoal.jobs.kinds.projection;

import dev.shoal.assessments.Models;
import dev.shoal.data.Faults;
import dev.shoal.data.Names;
import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.model.Option;
import dev.shoal.model.operating.HistoricalData;
import dev.shoal.model.operating.HistoricalData.Survey;
import dev.shoal.model.operating.Projector;
import dev.shoal.omp.Candidate;
import dev.shoal.omp.Candidates;
import dev.shoal.omp.Design;
import dev.shoal.omp.Experiment;
import dev.shoal.omp.Performance;
import dev.shoal.omp.Rule;
import dev.shoal.omp.Trial;
import dev.shoal.omp.Tuner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs procedures against the posteriors of finished fits, or tunes one. */
final class ProjectionPlan extends Plan<Projection> {
    /** More candidates' fans would not fit on a page, and would make the result large. */
    private static final int MOST_WITH_FANS = 12;

    private final PooledFits pool;
    private final Design design;
    private final Survey survey;
    private final List<Candidate> candidates;
    private final @Nullable TuneRequest target;
    private final @Nullable Tuner tuner;

    private ProjectionPlan(
            ProjectionRequest request, @Nullable TuneRequest target, SamplerOptions sampler, CheckContext context)
            throws IOException {
        super(target == null ? request : target, sampler, List.of());
        Candidates procedures = new Candidates(request.procedures());
        List<ProjectedFit> sources = PooledFits.open(request);
        Map<String, String> values = request.values();
        requireKnown(values.keySet(), procedures, sources);
        pool = PooledFits.of(sources, request.weights(), values);
        HistoricalData historical = pool.models().get(0).historical();
        Design asked = Design.of(
                request.years(),
                request.replicates(),
                Objects.requireNonNull(sampler.seed()),
                PooledFits.only(values, Design.OPTIONS));
        int followed = asked.followed(historical);
        survey = historical.surveys().get(followed);
        design = asked.following(survey.name());
        Rule.Sizes sizes = Rule.Sizes.of(historical, followed);
        this.target = target;
        if (target == null) {
            candidates = procedures.of(values, sizes);
            tuner = null;
        } else {
            candidates = List.of(procedures.toTune(target.parameter(), values, sizes));
            tuner = new Tuner(candidates.get(0), target.parameter(), target.statistic(), target.risk());
        }
        for (Projector model : pool.models()) {
            HistoricalData own = model.historical();
            candidates.forEach(candidate -> candidate.requireSuited(own, design.followed(own)));
        }
        if (survey.kind() != HistoricalData.Kind.BIOMASS
                && candidates.stream().anyMatch(each -> each.parameters().containsKey("fraction"))) {
            context.notice("The survey " + survey.name() + " is not a biomass, so fraction is in " + historical.unit()
                    + " per unit of it. The mean recorded catch over its mean is "
                    + Figures.of(sizes.catches() / sizes.survey()) + ".");
        }
    }

    /** The job has its seed. */
    static ProjectionPlan of(
            ProjectionRequest request, @Nullable TuneRequest target, SamplerOptions sampler, CheckContext context) {
        try {
            return new ProjectionPlan(request, target, sampler, context);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void requireKnown(Set<String> names, Candidates procedures, List<ProjectedFit> sources) {
        Stream<Option<?>> options = Stream.concat(
                Design.OPTIONS.stream(),
                sources.stream().flatMap(source -> Projector.options(Models.projectable(source.model())).stream()));
        List<String> known = Stream.concat(procedures.parameters().stream(), options.map(Option::name))
                .distinct()
                .toList();
        List<String> plain = known.stream().filter(name -> !name.contains(".")).toList();
        Faults faults = new Faults();
        names.stream()
                .filter(name -> !known.contains(name))
                .forEach(
                        name -> faults.add("'" + name + "' is neither a parameter of the procedure nor an option of the"
                                + " projection. " + Names.suggest(name, name.contains(".") ? known : plain)));
        faults.throwIfAny();
    }

    @Override
    public Projection run(@Nullable RunFolder folder, Execution execution) {
        List<Trial> trials = pool.trials(design.replicates());
        double work =
                (1.0 + (tuner == null ? candidates.size() : Tuner.USUAL_RUNS)) * trials.size() * design.replicates();
        long[] done = {0};
        Experiment.Machine machine = new Experiment.Machine(
                execution.workers().pool(), execution.workers().lanes(), replicates -> {
                    done[0] += replicates;
                    execution.calculated(Math.min(done[0] / work, 1));
                });
        Experiment experiment = new Experiment(trials, pool.weights(), design, machine);
        Unfished unfished = Unfished.of(experiment.noCatch());
        Tuner.Tuned tuned = tuner == null ? null : tuner.tune(experiment);

        List<Candidate> run = tuned == null ? candidates : List.of(tuned.candidate());
        Performance first = experiment.run(run.get(0));
        List<Projection.Outcome> outcomes = new ArrayList<>(List.of(outcome(run.get(0), first, unfished)));
        run.stream()
                .skip(1)
                .forEach(candidate -> outcomes.add(outcome(candidate, experiment.run(candidate), unfished)));

        List<Warning> warnings = new ArrayList<>(pool.warnings());
        Projection.Tuning tuning = null;
        if (tuned != null && target != null) {
            TuningVerdict verdict =
                    new TuningVerdict(target, tuned, outcomes.get(0).statistics(), unfished.pooled());
            tuning = verdict.tuning();
            warnings.addAll(verdict.warnings());
        }
        return new Projection(
                outcomes.get(0).procedure(),
                outcomes.get(0).parameters(),
                tuning == null ? null : tuning.parameter(),
                tuned == null ? null : tuned.ending() == Tuner.Ending.MET ? tuned.value() : Double.NaN,
                tuning,
                design.replicates(),
                design.years(),
                design.seed(),
                pool.sources().stream().allMatch(ProjectedFit::converged) && (tuning == null || tuning.met()),
                List.copyOf(warnings),
                pool.models().get(0).historical().unit(),
                design.options(),
                runs(trials, experiment.weights()),
                outcomes.get(0).statistics(),
                unfished.pooled(),
                outcomes,
                first.trajectories());
    }

    /** The statistics without a catch, pooled and for each fit. */
    private record Unfished(Map<String, Double> pooled, List<Map<String, Double>> byRun) {
        static Unfished of(Performance performance) {
            return new Unfished(
                    performance.statistics(),
                    performance.byTrial().stream().map(Performance::statistics).toList());
        }
    }

    private Projection.Outcome outcome(Candidate candidate, Performance performance, Unfished unfished) {
        List<Performance> byRun = performance.byTrial();
        return new Projection.Outcome(
                candidate.name(),
                candidate.parameters(),
                beside(performance.statistics(), unfished.pooled()),
                byRun.size() == 1
                        ? List.of()
                        : IntStream.range(0, byRun.size())
                                .mapToObj(i -> beside(
                                        byRun.get(i).statistics(),
                                        unfished.byRun().get(i)))
                                .toList(),
                candidates.size() > 1 && candidates.size() <= MOST_WITH_FANS ? performance.trajectories() : null);
    }

    private static Map<String, Double> beside(Map<String, Double> statistics, Map<String, Double> noCatch) {
        Map<String, Double> all = new LinkedHashMap<>(statistics);
        Stream.of("risk", "risk_mcse").forEach(name -> all.put("no_catch_" + name, noCatch.get(name)));
        return all;
    }

    private List<Projection.Run> runs(List<Trial> trials, List<Double> weights) {
        return IntStream.range(0, trials.size())
                .mapToObj(i -> {
                    ProjectedFit source = pool.sources().get(i);
                    Projector model = pool.models().get(i);
                    return new Projection.Run(
                            source.name(),
                            source.model(),
                            source.fit().subject().scenario(),
                            weights.get(i),
                            source.converged(),
                            trials.get(i).draws(),
                            model.biomass(),
                            model.threshold(),
                            model.assumed());
                })
                .toList();
    }
}
