package dev.shoal.omp;

import dev.shoal.autodiff.Evaluator;
import dev.shoal.autodiff.Tape;
import dev.shoal.chains.Draws;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Some of a run's draws, at even steps through its chains laid end to end. */
public final class ThinnedDraws {
    private final Draws draws;
    private final int count;

    /** The count is from 1 to all the draws. */
    public ThinnedDraws(Draws draws, int count) {
        if (count < 1 || count > available(draws)) {
            throw new IllegalArgumentException(count + " of " + available(draws) + " draws");
        }
        this.draws = draws;
        this.count = count;
    }

    public static long available(Draws draws) {
        return (long) draws.chains() * draws.drawsPerChain();
    }

    public int count() {
        return count;
    }

    /** Counted from 0. */
    public int chain(int index) {
        return (int) (place(index) / draws.drawsPerChain());
    }

    /** Within its chain, counted from 0. */
    public int iteration(int index) {
        return (int) (place(index) % draws.drawsPerChain());
    }

    private long place(int index) {
        return (2L * index + 1) * available(draws) / (2L * count);
    }

    /** Hands over the named variables of each chosen draw, in order, with its index. */
    public void forEach(List<String> variables, ObjIntConsumer<double[]> action) {
        int[] columns = variables.stream().mapToInt(draws.variables()::indexOf).toArray();
        int[] next = {0};
        while (next[0] < count) {
            int chain = chain(next[0]);
            int[] seen = {0};
            draws.read(chain, columns, block -> {
                int end = seen[0] + block[0].length;
                while (next[0] < count && chain(next[0]) == chain && iteration(next[0]) < end) {
                    double[] values = new double[columns.length];
                    int row = iteration(next[0]) - seen[0];
                    Arrays.setAll(values, i -> block[i][row]);
                    action.accept(values, next[0]++);
                }
                seen[0] = end;
            });
        }
    }

    /** As [draw][variable]. */
    public double[][] read(List<String> variables) {
        double[][] all = new double[count][];
        forEach(variables, (values, index) -> all[index] = values);
        return all;
    }

    /** From a tape's inputs for each draw to its outputs for each. */
    public static double[][] apply(Tape tape, double[][] inputs) {
        Evaluator evaluator = tape.evaluator(1);
        double[][] outputs = new double[inputs.length][tape.outputs()];
        for (int i = 0; i < inputs.length; i++) {
            evaluator.setInputs(0, inputs[i]);
            evaluator.run();
            evaluator.getOutputs(0, 0, outputs[i]);
        }
        return outputs;
    }
}
