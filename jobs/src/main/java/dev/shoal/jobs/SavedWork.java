package dev.shoal.jobs;

import dev.shoal.chains.DrawStore;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.json.Labels;
import dev.shoal.jobs.kinds.fit.FitRequest;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.sampler.Ending;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * What a run folder holds for a resume to go on from.
 *
 * @param chains of each fit; 0 for a job that does not sample
 * @param draws the most that any chain has kept
 * @param steps the warm-ups that have ended and the draws of one chain, summed over the fits
 * @param outOfTime whether a fit was stopped by the job's own max_seconds
 * @param diverging whether every fit ended on divergences, which further draws cannot mend
 */
public record SavedWork(int chains, int draws, long steps, boolean outOfTime, boolean diverging) {
    public static final SavedWork NONE = new SavedWork(0, 0, 0, false, false);

    public static SavedWork of(RunFolder folder) throws IOException {
        if (!folder.samples()) {
            return NONE;
        }
        List<RunFolder> fits = FitRequest.KIND.made(folder)
                ? List.of(folder)
                : folder.scenarios().stream().map(folder::scenario).toList();
        int draws = 0;
        long steps = 0;
        List<String> endings = new ArrayList<>();
        for (RunFolder fit : fits) {
            endings.add(fit.samplingState().ending());
            if (fit.hasStore()) {
                try (DrawStore store = DrawStore.openToRead(fit.path())) {
                    int kept = store.draws().drawsPerChain();
                    draws = Math.max(draws, kept);
                    steps += kept + (store.samplerState().isPresent() ? 1 : 0);
                }
            }
        }
        return new SavedWork(
                Objects.requireNonNull(SamplerOptions.of(folder).resolved().chains()),
                draws,
                steps,
                endings.contains(Labels.of(Ending.TIME)),
                !endings.isEmpty() && endings.stream().allMatch(Labels.of(Ending.DIVERGING)::equals));
    }

    public boolean samples() {
        return chains > 0;
    }

    /** Whether a resume would begin the job again. */
    public boolean isEmpty() {
        return steps == 0;
    }
}
