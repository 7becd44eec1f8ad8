package dev.shoal.bench;

import dev.shoal.autodiff.Lanes;
import dev.shoal.chains.DrawStore;
import dev.shoal.chains.Summaries;
import dev.shoal.chains.VariableSummary;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.sampler.Algorithm;
import dev.shoal.sampler.Headlines;
import dev.shoal.sampler.Observer;
import dev.shoal.sampler.SamplerSettings;
import dev.shoal.sampler.StoppingRule;
import dev.shoal.sampler.Target;
import dev.shoal.sampler.Workers;
import dev.shoal.sampler.rounds.Sampling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;

/** Evaluations for each effective draw as models grow, search and warm-up included. No clock affects these counts. */
final class Sizes {
    private static final List<Integer> STATES = List.of(64, 65, 500, 2000);

    /** A scale that is unknown and not rewritten mixes slowly, so the longest runs of it are left out. */
    private static final int MOST_CENTRED_STATES = 500;

    private static final int SEED = 1;

    private Sizes() {}

    static void measure() throws IOException {
        List<String> headings = new ArrayList<>(List.of("posterior", "from"));
        STATES.forEach(n -> headings.add(n + " states"));
        Table table = new Table("Evaluations per effective draw", headings.toArray(String[]::new));
        for (ManyStates model : ManyStates.values()) {
            for (boolean bugs : model.text.isEmpty() ? List.of(false) : List.of(false, true)) {
                List<Object> cells = new ArrayList<>(List.of(model.label, bugs ? "BUGS" : "Java"));
                for (int n : STATES) {
                    if (model == ManyStates.UNKNOWN && !bugs && n > MOST_CENTRED_STATES) {
                        cells.add("not measured");
                        continue;
                    }
                    try (Scratch scratch = new Scratch()) {
                        cells.add(cost(bugs ? fromText(model, n, scratch) : fromJava(model.target(n), scratch)));
                    }
                }
                table.row(cells.toArray());
            }
        }
    }

    /** The folder of a default fit. */
    static Path fromText(ManyStates model, int n, Scratch scratch) throws IOException {
        Files.writeString(scratch.path("model.bug"), "model {\n" + model.text + "}\n");
        Files.writeString(scratch.path("data.R"), model.data(n));
        String job = "{'model': 'bugs', 'source': {'path': 'model.bug'}, 'data': {'path': 'data.R'},"
                + " 'sampler': {'seed': " + SEED + "}}";
        Path file = Files.writeString(scratch.path("job.json"), job.replace('\'', '"'));
        Pipeline.run(Pipeline.check(JobDocument.read(file), CheckContext.SILENT), scratch.path("run"), Monitor.NONE);
        return scratch.path("run");
    }

    static Path fromJava(Target target, Scratch scratch) throws IOException {
        SamplerSettings settings = SamplerSettings.of(Algorithm.NUTS, SEED);
        Sampling sampling = new Sampling(target, Headlines.NONE, settings);
        Workers workers = new Workers(ForkJoinPool.commonPool(), Lanes.available());
        try (DrawStore store = DrawStore.create(scratch.path("run"), sampling.columns(), settings.chains())) {
            sampling.run(store, StoppingRule.DEFAULT, workers, Observer.NONE);
        }
        return scratch.path("run");
    }

    /** By the least bulk ESS of any parameter. */
    static double cost(Path run) throws IOException {
        try (DrawStore store = DrawStore.openToRead(run)) {
            int[] parameters = IntStream.range(0, store.draws().variables().indexOf("lp__"))
                    .toArray();
            double least = Summaries.of(store.draws(), parameters, ForkJoinPool.commonPool()).stream()
                    .mapToDouble(VariableSummary::essBulk)
                    .min()
                    .orElseThrow();
            return Sampling.tally(store).orElseThrow().evaluations() / least;
        }
    }
}
