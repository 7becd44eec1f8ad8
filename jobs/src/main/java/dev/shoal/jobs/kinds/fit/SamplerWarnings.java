package dev.shoal.jobs.kinds.fit;

import dev.shoal.chains.Convergence;
import dev.shoal.chains.Draws;
import dev.shoal.chains.StrayChains;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts into words what went wrong in sampling, and what to do about it. */
final class SamplerWarnings {
    private final Draws draws;
    private final SamplerAdvice advice;
    private final Convergence verdict;
    private final FitSummary.Sampler sampler;

    SamplerWarnings(Draws draws, SamplerAdvice advice) {
        this.draws = draws;
        this.advice = advice;
        verdict = advice.verdict();
        sampler = advice.sampler();
    }

    /** The list is the caller's to add to. */
    List<Warning> all(int optima) {
        List<Warning> warnings = new ArrayList<>();

        if (!verdict.converged()) {
            warnings.add(new Warning(
                    Warning.NOT_CONVERGED,
                    "Do not use these results yet: " + failures() + ". " + ending(),
                    advice.toFinish()));
        } else if (advice.wasCutShort()) {
            warnings.add(
                    new Warning("stopped_early", "The draws so far have converged. " + ending(), advice.toFinish()));
        }
        strayChains().ifPresent(warnings::add);
        if (sampler.divergences() > 0) {
            warnings.add(divergences());
        }
        if (sampler.depthHits() > 0) {
            warnings.add(new Warning(
                    "tree_depth",
                    share(sampler.depthHits()) + " reached the largest tree depth."
                            + " That costs time, not accuracy. If the run is too slow, narrow the priors of the"
                            + " parameters that the data say little about.",
                    advice.narrowerPriors()));
        }
        if (optima > 1) {
            String outcome = verdict.converged()
                    ? "The chains agree all the same. Look at the draws for more than one peak before you quote a mean."
                    : "They may be stuck apart. If an optimum makes no biological sense, rule it out with a prior.";
            warnings.add(new Warning(
                    "several_optima",
                    "The chains started from " + optima + " distinct optima of the posterior. " + outcome));
        }
        if (!verdict.converged() && sampler.divergences() > 0) {
            advice.model().jumps().map(this::jumps).ifPresent(warnings::add);
        }
        return warnings;
    }

    static Warning restarted(int draws) {
        return new Warning(
                "restarted",
                "The first " + draws + " draws of each chain were made by a version of Shoal that"
                        + " sampled in other coordinates. They are kept, and the chains went on from the last of"
                        + " them after a new warm-up. The posterior is the same, but lp__ has another meaning from"
                        + " there on, and the same job and seed will not give these draws again.");
    }

    private String failures() {
        return verdict.failed().stream().map(this::failure).collect(Collectors.joining("; "));
    }

    private String failure(Convergence.Criterion criterion) {
        List<String> failing = verdict.variablesFailing(criterion);
        return switch (criterion) {
            case NOT_FINITE -> "some draws are not finite for " + Figures.few(failing);
            case NEVER_MOVED -> Figures.few(failing) + " never moved";
            case UNDEFINED ->
                "too few distinct draws to judge " + (failing.isEmpty() ? "any variable" : Figures.few(failing));
            case RHAT -> worst("R-hat", verdict.worstRhat(), 3) + " and must be at most " + Convergence.MAX_RHAT;
            case ESS_BULK ->
                worst("bulk ESS", verdict.leastEssBulk(), 0) + " and must reach "
                        + Figures.of(advice.options().rule().targetEss());
            case ESS_TAIL ->
                worst("tail ESS", verdict.leastEssTail(), 0) + " and must reach "
                        + Figures.of(Convergence.MIN_ESS_TAIL);
            case DIVERGENCES ->
                "more than " + Figures.percent(Convergence.MAX_DIVERGENT_SHARE) + " of transitions diverged";
        };
    }

    private static String worst(String diagnostic, Optional<Convergence.Extreme> extreme, int places) {
        return diagnostic + " is " + Figures.fixed(extreme.orElseThrow().value(), places) + " for "
                + extreme.orElseThrow().variable();
    }

    private String ending() {
        String cause = switch (sampler.ending()) {
            case "draws" -> "The run stopped at the draws that were asked for.";
            case "cap" -> "The run reached its cap on iterations. If the values are absurd, the search went astray.";
            case "diverging" -> "The run stopped on its divergences.";
            case "time" -> "The run reached its time limit.";
            case "cancelled" -> "The run was stopped.";
            default -> "The run has not finished: it is still going, or it was interrupted.";
        };
        return advice.keepsDiverging() ? cause + " Further draws cannot cure the divergences." : cause;
    }

    private Optional<Warning> strayChains() {
        if (!verdict.failed().contains(Convergence.Criterion.RHAT)) {
            return Optional.empty();
        }
        String variable = verdict.worstRhat().orElseThrow().variable();
        List<String> strays = IntStream.of(
                        StrayChains.of(draws, draws.variables().indexOf(variable)))
                .mapToObj(chain -> String.valueOf(chain + 1))
                .toList();
        if (strays.isEmpty()) {
            return Optional.empty();
        }
        String which =
                strays.size() == 1 ? "Chain " + strays.get(0) + " sits" : "Chains " + Figures.few(strays) + " sit";
        return Optional.of(new Warning(
                "stray_chains",
                which + " apart from the others in " + variable
                        + ". No chain has been dropped. Export the draws to see where:"
                        + " it may be a second mode, or a corner"
                        + " that a longer warm-up would leave.",
                advice.longerWarmup()));
    }

    private Warning divergences() {
        String meaning = verdict.failed().contains(Convergence.Criterion.DIVERGENCES)
                ? "The sampler cannot enter part of the posterior, so the results may be biased. Shorter steps may"
                        + " help, or narrower priors for the parameters that the data say little about."
                : "Up to " + Figures.percent(Convergence.MAX_DIVERGENT_SHARE) + " is allowed, but the far tails may be"
                        + " drawn too seldom. If they matter, check them with shorter steps.";
        return new Warning(
                "divergences", share(sampler.divergences()) + " diverged. " + meaning, advice.againstDivergences());
    }

    /** Shorter steps, the usual cure for divergences, cannot cross a jump. */
    private Warning jumps(String lines) {
        return new Warning(
                "jumps",
                "On " + lines + " of the model, an unknown passes through step() or a comparison. If the density"
                        + " jumps there, NUTS cannot cross it, but the samplers gibbs and adaptive-mh can.",
                advice.acrossJumps());
    }

    private String share(long count) {
        return count + " of " + sampler.transitions() + " transitions ("
                + Figures.percent((double) count / sampler.transitions()) + ")";
    }
}
