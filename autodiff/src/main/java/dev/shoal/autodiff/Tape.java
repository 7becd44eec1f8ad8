package dev.shoal.autodiff;

import java.util.ArrayList;
import java.util.List;

/** Straight-line instructions from inputs to outputs. A tape is immutable; each thread makes its own evaluator. */
public final class Tape {
    final List<Run> runs;
    final double[] initial;
    private final int inputs;
    private final int outputs;

    private Tape(Layout layout, int inputs, int outputs) {
        runs = List.copyOf(layout.runs);
        initial = layout.initial;
        this.inputs = inputs;
        this.outputs = outputs;
    }

    /** The tape that holds just what the outputs need. */
    public static Tape compile(List<Expr> inputs, List<Expr> outputs) {
        if (outputs.isEmpty()) {
            throw new IllegalArgumentException("A tape needs an output");
        }
        Graph graph = outputs.get(0).graph();
        Lowering lowered = new Lowering(graph.table, graph.ids(inputs), graph.ids(outputs));
        Layout layout = new Layout(Fusion.fuse(lowered), inputs.size(), lowered.outputs);
        return new Tape(layout, inputs.size(), outputs.size());
    }

    /** The tape whose outputs are a value and then its derivative with respect to each input. */
    public static Tape withGradient(List<Expr> inputs, Expr value) {
        List<Expr> outputs = new ArrayList<>(List.of(value));
        outputs.addAll(Calculus.gradient(value, inputs));
        return compile(inputs, outputs);
    }

    public int inputs() {
        return inputs;
    }

    public int outputs() {
        return outputs;
    }

    /** The number of slots read or written in one pass, a measure of its work that no clock affects. */
    public long operands() {
        return runs.stream().mapToLong(run -> run.operands.length).sum();
    }

    /**
     * An evaluator of up to {@code lanes} points at once, or of as many as this JVM {@link Lanes#available can take}.
     * With 1 it uses the scalar kernels. The results' bits are the same either way.
     */
    public Evaluator evaluator(int lanes) {
        int usable = Lanes.usable(lanes);
        return new Evaluator(this, Lanes.kernels(usable), usable);
    }

    /** The outputs at one point. For more than a few points, use an evaluator. */
    public double[] evaluate(double... point) {
        Evaluator evaluator = evaluator(1);
        evaluator.setInputs(0, point);
        evaluator.run();
        double[] values = new double[outputs];
        evaluator.getOutputs(0, 0, values);
        return values;
    }
}
