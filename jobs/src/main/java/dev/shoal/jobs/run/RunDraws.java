package dev.shoal.jobs.run;

import dev.shoal.autodiff.Tape;
import dev.shoal.chains.Draws;
import dev.shoal.model.Problem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every variable of a fit. Those that were not stored are computed from the stored parameters as they are read. */
public final class RunDraws implements Draws {
    /** Bounds the memory of a block that holds big arrays. */
    private static final int BLOCK_VALUES = 1 << 19;

    private final Problem problem;
    private final Draws stored;
    private final long seed;
    private final int lanes;
    private final List<String> variables;
    private final Map<String, Integer> storedColumns = new HashMap<>();

    /** The tape of the last read: a pass over the chains asks for the same variables of each. */
    private @Nullable Derivation derivation;

    private List<String> derived = List.of();

    /** The first stored columns are the problem's estimated parameters. */
    public RunDraws(Problem problem, Draws stored, long seed, int lanes) {
        this.problem = problem;
        this.stored = stored;
        this.seed = seed;
        this.lanes = lanes;
        stored.variables().forEach(name -> storedColumns.put(name, storedColumns.size()));
        variables = Stream.concat(problem.variables().stream(), stored.variables().stream())
                .distinct()
                .toList();
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public int chains() {
        return stored.chains();
    }

    @Override
    public int drawsPerChain() {
        return stored.drawsPerChain();
    }

    @Override
    public void read(int chain, int[] wanted, Consumer<double[][]> blocks) {
        List<String> names = IntStream.of(wanted).mapToObj(variables::get).toList();
        List<String> missing =
                names.stream().filter(name -> !storedColumns.containsKey(name)).toList();
        int[] columns = names.stream()
                .mapToInt(name -> storedColumns.getOrDefault(name, -1))
                .toArray();
        if (missing.isEmpty()) {
            stored.read(chain, columns, blocks);
            return;
        }
        derive(chain, derivationOf(missing), missing.size(), (kept, computed) -> {
            double[][] block = new double[columns.length][];
            for (int i = 0, next = 0; i < block.length; i++) {
                block[i] = columns[i] < 0 ? computed[next++] : kept[columns[i]];
            }
            blocks.accept(block);
        });
    }

    /** The mean of each output of a tape that has the inputs of {@link Problem#tape}. */
    public double[] means(Tape tape) {
        double[] sums = new double[tape.outputs()];
        Derivation outputs = new Derivation(tape, seed, lanes);
        for (int chain = 0; chain < chains(); chain++) {
            derive(
                    chain,
                    outputs,
                    sums.length,
                    (kept, computed) -> Arrays.setAll(
                            sums, i -> sums[i] + Arrays.stream(computed[i]).sum()));
        }
        return Arrays.stream(sums).map(sum -> sum / chains() / drawsPerChain()).toArray();
    }

    /** Hands over blocks of all the stored columns, each with the outputs for the same draws. */
    private void derive(int chain, Derivation outputs, int width, BiConsumer<double[][], double[][]> blocks) {
        int parameters = problem.estimated().size();
        int most = Math.max(lanes, BLOCK_VALUES / width);
        int[] seen = {0};
        stored.read(chain, IntStream.range(0, storedColumns.size()).toArray(), block -> {
            for (int from = 0; from < block[0].length; from += most) {
                double[][] part = slice(block, from, Math.min(block[0].length, from + most));
                blocks.accept(part, outputs.of(chain, seen[0], part[0].length, Arrays.copyOf(part, parameters)));
                seen[0] += part[0].length;
            }
        });
    }

    private static double[][] slice(double[][] block, int from, int to) {
        return to - from == block[0].length
                ? block
                : Stream.of(block)
                        .map(column -> Arrays.copyOfRange(column, from, to))
                        .toArray(double[][]::new);
    }

    private synchronized Derivation derivationOf(List<String> names) {
        if (derivation == null || !derived.equals(names)) {
            derivation = new Derivation(problem.tape(names), seed, lanes);
            derived = names;
        }
        return derivation;
    }
}
