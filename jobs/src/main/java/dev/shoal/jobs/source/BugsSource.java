package dev.shoal.jobs.source;

import dev.shoal.bugs.BugsInput;
import dev.shoal.bugs.BugsModel;
import dev.shoal.bugs.data.DataFile;
import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.data.Limits;
import dev.shoal.data.Tables;
import dev.shoal.data.read.TablesReader;
import dev.shoal.jobs.JobKind;
import dev.shoal.jobs.Study;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.kinds.fit.SamplerAdvice;
import dev.shoal.model.Settings;
import dev.shoal.sampler.Algorithm;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** What is particular to a job on a user's BUGS model. */
public final class BugsSource {
    private static final String OWN = "the user's own model";
    private static final Set<JobKind> KINDS = Set.of(JobKind.FIT, JobKind.MODE, JobKind.EVAL, JobKind.PROFILE);

    private BugsSource() {}

    /** A model or a file of its data. One that cannot be read is an {@link InputException}. */
    public static DataFile read(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + " is a folder. Give a built-in model by its name, and a BUGS model and its"
                    + " data each as a file. To repeat a run: shoal run RUN");
        }
        // A pipe has no size to ask for, so the limit is put on the reading itself.
        try (InputStream in = Files.newInputStream(file)) {
            byte[] content = in.readNBytes(Limits.FILE_BYTES + 1);
            if (content.length > Limits.FILE_BYTES) {
                throw new InputException(file + " is larger than the limit of " + (Limits.FILE_BYTES >> 20)
                        + " MB. Check that it is the right file.");
            }
            return DataFile.of(file.toString(), content);
        } catch (IOException e) {
            throw new InputException("Cannot read " + file + ": " + Disk.reason(e) + ".");
        }
    }

    public static boolean describes(Job job) {
        return BugsModel.ID.equals(job.model());
    }

    /** For what only a built-in model has: a description, tables and a template. */
    public static void refuseAsBuiltIn(String id) {
        if (BugsModel.ID.equals(id)) {
            throw new InputException("bugs stands for a model of your own, so it has no tables, options or priors to"
                    + " show. Fit one by its file, or in a job by its source, with its data.");
        }
    }

    public static void refuseWhatDoesNotApply(Job job, Faults faults) {
        if (!describes(job)) {
            return;
        }
        if (!KINDS.contains(job.kind())) {
            faults.add("A BUGS model can be run by fit, mode, eval and profile, but not by "
                    + job.kind().label() + ", which needs a built-in model's scenarios, years or priors.");
            return;
        }
        if (job.stock().bugs() == null) {
            faults.add(
                    Fault.at("source", "A BUGS model needs its text: give the model's file, or in a job its source."));
        }
        List<Settings> settings = job.scenarios().stream()
                .map(scenario -> Stock.given(scenario, job.settings()))
                .toList();
        if (job.scenarios().stream().anyMatch(scenario -> scenario.name() != null)) {
            faults.add(Fault.at("scenario", "A BUGS model has no scenarios. Vary its text or its data."));
        }
        for (Settings given : settings.isEmpty() ? List.of(job.settings()) : settings) {
            if (!given.options().isEmpty()) {
                faults.add(Fault.at("options", "A BUGS model has no options. Give the values in its data."));
            }
            if (!given.priors().isEmpty()) {
                faults.add(Fault.at(
                        "priors",
                        "A BUGS model's priors are in its text. To fix a node, give it a value in the data."));
            }
        }
        if (!job.stock().tables().isEmpty()) {
            faults.add(Fault.at("tables", "A BUGS model has no tables. Give each file as data."));
        }
    }

    public static SamplerAdvice.Traits traits(Stock stock) {
        return stock.analysis() instanceof BugsModel model
                ? new SamplerAdvice.Traits(true, model.hasGradient(), model.jumps())
                : SamplerAdvice.Traits.BUILT_IN;
    }

    public static Stock stock(Job job, int mostNodes, Consumer<String> notices) {
        BugsInput input = Objects.requireNonNull(job.stock().bugs());
        BugsModel model = BugsModel.of(input, job.at()::containsKey, mostNodes, notices);
        if (!model.isRandom() && job.kind() != JobKind.EVAL) {
            throw new InputException("Nothing in the model is unknown: the data give a value to every node that has a"
                    + " distribution. Take the parameters out of the data, or use eval to see the model's values.");
        }
        boolean estimates = !model.declaration().parameters().isEmpty();
        if (job.kind() == JobKind.MODE || job.kind() == JobKind.PROFILE) {
            if (!estimates) {
                throw new InputException("No unknown has data below it, so there is nothing to estimate. Check that the"
                        + " data name the observed nodes as the model does, or draw from the priors with a fit.");
            }
            model.requireGradient("There is no mode to search for: fit the model with the sampler gibbs.");
            model.requireFreeParameters();
        } else if (job.kind() == JobKind.EVAL && !input.inits().isEmpty()) {
            throw Study.refusal("inits", "An evaluation is given its point, so inits has no effect on it.");
        } else if (job.kind() == JobKind.FIT) {
            if (job.sampler().resolved().settings().algorithm() == Algorithm.NUTS && !model.hasGradient()) {
                Faults faults = new Faults();
                faults.attempt(() -> model.requireGradient("NUTS needs one."));
                faults.add(Fault.at(
                        "sampler.algorithm",
                        "Use the sampler gibbs, or adaptive-mh, which is quicker where the unknowns are correlated."));
                faults.throwIfAny();
            }
            if (!estimates) {
                notices.accept("No unknown has data below it, so every node is drawn from its prior. If that is not"
                        + " meant, check that the data name the observed nodes as the model does.");
            }
        }
        Tables none = TablesReader.read(List.of(), Map.of(), notices);
        return new Stock(model, none, Objects.requireNonNullElse(job.stock().name(), OWN), true);
    }
}
