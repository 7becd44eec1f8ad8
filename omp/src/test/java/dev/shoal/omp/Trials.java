package dev.shoal.omp;

import dev.shoal.autodiff.Lanes;
import dev.shoal.chains.Draws;
import dev.shoal.data.Tables;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import dev.shoal.model.operating.Projector;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;

/** Trials, candidates and experiments on the {@link SyntheticStock}. */
final class Trials {
    private Trials() {}

    static Map<String, String> map(String... pairs) {
        Map<String, String> map = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            map.put(pairs[i], pairs[i + 1]);
        }
        return map;
    }

    /** Draws in one chain, whose median recruitments rise in even steps from the lowest to a fifth more. */
    static Trial of(int draws, double lowestRecruits) {
        SyntheticStock stock = new SyntheticStock();
        Tables none = new Tables(List.of());
        Problem problem = Problem.of(stock, none, Settings.NONE, Settings.NONE, notice -> {});
        Projector model = new Projector(stock, problem, none, Map.of());
        double[] recruits = new double[draws];
        Arrays.setAll(recruits, draw -> lowestRecruits * (1 + 0.2 * draw / draws));
        return new Trial(model, Draws.of(model.variables(), new double[][][] {{recruits}}), draws);
    }

    static Candidate candidate(Trial trial, String rule, String... values) {
        return new Candidate(Rules.named(rule), map(values), Rule.Sizes.of(trial.model.historical(), 0));
    }

    static Experiment experiment(Trial trial, int replicates, long seed) {
        return new Experiment(List.of(trial), List.of(1.0), Design.of(20, replicates, seed, Map.of()), machine());
    }

    static Experiment.Machine machine() {
        return new Experiment.Machine(ForkJoinPool.commonPool(), Lanes.available(), done -> {});
    }
}
