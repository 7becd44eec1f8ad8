package dev.shoal.autodiff;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives each value a slot: inputs, then outputs, then constants, then temporaries. A temporary's slot is reused as
 * soon as its last reader has run, which keeps the working set in the processor's cache.
 */
final class Layout {
    final List<Run> runs = new ArrayList<>();

    /** What each slot holds before the first run. */
    final double[] initial;

    private final @Nullable Node[] nodes;
    private final int[] slotOf;
    private final int[] readersLeft;
    private final Deque<Integer> free = new ArrayDeque<>();
    private final int firstTemporary;
    private int slots;

    Layout(@Nullable Node[] nodes, int inputs, int[] outputs) {
        this.nodes = nodes;
        slotOf = new int[nodes.length];
        readersLeft = new int[nodes.length];
        Arrays.setAll(slotOf, id -> id < inputs ? id : -1);
        slots = inputs + outputs.length;
        for (int i = 0; i < outputs.length; i++) {
            if (slotOf[outputs[i]] < 0) {
                slotOf[outputs[i]] = inputs + i;
            }
        }
        double[] constants = new double[slots + nodes.length];
        for (int id = 0; id < nodes.length; id++) {
            if (nodes[id] != null) {
                for (int arg : node(id).args) {
                    readersLeft[arg]++;
                }
                if (node(id).op == Op.CONSTANT) {
                    slotOf[id] = slotOf[id] < 0 ? slots++ : slotOf[id];
                    constants[slotOf[id]] = node(id).constant;
                }
            }
        }
        firstTemporary = slots;
        Schedule.batches(nodes).forEach(batch -> runs.add(encode(batch)));
        copyRepeatedOutputs(inputs, outputs);
        initial = Arrays.copyOf(constants, slots);
    }

    private Run encode(List<Integer> batch) {
        Node head = node(batch.get(0));
        int terms = head.weights.length;
        int offsets = head.op == Op.LINEAR || head.op == Op.DOT ? 1 : 0;
        int[] operands = new int[batch.size() * (1 + head.args.length)];
        double[] numbers = new double[batch.size() * (offsets + terms)];
        for (int i = 0; i < batch.size(); i++) {
            int id = batch.get(i);
            Node node = node(id);
            int at = i * (1 + node.args.length);
            for (int j = 0; j < node.args.length; j++) {
                int arg = node.args[j];
                operands[at + 1 + j] = slotOf[arg];
                if (--readersLeft[arg] == 0 && slotOf[arg] >= firstTemporary) {
                    free.push(slotOf[arg]);
                }
            }
            if (slotOf[id] < 0) {
                slotOf[id] = free.isEmpty() ? slots++ : free.pop();
            }
            operands[at] = slotOf[id];
            if (offsets == 1) {
                numbers[i * (1 + terms)] = node.constant;
            }
            System.arraycopy(node.weights, 0, numbers, i * (offsets + terms) + offsets, terms);
        }
        return new Run(head.op, head.variant(), operands, numbers);
    }

    /** An output that is an input, or the same as an earlier output, is not computed in its own slot. */
    private void copyRepeatedOutputs(int inputs, int[] outputs) {
        int[] operands = new int[2 * outputs.length];
        double[] numbers = new double[2 * outputs.length];
        int size = 0;
        for (int i = 0; i < outputs.length; i++) {
            if (slotOf[outputs[i]] != inputs + i) {
                operands[size] = inputs + i;
                operands[size + 1] = slotOf[outputs[i]];
                numbers[size + 1] = 1;
                size += 2;
            }
        }
        if (size > 0) {
            runs.add(new Run(Op.LINEAR, 1, Arrays.copyOf(operands, size), Arrays.copyOf(numbers, size)));
        }
    }

    private Node node(int id) {
        return Objects.requireNonNull(nodes[id]);
    }
}
