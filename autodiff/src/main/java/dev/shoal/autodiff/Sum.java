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
        if (node.isAffine() && node.distributes(weight)) {
            return addConstant(weight * node.constant).add(weight * node.weights[0], node.args[0]);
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
        sort();
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (count > 0 && args[count - 1] == args[i]) {
                weights[count - 1] += weights[i];
            } else {
                args[count] = args[i];
                weights[count++] = weights[i];
            }
            if (weights[count - 1] == 0) {
                count--;
            }
        }
        size = count;
        if (count == 0) {
            return table.constant(constant);
        }
        if (count == 1 && weights[0] == 1 && constant == 0) {
            return args[0];
        }
        return table.intern(new Node(Op.LINEAR, Arrays.copyOf(args, count), Arrays.copyOf(weights, count), constant));
    }

    /** By node, and equal ones in the order written. */
    private void sort() {
        int ordered = 1;
        while (ordered < size && args[ordered - 1] <= args[ordered]) {
            ordered++;
        }
        if (ordered >= size) {
            return;
        }
        long[] order = new long[size];
        Arrays.setAll(order, i -> ((long) args[i] << 32) | i);
        Arrays.sort(order);
        double[] written = weights.clone();
        for (int i = 0; i < size; i++) {
            args[i] = (int) (order[i] >>> 32);
            weights[i] = written[(int) order[i]];
        }
    }
}
