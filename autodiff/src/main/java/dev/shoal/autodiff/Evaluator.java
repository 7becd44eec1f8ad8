package dev.shoal.autodiff;

import java.util.Arrays;
import java.util.Objects;

/**
 * A tape's working memory, with one point in each lane. No lane affects another, inputs keep their values from one
 * pass to the next, and nothing is allocated after construction. For one thread at a time.
 */
public final class Evaluator {
    /**
     * An array's data start 16 bytes into the object. Under {@code -XX:ObjectAlignmentInBytes=64} this padding puts
     * every slot on a cache line of its own; otherwise it is harmless.
     */
    private static final int PADDING = 6;

    private final int lanes;
    private final int width;
    private final int inputs;
    private final int outputs;
    private final double[] values;
    private final Step[] steps;

    Evaluator(Tape tape, Kernels kernels, int lanes) {
        this.lanes = lanes;
        width = kernels.width();
        inputs = tape.inputs();
        outputs = tape.outputs();
        values = new double[position(tape.initial.length)];
        for (int slot = 0; slot < tape.initial.length; slot++) {
            Arrays.fill(values, position(slot), position(slot + 1), tape.initial[slot]);
        }
        steps = new Step[tape.runs.size()];
        for (int i = 0; i < steps.length; i++) {
            Run run = tape.runs.get(i);
            int[] positions = new int[run.operands.length];
            Arrays.setAll(positions, j -> position(run.operands[j]));
            Kernel kernel =
                    run.op == Op.CALL ? Primitive.numbered(run.terms).kernel(lanes) : kernels.kernel(run.op, run.terms);
            steps[i] = new Step(kernel, positions, run);
        }
    }

    public int lanes() {
        return lanes;
    }

    public void setInput(int lane, int input, double value) {
        values[position(Objects.checkIndex(input, inputs)) + Objects.checkIndex(lane, lanes)] = value;
    }

    public void setInputs(int lane, double[] point) {
        if (point.length != inputs) {
            throw new IllegalArgumentException("The tape takes " + inputs + " inputs, not " + point.length);
        }
        Objects.checkIndex(lane, lanes);
        for (int i = 0, at = PADDING + lane; i < point.length; i++, at += width) {
            values[at] = point[i];
        }
    }

    /** Takes the inputs of every lane from the outputs of another evaluator of as many lanes, from {@code first} on. */
    public void takeInputs(Evaluator source, int first) {
        if (source.lanes != lanes) {
            throw new IllegalArgumentException("Evaluators of " + source.lanes + " and " + lanes + " lanes");
        }
        Objects.checkFromIndexSize(first, inputs, source.outputs);
        System.arraycopy(source.values, position(source.inputs + first), values, PADDING, inputs * width);
    }

    /** Computes the outputs of all lanes. */
    public void run() {
        for (Step step : steps) {
            step.kernel.run(values, step.positions, step.numbers, step.terms);
        }
    }

    public double output(int lane, int output) {
        return values[position(inputs + Objects.checkIndex(output, outputs)) + Objects.checkIndex(lane, lanes)];
    }

    /** Fills {@code into} with a lane's outputs from {@code first} on. */
    public void getOutputs(int lane, int first, double[] into) {
        Objects.checkIndex(lane, lanes);
        Objects.checkFromIndexSize(first, into.length, outputs);
        for (int i = 0, at = position(inputs + first) + lane; i < into.length; i++, at += width) {
            into[i] = values[at];
        }
    }

    private int position(int slot) {
        return PADDING + slot * width;
    }

    private static final class Step {
        final Kernel kernel;
        final int[] positions;
        final double[] numbers;
        final int terms;

        Step(Kernel kernel, int[] positions, Run run) {
            this.kernel = kernel;
            this.positions = positions;
            numbers = run.numbers;
            terms = run.terms;
        }
    }
}
