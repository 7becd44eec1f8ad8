package dev.shoal.jobs.kinds.fit;

import dev.shoal.chains.Convergence;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.result.Advice;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.ModelTraits;
import dev.shoal.sampler.Algorithm;
import dev.shoal.sampler.rounds.Sampling;
import java.util.ArrayList;
import java.util.List;

/**
 * The steps that can help one fit. None is given that Shoal would refuse, or that would change nothing.
 *
 * @param options those of the fit, resolved
 */
record SamplerAdvice(Convergence verdict, FitSummary.Sampler sampler, SamplerOptions options, ModelTraits model) {
    private static final int LEAST_WARMUP = 1000;

    /** The targets to try in turn against divergences. Each allows a tenth of the error of the one before. */
    private static final List<Double> HIGHER_ACCEPTANCES = List.of(0.99, 0.999);
    /** A count this many standard deviations above its limit is not there by chance. */
    private static final double SDS = 2;

    /** For a fit that has not converged, or was cut short. */
    List<Advice> toFinish() {
        if (keepsDiverging()) {
            List<Advice> advice = new ArrayList<>(model.jumps().isPresent() ? acrossJumps() : List.of());
            advice.addAll(againstDivergences());
            return advice;
        }
        if (verdict.failed().contains(Convergence.Criterion.NOT_FINITE)) {
            // The draws at fault would stay in a longer run.
            return List.of(narrowerPriors());
        }
        if (wasCutShort()) {
            return List.of(Advice.GO_ON);
        }
        boolean belowCap = sampler.ending().equals("draws")
                && sampler.draws() < Sampling.cap(options.settings(), options.rule(), sampler.thin());
        return belowCap ? List.of(Advice.converge(options.rule().targetEss())) : beyondTheCap();
    }

    boolean wasCutShort() {
        return List.of("time", "cancelled", RunFolder.SamplingState.UNFINISHED).contains(sampler.ending());
    }

    /** Whether a longer run would have too many divergences too. A brief one can pass the limit by chance. */
    boolean keepsDiverging() {
        double allowed = Convergence.MAX_DIVERGENT_SHARE * sampler.transitions();
        return sampler.ending().equals("diverging")
                || (verdict.failed().contains(Convergence.Criterion.DIVERGENCES)
                        && (sampler.draws() >= Sampling.HOPELESS_DRAWS
                                || sampler.divergences() > allowed + SDS * Math.sqrt(allowed)));
    }

    private List<Advice> beyondTheCap() {
        List<Advice> advice = new ArrayList<>();
        if (!sampler.algorithm().equals(Algorithm.NUTS.label())
                && model.hasGradient()
                && model.jumps().isEmpty()) {
            advice.add(with(Algorithm.NUTS));
        }
        int more = Math.min(2 * sampler.draws(), SamplerOptions.MAX_TOTAL_DRAWS / sampler.chains());
        if (more > sampler.draws()) {
            advice.add(Advice.extend(more));
        }
        advice.add(narrowerPriors());
        advice.add(Advice.rerun(
                "Run again with another seed",
                "sampler.seed",
                Math.floorMod(options.settings().seed(), SamplerOptions.SEED_LIMIT) + 1));
        if (model.takesInits()) {
            advice.add(Advice.rerun("Run again with initial values", "inits"));
        }
        return advice;
    }

    List<Advice> againstDivergences() {
        List<Advice> advice = new ArrayList<>();
        HIGHER_ACCEPTANCES.stream()
                .filter(rate -> rate > sampler.targetAccept())
                .findFirst()
                .map(Advice::shorterSteps)
                .ifPresent(advice::add);
        if (verdict.failed().contains(Convergence.Criterion.DIVERGENCES)) {
            advice.add(narrowerPriors());
        }
        return advice;
    }

    List<Advice> acrossJumps() {
        return List.of(with(Algorithm.GIBBS), with(Algorithm.ADAPTIVE_MH));
    }

    Advice longerWarmup() {
        int warmup = Math.min(Math.max(LEAST_WARMUP, 2 * sampler.warmup()), SamplerOptions.MAX_WARMUP);
        return Advice.rerun("Run again with a warm-up of " + warmup, "sampler.warmup", warmup);
    }

    Advice narrowerPriors() {
        return model.otherPriors("Run again with narrower priors");
    }

    private static Advice with(Algorithm algorithm) {
        return Advice.rerun("Run again with the sampler " + algorithm.label(), "sampler.algorithm", algorithm.label());
    }
}
