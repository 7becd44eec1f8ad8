package dev.shoal.bugs.data;

import java.util.Arrays;
import java.util.List;

/** An immutable array of numbers, any of which may be missing. A single number is a vector of length 1. */
public final class DataArray {
    private final List<Integer> shape;
    private final double[] cells;

    private DataArray(List<Integer> shape, double[] cells) {
        this.shape = shape.isEmpty() ? List.of(1) : List.copyOf(shape);
        this.cells = cells;
        if (shape.stream().anyMatch(n -> n < 1) || cellsIn(shape) != cells.length) {
            throw new IllegalArgumentException(cells.length + " cells in the shape " + shape);
        }
    }

    /** From cells by column, where the first index runs fastest. NaN is a missing cell. */
    public static DataArray of(List<Integer> shape, double... cells) {
        return new DataArray(shape, cells.clone());
    }

    /** From cells by row, where the last index runs fastest. */
    static DataArray byRow(List<Integer> shape, double[] cells) {
        double[] byColumn = new double[cells.length];
        for (int i = 0; i < cells.length; i++) {
            int rest = i;
            int position = 0;
            for (int d = shape.size() - 1; d >= 0; d--) {
                position = position * shape.get(d) + rest % shape.get(d);
                rest /= shape.get(d);
            }
            byColumn[position] = cells[i];
        }
        return new DataArray(shape, byColumn);
    }

    /** A double, since a wrong shape may overflow any whole number. */
    static double cellsIn(List<Integer> shape) {
        return shape.stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b);
    }

    /** The length of each dimension, of which there is at least one. */
    public List<Integer> shape() {
        return shape;
    }

    public int size() {
        return cells.length;
    }

    /** The cell at a position by column, from 0; NaN if it is missing. */
    public double get(int position) {
        return cells[position];
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof DataArray array && shape.equals(array.shape) && Arrays.equals(cells, array.cells);
    }

    @Override
    public int hashCode() {
        return 31 * shape.hashCode() + Arrays.hashCode(cells);
    }

    @Override
    public String toString() {
        return DumpWriter.value(this);
    }
}
