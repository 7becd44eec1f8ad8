package dev.shoal.jobs.kinds.projection;

import dev.shoal.assessments.Models;
import dev.shoal.data.Fault;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunAdvice;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.model.operating.Projector;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A fit whose draws are to drive a simulation.
 *
 * @param name what the user calls it
 */
public record ProjectedFit(String name, RunFolder folder, FittedRun fit, boolean converged) {
    /** Refuses a run that is no fit, or whose draws cannot be trusted, unless that is allowed. */
    public static ProjectedFit open(String name, RunFolder folder, boolean allowUnconverged) throws IOException {
        FittedRun fit = FittedRun.open(folder);
        boolean converged = FittedRun.converged(folder);
        if (!converged && !allowUnconverged) {
            throw RunAdvice.refusal(
                    Fault.at(
                            "allow_unconverged",
                            "The run " + name + " has not " + (folder.isFinished() ? "converged" : "finished")
                                    + ", so its draws may misstate the risk. Mend that first, or take them as they are"
                                    + " with allow_unconverged."),
                    folder,
                    FittedRun.toConverge(folder));
        }
        fit.verify();
        return new ProjectedFit(name, folder, fit, converged);
    }

    public String model() {
        return fit.subject().stock().modelId();
    }

    public Projector projector(Map<String, String> options) {
        return new Projector(
                Models.projectable(model()),
                fit.problem(),
                fit.subject().stock().tables(),
                options);
    }

    public Stream<Warning> warnings() {
        return converged
                ? Stream.empty()
                : Stream.of(new Warning(
                        Warning.NOT_CONVERGED,
                        "The run " + name + " has not converged. Base no advice on these draws."));
    }
}
