package dev.shoal.jobs.kinds.projection;

import dev.shoal.assessments.Models;
import dev.shoal.data.InputException;
import dev.shoal.jobs.core.RunsRequest;
import dev.shoal.jobs.kinds.compare.CompareRequest;
import dev.shoal.jobs.kinds.retro.RetroRequest;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.ProblemChoice;
import dev.shoal.model.Option;
import dev.shoal.model.operating.HistoricalData;
import dev.shoal.model.operating.Projector;
import dev.shoal.omp.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The fits of a projection, each with its weight and its operating model.
 *
 * @param weights positive, in any scale
 */
public record PooledFits(List<ProjectedFit> sources, List<Double> weights, List<Projector> models) {
    private static final int MOST_FITS = 30;

    /** Each option goes to the fits whose model has it. */
    static PooledFits of(List<ProjectedFit> sources, List<Double> given, Map<String, String> options) {
        List<Double> weights = given.isEmpty() ? Collections.nCopies(sources.size(), 1.0) : given;
        if (weights.size() != sources.size() || !weights.stream().allMatch(w -> w > 0 && w < Float.MAX_VALUE)) {
            throw new InputException("weights must be one positive number for each fit, in this order: "
                    + String.join(", ", sources.stream().map(ProjectedFit::name).toList()) + ".");
        }
        List<Projector> models = sources.stream()
                .map(source -> source.projector(only(options, Projector.options(Models.projectable(source.model())))))
                .toList();
        for (int i = 1; i < models.size(); i++) {
            if (!start(models.get(i)).equals(start(models.get(0)))) {
                throw new InputException("These runs cannot be pooled: "
                        + sources.get(0).name() + " goes on with "
                        + start(models.get(0)) + ", and " + sources.get(i).name() + " with " + start(models.get(i))
                        + ". Project each alone.");
            }
        }
        return new PooledFits(sources, weights, models);
    }

    private static String start(Projector model) {
        HistoricalData historical = model.historical();
        return "catches in " + historical.unit() + " from " + historical.firstYear();
    }

    static Map<String, String> only(Map<String, String> values, List<Option<?>> options) {
        Map<String, String> kept = new LinkedHashMap<>(values);
        kept.keySet().retainAll(options.stream().map(Option::name).toList());
        return kept;
    }

    /** A comparison of posteriors stands for its scenarios' fits. */
    static List<ProjectedFit> open(ProjectionRequest request) throws IOException {
        if (request.runs().isEmpty()) {
            throw new InputException("The job needs runs: at least one fit to project.");
        }
        Map<String, RunFolder> fits = new LinkedHashMap<>();
        boolean compared = false;
        for (RunsRequest.Run run : request.runs()) {
            if (run.path() == null) {
                throw new InputException("There is no job '" + run.name() + "'.");
            }
            if (Files.notExists(run.path())) {
                throw new InputException(
                        "There is no run " + run.name() + ". Check its name, and that it has not been deleted.");
            }
            RunFolder folder = RunFolder.open(run.path());
            if (RetroRequest.KIND.made(folder)) {
                throw new InputException("The run " + run.name() + " is a retrospective, which cannot be projected."
                        + " Project a fit to the full data.");
            }
            if (CompareRequest.KIND.made(folder) && folder.samples()) {
                compared = true;
                List<String> all = folder.read(ProblemChoice::read).scenarios().stream()
                        .map(each -> String.valueOf(each.name()))
                        .toList();
                for (String name : request.scenarios().isEmpty() ? all : request.scenarios()) {
                    add(fits, run.name() + "/scenarios/" + name, folder.scenario(name));
                }
            } else {
                add(fits, run.name(), folder);
            }
        }
        if (!compared && !request.scenarios().isEmpty()) {
            throw InputException.at(
                    "scenarios",
                    "scenarios chooses among the fits of a comparison of posteriors,"
                            + " and no run here is one. Leave it out.");
        }
        List<ProjectedFit> sources = new ArrayList<>();
        for (Map.Entry<String, RunFolder> fit : fits.entrySet()) {
            sources.add(ProjectedFit.open(fit.getKey(), fit.getValue(), request.allowUnconverged()));
        }
        return sources;
    }

    private static void add(Map<String, RunFolder> fits, String name, RunFolder folder) {
        if (fits.put(name, folder) != null) {
            throw new InputException("The run " + name + " is given twice. To make it count for more, use weights.");
        }
        if (fits.size() > MOST_FITS) {
            throw new InputException("At most " + MOST_FITS + " fits can be pooled.");
        }
    }

    List<Trial> trials(int replicates) {
        return IntStream.range(0, sources.size())
                .mapToObj(i -> new Trial(models.get(i), sources.get(i).fit().draws(), replicates))
                .toList();
    }

    List<Warning> warnings() {
        return Stream.concat(
                        sources.stream().flatMap(ProjectedFit::warnings),
                        models.stream().flatMap(PooledFits::caveats).distinct())
                .toList();
    }

    /** The assumptions of an operating model that flatter the risk. */
    public static Stream<Warning> caveats(Projector model) {
        return model.notices().stream().map(sentence -> new Warning("operating_model", sentence));
    }
}
