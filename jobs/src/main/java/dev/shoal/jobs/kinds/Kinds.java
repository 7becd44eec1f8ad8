package dev.shoal.jobs.kinds;

import dev.shoal.jobs.core.Kind;
import dev.shoal.jobs.kinds.calculation.CalculationRequest;
import dev.shoal.jobs.kinds.compare.CompareRequest;
import dev.shoal.jobs.kinds.eval.EvalRequest;
import dev.shoal.jobs.kinds.fit.FitRequest;
import dev.shoal.jobs.kinds.mode.ModeRequest;
import dev.shoal.jobs.kinds.profile.ProfileRequest;
import dev.shoal.jobs.kinds.projection.ProjectionRequest;
import dev.shoal.jobs.kinds.projection.TuneRequest;
import dev.shoal.jobs.kinds.reproduce.ReproduceRequest;
import dev.shoal.jobs.kinds.retro.RetroRequest;
import java.util.List;
import java.util.stream.Stream;

/** The one list of the kinds of job. */
public final class Kinds {
    public static final List<Kind> ALL = Stream.concat(
                    Stream.of(
                            FitRequest.KIND,
                            ModeRequest.KIND,
                            EvalRequest.KIND,
                            CompareRequest.KIND,
                            RetroRequest.KIND,
                            ProfileRequest.KIND,
                            ReproduceRequest.KIND,
                            ProjectionRequest.KIND,
                            TuneRequest.KIND),
                    CalculationRequest.KINDS.stream())
            .toList();

    private Kinds() {}
}
