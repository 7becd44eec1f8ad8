package dev.shoal.bugs;

import dev.shoal.autodiff.Tape;
import dev.shoal.bugs.data.DataFile;
import dev.shoal.data.Tables;
import dev.shoal.data.read.TablesReader;
import dev.shoal.model.Posterior;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import dev.shoal.model.Unknown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A model and its data, taken as far as a job takes them before it samples. */
record Built(BugsModel model, Problem problem, List<String> notices) {
    /** The statements of the model block, and data in any format, or none. */
    static Built of(String statements, String data) {
        return of(input("model {" + statements + "}", data, ""));
    }

    static BugsInput input(String source, String data, String inits, String... monitor) {
        return BugsInput.read(source, files("data", data), files("inits", inits), List.of(monitor));
    }

    private static List<DataFile> files(String name, String text) {
        return text == null || text.isEmpty() ? List.of() : List.of(new DataFile(name, text));
    }

    /** The nodes that are kept are parameters even with no data below them. */
    static Built of(BugsInput input, String... kept) {
        List<String> notices = new ArrayList<>();
        return of(BugsModel.of(input, List.of(kept)::contains, BugsModel.MOST_NODES, notices::add), notices);
    }

    static Built of(BugsModel model, List<String> notices) {
        Tables none = TablesReader.read(List.of(), Map.of(), notices::add);
        return new Built(model, Problem.of(model, none, Settings.NONE, Settings.NONE, notices::add), notices);
    }

    List<String> parameters() {
        return problem.estimated().stream().map(Unknown::name).toList();
    }

    double value(String node, double... point) {
        return problem.tape(List.of(node)).evaluate(Arrays.copyOf(point, point.length + problem.noise()))[0];
    }

    /** Of the parameters and the data together, with every constant. */
    double logDensity(double... point) {
        return -Tape.compile(problem.inputs(), List.of(problem.objective())).evaluate(point)[0];
    }

    /** The parameters where the search begins. */
    double[] start() {
        Posterior posterior = problem.posterior();
        return Tape.compile(posterior.coordinates(), posterior.parameters())
                .evaluate(posterior.start().stream().mapToDouble(x -> x).toArray());
    }

    /** Seeded draws of some predictions at one point, as [node][draw]. */
    double[][] draws(int count, List<String> nodes, double... point) {
        Tape tape = problem.tape(nodes);
        Random random = new Random(1);
        double[][] draws = new double[nodes.size()][count];
        for (int k = 0; k < count; k++) {
            double[] inputs = new double[tape.inputs()];
            Arrays.setAll(inputs, i -> i < point.length ? point[i] : random.nextGaussian());
            double[] values = tape.evaluate(inputs);
            for (int i = 0; i < values.length; i++) {
                draws[i][k] = values[i];
            }
        }
        return draws;
    }
}
