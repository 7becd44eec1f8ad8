package dev.shoal.autodiff;

import java.util.Arrays;

/** A weighted sum of nodes, while its terms are being gathered. */
final class Sum {
    private final NodeTable table;
    private int[] args = new int[4];
    private double[] weights = new double[4];
    private int size;
    private double constant;

    Sum(NodeTable table) {
        this.table = table;
    }

    Sum addConstant(double value) {
        constant += value;
        return this;
    }

    Sum add(double weight, int id) {
        if (weight == 0) {
            return this;
        }
        Node node = table.get(id);
        if (node.op == Op.CONSTANT) {
            return addConstant(weight * node.constant);
        }
        if (node.isAffine()) {
            return addConstant(node.constant == 0 ? 0 : weight * node.constant)
                    .add(weight * node.weights[0], node.args[0]);
        }
        if (size == args.length) {
            args = Arrays.copyOf(args, 2 * size);
            weights = Arrays.copyOf(weights, 2 * size);
        }
        args[size] = id;
        weights[size++] = weight;
        return this;
    }

    /** The node for this sum. Terms are sorted and merged, so that the order of writing makes no second node. */
    int build() {
        long[] order = new long[size];
        for (int i = 0; i < size; i++) {
            order[i] = ((long) args[i] << 32) | i;
        }
        Arrays.sort(order);
        int[] ids = new int[size];
        double[] merged = new double[size];
        int count = 0;
        for (long entry : order) {
            int i = (int) entry;
            if (count == 0 || ids[count - 1] != args[i]) {
                ids[count] = args[i];
                merged[count++] = 0;
            }
            merged[count - 1] += weights[i];
            if (merged[count - 1] == 0) {
                count--;
            }
        }
        if (count == 0) {
            return table.constant(constant);
        }
        if (count == 1 && merged[0] == 1 && constant == 0) {
            return ids[0];
        }
        return table.intern(new Node(Op.LINEAR, Arrays.copyOf(ids, count), Arrays.copyOf(merged, count), constant));
    }
}
