package dev.shoal.assessments;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.autodiff.Interval;
import dev.shoal.autodiff.Lanes;
import dev.shoal.autodiff.Tape;
import dev.shoal.chains.Draws;
import dev.shoal.data.Tables;
import dev.shoal.data.read.TablesReader;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Model;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import dev.shoal.model.Unknown;
import dev.shoal.model.operating.Projector;
import dev.shoal.omp.Candidate;
import dev.shoal.omp.Candidates;
import dev.shoal.omp.Design;
import dev.shoal.omp.Experiment;
import dev.shoal.omp.Rule;
import dev.shoal.omp.Trial;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A bundled stock with parameters that a test chooses, in place of a sampled posterior. */
public record Fitted(Problem problem, Tables tables, double[] point) {
    static Map<String, String> map(String... pairs) {
        Map<String, String> map = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            map.put(pairs[i], pairs[i + 1]);
        }
        return map;
    }

    /** Under the main scenario if none is named. Each parameter is near its start, and unlike its neighbours. */
    public static Fitted of(String id, String scenario, String... options) {
        Model model = (Model) Models.named(id);
        BundledStock stock = new BundledStock(model);
        Tables tables = TablesReader.read(model.declaration().tables(), stock.sources(), notice -> {});
        Settings inherited = (scenario.isEmpty() ? stock.mainScenario() : stock.scenario(scenario)).settings();
        Problem problem = Problem.of(model, tables, inherited, new Settings(map(options), Map.of()), notice -> {});
        double[] starts =
                problem.estimated().stream().mapToDouble(Unknown::start).toArray();
        return new Fitted(problem, tables, starts).jittered(new SplittableRandom(1), 0.3);
    }

    /** At the parameters of one entry of the anchovy's projection.json, whose scenarios they are named after. */
    public static Fitted anchovy(String scenario) {
        JsonNode entry = References.read("anchovy", "projection.json").required(scenario);
        Fitted fit = of(
                "anchovy",
                "base",
                entry.required("options").properties().stream()
                        .flatMap(option ->
                                Stream.of(option.getKey(), option.getValue().asText()))
                        .toArray(String[]::new));
        double[] point = fit.problem.estimated().stream()
                .mapToDouble(unknown ->
                        entry.required("parameters").required(unknown.name()).asDouble())
                .toArray();
        return new Fitted(fit.problem, fit.tables, point);
    }

    private Fitted jittered(SplittableRandom random, double width) {
        double[] moved = new double[point.length];
        for (int i = 0; i < moved.length; i++) {
            Interval bounds = problem.estimated().get(i).bounds();
            double reach = width * Math.min(1, problem.estimated().get(i).spread());
            moved[i] = bounds.constrain(bounds.unconstrain(point[i]) + random.nextDouble(-reach, reach));
        }
        return new Fitted(problem, tables, moved);
    }

    public Projector projector(String... options) {
        return new Projector(Models.projectable(problem.declaration().id()), problem, tables, map(options));
    }

    double[] values(List<String> variables) {
        return problem.tape(variables).evaluate(Arrays.copyOf(point, point.length + problem.noise()));
    }

    public Map<String, Double> values() {
        List<String> names = problem.variables();
        double[] values = values(names);
        return IntStream.range(0, values.length).boxed().collect(Collectors.toMap(names::get, i -> values[i]));
    }

    /** Synthetic draws in one chain: the point itself, and then others around it. */
    public Trial trial(int draws, String... options) {
        Projector model = projector(options);
        Tape tape = problem.tape(model.variables());
        SplittableRandom random = new SplittableRandom(2);
        double[][] columns = new double[tape.outputs()][draws];
        for (int draw = 0; draw < draws; draw++) {
            double[] values = tape.evaluate(draw == 0 ? point : jittered(random, 0.1).point);
            for (int i = 0; i < values.length; i++) {
                columns[i][draw] = values[i];
            }
        }
        return new Trial(model, Draws.of(model.variables(), new double[][][] {columns}), draws);
    }

    public Candidate candidate(String rule, String... values) {
        return new Candidates(List.of(rule))
                .of(map(values), Rule.Sizes.of(projector().historical(), 0))
                .get(0);
    }

    public static Experiment experiment(Trial trial, int replicates, long seed, String... options) {
        return new Experiment(List.of(trial), List.of(1.0), Design.of(20, replicates, seed, map(options)), machine());
    }

    static Experiment.Machine machine() {
        return new Experiment.Machine(ForkJoinPool.commonPool(), Lanes.available(), done -> {});
    }
}
