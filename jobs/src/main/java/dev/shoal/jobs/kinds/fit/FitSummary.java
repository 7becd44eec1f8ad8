package dev.shoal.jobs.kinds.fit;

import dev.shoal.jobs.json.OneOf;
import dev.shoal.jobs.result.Band;
import dev.shoal.jobs.result.Headline;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A sampled posterior.
 *
 * @param stock whose tables were used
 * @param options every option that has a value
 * @param priors the prior in force for each parameter
 */
public record FitSummary(
        String model,
        @Nullable String scenario,
        String stock,
        long seed,
        boolean converged,
        List<Warning> warnings,
        Worst diagnostics,
        Sampler sampler,
        List<Headline> headlines,
        Map<String, String> options,
        Map<String, String> priors,
        List<Variable> variables)
        implements Result {

    /** The worst of each diagnostic over the parameters and the headlines, and the bulk ESS that was asked for. */
    public record Worst(double rhat, double essBulk, double essTail, double targetEss) {}

    /**
     * What the sampler did.
     *
     * @param draws kept by each chain
     * @param evaluations of the density over all chains, search and warm-up included
     * @param transitions after warm-up over all chains, kept or not
     * @param seconds from tables read to last draw stored, summed over the first run and each resumption
     * @param ending why it stopped; "unfinished" if it was killed or is still running
     */
    public record Sampler(
            String algorithm,
            int chains,
            int draws,
            int warmup,
            int thin,
            int lanes,
            int threads,
            long evaluations,
            long transitions,
            long divergences,
            long depthHits,
            double stepSize,
            double targetAccept,
            double seconds,
            String ending) {}

    /**
     * One variable's marginal posterior. NaN means undefined.
     *
     * @param kind "parameter" if it is estimated, and else "derived"
     */
    public record Variable(
            String variable,
            @OneOf({"parameter", "derived"}) String kind,
            double mean,
            double sd,
            double q5,
            double q50,
            double q95,
            double mcseMean,
            double mcseQ5,
            double mcseQ50,
            double mcseQ95,
            double essBulk,
            double essTail,
            double rhat) {

        public Band band() {
            return new Band(q5, q50, q95);
        }
    }

    public Optional<Variable> variable(String name) {
        return variables.stream().filter(row -> row.variable().equals(name)).findFirst();
    }
}
