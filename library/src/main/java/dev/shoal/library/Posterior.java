package dev.shoal.library;

import dev.shoal.chains.Convergence;
import dev.shoal.chains.Draws;
import dev.shoal.chains.Summaries;
import dev.shoal.chains.VariableSummary;
import dev.shoal.chains.export.CsvExport;
import dev.shoal.chains.export.Selection;
import dev.shoal.sampler.ensemble.RunStatistics;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The draws of a {@link Density}, held in memory, and whether they can be trusted. It is immutable. */
public final class Posterior {
    private final List<String> parameters;
    /** [chain][parameter][draw] */
    private final double[][][] values;

    private final List<VariableSummary> summaries;
    private final boolean converged;
    private final long divergences;

    /** The parameters are the first variables of the stored draws. */
    Posterior(List<String> parameters, Draws stored, RunStatistics tally, double targetEss, ForkJoinPool pool) {
        this.parameters = parameters;
        values = new double[stored.chains()][parameters.size()][stored.drawsPerChain()];
        for (int chain = 0; chain < values.length; chain++) {
            List<DoubleBuffer> columns =
                    Stream.of(values[chain]).map(DoubleBuffer::wrap).toList();
            stored.read(
                    chain,
                    all(),
                    block -> IntStream.range(0, block.length)
                            .forEach(i -> columns.get(i).put(block[i])));
        }
        summaries = Summaries.of(Draws.of(parameters, values), all(), pool);
        divergences = tally.divergences();
        converged = Convergence.of(summaries, Set.copyOf(parameters), targetEss, divergences, tally.transitions())
                .converged();
    }

    /** Their names, in the order in which they were declared. */
    public List<String> parameters() {
        return parameters;
    }

    /**
     * Whether every parameter has an R-hat of at most 1.01, a bulk ESS of at least the target and a tail ESS of at
     * least 400, and at most 1% of the transitions diverged.
     */
    public boolean converged() {
        return converged;
    }

    /** The transitions after warm-up that diverged. */
    public long divergences() {
        return divergences;
    }

    public Summary summary(String parameter) {
        return new Summary(summaries.get(place(parameter)));
    }

    /** A copy, as [chain][draw]. */
    public double[][] draws(String parameter) {
        int place = place(parameter);
        return Stream.of(values).map(chain -> chain[place].clone()).toArray(double[][]::new);
    }

    /** Writes the table that {@code shoal export --format csv} does, and leaves the stream open. */
    public void writeCsv(OutputStream out) throws IOException {
        CsvExport.of(new Selection(Draws.of(parameters, values), all(), 1)).writeTo(out);
    }

    private int[] all() {
        return IntStream.range(0, parameters.size()).toArray();
    }

    private int place(String parameter) {
        int place = parameters.indexOf(parameter);
        if (place < 0) {
            throw new IllegalArgumentException("There is no parameter called " + parameter + ".");
        }
        return place;
    }
}
